package io.skidgate.metrology.fluids;

import static io.skidgate.metrology.Measured.exact;

import io.skidgate.metrology.Measured;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Solves a rising function for its argument, and carries the error budget through the solution. */
final class Inverse {
  private Inverse() {}

  /**
   * The x in [low, high] at which {@code function} gives {@code observed}. A bracketing solver also
   * ends where the function jumps.
   */
  static Optional<Measured> solve(
      UnaryOperator<Measured> function, Measured observed, double low, double high) {
    UnivariateFunction miss = x -> function.apply(exact(x)).value() - observed.value();
    if (!(low < high && miss.value(low) <= 1e-10 && miss.value(high) >= -1e-10)) {
      return Optional.empty();
    }
    double root = new BrentSolver(1e-15, 1e-11, 1e-10).solve(500, miss, low, high);
    Measured atRoot = function.apply(exact(root));
    double slope = function.apply(Measured.of(root, "", 1)).contributions().getOrDefault("", 1.0);
    return Optional.of(observed.minus(atRoot).over(slope).withValue(root));
  }
}
