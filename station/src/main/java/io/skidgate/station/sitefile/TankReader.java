package io.skidgate.station.sitefile;

import static io.skidgate.station.site.InputName.AIR_TEMPERATURE;
import static io.skidgate.station.site.InputName.CALIBRATION_TEMPERATURE;
import static io.skidgate.station.site.InputName.DENSITY;
import static io.skidgate.station.site.InputName.DENSITY_TEMPERATURE;
import static io.skidgate.station.site.InputName.EXPANSION_COEFFICIENT;
import static io.skidgate.station.site.InputName.GRAVITY;
import static io.skidgate.station.site.InputName.LEVEL;
import static io.skidgate.station.site.InputName.PERMITTED_SOLIDS_MASS_FRACTION;
import static io.skidgate.station.site.InputName.PRESSURE;
import static io.skidgate.station.site.InputName.PROCESSING_RELATIVE_ERROR;
import static io.skidgate.station.site.InputName.PRODUCT_TEMPERATURE;
import static io.skidgate.station.site.InputName.SALT_CONCENTRATION;
import static io.skidgate.station.site.InputName.SOLIDS_MASS_FRACTION;
import static io.skidgate.station.site.InputName.TANK_RELATIVE_ERROR;
import static io.skidgate.station.site.InputName.WALL_EXPANSION_COEFFICIENT;
import static io.skidgate.station.site.InputName.WATER_DENSITY;
import static io.skidgate.station.site.InputName.WATER_VOLUME_FRACTION;
import static java.util.Objects.requireNonNull;

import io.skidgate.input.BadInputException;
import io.skidgate.input.Heading;
import io.skidgate.input.Node;
import io.skidgate.input.Problems;
import io.skidgate.input.Row;
import io.skidgate.input.Table;
import io.skidgate.input.Words;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.catalogue.Input;
import io.skidgate.metrology.gost26976.PermittedMassError;
import io.skidgate.station.methods.InputNeeds;
import io.skidgate.station.site.Checksums;
import io.skidgate.station.site.Curve;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.InputSource;
import io.skidgate.station.site.Site;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a tank and its strapping table. */
final class TankReader {
  private static final int MAX_ROWS = 100_000;
  private static final double HIGHEST_TANK = 50;
  private static final Set<String> LEVEL_WORDS = Set.of("level", "height", "уровень", "высота");
  private static final Set<String> VOLUME_WORDS =
      Set.of("volume", "capacity", "объем", "объём", "вместимость");

  private TankReader() {}

  static Site.@Nullable Tank read(Node node, InputReader reader, Map<String, String> settings) {
    node.keys("name", "method", "product", "table", "inputs");
    boolean hydrostatic =
        node.require("method", "static or hydrostatic")
            .choice(List.of("static", "hydrostatic"), "static")
            .equals("hydrostatic");
    EnumSet<InputName> allowed =
        EnumSet.of(
            LEVEL,
            DENSITY,
            WATER_VOLUME_FRACTION,
            WATER_DENSITY,
            SALT_CONCENTRATION,
            SOLIDS_MASS_FRACTION,
            PERMITTED_SOLIDS_MASS_FRACTION,
            TANK_RELATIVE_ERROR,
            PROCESSING_RELATIVE_ERROR);
    allowed.addAll(
        hydrostatic
            ? EnumSet.of(PRESSURE, GRAVITY)
            : EnumSet.of(
                DENSITY_TEMPERATURE,
                PRODUCT_TEMPERATURE,
                AIR_TEMPERATURE,
                CALIBRATION_TEMPERATURE,
                WALL_EXPANSION_COEFFICIENT,
                EXPANSION_COEFFICIENT));
    Map<InputName, InputSource> inputs = reader.read(node.get("inputs"), allowed);
    var needs = new InputNeeds(InputReader.names(node.get("inputs"), allowed));
    if (hydrostatic) {
      needs.each(LEVEL, PRESSURE, GRAVITY);
    } else {
      needs.each(LEVEL, DENSITY, PRODUCT_TEMPERATURE);
    }
    needs.with(WATER_DENSITY, WATER_VOLUME_FRACTION);
    needs.with(
        WATER_VOLUME_FRACTION,
        SALT_CONCENTRATION,
        SOLIDS_MASS_FRACTION,
        PERMITTED_SOLIDS_MASS_FRACTION);
    needs.faults().forEach(fault -> node.error("tank " + node.name() + " " + fault));
    if (!needs.has(TANK_RELATIVE_ERROR)) {
      node.warn(
          "tank "
              + node.name()
              + " has no tankRelativeError, so its table counts as exact and the uncertainty is"
              + " marked Uncertain; give it among the inputs");
    }
    List<String> products =
        Arrays.stream(PermittedMassError.Product.values()).map(Input::label).toList();
    PermittedMassError.Product product =
        List.of(PermittedMassError.Product.values())
            .get(products.indexOf(node.get("product").choice(products, "oil")));
    Curve table =
        node.require("table", "t1.csv")
            .read(text -> table(requireNonNull(node.get("table").path()), node.problems()));
    if (table == null) {
      return null;
    }
    settings.put(
        "tanks." + node.name() + ".table.checksum", Checksums.sha256(table.points().toString()));
    return new Site.Tank(
        node.name(), node.get("name").text(node.name()), hydrostatic, product, table, inputs);
  }

