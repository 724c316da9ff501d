package io.skidgate.station.totals;

import io.skidgate.metrology.Measured;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.Packer;
import io.skidgate.station.store.Unpacker;
import io.skidgate.station.values.EnumMaps;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.Map;

/**
 * Sums that are never reset. The values are decimal, so that no increment is too small to count.
 */
record Totals(Map<Quantity, Sum> sums, String unknownError) {
  static final Totals ZERO = new Totals(Map.of(), "");

  record Sum(BigDecimal value, Measured budget) {
    Measured measured() {
      return budget.withValue(value.doubleValue());
    }
  }

  Totals plus(Map<Quantity, Measured> quantities, String unknown) {
    var more = new EnumMap<Quantity, Sum>(Quantity.class);
    more.putAll(sums);
    quantities.forEach(
        (quantity, value) ->
            more.merge(
                quantity,
                new Sum(BigDecimal.valueOf(value.value()), value),
                (a, b) ->
                    new Sum(
                        a.value().add(b.value(), MathContext.DECIMAL128),
                        a.budget().plus(b.budget()))));
    return new Totals(more, unknownError.isEmpty() ? unknown : unknownError);
  }

  Accumulation accumulation() {
    return new Accumulation(
        EnumMaps.mapped(sums, Sum::measured),
        Measured.ZERO,
        Map.of(),
        Map.of(),
        Map.of(),
        unknownError,
        Coverage.NONE,
        Margins.NONE,
        0);
  }

  void write(Packer out) {
    out.map(sums, sum -> out.text(sum.value().toString()).measured(sum.budget()))
        .text(unknownError);
  }

  static Totals read(Unpacker in) {
    return new Totals(
        in.map(Quantity.class, () -> new Sum(new BigDecimal(in.text()), in.measured())), in.text());
  }
}
