package io.skidgate.server.console;

import io.skidgate.server.access.AccessControl;
import io.skidgate.server.console.http.Request;
import io.skidgate.server.console.http.Response;
import io.skidgate.server.console.pages.AlarmsPage;
import io.skidgate.server.console.pages.CalculationsPage;
import io.skidgate.server.console.pages.JournalPage;
import io.skidgate.server.console.pages.LaboratoryPage;
import io.skidgate.server.console.pages.Layout;
import io.skidgate.server.console.pages.ObjectPage;
import io.skidgate.server.console.pages.Overview;
import io.skidgate.server.console.pages.Page;
import io.skidgate.server.console.pages.RecordsPage;
import io.skidgate.server.console.pages.SystemPage;
import io.skidgate.server.html.Language;
import io.skidgate.station.commands.Right;
import java.io.IOException;

/** Which page answers each address. */
record PageRoutes(AccessControl accessControl) {
  static final String LANGUAGE_COOKIE = "skidgate-language";

  Response get(Page page) throws IOException {
    Request request = page.request();
    if (request.step(0).equals("language")) {
      String code = Language.find(request.step(1)).orElse(Language.ENGLISH).code();
      return Response.redirect(request.origin())
          .with(
              "Set-Cookie",
              LANGUAGE_COOKIE + "=" + code + "; Path=/; Max-Age=31536000; SameSite=Strict");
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
      case "journal" -> new JournalPage(page).show();
      case "calculations" -> new CalculationsPage(page).show();
      case "laboratory" -> new LaboratoryPage(page).show();
      case "system" -> new SystemPage(page, accessControl).show();
      default -> Layout.notFound(page);
    };
  }
}
