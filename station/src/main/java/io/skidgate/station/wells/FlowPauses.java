package io.skidgate.station.wells;

/**
 * The times in a test for which nothing flowed. A separator that dumps has many alike; a well that
 * was shut in has one long one.
 */
final class FlowPauses {
  /**
   * A pause is a stop if it is this many times longer than any other, and this share of the test.
   */
  private static final double LONGER = 3;

  private static final double SHARE = 0.1;

  private double total;
  private double present;
  private double longest;
  private double second;

  /** {@code elapsed} is in s since measuring began. */
  void note(double elapsed, boolean idle) {
    double more = elapsed - total;
    total = elapsed;
    if (idle) {
      present += more;
    } else {
      endPause();
    }
  }

  /**
   * For how many seconds the flow had stopped; 0 if it had not, or if nothing ever flowed. Call at
   * the end.
   */
  double stop() {
    endPause();
    boolean stopped =
        longest > LONGER * second && longest > SHARE * total && longest < total - 1e-6;
    return stopped ? longest : 0;
  }

  private void endPause() {
    second = Math.max(second, Math.min(longest, present));
    longest = Math.max(longest, present);
    present = 0;
  }
}
