package io.skidgate.server.console.pages;

import static j2html.TagCreator.button;
import static j2html.TagCreator.details;
import static j2html.TagCreator.each;
import static j2html.TagCreator.input;
import static j2html.TagCreator.p;
import static j2html.TagCreator.summary;
import static java.util.Objects.requireNonNull;

import io.skidgate.input.BadInputException;
import io.skidgate.messages.Answer;
import io.skidgate.messages.Message;
import io.skidgate.messages.RefusalText;
import io.skidgate.metrology.catalogue.Calculation;
import io.skidgate.metrology.catalogue.Catalogue;
import io.skidgate.metrology.catalogue.Result;
import io.skidgate.server.console.http.Response;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.laboratory.LabResults;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.ObjectKind;
import io.skidgate.station.values.PublishedObject;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Laboratory results: one at a time, from the raw determinations of water, or as a table. */
public record LaboratoryPage(Page page) {
  private static final Command ENTER = Command.ENTER_LAB_RESULT;
  private static final List<String> METHODS =
      List.of("WaterBySettling", "WaterByCombinedMethod", "WaterByTitration");

  public Response show() {
    if (!page.may(ENTER.right())) {
      return Layout.of(
          page,
          page.say("Laboratory"),
          p(page.say("Log in with the Laboratory or Engineer role to enter results.")));
    }
    var commands = new CommandForms(page);
    var calculations = new CalculationsPage(page);
    List<String> inputs = LabResults.ANALYSED.stream().map(InputName::toString).toList();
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
  public Message enterDeterminations() {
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
      throw Refusal.argument(
          "Error", RefusalText.STATE_THE_ERROR.of(String.join("; ", result.warnings())));
    }
    if (bound != null) {
      arguments.putIfAbsent("Error", bound);
    }
    Message answer =
        page.station()
            .execute(
                new CommandRequest(
                    page.request().field("target"), ENTER, arguments, page.caller()));
    String warnings =
        result.warnings().stream().map(warning -> "\n▲ " + warning).collect(Collectors.joining());
    return Answer.DETERMINED.of(
        requireNonNull(arguments.get("Value")),
        requireNonNull(arguments.get("Error")),
        answer,
        warnings);
  }

  List<String> targets() {
    return Stream.of(ObjectKind.LINE, ObjectKind.WELL)
        .flatMap(kind -> page.station().currentValues().all(kind).stream())
        .map(PublishedObject::path)
        .toList();
  }
}
