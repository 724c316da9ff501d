package io.skidgate.server.console.pages;

import static j2html.TagCreator.a;
import static j2html.TagCreator.p;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import io.skidgate.server.console.http.Response;
import io.skidgate.server.html.Language;
import io.skidgate.server.html.Tables;
import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The page of one meter, line, skid, well, test unit, tank or allocation. */
public record ObjectPage(Page page) {
  private static final List<String> FOLDERS =
      List.of("Meters", "Lines", "Skids", "Wells", "TestUnits", "Tanks", "Allocations");
  private static final List<String> PRINCIPAL =
      List.of("NetMassRate", "StandardVolumeRate", "NetOilRate", "GasRate", "NetMass", "GrossMass");
  private static final List<String> PERIODS =
      List.of(
          "CurrentHour",
          "PreviousHour",
          "CurrentShift",
          "PreviousShift",
          "CurrentDay",
          "PreviousDay",
          "CurrentMonth",
          "PreviousMonth",
          "CurrentBatch",
          "PreviousBatch",
          "Totals");

  public Response show() {
    CurrentValues currentValues = page.station().currentValues();
    String folder =
        FOLDERS.stream().filter(page.request().step(0)::equalsIgnoreCase).findFirst().orElse("");
    PublishedObject live =
        currentValues.under(folder).stream()
            .filter(each -> each.path().equals(folder + "." + page.request().step(1)))
            .findFirst()
            .orElse(null);
    if (live == null) {
      return Layout.notFound(page);
    }
    String id = page.request().step(1);
    Language language = page.language();
    var parts = new ArrayList<DomContent>();
    PRINCIPAL.stream()
        .filter(
            key ->
                live.data().get(key) instanceof Measurement measurement
                    && measurement.quality() != Quality.NO_DATA)
        .findFirst()
        .ifPresent(key -> parts.add(new Charts(page).of(live, key)));
    if (folder.equals("Allocations")) {
      PERIODS
          .subList(0, 8)
          .forEach(
              period ->
                  parts.add(
                      page.live(
                          period, "", new Overview(page).balance(live.path() + "." + period))));
    } else {
      parts.add(
          page.live(
              "values",
              page.say("Values"),
              page.details(
                  live,
                  key ->
                      !key.startsWith("Inputs.")
                          && !(live.data().get(key) instanceof PlainValue plain
                              && Objects.equals(plain.value(), "")),
                  key -> language.label(key.replaceFirst("^(Signals|Diagnostics)\\.", "")))));
    }
    if (live.data().keySet().stream().anyMatch(key -> key.startsWith("Inputs."))) {
      parts.add(
          page.live(
              "inputs",
              language.label("Inputs"),
              page.details(
                  live,
                  key -> key.startsWith("Inputs."),
                  key -> language.label(key.substring("Inputs.".length())))));
    }
    PublishedObject totals = currentValues.find(live.path() + ".Totals");
    if (totals != null) {
      parts.add(periods(live, List.copyOf(totals.data().keySet())));
    }
    for (String name : List.of("LastTest", "CurrentTransfer", "LastTransfer")) {
      PublishedObject part = currentValues.find(live.path() + "." + name);
      if (part != null) {
        parts.add(
            page.live(
                name,
                language.label(name),
                part.data().get("Number") instanceof PlainValue number && number.value() == null
                    ? p(page.say("None")).withClass("quiet")
                    : page.details(part, key -> true, language::label)));
      }
    }
    if (!folder.equals("Meters") && !folder.equals("TestUnits")) {
      parts.add(p(a(page.say("Records")).withHref(Page.url("/records", "owner", live.path()))));
    }
    parts.add(new CommandForms(page).of(folder, live));
    return Layout.of(
        page,
        language.label(folder) + " · " + id + (live.name().equals(id) ? "" : " · " + live.name()),
        parts.toArray(DomContent[]::new));
  }

  private DomContent periods(PublishedObject live, List<String> quantities) {
    List<String> keys =
        quantities.stream()
            .filter(key -> !key.startsWith("Maintenance") && !key.equals("Volume"))
            .limit(4)
            .toList();
    return page.live(
        "periods",
        "",
        Tables.of(
                page.language(),
                Stream.concat(
                        Stream.of("Period"),
                        keys.stream().map(key -> ">" + page.language().label(key)))
                    .toList(),
                PERIODS.stream()
                    .filter(
                        period ->
                            page.station()
                                        .currentValues()
                                        .read(live.path() + "." + period + "." + keys.get(0))
                                    instanceof Measurement measurement
                                && measurement.value() != null)
                    .map(
                        period ->
                            tr(td(page.language().label(period)))
                                .with(
                                    keys.stream()
                                        .map(
                                            key ->
                                                page.cell(live.path() + "." + period + "." + key))))
                    .toList())
            .withClass("grid"));
  }
}
