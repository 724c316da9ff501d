package io.skidgate.metrology;

import org.hipparchus.distribution.continuous.TDistribution;

/** Student's distribution, as the standards use it. */
public final class Student {
  private Student() {}

  /** The two-sided coefficient t at P = 0.95. */
  public static double coefficient(long degreesOfFreedom) {
    return new TDistribution((double) degreesOfFreedom, 1e-12).inverseCumulativeProbability(0.975);
  }
}
