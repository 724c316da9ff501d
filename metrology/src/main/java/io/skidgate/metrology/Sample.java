package io.skidgate.metrology;

import java.util.List;

/**
 * The mean and standard deviation (over n − 1) of repeated results. One result has a deviation of
 * 0.
 */
public record Sample(int count, double mean, double standardDeviation) {
  public static Sample of(List<Double> results) {
    // Summing differences from the first result makes the deviation of equal results exactly 0.
    double first = results.get(0);
    double mean = first + results.stream().mapToDouble(x -> x - first).sum() / results.size();
    double squares = results.stream().mapToDouble(x -> (x - mean) * (x - mean)).sum();
    return new Sample(results.size(), mean, Math.sqrt(squares / Math.max(1, results.size() - 1)));
  }
}
