package io.skidgate.station.totals;

import io.skidgate.messages.Reason;
import io.skidgate.station.site.InputName;
import io.skidgate.station.values.Relabelling;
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
   * @param rules the number of the line's rules that it was computed by; 0 if they are not known
   */
  public record Key(
      String label, Set<Flag> flags, Set<InputName> missing, String variant, int rules) {
    public static Key plain(String label) {
      return of(label, Set.of());
    }

    public static Key of(String label, Set<Flag> flags) {
      return new Key(label, flags, Set.of(), "", 0);
    }

    /** The label of the flow of a well's test. */
    public static String testLabel(String well, Instant start) {
      return well + "#" + start.toEpochMilli();
    }

    public boolean is(Flag flag) {
      return flags.contains(flag);
    }

    public Key withVariant(String other) {
      return new Key(label, flags, missing, other, rules);
    }

    public Key withRules(int other) {
      return new Key(label, flags, missing, variant, other);
    }

    public Key with(Flag flag, boolean set) {
      Set<Flag> changed = EnumSet.noneOf(Flag.class);
      changed.addAll(flags);
      if (set) {
        changed.add(flag);
      } else {
        changed.remove(flag);
      }
      return new Key(label, changed, missing, variant, rules);
    }

    /** The same flow, waiting for some inputs. */
    public Key heldFor(Set<InputName> inputs) {
      return new Key(label, with(Flag.HELD, true).flags, inputs, variant, rules);
    }

    /** The same flow, waiting for nothing. */
    public Key released() {
      return new Key(label, with(Flag.HELD, false).flags, Set.of(), variant, rules);
    }

    /** An empty filter takes all; a well's id takes its tests too. */
    public boolean matches(String filter) {
      return filter.isEmpty() || label.equals(filter) || label.startsWith(filter + "#");
    }

    Key relabelled(Relabelling relabelling) {
      return new Key(relabelling.applyToLabel(label), flags, missing, variant, rules);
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
      return String.join("/", label, letters, names, variant) + (rules == 0 ? "" : "/" + rules);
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
      return new Key(
          parts[0], flags, missing, parts[3], parts.length > 4 ? Integer.parseInt(parts[4]) : 0);
    }
  }

  /** How flow is counted. */
  public enum Flag {
    MAINTENANCE("m"),
    ESTIMATED("e"),
    /** Some of its quantities wait for an input. */
    HELD("h"),
    /**
     * It was counted over a restart that seemed too short for it, and waits for the clock to be put
     * right.
     */
    UNPLACED("u"),
    /** A person has added it. */
    ADJUSTED("a"),
    /** A person has taken it away. */
    SUBTRACTED("s"),
    /** It is a rate times a time without readings, and stands or falls with that time. */
    PRESUMED("p");

    private static final List<Flag> AS_STORED =
        List.of(MAINTENANCE, ESTIMATED, HELD, UNPLACED, ADJUSTED, SUBTRACTED, PRESUMED);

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

  /** What it adds to a period of {@code line}. */
  Accumulation counted(String line) {
    if (key.is(Flag.MAINTENANCE)) {
      return accumulation
          .withCoverage(accumulation.coverage().held(true))
          .withMargins(Margins.NONE)
          .doubted(Reason.WAS_IN_MAINTENANCE.of(line));
    }
    return isHeld() || key.is(Flag.ADJUSTED) ? accumulation.withoutInputs() : accumulation;
  }
}
