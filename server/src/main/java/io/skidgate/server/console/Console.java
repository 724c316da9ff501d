package io.skidgate.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import io.skidgate.certs.SecurityFailure;
import io.skidgate.certs.User;
import io.skidgate.input.BadInputException;
import io.skidgate.metrology.RefusedInputException;
import io.skidgate.server.Build;
import io.skidgate.server.access.AccessControl;
import io.skidgate.server.console.http.Request;
import io.skidgate.server.console.http.Response;
import io.skidgate.server.console.http.WebSessions;
import io.skidgate.server.console.pages.AlarmsPage;
import io.skidgate.server.console.pages.CalculationsPage;
import io.skidgate.server.console.pages.CommandForms;
import io.skidgate.server.console.pages.LaboratoryPage;
import io.skidgate.server.console.pages.Layout;
import io.skidgate.server.console.pages.ObjectPage;
import io.skidgate.server.console.pages.Overview;
import io.skidgate.server.console.pages.Page;
import io.skidgate.server.console.pages.RecordsPage;
import io.skidgate.server.console.pages.SystemPage;
import io.skidgate.server.html.Language;
import io.skidgate.station.Station;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.commands.Right;
import io.skidgate.station.store.StoreFailure;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/**
 * The console's routes, and the checks that come before them. It has the same users, roles and
 * journal as OPC UA.
 */
public final class Console {
  private static final Map<String, String> FILES =
      Map.of(
          "console.css",
          "text/css; charset=utf-8",
          "console.js",
          "text/javascript; charset=utf-8",
          "icon.svg",
          "image/svg+xml");
  private static final String LANGUAGE_COOKIE = "skidgate-language";

  private final Station station;
  private final AccessControl accessControl;
  private final Set<String> hosts;
  private final Operations operations;
  private final WebSessions sessions = new WebSessions();

  /** {@code hosts} are the names that it answers to, beside any address. */
  public Console(
      Station station,
      AccessControl accessControl,
      List<String> hosts,
      Supplier<Map<String, Number>> opcuaCounts) {
    this.station = station;
    this.accessControl = accessControl;
    this.hosts =
        hosts.stream().map(host -> host.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    operations = new Operations(station, opcuaCounts);
  }

  public Response answer(HttpExchange exchange) throws IOException {
    try {
      if (!List.of("GET", "HEAD", "POST").contains(exchange.getRequestMethod())) {
        return Response.plain(405, "Method not allowed");
      }
      WebSessions.Login found = sessions.find(Request.cookie(exchange, WebSessions.COOKIE));
      WebSessions.Login login =
          found != null && accessControl.caller(found.user).may(Right.OBSERVE) ? found : null;
      Request request = Request.read(exchange, login != null);
      if (request.steps().equals(List.of("health"))) {
        return operations.health();
      }
      if (request.steps().equals(List.of("metrics"))) {
        return operations.metrics();
      }
      // A name that is not ours is a page elsewhere whose DNS has been pointed here.
      String host = request.header("Host").toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
      if (!hosts.contains(host) && !host.matches("\\d+(\\.\\d+){3}|\\[[\\p{XDigit}:.]+]")) {
        return Response.plain(
            403, "This host name is not the gateway's; add it to opcua.advertise");
      }
      if (request.step(0).equals("static") && FILES.containsKey(request.step(1))) {
        return Response.of(
            200,
            FILES.getOrDefault(request.step(1), ""),
            Build.resource("console/" + request.step(1)));
      }
      Language language =
          Language.find(Request.cookie(exchange, LANGUAGE_COOKIE))
              .or(() -> Language.find(station.site().language()))
              .orElseThrow();
      var page =
          new Page(
              station,
              request,
              accessControl.caller(login == null ? null : login.user),
              login,
              language);
      return request.isPost() ? post(page) : get(page);
    } catch (BadInputException e) {
      return Response.plain(400, e.getMessage());
    } catch (StoreFailure | SecurityFailure e) {
      LoggerFactory.getLogger(Console.class).debug("A page failed", e);
      return Response.plain(503, "The gateway cannot read its data folder; see its alarms and log");
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Console.class).error("A page of the console failed", e);
      return Response.plain(500, "This page failed; see the gateway's log");
    }
  }

