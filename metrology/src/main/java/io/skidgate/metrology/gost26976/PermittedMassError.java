package io.skidgate.metrology.gost26976;

import org.jspecify.annotations.Nullable;

/** Clause 3.1: the permitted relative error of a mass, in %. */
public final class PermittedMassError {
  /** How the mass was measured. */
  public enum Method {
    DIRECT,
    DYNAMIC,
    STATIC,
    HYDROSTATIC
  }

  /** What was measured. */
  public enum Product {
    OIL,
    PRODUCT,
    BITUMEN,
    GREASE,
    USED_PRODUCT
  }

  /** Whether the ballast was deducted. */
  public enum Basis {
    NET,
    GROSS
  }

  private PermittedMassError() {}

  /** Null where the standard sets no limit. The sign of {@code mass} is ignored. */
  public static @Nullable Double of(Method method, Product product, double mass, Basis basis) {
    boolean direct = method == Method.DIRECT;
    boolean small = Math.abs(mass) < 100;
    return switch (product) {
      case OIL -> {
        if (method == Method.DYNAMIC) {
          yield basis == Basis.GROSS ? 0.25 : 0.35;
        }
        yield direct ? null : (Double) 0.5;
      }
      case PRODUCT -> direct && !small ? null : (Double) (small && !direct ? 0.8 : 0.5);
      case BITUMEN -> direct || method == Method.STATIC ? 0.5 : null;
      case GREASE -> direct ? 0.3 : null;
      case USED_PRODUCT -> direct ? null : 0.8;
    };
  }
}
