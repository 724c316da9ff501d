package io.skidgate.server.calc;

import static java.util.Objects.requireNonNull;

import io.skidgate.input.BadInputException;
import io.skidgate.input.CsvWriter;
import io.skidgate.input.Heading;
import io.skidgate.input.Row;
import io.skidgate.input.Table;
import io.skidgate.input.Words;
import io.skidgate.metrology.RefusedInputException;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.catalogue.Input;
import io.skidgate.metrology.catalogue.MonteCarlo;
import io.skidgate.metrology.catalogue.Output;
import io.skidgate.metrology.catalogue.ValueType;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code calc} on a table, one row at a time. A bad row keeps its place, with its reason in the
 * column {@code error}.
 */
public final class TableJob {
  private static final long PROGRESS_NANOS = Duration.ofSeconds(2).toNanos();
  private static final Pattern NUMBERED = Pattern.compile("(.*?)[.#]?\\d+");

  /** A column that feeds an input; {@code unit} is its header's, if that needs converting. */
  private record Column(int index, Input input, @Nullable Unit unit) {}

  private final Job job;
  private final Map<String, Input> byName = new HashMap<>();
  private final Map<String, Input> mapped = new LinkedHashMap<>();

  /** {@code columns} gives the header for some inputs. */
  public TableJob(Job job, Map<String, String> columns) {
    this.job = job;
    job.calculation().inputs().stream()
        .filter(input -> !columns.containsKey(input.name()))
        .forEach(input -> byName.put(Words.fold(input.name()), input));
    columns.forEach(
        (name, header) -> {
          if (mapped.put(Words.fold(header), Job.input(job.calculation(), name)) != null) {
            throw new BadInputException("--column names " + Words.quote(header) + " twice");
          }
        });
  }

  public boolean knows(String header) {
    return input(header) != null;
  }

  /** Returns whether every row was computed. */
  public boolean run(Table table) throws IOException {
    List<Column> columns = columns(table);
    List<String> outputs =
        job.calculation().outputs().stream()
            .filter(output -> output.type() != ValueType.BUDGET)
            .map(Output::name)
            .toList();
    List<String> checks =
        job.samples() == 0
            ? List.of()
            : Job.measurements(new MonteCarlo(0, 0, 0, 0, 0, 0, 0)).keySet().stream()
                .map(name -> "monteCarlo." + name)
                .toList();
    var csv = new CsvWriter(job.explain() ? Writer.nullWriter() : job.out());
    csv.row(
        Stream.of(table.headers(), outputs, checks, List.of("error"))
            .flatMap(List::stream)
            .toList());
    long rows = 0;
    long bad = 0;
    long reported = System.nanoTime();
    for (Row row = table.next(); row != null; row = table.next(), rows++) {
      for (int i = 0; i < table.headers().size(); i++) {
        csv.cell(row.text(i));
      }
      try {
        Job.Outcome outcome = compute(row, columns);
        outputs.forEach(output -> csv.cell(outcome.result().get(output)));
        if (outcome.sampling() != null) {
          Job.measurements(outcome.sampling()).values().forEach(csv::cell);
        }
        if (job.explain()) {
          job.out()
              .print("row " + row.number() + ": " + Explanation.of(job.calculation(), outcome));
        }
        csv.cell(null);
      } catch (BadInputException e) {
        bad++;
        job.err().println(table.file() + ": " + Words.oneLine(e.getMessage()));
        for (int i = 0; i < outputs.size() + checks.size(); i++) {
          csv.cell(null);
        }
        csv.cell(e.getMessage());
      }
      csv.endRow();
      if (System.nanoTime() - reported > PROGRESS_NANOS) {
        reported = System.nanoTime();
        job.err().println(rows + " rows…");
      }
    }
    if (bad > 0) {
      job.err().println(bad + " of " + rows + " rows failed");
    }
    return bad == 0;
  }

