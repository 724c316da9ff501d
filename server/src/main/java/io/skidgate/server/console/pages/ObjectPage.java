package io.skidgate.server.console.pages;

import static j2html.TagCreator.a;
import static j2html.TagCreator.p;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import io.skidgate.server.console.http.Response;
import io.skidgate.server.html.Tables;
import io.skidgate.station.model.LineTags;
import io.skidgate.station.model.ObjectTypes;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.model.QuantityTags;
import io.skidgate.station.model.TankTags;
import io.skidgate.station.model.WellTags;
import io.skidgate.station.site.ObjectKind;
import io.skidgate.station.site.ObjectPath;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.MeasuredTag;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Tag;
import io.skidgate.station.values.TagValue;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** The page of one meter, line, skid, well, test unit, tank or allocation. */
public record ObjectPage(Page page) {
  /** The first of these that an object has is the one that is charted. */
  private static final List<MeasuredTag> PRINCIPAL =
      List.of(
          QuantityTags.rate(Quantity.NET_MASS),
          QuantityTags.rate(Quantity.STANDARD_VOLUME),
          WellTags.NET_OIL_RATE,
          WellTags.GAS_RATE,
          TankTags.NET_MASS,
          TankTags.GROSS_MASS);

  private static final List<Tag> NOT_IN_PERIODS =
      List.of(
          QuantityTags.amount(Quantity.VOLUME),
          QuantityTags.amount(Quantity.MAINTENANCE_MASS),
          QuantityTags.amount(Quantity.MAINTENANCE_VOLUME));

  public Response show() {
    PublishedObject object =
        ObjectKind.find(page.request().step(0))
            .filter(kind -> kind != ObjectKind.SYSTEM)
            .map(
                kind ->
                    page.station()
                        .currentValues()
                        .find(kind.path(page.request().step(1)).toString()))
            .filter(found -> found.component().isEmpty())
            .orElse(null);
    if (object == null) {
      return Layout.notFound(page);
    }
    ObjectPath path = object.owner();
    var parts = new ArrayList<DomContent>();
    PRINCIPAL.stream()
        .filter(tag -> hasData(object, tag))
        .findFirst()
        .ifPresent(tag -> parts.add(new Charts(page).of(object, tag)));
    parts.addAll(path.kind() == ObjectKind.ALLOCATION ? balances(path) : values(object));
    component(path, PeriodTags.TOTALS).ifPresent(totals -> parts.add(periods(totals)));
    for (String name :
        List.of(
            PeriodKind.TEST.previous(),
            PeriodKind.TRANSFER.current(),
            PeriodKind.TRANSFER.previous())) {
      component(path, name).ifPresent(record -> parts.add(record(record)));
    }
    if (ObjectTypes.of(path.kind()).hasRecords()) {
      parts.add(p(a(page.say("Records")).withHref(Page.url("/records", "owner", path.toString()))));
    }
    parts.add(new CommandForms(page).of(object));
    String name = object.name().equals(path.id()) ? "" : " · " + object.name();
    return Layout.of(
        page,
        page.language().label(path.kind().toString()) + " · " + path.id() + name,
        parts.toArray(DomContent[]::new));
  }

  private static boolean hasData(PublishedObject object, MeasuredTag tag) {
    Measurement value = object.values().find(tag);
    return value != null && value.quality() != Quality.NO_DATA;
  }

  private Optional<PublishedObject> component(ObjectPath owner, String name) {
    return Optional.ofNullable(page.station().currentValues().find(owner, name));
  }

  /** The open and the last period of each kind that an object has. */
  private List<PublishedObject> periodsOf(ObjectPath owner) {
    return PeriodTags.WITH_BATCH.stream()
        .flatMap(kind -> Stream.of(kind.current(), kind.previous()))
        .flatMap(name -> component(owner, name).stream())
        .toList();
  }

  private List<DomContent> balances(ObjectPath allocation) {
    return periodsOf(allocation).stream()
        .map(period -> page.live(period.component(), "", new Overview(page).balance(period)))
        .toList();
  }

  private List<DomContent> values(PublishedObject object) {
    BiPredicate<Tag, TagValue> isInput = (tag, value) -> LineTags.INPUTS.holds(tag);
    BiPredicate<Tag, TagValue> isBlank =
        (tag, value) -> value instanceof PlainValue plain && Objects.equals(plain.value(), "");
    DomContent own =
        page.live("values", page.say("Values"), page.details(object, isInput.or(isBlank).negate()));
    if (LineTags.INPUTS.namesIn(object.values().tags()).isEmpty()) {
      return List.of(own);
    }
    return List.of(
        own,
        page.live(
            "inputs",
            page.language().label(LineTags.INPUTS.path()),
            page.details(object, isInput)));
  }

  private DomContent record(PublishedObject record) {
    boolean none = record.values().valueOf(PeriodTags.NUMBER) == null;
    return page.live(
        record.component(),
        page.language().label(record.component()),
        none ? p(page.say("None")).withClass("quiet") : page.details(record, (tag, value) -> true));
  }

  private DomContent periods(PublishedObject totals) {
    List<Tag> columns =
        totals.values().tags().stream()
            .filter(tag -> NOT_IN_PERIODS.stream().noneMatch(tag::is))
            .toList();
    var rows = new ArrayList<DomContent>();
    for (PublishedObject period :
        Stream.concat(periodsOf(totals.owner()).stream(), Stream.of(totals)).toList()) {
      if (!period.values().get(columns.get(0)).quality().isBad()) {
        rows.add(
            tr(td(page.language().label(period.component())))
                .with(columns.stream().map(tag -> page.cell(period, tag))));
      }
    }
    List<String> headings =
        Stream.concat(
                Stream.of("Period"), columns.stream().map(tag -> ">" + page.language().label(tag)))
            .toList();
    return page.live("periods", "", Tables.of(page.language(), headings, rows).withClass("grid"));
  }
}
