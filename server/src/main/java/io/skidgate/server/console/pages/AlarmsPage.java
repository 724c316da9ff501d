package io.skidgate.server.console.pages;

import static j2html.TagCreator.br;
import static j2html.TagCreator.button;
import static j2html.TagCreator.input;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import io.skidgate.server.console.http.Response;
import io.skidgate.server.html.Tables;
import io.skidgate.station.commands.Right;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.values.Event;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;

/** The alarms that are active or not yet acknowledged. */
public record AlarmsPage(Page page) {
  public Response show() {
    List<DomContent> rows =
        Alarm.retained(page.station().currentValues()).stream()
            .sorted(Comparator.comparing(Event::time).reversed())
            .map(this::row)
            .toList();
    return Layout.of(
        page,
        page.say("Alarms"),
        page.live(
            "alarms",
            "",
            Tables.of(
                page.language(),
                List.of("Time", "Object", "State", "Message", "Acknowledged"),
                rows)));
  }

  private DomContent row(Event alarm) {
    String path = alarm.subject() + ".Alarms." + alarm.detail("alarm");
    boolean acknowledged = alarm.detail("acknowledged").equals("true");
    DomContent answer =
        acknowledged
            ? text(
                alarm.user()
                    + (alarm.detail("comment").isEmpty() ? "" : ": " + alarm.detail("comment")))
            : !page.may(Right.OPERATE)
                ? text(page.say("No"))
                : page.post(
                        "/command",
                        "target",
                        path,
                        "command",
                        "Acknowledge",
                        "EventId",
                        alarm.id().toString())
                    .withClass("inline")
                    .with(
                        input()
                            .withName("Comment")
                            .withPlaceholder(page.language().label("Comment"))
                            .attr("aria-label", page.language().label("Comment")),
                        button(page.language().label("Acknowledge")).withType("submit"));
    return tr(
            td(page.time(alarm.time())).withClass("time"),
            td(page.linkTo(alarm.subject())),
            td(
                alarm.detail("active").equals("true")
                    ? page.badge(Integer.parseInt(alarm.detail("severity")) >= Alarm.HIGH, "Active")
                    : text(page.say("Cleared"))),
            td(strong(page.language().label(alarm.detail("alarm"))), br(), text(alarm.message())),
            td(answer))
        .withId(path);
  }
}
