package io.skidgate.server.console.pages;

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

import io.skidgate.server.console.http.Request;
import io.skidgate.server.console.http.WebSessions;
import io.skidgate.server.html.Language;
import io.skidgate.server.html.Tables;
import io.skidgate.station.Station;
import io.skidgate.station.commands.Caller;
import io.skidgate.station.commands.Right;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.TagValue;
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
public record Page(
    Station station,
    Request request,
    Caller caller,
    WebSessions.@Nullable Login login,
    Language language) {

  String say(String english) {
    return language.say(english);
  }

  public boolean may(Right right) {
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
    PublishedObject live =
        steps.length < 2 ? null : station.currentValues().find(steps[0] + "." + steps[1]);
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
    TagValue tagValue = station.currentValues().read(path);
    return td().withClass("number")
        .condWith(
            tagValue != null,
            tagValue == null ? text("") : each(value(path, tagValue), flag(tagValue)));
  }

  /** A table of values with their reasons and NodeIds. */
  DomContent details(PublishedObject live, Predicate<String> keys, UnaryOperator<String> labels) {
    return Tables.of(
        language,
        List.of("Quantity", ">Value", "Quality", "NodeId"),
        live.data().entrySet().stream()
            .filter(each -> keys.test(each.getKey()))
            .map(
                each -> {
                  String path = live.path() + "." + each.getKey();
                  TagValue tagValue = each.getValue();
                  String remark =
                      !tagValue.reason().isEmpty()
                              || !(tagValue instanceof Measurement measurement)
                              || measurement.unknownError().isEmpty()
                          ? tagValue.reason()
                          : say("No error is stated for") + " " + measurement.unknownError();
                  return tr(
                      td(labels.apply(each.getKey())),
                      td(value(path, tagValue)).withClass("number"),
                      td(
                          tagValue.quality() == Quality.GOOD
                              ? span(say("Good")).withClass("quiet")
                              : flag(tagValue),
                          text(" "),
                          small(remark)),
                      td(copying(path, code("ns=3;s=" + path))));
                })
            .toList());
  }

  DomContent flag(TagValue tagValue) {
    Quality quality = tagValue.quality();
    if (quality == Quality.GOOD || quality == Quality.NO_DATA) {
      return text("");
    }
    return quality == Quality.WAITING || Estimates.isEstimate(tagValue)
        ? span(say(quality == Quality.WAITING ? "Waiting" : "Estimated"))
            .withClass("flag quiet")
            .withTitle(tagValue.reason())
        : badge(
                quality.isBad(),
                quality.isGood() ? "Overridden" : quality.isBad() ? "Bad" : "Uncertain")
            .withTitle(quality.status() + ": " + tagValue.reason());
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

  private DomContent value(String path, TagValue tagValue) {
    if (tagValue instanceof Measurement measurement && measurement.value() != null) {
      String bound = language.bound(measurement);
      return copying(
          path,
          each(
              b(language.value(measurement)),
              span((bound.isEmpty() ? "" : " ± " + bound)
                      + (measurement.unknownError().isEmpty() ? "" : "?")
                      + " "
                      + language.unit(measurement.scale().symbol()))
                  .withClass("quiet")));
    }
    Object plain = tagValue instanceof PlainValue known ? known.value() : null;
    String shown = language.tagValue(path, tagValue, station.site().zone());
    boolean abnormal =
        path.endsWith(".Health")
            ? plain != null && !plain.equals(0)
            : (path.endsWith(".WithinLimit") || path.endsWith(".StoreHealthy"))
                && Objects.equals(plain, false);
    return copying(path, abnormal ? badge(Objects.equals(plain, 1), shown) : text(shown));
  }

  private DomContent copying(String path, DomContent content) {
    return button(content)
        .withType("button")
        .withClass("copy")
        .withTitle("ns=3;s=" + path)
        .attr("data-copy", "ns=3;s=" + path);
  }
}
