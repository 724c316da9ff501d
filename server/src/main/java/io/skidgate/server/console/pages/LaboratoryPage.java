package io.skidgate.server.console.pages;

import static j2html.TagCreator.button;
import static j2html.TagCreator.details;
import static j2html.TagCreator.each;
import static j2html.TagCreator.input;
import static j2html.TagCreator.p;
import static j2html.TagCreator.summary;
import static java.util.Objects.requireNonNull;

import io.skidgate.input.BadInputException;
import io.skidgate.input.Row;
import io.skidgate.input.Table;
import io.skidgate.input.Words;
import io.skidgate.metrology.catalogue.Calculation;
import io.skidgate.metrology.catalogue.Catalogue;
import io.skidgate.metrology.catalogue.Result;
import io.skidgate.server.calc.Manual;
import io.skidgate.server.console.http.Response;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.site.InputName;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.wells.Laboratory;
import j2html.tags.DomContent;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Laboratory results: one at a time, from the raw determinations of water, or as a table. */
public record LaboratoryPage(Page page) {
  private static final Command ENTER = Command.ENTER_LAB_RESULT;
  private static final List<String> METHODS =
      List.of("WaterBySettling", "WaterByCombinedMethod", "WaterByTitration");
  private static final int MOST_ROWS = 500;

  public Response show() {
    if (!page.may(ENTER.right())) {
      return Layout.of(
          page,
          page.say("Laboratory"),
          p(page.say("Log in with the Laboratory or Engineer role to enter results.")));
    }
    var commands = new CommandForms(page);
    var calculations = new CalculationsPage(page);
    List<String> inputs = Laboratory.ANALYSED.stream().sorted().map(InputName::toString).toList();
    DomContent target =
        Page.field(
            page.say("Line or well"), Page.choice("target", targets(), each -> each, ""), "");
    DomContent submit = button(page.say("Enter")).withType("submit");
    return Layout.of(
        page,
        page.say("Laboratory"),
        details(
                summary(page.say("A result")),
                page.post("/command", "command", ENTER.toString())
                    .withClass("fields")
                    .with(target)
                    .with(
                        ENTER.arguments().stream()
                            .map(argument -> commands.field(argument, inputs)))
                    .with(submit))
            .withId("result")
            .attr("open"),
        each(
            METHODS,
            name -> {
              Calculation method = Catalogue.find(name).orElseThrow();
              return details(
                      summary(calculations.caption(method)),
                      page.post("/determinations", "method", name)
                          .withClass("fields")
                          .with(target)
                          .with(method.inputs().stream().map(calculations::field))
                          .with(
                              ENTER.arguments().stream()
                                  .skip(2)
                                  .map(argument -> commands.field(argument, inputs)))
                          .with(submit))
                  .withId(name);
            }),
        details(
                summary(page.say("A table of results")),
                page.post("/results", "content", "")
                    .withClass("fields")
                    .attr("data-upload")
                    .with(
                        Page.field(
                            page.say("CSV or xlsx, up to 1 MB"),
                            input().withType("file").isRequired(),
                            page.say("Columns:")
                                + " target, input, value, error, period, sampleTime, sampleId"),
                        submit))
            .withId("upload"));
  }

  /** Works the water out by GOST R 8.1010, and enters it with its bound. */
  public String enterDeterminations() {
    Calculation method =
        Catalogue.find(page.request().field("method"))
            .filter(each -> METHODS.contains(each.name()))
            .orElseThrow(() -> new BadInputException("there is no such method"));
    Result result = new CalculationsPage(page).run(method);
    var commands = new CommandForms(page);
    Map<String, Object> arguments =
        commands.arguments(ENTER, page.request()::field, commands.numbers());
    arguments.put("Input", InputName.WATER_MASS_FRACTION.toString());
    arguments.put("Value", requireNonNull(result.get("waterMassFraction")));
    Object bound = result.get("absoluteUncertainty");
    if (bound == null && !arguments.containsKey("Error")) {
      throw Refusal.argument("Error", String.join("; ", result.warnings()) + "; state the error");
    }
    if (bound != null) {
      arguments.putIfAbsent("Error", bound);
    }
    return Manual.shown(arguments.get("Value"))
        + " ± "
        + Manual.shown(arguments.get("Error"))
        + " %: "
        + page.station()
            .execute(
                new CommandRequest(page.request().field("target"), ENTER, arguments, page.caller()))
        + result.warnings().stream().map(warning -> "\n▲ " + warning).collect(Collectors.joining());
  }

  /**
   * Enters every good row, and names the others. Entering a row again changes nothing, so a mended
   * table can be sent whole.
   */
  public String enterTable() {
    if (!page.may(ENTER.right())) {
      throw new Refusal(Refusal.Kind.DENIED, "", "this role may not call " + ENTER);
    }
    byte[] content;
    try {
      content = Base64.getDecoder().decode(page.request().field("content"));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("the file did not arrive whole");
    }
    var failures = new ArrayList<String>();
    int entered = 0;
    try (Table table =
        Table.open(
            new ByteArrayInputStream(content),
            "the table",
            header ->
                Set.of("target", "line", "well", "input", "value").contains(Words.fold(header)))) {
      int target = table.requireColumn("target", "line", "well");
      Map<String, Integer> columns =
          ENTER.arguments().stream()
              .collect(
                  Collectors.toMap(
                      Command.Argument::name,
                      argument ->
                          argument.isRequired()
                              ? table.requireColumn(argument.name())
                              : table.column(argument.name())));
      var rows = new ArrayList<Row>();
      for (Row row = table.next(); row != null; row = table.next()) {
        if (rows.size() == MOST_ROWS) {
          throw new BadInputException(
              "a table is limited to " + MOST_ROWS + " results; none was entered");
        }
        rows.add(row);
      }
      for (Row row : rows) {
        try {
          row.checkWidth();
          List<String> named =
              targets().stream()
                  .filter(
                      each ->
                          each.equals(row.text(target)) || each.endsWith("." + row.text(target)))
                  .toList();
          if (named.size() != 1) {
            throw row.refusal(
                target,
                Words.quote(row.text(target))
                    + " is not one line or well; write it as Lines.L1 or Wells.W1");
          }
          page.station()
              .execute(
                  new CommandRequest(
                      named.get(0),
                      ENTER,
                      new CommandForms(page)
                          .arguments(
                              ENTER,
                              name -> row.text(columns.getOrDefault(name, -1)),
                              table.numbers()),
                      page.caller()));
          entered++;
        } catch (Refusal e) {
          failures.add(
              row.refusal(columns.getOrDefault(e.argument(), -1), e.getMessage()).getMessage());
        } catch (BadInputException e) {
          failures.add(e.getMessage());
        }
      }
    }
    String summary = page.say("Results entered:") + " " + entered;
    if (!failures.isEmpty()) {
      throw new BadInputException(summary + "\n" + String.join("\n", failures));
    }
    return summary;
  }

  private List<String> targets() {
    return Stream.of("Lines", "Wells")
        .flatMap(folder -> page.station().currentValues().under(folder).stream())
        .map(PublishedObject::path)
        .toList();
  }
}
