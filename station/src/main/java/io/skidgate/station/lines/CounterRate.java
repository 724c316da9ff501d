package io.skidgate.station.lines;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rate that a counter alone gives. It is taken between the counter's steps, so a slow or coarse
 * one does not make it flicker.
 */
final class CounterRate {
  // The mean is over at least this many readings and steps.
  private static final int READINGS = 10;
  private static final int STEPS = 3;

  /** The flow has stopped when a step is this many times overdue. */
  private static final double OVERDUE = 2.5;

  /** Both are an hour. {@code error} comes from the counter's resolution and timing. */
  record Estimate(double rate, double error) {}

  /**
   * {@code seconds} and {@code readings} are since the step before, and {@code lastWait} since the
   * reading before.
   */
  private record Step(double amount, double seconds, int readings, double lastWait) {}

  /** The first only marks where the mean begins. */
  private final List<Step> steps = new ArrayList<>();

  private double stillSeconds;
  private int stillReadings;
  private double resolution;

  private boolean stopped;

  void clear() {
    steps.clear();
    stillSeconds = 0;
    stillReadings = 0;
    stopped = false;
  }

  void add(double amount, double seconds, double counterResolution) {
    resolution = counterResolution;
    stillSeconds += seconds;
    stillReadings++;
    if (amount > 0) {
      if (stillReadings > 1
          && stillSeconds > CounterScale.SLOWEST_UPDATE + seconds
          && amount > 2 * resolution) {
        steps.clear();
      }
      steps.add(new Step(amount, stillSeconds, stillReadings, seconds));
      stillSeconds = 0;
      stillReadings = 0;
      stopped = false;
      while (steps.size() > STEPS + 1
          && steps.stream().skip(2).mapToInt(Step::readings).sum() >= READINGS) {
        steps.remove(0);
      }
    } else if (steps.size() > 1
        && stillSeconds
            > OVERDUE * steps.stream().skip(1).mapToDouble(Step::seconds).max().orElseThrow()) {
      steps.clear();
      stopped = true;
    }
  }

  /** Null until the counter has stepped, or has had the time to. */
  @Nullable Estimate estimate() {
    if (steps.size() > 1) {
      return betweenSteps(steps.subList(1, steps.size()));
    }
    if (stopped || stillSeconds > CounterScale.SLOWEST_UPDATE) {
      return new Estimate(0, 3600 * resolution / stillSeconds);
    }
    if (steps.isEmpty() || steps.get(0).seconds() == 0) {
      return null;
    }
    // One step may have taken anything from one poll to the slowest update.
    Step only = steps.get(0);
    double fastest = 3600 * only.amount() * only.readings() / only.seconds();
    double rate =
        3600
            * only.amount()
            / Math.min(
                only.seconds(),
                Math.max(CounterScale.SLOWEST_UPDATE, only.seconds() / only.readings()));
    return new Estimate(rate, Math.max(rate, fastest - rate));
  }

  private @Nullable Estimate betweenSteps(List<Step> whole) {
    double seconds = whole.stream().mapToDouble(Step::seconds).sum();
    if (seconds == 0) {
      return null;
    }
    double rate = whole.stream().mapToDouble(Step::amount).sum() / seconds;
    double poll = steps.stream().mapToDouble(Step::lastWait).max().orElseThrow();
    // A step is seen up to a poll late. If there is one in every poll, their scatter shows how
    // late.
    DoubleSummaryStatistics amounts =
        whole.stream()
            .mapToDouble(step -> step.amount() - rate * step.seconds())
            .summaryStatistics();
    boolean slow = whole.stream().anyMatch(step -> step.readings() > 1);
    double timing =
        slow
            ? rate * poll * seconds / Math.max(poll, seconds - poll)
            : Math.max(0, amounts.getMax() - amounts.getMin() - resolution);
    boolean coarse =
        whole.stream().allMatch(step -> step.readings() > 1 && step.amount() < 1.5 * resolution);
    return new Estimate(3600 * rate, 3600 * (timing + (coarse ? 0 : resolution)) / seconds);
  }
}
