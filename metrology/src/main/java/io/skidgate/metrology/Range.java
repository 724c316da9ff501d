package io.skidgate.metrology;

/** The values that a quantity can take, both ends included unless {@code lowExcluded}. */
public record Range(double low, double high, boolean lowExcluded) {
  /** Stands for "no physical limit"; numbers beyond it are typing errors. */
  public static final double HUGE = 1e15;

  public static final Range ANY = of(-HUGE, HUGE);
  public static final Range NOT_NEGATIVE = of(0, HUGE);
  public static final Range POSITIVE = above(0);
  public static final Range PERCENT = of(0, 100);

  public static Range of(double low, double high) {
    return new Range(low, high, false);
  }

  public static Range above(double low) {
    return new Range(low, HUGE, true);
  }

  public boolean contains(double value) {
    return (lowExcluded ? value > low : value >= low) && value <= high;
  }

  @Override
  public String toString() {
    if (high == HUGE) {
      if (low == -HUGE) {
        return "within ±1e15";
      }
      return lowExcluded ? "above " + Decimals.text(low) : Decimals.text(low) + " or more";
    }
    return (lowExcluded ? "above " : "from ")
        + Decimals.text(low)
        + (lowExcluded ? " up to " : " to ")
        + Decimals.text(high);
  }
}
