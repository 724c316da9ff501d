package io.skidgate.station.lines;

import static java.util.Objects.requireNonNull;

import io.skidgate.drivers.DataType;
import io.skidgate.drivers.Point;
import io.skidgate.drivers.Scaling;
import io.skidgate.messages.Fragment;
import io.skidgate.messages.JournalText;
import io.skidgate.messages.Message;
import io.skidgate.messages.Phrase;
import io.skidgate.station.site.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a totaliser's raw readings into increments, telling flow from wraps, resets, glitches and
 * small backward steps. Its baseline is stored with the totals, so what the device counts while we
 * are away is caught up.
 */
final class CounterTracker {
  /**
   * A jump is believed when this many readings in a row agree with it; a wrap or a catch-up, after
   * two.
   */
  private static final int CONFIRMING_READINGS = 3;

  /** A device may update its total this seldom, and then gives it all at once. */
  private static final double SLOWEST_UPDATE = 60;

  /** A backward step of up to this many seconds at maxRate is waited out. */
  private static final double BACKWARD_SECONDS = 10;

  private static final double MARGIN = 1.1;

  /** A reading. {@code at} has no monotonic time if it is from before the restart. */
  record Mark(double raw, double value, Instant time, @Nullable Long nanos) {
    double secondsSince(Mark earlier) {
      return nanos != null && earlier.nanos != null
          ? (nanos - earlier.nanos) / 1e9
          : Duration.between(earlier.time, time).toMillis() / 1e3;
    }
  }

  /** What was counted between two readings, in the signal's unit. */
  record Step(Mark from, Mark to, double amount) {}

  private final Signal signal;
  private final double maxRate;
  private final double rollover;
  private final double staleTimeout;
  private final Consumer<Message> decisions;
  private final List<Mark> suspects = new ArrayList<>();
  private @Nullable Mark base;

  /**
   * The baseline before a jump, for as long as nothing has been counted since: the "reset" may have
   * been a device starting up.
   */
  private @Nullable Mark former;

  private double stillSeconds;
  private double expected;
  private boolean behind;

  CounterTracker(Signal signal, Duration staleTimeout, Consumer<Message> decisions) {
    this.signal = signal;
    this.decisions = text -> decisions.accept(Fragment.ABOUT.of(signal.id(), text));
    this.staleTimeout = staleTimeout.toMillis() / 1e3;
    maxRate = requireNonNull(signal.counter()).maxRate();
    rollover = requireNonNull(signal.counter()).rollover();
  }

  /** Whether the last reading is implausible, and waits for others. */
  boolean isSuspicious() {
    return !suspects.isEmpty()
        && base != null
        && advance(base, suspects.get(0), stillSeconds, true) < 0;
  }

  /**
   * Tells it what the rate says has flowed, so that a total that froze for long is still believed
   * when it catches up.
   */
  void expect(double amount) {
    expected += amount;
  }

  List<Step> accept(Mark reading) {
    if (base == null) {
      base = reading;
      return List.of();
    }
    boolean afterGap = !isContinuous(base, reading);
    double plain = advance(base, reading, stillSeconds, false);
    boolean returning = former != null && advance(former, reading, 0, true) >= 0;
    if (isSuspicious() && advance(base, reading, stillSeconds, true) >= 0) {
      decisions.accept(JournalText.COUNTER_GLITCH.of(suspects.get(0).value()));
      suspects.clear();
    }
    if (plain >= 0 && !afterGap && !returning) {
      suspects.clear();
      return List.of(step(base, reading));
    }
    if (!suspects.isEmpty()
        && advance(suspects.get(suspects.size() - 1), reading, SLOWEST_UPDATE, true) < 0) {

      suspects.clear();
    }
    suspects.add(reading);
    Mark first = suspects.get(0);
    Mark from = null;
    if (former != null && advance(former, first, 0, true) >= 0) {
      from = former;
    } else if (advance(base, first, stillSeconds, true) >= 0) {
      from = base;
    }
    if (suspects.size() < (from == null ? CONFIRMING_READINGS : 2)) {
      return List.of();
    }

    var steps = new ArrayList<Step>();
    if (from == null) {
      Phrase text =
          first.raw() < base.raw() ? JournalText.COUNTER_RESET : JournalText.COUNTER_JUMPED;
      decisions.accept(text.of(shown(base), shown(first)));
      former = former == null ? base : former;
      base = first;
      expected = 0;
    } else {
      if (from.equals(former)) {
        decisions.accept(JournalText.COUNTER_RETURNED.of());
      }
      if (rollover > 0 && allowed(from, first, 0) >= rollover) {
        decisions.accept(JournalText.COUNTER_MANY_WRAPS.of());
      }
      former = null;
      steps.add(step(from, first));
    }
    for (Mark next : suspects.subList(1, suspects.size())) {
      steps.add(step(base, next));
    }
    suspects.clear();
    return steps;
  }