  private Response get(Page page) throws IOException {
    Request request = page.request();
    if (request.step(0).equals("language")) {
      return Response.redirect(request.origin())
          .with(
              "Set-Cookie",
              LANGUAGE_COOKIE
                  + "="
                  + Language.find(request.step(1)).orElse(Language.ENGLISH).code()
                  + "; Path=/; Max-Age=31536000; SameSite=Strict");
    }
    if (request.step(0).equals("login") || !page.may(Right.OBSERVE)) {
      return Layout.login(
          page, request.steps().isEmpty() || request.step(0).equals("login") ? 200 : 401, false);
    }
    if (request.steps().size() == 2 && !request.step(0).equals("calculations")) {
      return new ObjectPage(page).show();
    }
    return switch (request.step(0)) {
      case "" -> new Overview(page).site();
      case "tests" -> new Overview(page).tests();
      case "allocations" -> new Overview(page).allocations();
      case "meters" -> new Overview(page).meters();
      case "alarms" -> new AlarmsPage(page).show();
      case "records" -> new RecordsPage(page).list();
      case "report" -> new RecordsPage(page).report();
      case "journal" -> new RecordsPage(page).journal();
      case "calculations" -> new CalculationsPage(page).show();
      case "laboratory" -> new LaboratoryPage(page).show();
      case "system" -> new SystemPage(page, accessControl).show();
      default -> Layout.notFound(page);
    };
  }

  private Response post(Page page) {
    Request request = page.request();
    WebSessions.Login login = page.login();
    boolean foreign =
        (!request.header("Origin").isEmpty()
                && !request
                    .header("Origin")
                    .replaceFirst("^https?://", "")
                    .equalsIgnoreCase(request.header("Host")))
            || request.header("Sec-Fetch-Site").equals("cross-site");
    if (!foreign && request.step(0).equals("login")) {
      return logIn(page);
    }
    if (foreign
        || login == null
        || !MessageDigest.isEqual(
            request.field("token").getBytes(UTF_8), login.token.getBytes(UTF_8))) {
      accessControl
          .audit()
          .refusal(
              "System",
              page.caller().name(),
              "Refused a form from " + request.address() + ": it is not from a page of this login");
      return Response.plain(
          403, "This form is not from a page of your present login; go back, and reload it");
    }
    try {
      if (request.step(0).equals("logout")) {
        sessions.close(Request.cookie(request.exchange(), WebSessions.COOKIE));
        return Response.redirect("/");
      }
      String done =
          switch (request.step(0)) {
            case "command" -> new CommandForms(page).execute();
            case "determinations" -> new LaboratoryPage(page).enterDeterminations();
            case "results" -> new LaboratoryPage(page).enterTable();
            case "trust" -> new SystemPage(page, accessControl).trust();
            default -> throw new BadInputException("there is no such form");
          };
      login.notice.set(new WebSessions.Notice(done, false));
    } catch (Refusal | BadInputException | RefusedInputException e) {
      if (e instanceof Refusal refusal && refusal.kind() == Refusal.Kind.DENIED) {
        accessControl
            .audit()
            .refusal(
                "System",
                page.caller().name(),
                "Denied "
                    + page.caller().name()
                    + " at "
                    + request.address()
                    + " in the console: "
                    + e.getMessage());
        return Response.plain(403, e.getMessage() + "");
      }
      login.notice.set(new WebSessions.Notice(String.valueOf(e.getMessage()), true));
    }
    return Response.redirect(request.origin());
  }

  private Response logIn(Page page) {
    Request request = page.request();
    User user =
        accessControl.logIn(
            request.field("username"), request.field("password"), request.address(), "the console");
    if (user == null) {
      return Layout.login(page, 401, true);
    }
    accessControl.audit().login(user.name(), request.address(), "the console");
    return Response.redirect("/")
        .with(
            "Set-Cookie",
            WebSessions.COOKIE
                + "="
                + sessions.open(user)
                + "; Path=/; HttpOnly; SameSite=Strict"
                + (request.exchange() instanceof com.sun.net.httpserver.HttpsExchange
                    ? "; Secure"
                    : ""));
  }
}
