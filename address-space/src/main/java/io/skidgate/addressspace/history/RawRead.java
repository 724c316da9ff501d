package io.skidgate.addressspace.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.addressspace.nodes.Values;
import io.skidgate.station.values.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.jspecify.annotations.Nullable;

/**
 * A raw history read by OPC UA part 11, as a range of times with or without its bounding values.
 */
record RawRead(
    Series series,
    Instant first,
    Instant last,
    boolean backwards,
    @Nullable DataValue missingFirst,
    @Nullable DataValue missingLast,
    int pageSize,
    boolean openEnded)
    implements History.Cursor {

  static RawRead of(Series series, ReadRawModifiedDetails details, int mostValues)
      throws UaException {
    Instant start = Values.instant(details.getStartTime());
    Instant end = Values.instant(details.getEndTime());
    long wanted = details.getNumValuesPerNode().longValue();
    if (details.getIsReadModified()) {
      throw new UaException(StatusCodes.Bad_HistoryOperationUnsupported);
    }
    if ((start == null && end == null) || ((start == null || end == null) && wanted == 0)) {
      throw new UaException(StatusCodes.Bad_HistoryOperationInvalid);
    }
    boolean backwards = start == null || (end != null && end.isBefore(start));
    boolean openEnded = start == null || end == null;
    Instant first = requireNonNull(start == null ? end : start);
    Instant edge = backwards ? Instant.EPOCH : Window.OPEN;
    Instant until = openEnded ? edge : requireNonNull(end);
    int pageSize = (int) Math.min(wanted == 0 ? mostValues : wanted, mostValues);
    if (!details.getReturnBounds()) {
      return new RawRead(
          series,
          first,
          until.equals(first) ? until : until.plusMillis(backwards ? 1 : -1),
          backwards,
          null,
          null,
          pageSize,
          openEnded && wanted <= mostValues);
    }
    Instant before = nearest(series, first, !backwards);
    Instant after =
        openEnded
            ? null
            : nearest(series, until.equals(first) ? until.plusMillis(1) : until, backwards);
    return new RawRead(
        series,
        requireNonNullElse(before, first),
        requireNonNullElse(after, until),
        backwards,
        before == null ? noBound(first) : null,
        after == null && !openEnded ? noBound(until) : null,
        pageSize,
        openEnded && wanted <= mostValues);
  }

  @Override
  public History.Page next() {
    var values = new ArrayList<DataValue>();
    if (missingFirst != null) {
      values.add(missingFirst);
    }
    int room = pageSize - values.size();
    List<DataValue> found =
        series.read(backwards ? last : first, backwards ? first : last, backwards, room + 1);
    values.addAll(found.subList(0, Math.min(room, found.size())));
    boolean more = found.size() > room || (found.size() == room && missingLast != null);
    if (!more && missingLast != null) {
      values.add(missingLast);
    }
    Instant resume =
        found.size() > room ? Series.time(found.get(room)) : last.plusMillis(backwards ? -1 : 1);
    return History.Page.ofValues(
        values,
        more && !openEnded
            ? new RawRead(series, resume, last, backwards, null, missingLast, pageSize, false)
            : null);
  }

  /** The time of the value at {@code time}, or else of the nearest on one side. */
  private static @Nullable Instant nearest(Series series, Instant time, boolean earlier) {
    return series
        .read(earlier ? Instant.EPOCH : time, earlier ? time : Window.OPEN, earlier, 1)
        .stream()
        .map(Series::time)
        .findFirst()
        .orElse(null);
  }

  private static DataValue noBound(Instant time) {
    return new DataValue(
        Variant.NULL_VALUE,
        new StatusCode(StatusCodes.Bad_BoundNotFound),
        new DateTime(time),
        null);
  }
}
