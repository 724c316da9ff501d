package io.skidgate.station.totals;

import io.skidgate.station.site.InputName;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The part of a base interval's flow that flowed under like conditions, so that its mean inputs
 * give its quantities again.
 *
 * @param start of its base interval
 */
public record QuantityRecord(Instant start, Key key, Accumulation accumulation) {
  /**
   * Whose flow it is, and how it is counted.
   *
   * @param label the well, or {@code well#test}, that the flow belongs to; or empty
   * @param missing the inputs that its quantities wait for, if it is held
   * @param variant keeps unlike conditions apart; it only matters in being different
   */
  public record Key(String label, Set<Flag> flags, Set<InputName> missing, String variant) {
    public static Key plain(String label) {
      return of(label, Set.of());
    }

    public static Key of(String label, Set<Flag> flags) {
      return new Key(label, flags, Set.of(), "");
    }

    public boolean is(Flag flag) {
      return flags.contains(flag);
    }

    public Key withVariant(String other) {
      return new Key(label, flags, missing, other);
    }

    public Key with(Flag flag, boolean set) {
      Set<Flag> changed = EnumSet.noneOf(Flag.class);
      changed.addAll(flags);
      if (set) {
        changed.add(flag);
      } else {
        changed.remove(flag);
      }
      return new Key(label, changed, missing, variant);
    }

    /** The same flow, waiting for some inputs. */
    public Key heldFor(Set<InputName> inputs) {
      return new Key(label, with(Flag.HELD, true).flags, inputs, variant);
    }

    /** The same flow, waiting for nothing. */
    public Key released() {
      return of(label, with(Flag.HELD, false).flags);
    }

    /** An empty filter takes all; a well's id takes its tests too. */
    public boolean matches(String filter) {
      return filter.isEmpty() || label.equals(filter) || label.startsWith(filter + "#");
    }

    /** As the store keys it. */
    String text() {
      String letters =
          Flag.AS_STORED.stream()
              .filter(this::is)
              .map(flag -> flag.letter)
              .collect(Collectors.joining());
      String names =
          missing.stream().map(InputName::toString).sorted().collect(Collectors.joining(","));
      return String.join("/", label, letters, names, variant);
    }

    static Key parse(String text) {
      String[] parts = text.split("/", -1);
      Set<Flag> flags =
          Flag.AS_STORED.stream()
              .filter(flag -> parts[1].contains(flag.letter))
              .collect(Collectors.toSet());
      Set<InputName> missing =
          Arrays.stream(parts[2].split(","))
              .flatMap(name -> InputName.find(name).stream())
              .collect(Collectors.toSet());
      return new Key(parts[0], flags, missing, parts[3]);
    }
  }

  /** How flow is counted. */
  public enum Flag {
    MAINTENANCE("m"),
    ESTIMATED("e"),
    /** Some of its quantities wait for an input. */
    HELD("h");

    private static final List<Flag> AS_STORED = List.of(MAINTENANCE, ESTIMATED, HELD);

    private final String letter;

    Flag(String letter) {
      this.letter = letter;
    }
  }

  public boolean isHeld() {
    return key.is(Flag.HELD);
  }

  public QuantityRecord with(Accumulation other) {
    return new QuantityRecord(start, key, other);
  }

  /** What it adds to a period. */
  Accumulation counted() {
    return isHeld() ? accumulation.withoutInputs() : accumulation;
  }
}
