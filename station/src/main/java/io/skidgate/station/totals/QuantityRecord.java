package io.skidgate.station.totals;

import io.skidgate.station.site.InputName;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The part of a cell that flowed under like conditions, so that its mean inputs give its quantities
 * again.
 */
public record QuantityRecord(Instant start, Key key, Accumulation accumulation) {
  /**
   * What tells the bins of a cell apart.
   *
   * @param tag the well, or {@code well#test}, that the flow belongs to; or empty
   * @param held whether quantities wait for the {@code missing} inputs
   * @param shape the band of water and the set of inputs, which only matter in being different
   */
  public record Key(
      String tag,
      boolean maintenance,
      boolean estimated,
      boolean held,
      Set<InputName> missing,
      String shape) {
    public static Key plain(String tag) {
      return new Key(tag, false, false, false, Set.of(), "");
    }

    /** An empty filter takes all; a well's id takes its tests too. */
    public boolean matches(String filter) {
      return filter.isEmpty() || tag.equals(filter) || tag.startsWith(filter + "#");
    }

    String text() {
      return tag
          + "/"
          + (maintenance ? "m" : "")
          + (estimated ? "e" : "")
          + (held ? "h" : "")
          + "/"
          + missing.stream().map(InputName::toString).sorted().collect(Collectors.joining(","))
          + "/"
          + shape;
    }

    static Key parse(String text) {
      String[] parts = text.split("/", -1);
      return new Key(
          parts[0],
          parts[1].contains("m"),
          parts[1].contains("e"),
          parts[1].contains("h"),
          Arrays.stream(parts[2].split(","))
              .flatMap(name -> InputName.find(name).stream())
              .collect(Collectors.toSet()),
          parts[3]);
    }
  }

  /** What the bin adds to a period. */
  Accumulation counted() {
    return key.held() ? accumulation.withoutInputs() : accumulation;
  }
}
