package io.skidgate.server.console;

import static j2html.TagCreator.a;
import static j2html.TagCreator.b;
import static j2html.TagCreator.button;
import static j2html.TagCreator.code;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.input;
import static j2html.TagCreator.label;
import static j2html.TagCreator.option;
import static j2html.TagCreator.section;
import static j2html.TagCreator.select;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.skidgate.server.html.Language;
import io.skidgate.server.html.Tables;
import io.skidgate.station.Station;
import io.skidgate.station.core.Caller;
import io.skidgate.station.core.Right;
import io.skidgate.station.live.Datum;
import io.skidgate.station.live.Fact;
import io.skidgate.station.live.Figure;
import io.skidgate.station.live.Live;
import io.skidgate.station.live.Quality;
import io.skidgate.station.wells.Estimates;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One visit to the console, with the pieces that every page is made of. Colour marks only what is
 * abnormal, and always comes with a sign and a word.
 */
record Page(
    Station station,
    Request request,
    Caller caller,
    WebSessions.@Nullable Login login,
    Language language) {

  String say(String english) {
    return language.say(english);
  }

  boolean may(Right right) {
    return caller.may(right);
  }

  String time(Instant time) {
    return language.time(time, station.site().zone());
  }

  static String url(String path, String... pairs) {
    return path
        + IntStream.range(0, pairs.length / 2)
            .mapToObj(
                i ->
                    (i == 0 ? "?" : "&")
                        + pairs[2 * i]
                        + "="
                        + URLEncoder.encode(pairs[2 * i + 1], UTF_8))
            .collect(Collectors.joining());
  }

  /** An object's id and name, leading to its page. */
  DomContent linkTo(String path) {
    String[] steps = path.split("\\.", -1);
    Live live = steps.length < 2 ? null : station.board().find(steps[0] + "." + steps[1]);
    if (live == null) {
      return text(path);
    }
    return span(a(steps[1])
            .withHref(
                "/" + steps[0].toLowerCase(Locale.ROOT) + "/" + URLEncoder.encode(steps[1], UTF_8)))
        .condWith(!live.name().equals(steps[1]), text(" "), span(live.name()).withClass("quiet"));
  }

  /** A cell with the value at a path. Pressing the value copies its NodeId. */
  DomContent cell(String path) {
    Datum datum = station.board().read(path);
    return td().withClass("number")
        .condWith(datum != null, datum == null ? text("") : each(value(path, datum), flag(datum)));
  }

  /** A table of values with their reasons and NodeIds. */
  DomContent details(Live live, Predicate<String> keys, UnaryOperator<String> labels) {
    return Tables.of(
        language,
        List.of("Quantity", ">Value", "Quality", "NodeId"),
        live.data().entrySet().stream()
            .filter(each -> keys.test(each.getKey()))
            .map(
                each -> {
                  String path = live.path() + "." + each.getKey();
                  Datum datum = each.getValue();
                  String remark =
                      !datum.reason().isEmpty()
                              || !(datum instanceof Figure figure)
                              || figure.unknownError().isEmpty()
                          ? datum.reason()
                          : say("No error is stated for") + " " + figure.unknownError();
                  return tr(
                      td(labels.apply(each.getKey())),
                      td(value(path, datum)).withClass("number"),
                      td(
                          datum.quality() == Quality.GOOD
                              ? span(say("Good")).withClass("quiet")
                              : flag(datum),
                          text(" "),
                          small(remark)),
                      td(copying(path, code("ns=3;s=" + path))));
                })
            .toList());
  }

  DomContent flag(Datum datum) {
    Quality quality = datum.quality();
    if (quality == Quality.GOOD || quality == Quality.NO_DATA) {
      return text("");
    }
    return quality == Quality.WAITING || Estimates.isEstimate(datum)
        ? span(say(quality == Quality.WAITING ? "Waiting" : "Estimated"))
            .withClass("flag quiet")
            .withTitle(datum.reason())
        : badge(
                quality.isBad(),
                quality.isGood() ? "Overridden" : quality.isBad() ? "Bad" : "Uncertain")
            .withTitle(quality.status() + ": " + datum.reason());
  }

  ContainerTag<?> badge(boolean severe, String english) {
    return span((severe ? "✕ " : "▲ ") + say(english))
        .withClass(severe ? "flag bad" : "flag uncertain");
  }

  /** A part that the script keeps up to date; {@code id} is unique in the page. */
  DomContent live(String id, String heading, DomContent... content) {
    return section()
        .withId(id)
        .attr("data-live")
        .condWith(!heading.isEmpty(), h2(heading))
        .with(content);
  }

  /** A form that changes something. */
  ContainerTag<?> post(String action, String... hiddenPairs) {
    ContainerTag<?> posted =
        form(hidden("token", login == null ? "" : login.token))
            .withMethod("post")
            .withAction(action);
    IntStream.range(0, hiddenPairs.length / 2)
        .forEach(i -> posted.with(hidden(hiddenPairs[2 * i], hiddenPairs[2 * i + 1])));
    return posted;
  }

  static DomContent hidden(String name, String value) {
    return input().withType("hidden").withName(name).withValue(value);
  }

  static DomContent field(String caption, DomContent control, String hint) {
    return label(span(caption), control).condWith(!hint.isEmpty(), small(hint));
  }

  static DomContent choice(
      String name, Collection<String> options, UnaryOperator<String> captions, String chosen) {
    return select(
            each(
                options,
                each ->
                    option(captions.apply(each))
                        .withValue(each)
                        .withCondSelected(each.equals(chosen))))
        .withName(name);
  }

  private DomContent value(String path, Datum datum) {
    if (datum instanceof Figure figure && figure.value() != null) {
      String bound = language.bound(figure);
      return copying(
          path,
          each(
              b(language.value(figure)),
              span((bound.isEmpty() ? "" : " ± " + bound)
                      + (figure.unknownError().isEmpty() ? "" : "?")
                      + " "
                      + language.unit(figure.scale().symbol()))
                  .withClass("quiet")));
    }
    Object fact = datum instanceof Fact known ? known.value() : null;
    String shown = language.datum(path, datum, station.site().zone());
    boolean abnormal =
        path.endsWith(".Health")
            ? fact != null && !fact.equals(0)
            : (path.endsWith(".WithinLimit") || path.endsWith(".StoreHealthy"))
                && Objects.equals(fact, false);
    return copying(path, abnormal ? badge(Objects.equals(fact, 1), shown) : text(shown));
  }

  private DomContent copying(String path, DomContent content) {
    return button(content)
        .withType("button")
        .withClass("copy")
        .withTitle("ns=3;s=" + path)
        .attr("data-copy", "ns=3;s=" + path);
  }
}
