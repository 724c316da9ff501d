package io.skidgate.metrology.catalogue;

import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.RefusedInputException;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A check of the linear uncertainty against sampling, with each error drawn uniformly within its
 * limit.
 *
 * @param discarded draws that were physically impossible, such as water above 100 %
 * @param low the 2.5th percentile of the results
 * @param high the 97.5th percentile
 * @param coverage the percentage of results within the linear bound
 */
public record MonteCarlo(
    int samples,
    int discarded,
    double mean,
    double standardUncertainty,
    double low,
    double high,
    double coverage) {
  public static final int MAX_SAMPLES = 2_000_000;

  public static MonteCarlo run(
      Calculation calculation,
      Map<String, ? extends @Nullable Object> inputs,
      int samples,
      long seed) {
    if (!calculation.isPropagated() || samples < 2 || samples > MAX_SAMPLES) {
      throw new IllegalArgumentException(
          "sampling takes a propagated uncertainty and 2 to " + MAX_SAMPLES + " samples");
    }
    Map<String, Object> checked = calculation.check(inputs);
    Measured linear = requireNonNull(calculation.run(checked, null).principal());
    var random = new SplittableRandom(seed);
    double[] results = new double[samples];
    int count = 0;
    for (int i = 0; i < samples; i++) {
      try {
        results[count] = requireNonNull(calculation.run(checked, random).principal()).value();
        count++;
      } catch (RefusedInputException impossible) {
        if (i == samples - 1 && count < 2) {
          throw impossible;
        }
      }
    }
    double[] kept = Arrays.copyOf(results, count);
    Arrays.sort(kept);
    double mean = Arrays.stream(kept).sum() / count;
    double squares = Arrays.stream(kept).map(x -> (x - mean) * (x - mean)).sum();
    long covered =
        Arrays.stream(kept)
            .filter(x -> Math.abs(x - linear.value()) <= linear.absoluteUncertainty())
            .count();
    return new MonteCarlo(
        samples,
        samples - count,
        mean,
        Math.sqrt(squares / Math.max(1, count - 1)),
        kept[(int) (0.025 * count)],
        kept[(int) (0.975 * count)],
        100.0 * covered / count);
  }
}
