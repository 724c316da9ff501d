package io.skidgate.station.lines;

/** The time between two readings that follow each other. */
record Span(FlowSample from, FlowSample to) {
  double seconds() {
    return (to.nanos - from.nanos) / 1e9;
  }

  double hours() {
    return seconds() / 3600;
  }

  boolean hasRate() {
    return from.rate != null && to.rate != null;
  }

  boolean showsFlow() {
    return !from.idle || !to.idle;
  }

  /** The trapezium. */
  double byRate() {
    return hasRate() ? (from.rateValue() + to.rateValue()) / 2 * hours() : 0;
  }

  double atLowerRate() {
    return hasRate() ? Math.min(from.rateValue(), to.rateValue()) * hours() : 0;
  }

  double atHigherRate() {
    return Math.max(from.rateValue(), to.rateValue()) * hours();
  }

  /** How much it matters when in the span the rate changed. */
  double change() {
    return hasRate() ? Math.abs(to.rateValue() - from.rateValue()) * hours() : 0;
  }

  /** Those of its end, unless most of its flow was before the rate fell. */
  FlowConditions conditions() {
    return hasRate() && from.rateValue() > 2 * to.rateValue() ? from.conditions() : to.conditions();
  }

  /** The test that it lies in; empty if there is none. */
  String test() {
    FlowConditions.Test test = to.conditions().test();
    return test != null && from.nanos - test.fromNanos() >= 0 ? test.label() : "";
  }
}
