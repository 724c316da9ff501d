package io.skidgate.server.html;

import static java.util.Objects.requireNonNull;

import io.skidgate.messages.Glossary;
import io.skidgate.metrology.Decimals;
import io.skidgate.server.Build;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.TagValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** English or Russian: its words, and how it writes numbers and times. */
public enum Language {
  ENGLISH("en"),
  RUSSIAN("ru");

  private static final Map<String, String> RUSSIAN_WORDS =
      Build.resource("russian.txt")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\\|", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  private static final Map<String, String> RUSSIAN_UNITS =
      Map.ofEntries(
          Map.entry("t", "т"),
          Map.entry("t/h", "т/ч"),
          Map.entry("t/d", "т/сут"),
          Map.entry("m³", "м³"),
          Map.entry("m³/h", "м³/ч"),
          Map.entry("m³/d", "м³/сут"),
          Map.entry("m³/t", "м³/т"),
          Map.entry("kg/m³", "кг/м³"),
          Map.entry("mg/dm³", "мг/дм³"),
          Map.entry("MPa", "МПа"),
          Map.entry("kPa", "кПа"),
          Map.entry("Pa", "Па"),
          Map.entry("m", "м"),
          Map.entry("mm", "мм"),
          Map.entry("s", "с"),
          Map.entry("ms", "мс"),
          Map.entry("1/MPa", "1/МПа"));
  private static final Map<String, String> FACT_UNITS =
      Map.of(
          "FlowTime",
          "s",
          "UnmeasuredTime",
          "s",
          "Duration",
          "s",
          "Elapsed",
          "s",
          "Remaining",
          "s",
          "RoundTrip",
          "ms",
          "CycleTime",
          "ms",
          "PermittedError",
          "%",
          "EstimatedShare",
          "%",
          "AnnexRelativeUncertainty",
          "%");

  private final String code;

  Language(String code) {
    this.code = code;
  }

  public static Optional<Language> find(String code) {
    return Arrays.stream(values())
        .filter(language -> language.code.equalsIgnoreCase(code))
        .findFirst();
  }

  public String code() {
    return code;
  }

  /** An English phrase in this language. */
  public String say(String english) {
    return this == RUSSIAN ? RUSSIAN_WORDS.getOrDefault(english, english) : english;
  }

  /** A node's name, such as {@code NetMassRate}, or a path of them, for people. */
  public String label(String key) {
    return Arrays.stream(key.split("\\.", -1)).map(this::word).collect(Collectors.joining(" · "));
  }

  private String word(String name) {
    if (this == RUSSIAN || Glossary.russian(name).equals(name)) {
      return Glossary.russian(name);
    }
    String spaced =
        name.equals("LockhartMartinelli")
            ? "Lockhart-Martinelli"
            : name.replaceAll("(?<=[a-z])(?=[A-Z\\d])", " ").toLowerCase(Locale.ROOT);
    return Character.toUpperCase(spaced.charAt(0)) + spaced.substring(1);
  }

  public String unit(String symbol) {
    return symbol.equals("1")
        ? ""
        : this == RUSSIAN ? RUSSIAN_UNITS.getOrDefault(symbol, symbol) : symbol;
  }

  public String plain(double value) {
    return significant(value, 10);
  }

  public String significant(double value, int digits) {
    return marked(Decimals.text(value, digits));
  }

  /** With thousands set apart by narrow spaces. */
  public String fixed(double value, int decimals) {
    String[] parts =
        BigDecimal.valueOf(Decimals.round(value, decimals))
            .setScale(decimals, RoundingMode.HALF_UP)
            .toPlainString()
            .split("\\.", -1);
    return marked(
        (Math.abs(value) < 10_000
                ? parts[0]
                : parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", "\u202F"))
            + (parts.length > 1 ? "." + parts[1] : ""));
  }

  /** To two digits of its uncertainty; "—" without a value. */
  public String value(Measurement measurement) {
    return measurement.value() == null
        ? "—"
        : decimals(measurement) < 0
            ? significant(measurement.value().value(), 7)
            : fixed(measurement.value().value(), decimals(measurement));
  }

  /** Empty if there is none. */
  public String bound(Measurement measurement) {
    return decimals(measurement) < 0
        ? ""
        : fixed(requireNonNull(measurement.absoluteUncertainty()), decimals(measurement));
  }

  /** "12.34 ± 0.21 t/h". */
  public String measurement(Measurement measurement) {
    return measurement.value() == null
        ? "—"
        : (value(measurement)
                + (bound(measurement).isEmpty() ? "" : " ± " + bound(measurement))
                + " "
                + unit(measurement.scale().symbol()))
            .strip();
  }

  /** Any published value; {@code key} is its node's name. */
  public String tagValue(String key, TagValue tagValue, ZoneId zone) {
    if (tagValue instanceof Measurement measurement) {
      return measurement(measurement);
    }
    Object value = ((PlainValue) tagValue).value();
    String name = key.substring(key.lastIndexOf('.') + 1);
    if (value instanceof Double number) {
      return FACT_UNITS.containsKey(name)
          ? fixed(number, Objects.equals(FACT_UNITS.get(name), "%") ? 2 : 1)
              + " "
              + unit(FACT_UNITS.getOrDefault(name, ""))
          : fixed(number, 3);
    }
    if (name.equals("Health") && value instanceof Integer health) {
      return say(
          List.of(
                  "Normal",
                  "Failure",
                  "Function check",
                  "Off specification",
                  "Maintenance required")
              .get(health));
    }
    return value == null
        ? "—"
        : value instanceof Boolean yes
            ? say(yes ? "Yes" : "No")
            : value instanceof Instant time
                ? time(time, zone)
                : name.equals("State") ? say(value.toString()) : value.toString();
  }

  /** Good, Uncertain or Bad. */
  public String quality(Quality quality) {
    return say(quality.isGood() ? "Good" : quality.isBad() ? "Bad" : "Uncertain");
  }

  public String time(Instant time, ZoneId zone) {
    return DateTimeFormatter.ofPattern(
            this == RUSSIAN ? "dd.MM.yyyy HH:mm:ss" : "yyyy-MM-dd HH:mm:ss")
        .format(time.atZone(zone));
  }

  private static int decimals(Measurement measurement) {
    Double bound = measurement.absoluteUncertainty();
    return bound == null || bound < 1e-9
        ? -1
        : Math.max(0, 1 - (int) Math.floor(Math.log10(bound)));
  }

  private String marked(String digits) {
    return (this == RUSSIAN ? digits.replace('.', ',') : digits).replaceFirst("^-", "−");
  }
}