  private static Curve table(Path file, Problems problems) {
    var points = new TreeMap<Double, Double>();
    try (Table table =
        Table.open(
            file,
            header ->
                LEVEL_WORDS.contains(Heading.of(header).name())
                    || VOLUME_WORDS.contains(Heading.of(header).name()))) {
      int level = column(table, LEVEL_WORDS, "level, m");
      int volume = column(table, VOLUME_WORDS, "volume, m3");
      Unit levelUnit = unit(table, level, Unit.METRE);
      Unit volumeUnit = unit(table, volume, Unit.CUBIC_METRE);
      var rows = new TreeMap<Double, Row>();
      table.forEach(
          problems,
          row -> {
            double metres = levelUnit.convert(row.number(level), Unit.METRE);
            if (metres < 0 || metres > HIGHEST_TANK) {
              throw row.refusal(
                  level,
                  "a level must be from 0 to 50 m; if these are cm or mm, say so in the header, as"
                      + " \"level, cm\"");
            }
            if (row.number(volume) < 0) {
              throw row.refusal(volume, "a volume must be 0 or more");
            }
            if (rows.size() == MAX_ROWS) {
              throw new BadInputException("a table is limited to " + MAX_ROWS + " rows");
            }
            boolean inOrder =
                rows.size() < 2
                    || (rows.firstEntry().getValue().number() < rows.lastEntry().getValue().number()
                        ? metres > rows.lastKey()
                        : metres < rows.firstKey());
            if (!inOrder || rows.putIfAbsent(metres, row) != null) {
              throw row.refusal(
                  level, "the levels must be monotonic, each different from the one before");
            }
          });
      rows.forEach(
          (metres, row) -> {
            double cubicMetres = volumeUnit.convert(row.number(volume), Unit.CUBIC_METRE);
            if (!points.isEmpty() && cubicMetres <= points.lastEntry().getValue()) {
              problems.error(
                  row.place(),
                  row.refusal(volume, "the table must be monotonic: volume must rise with level")
                      .getMessage());
            }
            points.put(metres, cubicMetres);
          });
    }
    if (points.size() < 2) {
      throw new BadInputException(file + " needs two or more rows");
    }
    return new Curve(points);
  }

  private static int column(Table table, Set<String> words, String example) {
    return table.requireColumn(
        table.headers().stream()
            .filter(header -> words.contains(Heading.of(header).name()))
            .findFirst()
            .orElse(example));
  }

  private static Unit unit(Table table, int column, Unit usual) {
    String text = Heading.of(table.headers().get(column)).unit();
    return text.isEmpty()
        ? usual
        : Unit.parse(text)
            .filter(unit -> unit.kind() == usual.kind())
            .orElseThrow(
                () ->
                    new BadInputException(
                        table.headerPlace()
                            + ": "
                            + Words.quote(text)
                            + " is not a unit of "
                            + usual.kind()));
  }
}
