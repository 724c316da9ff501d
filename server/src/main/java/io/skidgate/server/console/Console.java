package io.skidgate.server.console;

import com.sun.net.httpserver.HttpExchange;
import io.skidgate.certs.SecurityFailure;
import io.skidgate.input.BadInputException;
import io.skidgate.server.Build;
import io.skidgate.server.access.AccessControl;
import io.skidgate.server.console.http.Request;
import io.skidgate.server.console.http.Response;
import io.skidgate.server.console.http.WebServer;
import io.skidgate.server.console.http.WebSessions;
import io.skidgate.server.console.pages.Page;
import io.skidgate.server.html.Language;
import io.skidgate.station.Station;
import io.skidgate.station.commands.Right;
import io.skidgate.station.store.StoreFailure;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/**
 * The checks that come before the console's pages and forms. It has the same users, roles and
 * journal as OPC UA.
 */
public final class Console implements WebServer.Handler {
  private static final Map<String, String> FILES =
      Map.of(
          "console.css",
          "text/css; charset=utf-8",
          "console.js",
          "text/javascript; charset=utf-8",
          "icon.svg",
          "image/svg+xml");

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

  @Override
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
          Language.find(Request.cookie(exchange, PageRoutes.LANGUAGE_COOKIE))
              .or(() -> Language.find(station.site().language()))
              .orElseThrow();
      var page =
          new Page(
              station,
              request,
              accessControl.caller(login == null ? null : login.user),
              login,
              language);
      return request.isPost()
          ? new FormRoutes(accessControl, sessions).post(page)
          : new PageRoutes(accessControl).get(page);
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
}
