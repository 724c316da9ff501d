package io.skidgate.server.console.pages;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static java.util.Objects.requireNonNull;

import io.skidgate.server.console.http.Response;
import io.skidgate.server.html.Tables;
import io.skidgate.station.store.Archive;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.PublishedObject;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The pages that show many objects side by side. */
public record Overview(Page page) {
  private static final int RECENT_TESTS = 30;

  public Response site() {
    Predicate<PublishedObject> gas = live -> live.data().containsKey("StandardVolumeRate");
    List<PublishedObject> lines = under("Lines");
    return Layout.of(
        page,
        page.say("Overview"),
        grid(
            "skids",
            page.language().label("Skids"),
            under("Skids"),
            "GrossMassRate",
            "NetMassRate",
            "CurrentDay.NetMass",
            "Totals.NetMass"),
        grid(
            "lines",
            page.language().label("Lines"),
            lines.stream().filter(gas.negate()).toList(),
            "GrossMassRate",
            "NetMassRate",
            "WaterMassFraction",
            "CurrentDay.NetMass"),
        grid(
            "gas",
            page.say("Gas lines"),
            lines.stream().filter(gas).toList(),
            "StandardVolumeRate",
            "LockhartMartinelli",
            "CurrentDay.StandardVolume"),
        grid(
            "wells",
            page.language().label("Wells"),
            page.station().site().wells().keySet().stream()
                .map(id -> requireNonNull(page.station().currentValues().find("Wells." + id)))
                .toList(),
            "LiquidRate",
            "NetOilRate",
            "WaterMassFraction",
            "GasRate"),
        grid(
            "tanks",
            page.language().label("Tanks"),
            under("Tanks"),
            "Level",
            "Volume",
            "GrossMass",
            "NetMass"),
        lines.isEmpty() && under("Tanks").isEmpty()
            ? p(page.say("The site file has no lines or tanks yet."))
            : text(""));
  }

  public Response meters() {
    return Layout.of(
        page,
        page.say("Meters"),
        grid(
            "meters",
            "",
            under("Meters"),
            "Health",
            "Diagnostics.Requests",
            "Diagnostics.Timeouts",
            "Diagnostics.RejectedReplies",
            "Diagnostics.Exceptions",
            "Diagnostics.RoundTrip"));
  }

  public Response tests() {
    List<PeriodRecord> tests;
    try (Archive archive = page.station().archive()) {
      tests =
          under("Wells").stream()
              .flatMap(
                  well ->
                      archive
                          .ending(well.path(), "Test", Instant.EPOCH, Window.OPEN, true, 3)
                          .stream())
              .sorted(Comparator.comparing(PeriodRecord::end).reversed())
              .limit(RECENT_TESTS)
              .toList();
    }
    return Layout.of(
        page,
        page.say("Well tests"),
        grid(
            "units",
            page.language().label("TestUnits"),
            under("TestUnits"),
            "State",
            "CurrentWell",
            "Remaining",
            "LiquidRate",
            "NetOilRate"),
        page.live(
            "tests",
            page.say("Recent tests"),
            new RecordsPage(page)
                .table(tests, List.of("State", "LiquidRate", "NetOilRate", "WaterMassFraction"))));
  }

  public Response allocations() {
    return Layout.of(
        page,
        page.say("Allocation"),
        each(
            under("Allocations"),
            live ->
                page.live(
                    "allocation-" + live.path(),
                    "",
                    h2(page.linkTo(live.path())),
                    balance(live.path() + ".CurrentDay"))),
        under("Allocations").isEmpty() ? p(page.say("None")) : text(""));
  }

  /** One period of an allocation. */
  DomContent balance(String period) {
    Set<String> keys = requireNonNull(page.station().currentValues().find(period)).data().keySet();
    Function<String, List<String>> names =
        folder ->
            keys.stream()
                .filter(key -> key.startsWith(folder))
                .map(key -> key.split("\\.", -1)[1])
                .distinct()
                .toList();
    Stream<DomContent> sources =
        names.apply("Sources.").stream()
            .map(
                well ->
                    tr(td(page.linkTo("Wells." + well)))
                        .with(
                            Stream.of("Measured", "Factor", "Allocated")
                                .map(key -> page.cell(period + ".Sources." + well + "." + key))));
    Stream<DomContent> references =
        names.apply("References.").stream()
            .map(
                name ->
                    tr(
                        td(page.say("Reference meter") + ": " + name),
                        page.cell(period + ".References." + name),
                        td(),
                        td()));
    Stream<DomContent> sums =
        Stream.of("Total", "Imbalance", "WithinLimit")
            .map(
                key ->
                    tr(
                        td(strong(page.language().label(key))),
                        td(),
                        td(),
                        page.cell(period + "." + key)));
    return Tables.of(
        page.language(),
        Stream.concat(
                Stream.of(page.language().label(period.substring(period.lastIndexOf('.') + 1))),
                Stream.of("Measured", "Factor", "Allocated")
                    .map(key -> ">" + page.language().label(key)))
            .toList(),
        Stream.of(sources, references, sums).flatMap(rows -> rows).toList());
  }

  private DomContent grid(
      String id, String heading, List<PublishedObject> objects, String... keys) {
    List<String> headings =
        Stream.concat(
                Stream.of(heading.isEmpty() ? "Object" : heading),
                Stream.of(keys)
                    .map(key -> ">" + page.language().label(key.replace("Diagnostics.", ""))))
            .toList();
    return objects.isEmpty() && !heading.isEmpty()
        ? text("")
        : page.live(
            id,
            "",
            Tables.of(
                    page.language(),
                    headings,
                    objects.stream()
                        .map(
                            live ->
                                tr(td(page.linkTo(live.path())))
                                    .with(
                                        Stream.of(keys)
                                            .map(key -> page.cell(live.path() + "." + key))))
                        .toList())
                .withClass("grid"));
  }

  private List<PublishedObject> under(String folder) {
    return page.station().currentValues().under(folder);
  }
}
