package io.skidgate.station.totals;

import io.skidgate.metrology.Measured;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.Packer;
import io.skidgate.station.store.Store;
import io.skidgate.station.store.Unpacker;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What flowed in some stretch of time. Tallies add, so one type serves for a reading, a bin and a
 * month.
 *
 * @param flow what the meter measured, before its factor
 * @param inputs the weighted inputs, from which the quantities can be computed again
 * @param derived weighted figures that followed from the inputs
 * @param doubts why a quantity is Uncertain
 * @param unknownError an input with no stated error, or empty
 */
public record Accumulation(
    Map<Quantity, Measured> quantities,
    Measured flow,
    Map<InputName, Mean> inputs,
    Map<InputName, Mean> derived,
    Map<Quantity, String> doubts,
    String unknownError,
    Coverage coverage)
    implements Store.Addend<Accumulation> {
  public static final Accumulation ZERO = of(Coverage.NONE);

  /** A weighted sum. */
  public record Mean(Measured sum, double weight) {
    public static Mean of(Measured value, double weight) {
      return new Mean(value.times(weight), weight);
    }

    public Measured value() {
      return sum.over(weight);
    }

    Mean plus(Mean other) {
      return new Mean(sum.plus(other.sum), weight + other.weight);
    }

    Mean times(double share) {
      return new Mean(sum.times(share), weight * share);
    }
  }

  /** Time in which nothing flowed. */
  public static Accumulation of(Coverage coverage) {
    return new Accumulation(Map.of(), Measured.ZERO, Map.of(), Map.of(), Map.of(), "", coverage);
  }

  public Measured get(Quantity quantity) {
    return quantities.getOrDefault(quantity, Measured.ZERO);
  }

  @Override
  public Accumulation plus(Accumulation other) {
    return new Accumulation(
        merge(quantities, other.quantities, Measured::plus),
        flow.plus(other.flow),
        merge(inputs, other.inputs, Mean::plus),
        merge(derived, other.derived, Mean::plus),
        merge(doubts, other.doubts, (first, second) -> first),
        unknownError.isEmpty() ? other.unknownError : unknownError,
        coverage.plus(other.coverage));
  }

  /** The part that falls in {@code piece}, if the whole is spread evenly over {@code whole}. */
  Accumulation part(Window whole, Window piece) {
    double share = (double) piece.millis() / whole.millis();
    return new Accumulation(
        mapped(quantities, value -> value.times(share)),
        flow.times(share),
        mapped(inputs, mean -> mean.times(share)),
        mapped(derived, mean -> mean.times(share)),
        doubts,
        unknownError,
        coverage.part(whole, piece));
  }

  /** The flow-weighted average of an input or derived figure; null if nothing flowed. */
  public @Nullable Measured average(InputName name) {
    return Stream.of(inputs.get(name), derived.get(name))
        .filter(Objects::nonNull)
        .reduce(Mean::plus)
        .filter(mean -> mean.weight() > 0)
        .map(Mean::value)
        .orElse(null);
  }

  /** Without its averages, as a held tally counts towards a period: its inputs are not final. */
  Accumulation withoutInputs() {
    return new Accumulation(quantities, flow, Map.of(), Map.of(), doubts, unknownError, coverage);
  }

  @Override
  public void pack(Packer out) {
    Consumer<Mean> mean = each -> out.measured(each.sum()).number(each.weight());
    coverage.pack(
        out.map(quantities, out::measured)
            .measured(flow)
            .map(inputs, mean)
            .map(derived, mean)
            .map(doubts, out::text)
            .text(unknownError));
  }

  @Override
  public Accumulation unpack(Unpacker in) {
    Supplier<Mean> mean = () -> new Mean(in.measured(), in.number());
    return new Accumulation(
        in.map(Quantity.class, in::measured),
        in.measured(),
        in.map(InputName.class, mean),
        in.map(InputName.class, mean),
        in.map(Quantity.class, in::text),
        in.text(),
        Coverage.unpack(in));
  }

  private static <K extends Enum<K>, V> Map<K, V> merge(
      Map<K, V> a, Map<K, V> b, BinaryOperator<V> sum) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.isEmpty() ? b : a;
    }
    var merged = new EnumMap<>(a);
    b.forEach((key, value) -> merged.merge(key, value, sum));
    return merged;
  }

  public static <K extends Enum<K>, V, W> Map<K, W> mapped(Map<K, V> map, Function<V, W> function) {
    if (map.isEmpty()) {
      return Map.of();
    }
    var result = new EnumMap<K, W>(map.keySet().iterator().next().getDeclaringClass());
    map.forEach((key, value) -> result.put(key, function.apply(value)));
    return result;
  }
}
