package io.skidgate.server.console.pages;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.form;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.input;
import static j2html.TagCreator.link;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.script;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;
import static j2html.TagCreator.title;

import io.skidgate.server.console.http.Response;
import io.skidgate.server.console.http.WebSessions;
import io.skidgate.server.html.Language;
import io.skidgate.station.commands.Right;
import io.skidgate.station.model.AlarmStatus;
import io.skidgate.station.values.Event;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What surrounds every page. */
public final class Layout {
  private static final List<String> MENU =
      List.of(
          "",
          "Overview",
          "tests",
          "Tests",
          "allocations",
          "Allocation",
          "alarms",
          "Alarms",
          "meters",
          "Meters",
          "records",
          "Records",
          "journal",
          "Journal",
          "laboratory",
          "Laboratory",
          "calculations",
          "Calculations",
          "system",
          "System");

  private Layout() {}

  static Response of(Page page, String heading, DomContent... content) {
    return document(page, 200, heading, content);
  }

  public static Response notFound(Page page) {
    return document(page, 404, page.say("There is no such page"));
  }

  public static Response login(Page page, int status, boolean failed) {
    return document(
        page,
        status,
        page.say("Log in"),
        form(
                failed
                    ? p("✕ "
                            + page.say(
                                "The name or password is wrong, or there were too many tries."))
                        .withClass("notice bad")
                        .attr("role", "alert")
                    : text(""),
                Page.field(
                    page.say("User"),
                    input()
                        .withName("username")
                        .attr("autocomplete", "username")
                        .isRequired()
                        .isAutofocus(),
                    ""),
                Page.field(
                    page.say("Password"),
                    input()
                        .withType("password")
                        .withName("password")
                        .attr("autocomplete", "current-password")
                        .isRequired(),
                    ""),
                button(page.say("Log in")).withType("submit"))
            .withMethod("post")
            .withAction("/login")
            .withClass("login"));
  }

  private static Response document(Page page, int status, String heading, DomContent... content) {
    String site = page.station().site().name();
    WebSessions.Login login = page.login();
    // The script's own fetches must not use up a notice.
    WebSessions.Notice notice =
        login == null || !page.request().header("X-Refresh").isEmpty()
            ? null
            : login.notice.getAndSet(null);
    Language other = page.language() == Language.ENGLISH ? Language.RUSSIAN : Language.ENGLISH;
    return Response.of(
        status,
        Response.HTML,
        "<!DOCTYPE html>"
            + html(
                    head(
                        meta().withCharset("utf-8"),
                        meta().withName("viewport").withContent("width=device-width"),
                        title(heading + " · " + site),
                        link().withRel("stylesheet").withHref("/static/console.css"),
                        link().withRel("icon").withHref("/static/icon.svg"),
                        script().withSrc("/static/console.js").attr("defer")),
                    body(
                        header(
                                div(
                                        strong(site),
                                        page.may(Right.OBSERVE) ? state(page) : span(),
                                        a(other == Language.RUSSIAN ? "Русский" : "English")
                                            .withHref("/language/" + other.code()),
                                        logInOrOut(page))
                                    .withClass("bar"))
                            .condWith(
                                page.may(Right.OBSERVE),
                                nav()
                                    .with(
                                        IntStream.range(0, MENU.size() / 2)
                                            .mapToObj(
                                                i ->
                                                    a(page.say(MENU.get(2 * i + 1)))
                                                        .withHref("/" + MENU.get(2 * i))
                                                        .condAttr(
                                                            page.request()
                                                                .step(0)
                                                                .equals(MENU.get(2 * i)),
                                                            "aria-current",
                                                            "page")))),
                        p("✕ "
                                + page.say(
                                    "The connection to the gateway is lost. These values are not"
                                        + " current."))
                            .withId("lost")
                            .attr("role", "alert")
                            .attr("hidden"),
                        main(h1(heading)).with(notice(page, notice)).with(content),
                        p(page.say("NodeId copied"))
                            .withId("copied")
                            .attr("role", "status")
                            .attr("hidden")))
                .withLang(page.language().code())
                .render());
  }

  private static DomContent logInOrOut(Page page) {
    WebSessions.Login login = page.login();
    if (login != null) {
      return page.post("/logout")
          .with(button(page.say("Log out") + " " + login.user.name()).withType("submit"));
    }
    return page.may(Right.OBSERVE) ? a(page.say("Log in")).withHref("/login") : text("");
  }

  private static DomContent notice(Page page, WebSessions.@Nullable Notice notice) {
    if (notice == null) {
      return text("");
    }
    return p((notice.failed() ? "✕ " : "✓ ") + page.language().say(notice.text()))
        .withClass(notice.failed() ? "notice bad" : "notice")
        .attr("role", "status");
  }

  private static DomContent state(Page page) {
    List<Event> alarms = AlarmStatus.retained(page.station().currentValues());
    return span(span(page.time(page.station().now())).withClass("quiet"))
        .condWith(
            !alarms.isEmpty(),
            text(" "),
            a("▲ " + page.say("Alarms") + ": " + alarms.size())
                .withHref("/alarms")
                .withClass(
                    alarms.stream().anyMatch(event -> AlarmStatus.of(event).active())
                        ? "flag bad"
                        : "flag uncertain"))
        .withId("state")
        .attr("data-live");
  }
}
