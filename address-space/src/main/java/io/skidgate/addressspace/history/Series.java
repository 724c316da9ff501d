package io.skidgate.addressspace.history;

import static java.util.Objects.requireNonNull;

import io.skidgate.addressspace.nodes.ModelNode;
import io.skidgate.addressspace.nodes.Values;
import io.skidgate.station.Station;
import io.skidgate.station.store.Archive;
import io.skidgate.station.values.PlainValue;
import java.time.Instant;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.jspecify.annotations.Nullable;

/**
 * A variable's past values, in order of time with no two at one time: a trend, or one figure of the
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
    String[] steps =
        node.published == null ? new String[0] : node.published.path().split("\\.", -1);
    if (steps.length != 3
        || !steps[2].matches("(Previous|Last).*")
        || steps[0].equals("System")
        || node.tagValue() == null) {
      return null;
    }
    return (from, to, newestFirst, limit) -> {
      try (Archive archive = station.archive()) {
        return archive
            .ending(
                steps[0] + "." + steps[1],
                steps[2].replaceFirst("Previous|Last", ""),
                from,
                to,
                newestFirst,
                limit)
            .stream()
            .map(
                record ->
                    Values.of(
                        record.data().getOrDefault(node.key(), PlainValue.of(null, record.end())),
                        node.declaration.dataType))
            .toList();
      }
    };
  }
}
