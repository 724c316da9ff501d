package io.skidgate.station.lines;

import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.station.meters.InputErrors;
import io.skidgate.station.site.ErrorModel;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Signal;
import io.skidgate.station.values.Measurement;

/**
 * The errors of a line's counter and rate, which are one instrument. {@code source} names it in
 * budgets.
 */
record CounterErrors(Line line, InputErrors errors, String source) {
  /**
   * Counter and rate may always differ by this share, and by {@link #UNKNOWN} if no error is
   * stated.
   */
  private static final double LEAST = 1e-3;

  private static final double UNKNOWN = 0.01;

  /** An amount that was counted in {@code hours}, with the counter's error or else the rate's. */
  Measurement withError(Measurement count, double amount, double hours) {
    Signal counter = requireNonNull(line.counter());
    double time = Math.max(hours, 1e-9);
    Double rateLimit = errors.stated(line.rateInput(), amount / time);
    if (counter.error().isKnown()) {
      // A rate's absolute and span limits are errors of its zero, which the counter sums too.
      double zero = amount == 0 ? 0 : errors.statedAbsolute(line.rateInput(), amount / time) * time;
      return count
          .withValue(Measured.of(amount, source, counter.error().limit(amount) + zero))
          .withUnknownError("");
    }
    double limit = amount == 0 || rateLimit == null ? 0 : rateLimit * time;
    return count
        .withValue(Measured.of(amount, source, limit))
        .withUnknownError(rateLimit == null ? counter.id() : "");
  }

  /** A rate without an error of its own has its counter's. */
  Measurement lendErrorTo(Measurement rate) {
    ErrorModel counter = requireNonNull(line.counter()).error();
    if (rate.value() == null || rate.unknownError().isEmpty() || !counter.isKnown()) {
      return rate;
    }
    double value = rate.value().value();
    return rate.withValue(Measured.of(value, source, counter.limit(value))).withUnknownError("");
  }

  /** How far the counter may be from the rate's integral over a span. */
  double tolerance(Span span) {
    ErrorModel counter = requireNonNull(line.counter()).error();
    double amount = span.byRate();
    Double rateLimit =
        errors.stated(line.rateInput(), Math.max(span.from().rateValue(), span.to().rateValue()));
    if (rateLimit == null) {
      return span.change() / 2
          + (counter.isKnown() ? LEAST * amount + 2 * counter.limit(amount) : UNKNOWN * amount);
    }
    double ofRate = rateLimit * span.hours();
    return span.change() / 2
        + LEAST * amount
        + ofRate
        + (counter.isKnown() ? counter.limit(amount) : ofRate);
  }
}