  boolean isContinuous(Mark from, Mark to) {
    return from.nanos() != null && to.secondsSince(from) <= staleTimeout;
  }

  private Step step(Mark from, Mark to) {
    double change = change(from, to);
    boolean wrapped = change < 0 && !isSmallBackward(from, to);
    boolean back =
        !wrapped
            && (change < 0
                || (rollover > 0
                    && change > allowed(from, to, SLOWEST_UPDATE)
                    && isSmallBackward(from, to)));
    if (wrapped) {
      decisions.accept(JournalText.COUNTER_WRAPPED.of(shown(from), shown(to)));
    }
    if (back && !behind && Math.abs(change) > slack(from)) {
      decisions.accept(JournalText.COUNTER_STEPPED_BACK.of(shown(from), shown(to)));
    }
    behind = back;
    double amount = back ? 0 : change;
    if (wrapped) {
      Scaling scaling = signal.point().scaling();
      amount =
          scaling.scaled(to.raw() - from.raw() + Math.rint(1e6 * rollover / scaling.scale()) / 1e6);
    }
    Mark reached = back ? new Mark(from.raw(), from.value(), to.time(), to.nanos()) : to;
    stillSeconds = amount > 0 ? 0 : stillSeconds + Math.max(0, to.secondsSince(from));
    if (amount > 0) {
      former = null;
      expected = 0;
    }
    base = reached;
    return new Step(from, reached, amount);
  }

  /**
   * What can have been counted between two readings; negative if the second cannot follow the
   * first.
   */
  private double advance(Mark from, Mark to, double still, boolean mayWrap) {
    double change = change(from, to);
    double allowed = allowed(from, to, still);
    if (change >= 0 && change <= allowed) {
      return change;
    }
    if (isSmallBackward(from, to)) {
      return 0;
    }
    return mayWrap && change < 0 && change + rollover >= 0 && change + rollover <= allowed
        ? change + rollover
        : -1;
  }

  /**
   * A fall to less than half is a reset, however small. Just after a wrap, a step back lands at the
   * top of the range.
   */
  private boolean isSmallBackward(Mark from, Mark to) {
    double change = change(from, to);
    double tolerance = maxRate * BACKWARD_SECONDS / 3600 + slack(from);
    return change < 0
        ? -change <= tolerance
            && (-change <= slack(from) || Math.abs(to.raw()) > Math.abs(from.raw()) / 2)
        : rollover > 0 && rollover - change <= tolerance && change > rollover / 2;
  }

  private double allowed(Mark from, Mark to, double still) {
    double seconds = to.secondsSince(from);
    // If the clock was set back while we were down, the outage's length is unknown.
    return MARGIN
            * (maxRate
                    * ((seconds < 0 ? Duration.ofDays(1).toSeconds() : seconds)
                        + staleTimeout
                        + Math.min(still, SLOWEST_UPDATE))
                    / 3600
                + expected)
        + slack(from);
  }

  private double change(Mark from, Mark to) {
    return signal.point().scaling().scaled(to.raw() - from.raw());
  }

  /** Two of the counter's smallest steps. */
  private double slack(Mark at) {
    return 2 * resolution(at);
  }

  double resolution(Mark at) {
    DataType type = signal.point().field().type();
    double counts = 1;
    if (type == DataType.FLOAT32) {
      counts = Math.ulp((float) at.raw());
    } else if (type == DataType.FLOAT64 || signal.point().plus() != null) {
      counts = Math.ulp(at.raw());
    }
    return signal.point().scaling().scaled(counts);
  }

  /** What must stay the same for a stored baseline to mean anything. */
  private String identity() {
    Point point = signal.point();
    return String.join(
        " ",
        point.field().toString(),
        point.field().type().toString(),
        point.field().order().name(),
        "" + point.scaling().scale(),
        signal.unitText(),
        point.plus() == null ? "" : point.plus().field().toString());
  }

  CounterBaseline baseline() {
    return new CounterBaseline(identity(), base, former);
  }

  private static Message shown(Mark mark) {
    return Message.number(mark.value(), 15);
  }

  void resume(CounterBaseline stored) {
    if (stored.identity().equals(identity())) {
      base = stored.base();
      former = stored.former();
      stillSeconds = SLOWEST_UPDATE;
    } else {
      decisions.accept(JournalText.COUNTER_CHANGED.of());
    }
  }
}
