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
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.Right;
import io.skidgate.station.model.AlarmStatus;
import io.skidgate.station.runtime.Alarm;
import io.skidgate.station.values.Event;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;

/** The alarms that are active or not yet acknowledged. */
public record AlarmsPage(Page page) {
  public Response show() {
    List<DomContent> rows =
        AlarmStatus.retained(page.station().currentValues()).stream()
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
    AlarmStatus status = AlarmStatus.of(alarm);
    String path = AlarmStatus.pathOf(alarm);
    return tr(
            td(page.time(alarm.time())).withClass("time"),
            td(page.linkTo(alarm.subject())),
            td(
                status.active()
                    ? page.badge(status.severity() >= Alarm.HIGH, "Active")
                    : text(page.say("Cleared"))),
            td(
                strong(page.language().label(status.name())),
                br(),
                text(page.language().say(alarm.message()))),
            td(acknowledgement(alarm, status)))
        .withId(path);
  }

  /** Who acknowledged the alarm, or the form to do it. */
  private DomContent acknowledgement(Event alarm, AlarmStatus status) {
    if (status.acknowledged()) {
      return text(alarm.user() + (status.comment().isEmpty() ? "" : ": " + status.comment()));
    }
    if (!page.may(Right.OPERATE)) {
      return text(page.say("No"));
    }
    String comment = page.language().label("Comment");
    return page.post(
            "/command",
            "target",
            AlarmStatus.pathOf(alarm),
            "command",
            Command.ACKNOWLEDGE.toString(),
            "EventId",
            alarm.id().toString())
        .withClass("inline")
        .with(
            input().withName("Comment").withPlaceholder(comment).attr("aria-label", comment),
            button(page.language().label(Command.ACKNOWLEDGE.toString())).withType("submit"));
  }
}
