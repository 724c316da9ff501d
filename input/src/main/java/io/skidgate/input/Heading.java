package io.skidgate.input;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column's header taken apart: "Oil density, kg/m3", "oilDensity (kg/m3)" and "oil_density
 * [kg/m3]" all have the folded name {@code oildensity} and that unit.
 */
public record Heading(String name, String unit) {
  private static final Pattern WITH_UNIT =
      Pattern.compile("([^,(\\[]+)(?:,(.+)|\\((.+)\\)|\\[(.+)])");
  private static final Pattern UNIT_LAST =
      Pattern.compile("(?iu)(.+)[ _](m|cm|mm|m3|m³|м|см|мм|м3|м³)");

  public static Heading of(String header) {
    Matcher m = WITH_UNIT.matcher(header);
    if (!m.matches()) {
      m = UNIT_LAST.matcher(header);
    }
    if (!m.matches()) {
      return new Heading(Words.fold(header), "");
    }
    return new Heading(
        Words.fold(m.group(1)),
        Words.trim(
            IntStream.rangeClosed(2, m.groupCount())
                .mapToObj(m::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("")));
  }
}
