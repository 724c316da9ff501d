package io.skidgate.drivers;

import org.jspecify.annotations.Nullable;

/**
 * From a raw number to the signal's unit: {@code raw·scale + offset}, or its root for a square-root
 * scaling, then clamped.
 */
public record Scaling(
    double scale,
    double offset,
    @Nullable SquareRoot squareRoot,
    double clampLow,
    double clampHigh) {
  public static final Scaling NONE =
      new Scaling(1, 0, null, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * Maps {@code rawLow…rawHigh} to {@code low…high} along a square root, before scale and offset.
   */
  public record SquareRoot(double rawLow, double rawHigh, double low, double high) {}

  public double apply(double raw) {
    double value =
        squareRoot == null
            ? raw
            : squareRoot.low()
                + (squareRoot.high() - squareRoot.low())
                    * Math.sqrt(Math.max(0, share(squareRoot, raw)));
    return scaled(value) + offset;
  }

  /**
   * A difference of raw counts in the signal's unit. Dividing by 1000 gives 12.345 where
   * multiplying by 0.001 gives 12.345000000000001.
   */
  public double scaled(double counts) {
    double inverse = 1 / scale;
    return Math.abs(inverse) > 1
            && Math.abs(inverse - Math.rint(inverse)) < 1e-12 * Math.abs(inverse)
        ? counts / Math.rint(inverse)
        : counts * scale;
  }

  public boolean clamps(double raw) {
    double value = apply(raw);
    return value < clampLow
        || value > clampHigh
        || (squareRoot != null && share(squareRoot, raw) < 0);
  }

  /** The raw number that reads as {@code value}. */
  public double toRaw(double value) {
    double plain = (value - offset) / scale;
    if (squareRoot == null) {
      return plain;
    }
    double root = (plain - squareRoot.low()) / (squareRoot.high() - squareRoot.low());
    return squareRoot.rawLow()
        + (squareRoot.rawHigh() - squareRoot.rawLow()) * root * Math.abs(root);
  }

  private static double share(SquareRoot root, double raw) {
    return (raw - root.rawLow()) / (root.rawHigh() - root.rawLow());
  }
}
