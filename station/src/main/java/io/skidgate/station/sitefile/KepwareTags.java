package io.skidgate.station.sitefile;

import io.skidgate.input.Problems;
import io.skidgate.input.Row;
import io.skidgate.input.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a row of a Kepware tag export. What cannot be imported is named in a warning. */
final class KepwareTags {
  static final List<String> COLUMNS =
      List.of(
          "Tag Name",
          "Address",
          "Data Type",
          "Respect Data Type",
          "Client Access",
          "Scan Rate",
          "Scaling",
          "Raw Low",
          "Raw High",
          "Scaled Low",
          "Scaled High",
          "Scaled Data Type",
          "Clamp Low",
          "Clamp High",
          "Eng Units",
          "Description",
          "Negate Value");
  private static final Map<String, String> TYPES =
      Map.of(
          "boolean", "bool", "short", "int16", "word", "uint16", "long", "int32", "dword", "uint32",
          "llong", "int64", "qword", "uint64", "float", "float32", "double", "float64");
  private static final Pattern ADDRESS = Pattern.compile("([0134])(\\d{1,5})(?:\\.(\\d\\d?))?");

  private KepwareTags() {}

  /** The keys of the signal, or null if it cannot be imported. */
  static @Nullable Map<String, Object> signal(
      Row row, ToIntFunction<String> column, Problems problems) {
    UnaryOperator<String> cell = name -> row.text(column.applyAsInt(name));
    String tag = "the tag " + Words.quote(cell.apply("Tag Name"));
    Matcher address = ADDRESS.matcher(cell.apply("Address"));
    String typeName = Words.fold(cell.apply("Data Type"));
    boolean usual = typeName.isEmpty() || typeName.equals("default");
    String scaling = Words.fold(cell.apply("Scaling"));
    String fault = null;
    if (!usual && !TYPES.containsKey(typeName)) {
      fault = "its type is " + Words.quote(cell.apply("Data Type"));
    } else if (!address.matches()
        || address.group(2).length() < 4
        || Integer.parseInt(address.group(2)) == 0) {
      // A spreadsheet strips the zeros from a coil's 000012, leaving what would read as discrete 2.
      fault =
          "its address "
              + Words.quote(cell.apply("Address"))
              + " is not five or six digits, with an optional .bit";
    } else if (!Set.of("", "none", "linear", "squareroot").contains(scaling)) {
      fault = "its scaling is " + Words.quote(cell.apply("Scaling"));
    }
    if (fault != null) {
      problems.warning(row.place(), tag + " is not imported: " + fault);
      return null;
    }

    var keys = new LinkedHashMap<String, Object>();
    keys.put("address", address.group(1) + address.group(2));
    keys.put(
        "type", TYPES.getOrDefault(typeName, "01".contains(address.group(1)) ? "bool" : "uint16"));
    keys.put("name", cell.apply(cell.apply("Description").isEmpty() ? "Tag Name" : "Description"));
    if (address.group(3) != null) {
      keys.put("bit", address.group(3));
    }
    if (!cell.apply("Eng Units").isEmpty()) {
      keys.put("unit", cell.apply("Eng Units"));
    }
    if (cell.apply("Client Access").toUpperCase(Locale.ROOT).contains("W")
        && "04".contains(address.group(1))) {
      keys.put("writable", true);
    }
    if (scaling.equals("linear") || scaling.equals("squareroot")) {
      scale(row, column, scaling.equals("linear"), keys);
      if (!Set.of("", "double", "float").contains(Words.fold(cell.apply("Scaled Data Type")))) {
        problems.warning(
            row.place(), tag + " is published as a Double, not rounded to its Scaled Data Type");
      }
    }
    return keys;
  }

  private static void scale(
      Row row, ToIntFunction<String> column, boolean linear, Map<String, Object> keys) {
    Predicate<String> isSet =
        name ->
            !row.text(column.applyAsInt(name)).isEmpty()
                && row.read(column.applyAsInt(name), Words::flag);
    double rawLow = row.number(column.applyAsInt("Raw Low"));
    double rawHigh = row.number(column.applyAsInt("Raw High"));
    double low = row.number(column.applyAsInt("Scaled Low"));
    double high = row.number(column.applyAsInt("Scaled High"));
    if (rawLow >= rawHigh || low >= high) {
      throw row.refusal(
          column.applyAsInt(rawLow >= rawHigh ? "Raw High" : "Scaled High"),
          "it must be above the low end");
    }
    double sign = isSet.test("Negate Value") ? -1 : 1;
    double slope = (high - low) / (rawHigh - rawLow);
    keys.put("scale", linear ? sign * slope : sign);
    if (linear) {
      keys.put("offset", sign * (low - slope * rawLow));
    } else {
      keys.put("squareRoot", Map.of("raw", List.of(rawLow, rawHigh), "scaled", List.of(low, high)));
    }
    keys.put("range", sign > 0 ? List.of(low, high) : List.of(-high, -low));
    var clamp = new LinkedHashMap<String, Object>();
    if (isSet.test("Clamp Low")) {
      clamp.put(sign > 0 ? "low" : "high", sign * low);
    }
    if (isSet.test("Clamp High")) {
      clamp.put(sign > 0 ? "high" : "low", sign * high);
    }
    keys.put("clamp", clamp);
  }
}
