package io.skidgate.addressspace.history;

import io.skidgate.addressspace.nodes.Limits;
import io.skidgate.addressspace.nodes.Values;
import io.skidgate.station.values.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.jspecify.annotations.Nullable;

/**
 * A processed history read by OPC UA part 13. An interval with any value that is not Good, or with
 * time that no values cover, is Uncertain. Nothing is interpolated across a Bad value.
 */
public record AggregateRead(
    Series series,
    NodeId aggregate,
    Instant start,
    Instant end,
    long intervalMillis,
    boolean uncertainIsBad,
    int pageSize)
    implements History.Cursor {
  public static final List<NodeId> SUPPORTED =
      List.of(
          NodeIds.AggregateFunction_Average,
          NodeIds.AggregateFunction_TimeAverage,
          NodeIds.AggregateFunction_Minimum,
          NodeIds.AggregateFunction_Maximum,
          NodeIds.AggregateFunction_Count);

  /** The status bits that say "a data value, calculated". */
  private static final long CALCULATED = 0x0401;

  static AggregateRead of(
      Series series, ReadProcessedDetails details, NodeId aggregate, int mostValues)
      throws UaException {
    Instant start = Values.instant(details.getStartTime());
    Instant end = Values.instant(details.getEndTime());
    if (!SUPPORTED.contains(aggregate)) {
      throw new UaException(StatusCodes.Bad_AggregateNotSupported);
    }
    if (start == null
        || end == null
        || start.equals(end)
        || !(details.getProcessingInterval() >= 0)) {
      throw new UaException(StatusCodes.Bad_InvalidArgument);
    }
    long whole = Duration.between(start, end).abs().toMillis();
    AggregateConfiguration configuration = details.getAggregateConfiguration();
    return new AggregateRead(
        series,
        aggregate,
        start,
        end,
        details.getProcessingInterval() == 0
            ? whole
            : Math.max(1, Math.min(whole, Math.round(details.getProcessingInterval()))),
        configuration != null
            && !configuration.getUseServerCapabilitiesDefaults()
            && configuration.getTreatUncertainAsBad(),
        mostValues);
  }

  @Override
  public History.Page next() {
    boolean backwards = end.isBefore(start);
    var intervals = new ArrayList<Interval>();
    Instant at = start;
    while (!at.equals(end) && intervals.size() < pageSize) {
      Instant next =
          backwards
              ? Window.later(end, at.minusMillis(intervalMillis))
              : Window.earlier(end, at.plusMillis(intervalMillis));
      intervals.add(new Interval(at, next));
      at = next;
    }
    feed(
        intervals.stream().sorted(Comparator.comparingLong(interval -> interval.from)).toList(),
        Window.earlier(start, at),
        Window.later(start, at));
    return History.Page.ofValues(
        intervals.stream().map(this::result).toList(),
        at.equals(end)
            ? null
            : new AggregateRead(
                series, aggregate, at, end, intervalMillis, uncertainIsBad, pageSize));
  }

  /** Streams the values once, with one beyond each end, through the intervals in order of time. */
  private void feed(List<Interval> intervals, Instant from, Instant to) {
    Instant next =
        series.read(Instant.EPOCH, from, true, 1).stream()
            .map(Series::time)
            .findFirst()
            .orElse(from);
    Instant last =
        series.read(to, Window.OPEN, false, 1).stream().map(Series::time).findFirst().orElse(to);
    DataValue previous = null;
    int first = 0;
    for (List<DataValue> page = series.read(next, last, false, Limits.HISTORY_VALUES);
        !page.isEmpty();
        page = series.read(next, last, false, Limits.HISTORY_VALUES)) {
      for (DataValue value : page) {
        long time = Series.time(value).toEpochMilli();
        for (int i = first; i < intervals.size() && intervals.get(i).from <= time; i++) {
          intervals.get(i).add(previous, value);
          first = intervals.get(i).to < time ? i + 1 : first;
        }
        previous = value;
        next = Instant.ofEpochMilli(time + 1);
      }
    }
  }

  private DataValue result(Interval interval) {

    boolean timed = aggregate.equals(NodeIds.AggregateFunction_TimeAverage);
    Object value = value(interval);
    boolean doubtful =
        interval.doubtful
            || (timed
                && (interval.doubtfulBound || interval.covered < interval.to - interval.from));
    return new DataValue(
        new Variant(value),
        new StatusCode(
            value == null
                ? StatusCodes.Bad_NoData
                : (doubtful ? StatusCodes.Uncertain_DataSubNormal : 0) | CALCULATED),
        new DateTime(interval.stamp),
        null);
  }

  private @Nullable Object value(Interval interval) {
    DoubleSummaryStatistics raw = interval.values;
    if (aggregate.equals(NodeIds.AggregateFunction_Count)) {
      return (int) raw.getCount();
    }
    if (aggregate.equals(NodeIds.AggregateFunction_TimeAverage) && interval.covered > 0) {
      return interval.area / interval.covered;
    }
    if (raw.getCount() == 0) {
      return null;
    }
    if (aggregate.equals(NodeIds.AggregateFunction_Minimum)) {
      return raw.getMin();
    }
    return aggregate.equals(NodeIds.AggregateFunction_Maximum) ? raw.getMax() : raw.getAverage();
  }

  private @Nullable Double usable(@Nullable DataValue value) {
    return value != null
            && value.value().value() instanceof Number number
            && (value.statusCode().isGood() || !uncertainIsBad)
        ? number.doubleValue()
        : null;
  }

  /** It holds the time that it is stamped with, and not its other end. */
  private final class Interval {
    final Instant stamp;
    final long from;
    final long to;
    final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    double area;
    long covered;
    boolean doubtful;
    boolean doubtfulBound;

    Interval(Instant stamp, Instant other) {
      this.stamp = stamp;
      from = Window.earlier(stamp, other).toEpochMilli();
      to = Window.later(stamp, other).toEpochMilli();
    }

    void add(@Nullable DataValue previous, DataValue value) {
      long time = Series.time(value).toEpochMilli();
      Double now = usable(value);
      Double before = usable(previous);
      if (time == stamp.toEpochMilli() || (time > from && time < to)) {
        doubtful |= !value.statusCode().isGood();
        if (now != null) {
          values.accept(now);
        }
      }
      if (previous == null || before == null) {
        return;
      }
      long earlier = Series.time(previous).toEpochMilli();
      long low = Math.max(from, earlier);
      long high = Math.min(to, time);
      if (high > low) {
        double slope = now == null ? 0 : (now - before) / (time - earlier);
        area += (before + slope * ((low + high) / 2.0 - earlier)) * (high - low);
        covered += high - low;
        doubtfulBound |=
            !previous.statusCode().isGood() || (now != null && !value.statusCode().isGood());
      }
    }
  }
}
