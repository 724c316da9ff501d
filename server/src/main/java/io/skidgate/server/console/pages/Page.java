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

import io.skidgate.messages.Message;
import io.skidgate.messages.Reason;
import io.skidgate.server.console.http.Request;
import io.skidgate.server.console.http.WebSessions;
import io.skidgate.server.html.Language;
import io.skidgate.server.html.Tables;
import io.skidgate.station.Station;
import io.skidgate.station.commands.Caller;
import io.skidgate.station.commands.Right;
import io.skidgate.station.model.Health;
import io.skidgate.station.model.MeterTags;
import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.model.SystemTags;
import io.skidgate.station.site.ObjectPath;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Tag;
import io.skidgate.station.values.TagValue;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiPredicate;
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

  DomContent linkTo(String nodePath) {
    return ObjectPath.owning(nodePath).map(this::linkTo).orElse(text(nodePath));
  }

  /** An object's id and name, leading to its page. */
  DomContent linkTo(ObjectPath path) {
    PublishedObject object = station.currentValues().find(path.toString());
    if (object == null || path.equals(ObjectPath.SYSTEM)) {
      return text(path.toString());
    }
    String address =
        "/"
            + path.kind().toString().toLowerCase(Locale.ROOT)
            + "/"
            + URLEncoder.encode(path.id(), UTF_8);
    return span(a(path.id()).withHref(address))
        .condWith(
            !object.name().equals(path.id()), text(" "), span(object.name()).withClass("quiet"));
  }

  /** A cell with one value of an object, if it has it. Pressing the value copies its NodeId. */
  DomContent cell(@Nullable PublishedObject object, Tag tag) {
    TagValue value = object == null ? null : object.values().find(tag.path());
    if (object == null || value == null) {
      return td().withClass("number");
    }
    return td(value(object, tag, value), flag(value)).withClass("number");
  }

  /** A table of values with their reasons and NodeIds. */
  DomContent details(PublishedObject object, BiPredicate<Tag, TagValue> shown) {
    var rows = new ArrayList<DomContent>();
    object
        .values()
        .forEach(
            (tag, value) -> {
              if (shown.test(tag, value)) {
                String path = object.path() + "." + tag.path();
                DomContent quality =
                    value.quality() == Quality.GOOD
                        ? span(say("Good")).withClass("quiet")
                        : flag(value);
                rows.add(
                    tr(
                        td(language.label(tag)),
                        td(value(object, tag, value)).withClass("number"),
                        td(quality, text(" "), small(remark(value))),
                        td(copying(path, code("ns=3;s=" + path)))));
              }
            });
    return Tables.of(language, List.of("Quantity", ">Value", "Quality", "NodeId"), rows);
  }

  private String remark(TagValue value) {
    if (value.reason() == null
        && value instanceof Measurement measurement
        && !measurement.unknownError().isEmpty()) {
      return say("No error is stated for") + " " + measurement.unknownError();
    }
    return language.say(value.reason());
  }

  DomContent flag(TagValue value) {
    Quality quality = value.quality();
    Message reason = value.reason();
    if (quality == Quality.GOOD || quality == Quality.NO_DATA) {
      return text("");
    }
    // Between its tests a well is always estimated, so that is no cause for concern.
    boolean fromTest = !quality.isBad() && reason != null && reason.is(Reason.FROM_TEST);
    if (quality == Quality.WAITING || fromTest) {
      return span(say(fromTest ? "Estimated" : "Waiting"))
          .withClass("flag quiet")
          .withTitle(language.say(reason));
    }
    return badge(quality.isBad(), quality.isGood() ? say("Overridden") : language.quality(quality))
        .withTitle(quality.status() + ": " + language.say(reason));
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

  private DomContent value(PublishedObject object, Tag tag, TagValue tagValue) {
    String path = object.path() + "." + tag.path();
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
    String shown = language.tagValue(tag, tagValue, station.site().zone());
    if (tag.is(MeterTags.HEALTH) && plain instanceof Integer code && code != Health.NORMAL.code()) {
      return copying(path, badge(code == Health.FAILURE.code(), shown));
    }
    boolean abnormal =
        Objects.equals(plain, false)
            && (tag.is(PeriodTags.WITHIN_LIMIT) || tag.is(SystemTags.STORE_HEALTHY));
    return copying(path, abnormal ? badge(false, shown) : text(shown));
  }

  private DomContent copying(String path, DomContent content) {
    return button(content)
        .withType("button")
        .withClass("copy")
        .withTitle("ns=3;s=" + path)
        .attr("data-copy", "ns=3;s=" + path);
  }
}