  private Job.Outcome compute(Row row, List<Column> columns) {
    row.checkWidth();
    var inputs = new HashMap<String, Object>(32);
    for (Column column : columns) {
      if (!row.text(column.index()).isEmpty()) {
        inputs.merge(
            column.input().name(),
            converted(
                row.read(
                    column.index(),
                    text ->
                        Job.parse(
                            column.input(),
                            row.withoutUnit(column.index()),
                            row.table().numbers())),
                column),
            (first, more) ->
                Stream.concat(((List<?>) first).stream(), ((List<?>) more).stream()).toList());
      }
    }
    try {
      return job.run(inputs);
    } catch (RefusedInputException e) {
      throw row.refusal(
          columns.stream()
              .filter(column -> column.input().name().equals(e.input()))
              .mapToInt(Column::index)
              .findFirst()
              .orElse(-1),
          e.getMessage());
    }
  }

  /** An error is a difference, so a unit's offset does not apply to it. */
  private static Object converted(Object value, Column column) {
    Unit unit = column.unit();
    if (unit == null) {
      return value;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(item -> converted(item, column)).toList();
    }
    Unit target = requireNonNull(column.input().unit());
    return unit.convert((Double) value, target)
        - (column.input().name().endsWith("Error") ? unit.convert(0, target) : 0);
  }

  private List<Column> columns(Table table) {
    var columns = new ArrayList<Column>();
    for (int i = 0; i < table.headers().size(); i++) {
      String header = table.headers().get(i);
      Input input = input(header);
      if (input == null) {
        Words.closest(header, byName.values().stream().map(Input::name).toList())
            .ifPresent(
                near ->
                    job.err()
                        .println(
                            table.headerPlace()
                                + ": warning: the column "
                                + Words.quote(header)
                                + " is not an input, and is only copied; did you mean "
                                + near
                                + "?"));
      } else if (!job.supplied().containsKey(input.name())) {
        if (columns.stream()
            .anyMatch(
                other ->
                    other.input().equals(input)
                        && (input.type() != ValueType.NUMBERS
                            || Words.fold(table.headers().get(other.index()))
                                .equals(Words.fold(header))))) {
          throw new BadInputException(
              table.headerPlace()
                  + ": two columns give "
                  + input.name()
                  + "; remove or rename one");
        }
        columns.add(new Column(i, input, unit(table, header, input)));
      }
    }
    for (Input input : job.calculation().inputs()) {
      if ((input.required() || mapped.containsValue(input))
          && !job.supplied().containsKey(input.name())
          && columns.stream().noneMatch(column -> column.input().equals(input))) {
        throw new BadInputException(
            table.headerPlace()
                + ": there is no column for "
                + input.name()
                + " in "
                + Words.quote(String.join(", ", table.headers()))
                + "; name one with --column "
                + input.name()
                + "=HEADER, or give --set "
                + input.name()
                + "=VALUE");
      }
    }
    return columns;
  }

  private @Nullable Unit unit(Table table, String header, Input input) {
    String text = Heading.of(header).unit();
    Unit unit = Unit.parse(text).orElse(null);
    if (text.isEmpty()
        || input.unit() == null
        || unit == input.unit()
        || (unit == null && mapped.containsValue(input))) {
      return null;
    }
    if (unit == null || unit.kind() != input.unit().kind()) {
      throw new BadInputException(
          table.headerPlace()
              + ": the column "
              + Words.quote(header)
              + " needs a unit of "
              + input.unit().kind()
              + ", such as "
              + input.unit().symbol());
    }
    return unit;
  }

  /** By its name, with or without a unit; an array may be spread over numbered columns. */
  private @Nullable Input input(String header) {
    String name = Heading.of(header).name();
    Input input = mapped.getOrDefault(Words.fold(header), byName.get(name));
    Matcher numbered = NUMBERED.matcher(name);
    Input array = input == null && numbered.matches() ? byName.get(numbered.group(1)) : null;
    return array != null && array.type() == ValueType.NUMBERS ? array : input;
  }
}
