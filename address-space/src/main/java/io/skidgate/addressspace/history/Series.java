package io.skidgate.addressspace.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.addressspace.nodes.ModelNode;
import io.skidgate.addressspace.nodes.Values;
import io.skidgate.station.Station;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.store.Archive;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.jspecify.annotations.Nullable;

/**
 * A variable's past values, in order of time with no two at one time: a trend, or one value of the
 * closed records.
 */
public interface Series {
  /** The values in {@code [from, to]}. */
  List<DataValue> read(Instant from, Instant to, boolean newestFirst, int limit);

  static Instant time(DataValue value) {
    return Instant.ofEpochMilli(requireNonNull(value.sourceTime()).getJavaTime());
  }

  /**
   * Null for a node that has no history. A record's newest revision stands at the time that its
   * period ended.
   */
  static @Nullable Series of(ModelNode node, Station station) {
    if (station.hasTrend(node.path)) {
      return (from, to, newestFirst, limit) ->
          station.trends().read(node.path, from, to, newestFirst, limit).stream()
              .map(
                  sample ->
                      Values.of(sample.value(), NodeIds.Double, sample.quality(), sample.time()))
              .toList();
    }
    PublishedObject published = node.published;
    PeriodKind period =
        published == null ? null : PeriodKind.shownBy(published.component()).orElse(null);
    if (published == null || period == null || node.tagValue() == null) {
      return null;
    }
    return (from, to, newestFirst, limit) -> {
      try (Archive archive = station.archive()) {
        return archive.ending(published.owner(), period, from, to, newestFirst, limit).stream()
            .map(record -> valueIn(record, node))
            .toList();
      }
    };
  }

  private static DataValue valueIn(PeriodRecord record, ModelNode node) {
    TagValue value =
        requireNonNullElse(
            record.withHeading().find(node.key()), PlainValue.of(null, record.end()));
    return Values.of(value, node.declaration.dataType);
  }
}
