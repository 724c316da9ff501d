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
import io.skidgate.station.model.AllocationTags;
import io.skidgate.station.model.LineTags;
import io.skidgate.station.model.MeterTags;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.model.QuantityTags;
import io.skidgate.station.model.TankTags;
import io.skidgate.station.model.WellTags;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.ObjectKind;
import io.skidgate.station.site.ObjectPath;
import io.skidgate.station.site.Phase;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.Archive;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.values.MeasuredTag;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Tag;
import io.skidgate.station.values.TagList;
import io.skidgate.station.values.Window;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The pages that show many objects side by side. */
public record Overview(Page page) {
  private static final int RECENT_TESTS = 30;
  private static final int TESTS_OF_A_WELL = 3;

  /** A tag of each object, or of a component of it. */
  private record Column(String component, Tag tag) {
    static Column of(Tag tag) {
      return new Column("", tag);
    }

    static Column rate(Quantity quantity) {
      return of(QuantityTags.rate(quantity));
    }

    static Column today(Quantity quantity) {
      return new Column(PeriodKind.DAY.current(), QuantityTags.amount(quantity));
    }
  }

  public Response site() {
    Site site = page.station().site();
    Function<Phase, List<ObjectPath>> lines =
        phase ->
            site.lines().values().stream()
                .filter(line -> line.method().phase() == phase)
                .map(Line::path)
                .toList();
    List<Column> skid =
        List.of(
            Column.rate(Quantity.GROSS_MASS),
            Column.rate(Quantity.NET_MASS),
            Column.today(Quantity.NET_MASS),
            new Column(PeriodTags.TOTALS, QuantityTags.amount(Quantity.NET_MASS)));
    List<Column> liquid =
        List.of(
            Column.rate(Quantity.GROSS_MASS),
            Column.rate(Quantity.NET_MASS),
            Column.of(LineTags.WATER_MASS_FRACTION),
            Column.today(Quantity.NET_MASS));
    List<Column> gas =
        List.of(
            Column.rate(Quantity.STANDARD_VOLUME),
            Column.of(LineTags.LOCKHART_MARTINELLI),
            Column.today(Quantity.STANDARD_VOLUME));
    List<Column> well =
        columns(
            TagList.of(
                WellTags.LIQUID_RATE,
                WellTags.NET_OIL_RATE,
                LineTags.WATER_MASS_FRACTION,
                WellTags.GAS_RATE));
    return Layout.of(
        page,
        page.say("Overview"),
        grid("skids", heading(ObjectKind.SKID), all(ObjectKind.SKID), skid),
        grid("lines", heading(ObjectKind.LINE), lines.apply(Phase.LIQUID), liquid),
        grid("gas", page.say("Gas lines"), lines.apply(Phase.GAS), gas),
        grid(
            "wells",
            heading(ObjectKind.WELL),
            site.wells().values().stream().map(Site.Well::path).toList(),
            well),
        grid("tanks", heading(ObjectKind.TANK), all(ObjectKind.TANK), columns(TankTags.INVENTORY)),
        site.lines().isEmpty() && site.tanks().isEmpty()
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
            all(ObjectKind.METER),
            columns(TagList.of(MeterTags.HEALTH).plus(MeterTags.ALL_DIAGNOSTICS))));
  }

  public Response tests() {
    var tests = new ArrayList<PeriodRecord>();
    try (Archive archive = page.station().archive()) {
      all(ObjectKind.WELL)
          .forEach(
              well ->
                  tests.addAll(
                      archive.ending(
                          well,
                          PeriodKind.TEST,
                          Instant.EPOCH,
                          Window.OPEN,
                          true,
                          TESTS_OF_A_WELL)));
    }
    List<PeriodRecord> recent =
        tests.stream()
            .sorted(Comparator.comparing(PeriodRecord::end).reversed())
            .limit(RECENT_TESTS)
            .toList();
    TagList ofUnit =
        TagList.of(
            WellTags.STATE,
            WellTags.CURRENT_WELL,
            WellTags.REMAINING,
            WellTags.LIQUID_RATE,
            WellTags.NET_OIL_RATE);
    List<Tag> ofTest =
        List.of(
            WellTags.STATE,
            WellTags.LIQUID_RATE,
            WellTags.NET_OIL_RATE,
            LineTags.WATER_MASS_FRACTION);
    return Layout.of(
        page,
        page.say("Well tests"),
        grid("units", heading(ObjectKind.TEST_UNIT), all(ObjectKind.TEST_UNIT), columns(ofUnit)),
        page.live("tests", page.say("Recent tests"), new RecordsPage(page).table(recent, ofTest)));
  }

  public Response allocations() {
    List<ObjectPath> allocations = all(ObjectKind.ALLOCATION);
    return Layout.of(
        page,
        page.say("Allocation"),
        each(allocations, this::today),
        allocations.isEmpty() ? p(page.say("None")) : text(""));
  }

  private DomContent today(ObjectPath allocation) {
    PublishedObject day =
        requireNonNull(page.station().currentValues().find(allocation, PeriodKind.DAY.current()));
    return page.live("allocation-" + allocation, "", h2(page.linkTo(allocation)), balance(day));
  }

  /** One period of an allocation. */
  DomContent balance(PublishedObject period) {
    List<MeasuredTag> columns =
        List.of(AllocationTags.MEASURED, AllocationTags.FACTOR, AllocationTags.ALLOCATED);
    TagList tags = period.values().tags();
    var rows = new ArrayList<DomContent>();
    for (String well : AllocationTags.SOURCES.namesIn(tags)) {
      rows.add(
          tr(td(page.linkTo(ObjectKind.WELL.path(well))))
              .with(
                  columns.stream()
                      .map(tag -> page.cell(period, AllocationTags.ofSource(well, tag)))));
    }
    for (String role : AllocationTags.REFERENCES.namesIn(tags)) {
      rows.add(
          tr(
              td(page.say("Reference meter") + ": " + role),
              page.cell(period, AllocationTags.reference(role)),
              td(),
              td()));
    }
    for (Tag tag :
        List.of(AllocationTags.TOTAL, AllocationTags.IMBALANCE, PeriodTags.WITHIN_LIMIT)) {
      rows.add(tr(td(strong(page.language().label(tag))), td(), td(), page.cell(period, tag)));
    }
    List<String> headings =
        Stream.concat(
                Stream.of(page.language().label(period.component())),
                columns.stream().map(tag -> ">" + page.language().label(tag)))
            .toList();
    return Tables.of(page.language(), headings, rows);
  }

  private DomContent grid(
      String id, String heading, List<ObjectPath> objects, List<Column> columns) {
    if (objects.isEmpty() && !heading.isEmpty()) {
      return text("");
    }
    List<String> headings =
        Stream.concat(
                Stream.of(heading.isEmpty() ? "Object" : heading),
                columns.stream().map(column -> ">" + heading(column)))
            .toList();
    List<? extends DomContent> rows =
        objects.stream()
            .map(
                object ->
                    tr(td(page.linkTo(object)))
                        .with(columns.stream().map(column -> cell(object, column))))
            .toList();
    return page.live(id, "", Tables.of(page.language(), headings, rows).withClass("grid"));
  }

  private DomContent cell(ObjectPath object, Column column) {
    CurrentValues values = page.station().currentValues();
    return page.cell(
        column.component().isEmpty() ? values.get(object) : values.find(object, column.component()),
        column.tag());
  }

  private String heading(Column column) {
    return page.language()
        .label(
            column.component().isEmpty()
                ? column.tag().name()
                : column.component() + "." + column.tag().name());
  }

  private String heading(ObjectKind kind) {
    return page.language().label(kind.toString());
  }

  private static List<Column> columns(TagList tags) {
    return tags.stream().map(Column::of).toList();
  }

  private List<ObjectPath> all(ObjectKind kind) {
    return page.station().currentValues().all(kind).stream().map(PublishedObject::owner).toList();
  }
}
