package io.skidgate.metrology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A number with its error budget: for each error source, the signed change in the number when that
 * source is at its limit of error.
 *
 * <p>Arithmetic propagates the budget with exact derivatives. Sources with the same name are the
 * same error, so their contributions add before any root of squares is taken. Immutable.
 */
public final class Measured {
  /** GOST R 8.910-2016 eq. 8: the factor from the root of squares to the bound at P = 0.95. */
  public static final double COVERAGE_FACTOR = 1.1;

  private static final String[] NO_SOURCES = {};
  private static final double[] NO_PARTS = {};
  public static final Measured ZERO = exact(0);
  public static final Measured ONE = exact(1);

  private final double value;
  // Source i contributes weight * parts[i], so that scaling copies no array.
  // Sources are kept in the order of compare().
  private final double weight;
  private final String[] sources;
  private final double[] parts;

  private Measured(double value, double weight, String[] sources, double[] parts) {
    this.value = value;
    this.weight = weight;
    this.sources = sources;
    this.parts = parts;
  }

  public static Measured exact(double value) {
    return new Measured(value, 0, NO_SOURCES, NO_PARTS);
  }

  /** A value whose one error source contributes {@code limit}, in the value's unit. */
  public static Measured of(double value, String source, double limit) {
    return limit == 0
        ? exact(value)
        : new Measured(value, limit, new String[] {source}, new double[] {1});
  }

  /** The inverse of {@link #contributions()}. */
  public static Measured of(double value, Map<String, Double> contributions) {
    String[] sources = contributions.keySet().toArray(String[]::new);
    Arrays.sort(sources, Measured::compare);
    return new Measured(
        value,
        1,
        sources,
        Arrays.stream(sources).mapToDouble(s -> contributions.getOrDefault(s, 0.0)).toArray());
  }

  public double value() {
    return value;
  }

  /** The same budget around another value. */
  public Measured withValue(double other) {
    return chain(other, 1);
  }

  /**
   * The same value, with the budget of {@code input} times {@code sensitivity} added to its own.
   */
  public Measured withErrorOf(Measured input, double sensitivity) {
    return combine(value, 1, input, sensitivity);
  }

  public Measured plus(Measured other) {
    return combine(value + other.value, 1, other, 1);
  }

  public Measured plus(double other) {
    return chain(value + other, 1);
  }

  public Measured minus(Measured other) {
    return combine(value - other.value, 1, other, -1);
  }

  public Measured minus(double other) {
    return chain(value - other, 1);
  }

  public Measured times(Measured other) {
    return combine(value * other.value, other.value, other, value);
  }

  public Measured times(double other) {
    return chain(value * other, other);
  }

  public Measured over(Measured other) {
    double quotient = value / other.value;
    return combine(quotient, 1 / other.value, other, -quotient / other.value);
  }

  public Measured over(double other) {
    return chain(value / other, 1 / other);
  }

  /** 1 − x/100: the share that is left when this percentage is taken away. */
  public Measured remainder() {
    return chain(1 - value / 100, -0.01);
  }

  public Measured exp() {
    double result = Math.exp(value);
    return chain(result, result);
  }

  public Measured pow(double exponent) {
    return chain(Math.pow(value, exponent), exponent * Math.pow(value, exponent - 1));
  }

  public Measured pow(Measured exponent) {
    double result = Math.pow(value, exponent.value);
    return combine(result, result * exponent.value / value, exponent, result * Math.log(value));
  }

  /** At 0, where the derivative is infinite, the budget is the change over one limit of error. */
  public Measured sqrt() {
    double root = Math.sqrt(value);
    if (value != 0) {
      return chain(root, 0.5 / root);
    }
    double spread = rootSumSquare();
    return spread == 0 ? ZERO : chain(0, 1 / Math.sqrt(spread));
  }

  /** R = √Σcᵢ². For a value with one source, that source's limit of error. */
  public double rootSumSquare() {
    double sum = 0;
    for (double part : parts) {
      sum += (weight * part) * (weight * part);
    }
    return Math.sqrt(sum);
  }

  /** The bound at P = 0.95, in the value's unit. */
  public double absoluteUncertainty() {
    return COVERAGE_FACTOR * rootSumSquare();
  }

  /** The bound at P = 0.95 in percent of the value; null when the value is 0. */
  public @Nullable Double relativeUncertainty() {
    return value == 0 ? null : 100 * absoluteUncertainty() / Math.abs(value);
  }

  /** By the GUM, k = 1, with the limits taken as rectangular. */
  public double standardUncertainty() {
    return rootSumSquare() / Math.sqrt(3);
  }

  /** Each source's signed contribution, by name; sources that contribute nothing are left out. */
  public SortedMap<String, Double> contributions() {
    var all = new TreeMap<String, Double>();
    for (int i = 0; i < parts.length; i++) {
      if (weight * parts[i] != 0) {
        all.put(sources[i], weight * parts[i]);
      }
    }
    return all;
  }

  /** The contributions with their shares, largest first. */
  public List<BudgetEntry> budget() {
    double root = rootSumSquare();
    var entries = new ArrayList<BudgetEntry>(parts.length);
    for (int i = 0; i < parts.length && root > 0; i++) {
      double contribution = weight * parts[i];
      if (contribution != 0) {
        entries.add(
            new BudgetEntry(
                sources[i], contribution, 100 * (contribution / root) * (contribution / root)));
      }
    }
    entries.sort((a, b) -> Double.compare(b.share(), a.share()));
    return Collections.unmodifiableList(entries);
  }

  @Override
  public String toString() {
    return value + " ± " + absoluteUncertainty();
  }

  private Measured chain(double result, double derivative) {
    return new Measured(result, weight * derivative, sources, parts);
  }

  private Measured combine(
      double result, double derivative, Measured other, double otherDerivative) {
    if (other.parts.length == 0) {
      return chain(result, derivative);
    }
    if (parts.length == 0) {
      return other.chain(result, otherDerivative);
    }
    double mine = weight * derivative;
    double theirs = other.weight * otherDerivative;
    String[] names = new String[parts.length + other.parts.length];
    double[] sums = new double[names.length];
    int count = 0;
    for (int i = 0, j = 0; i < parts.length || j < other.parts.length; count++) {
      int order = i == parts.length ? 1 : -1;
      if (i < parts.length && j < other.parts.length) {
        order = compare(sources[i], other.sources[j]);
      }
      names[count] = order <= 0 ? sources[i] : other.sources[j];
      sums[count] =
          (order <= 0 ? mine * parts[i++] : 0) + (order >= 0 ? theirs * other.parts[j++] : 0);
    }
    return new Measured(result, 1, names, count == sums.length ? sums : Arrays.copyOf(sums, count));
  }

  private static int compare(String a, String b) {
    int byHash = Integer.compare(a.hashCode(), b.hashCode());
    return byHash != 0 || a.equals(b) ? byHash : a.compareTo(b);
  }
}
