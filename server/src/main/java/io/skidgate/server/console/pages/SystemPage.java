package io.skidgate.server.console.pages;

import static j2html.TagCreator.button;
import static j2html.TagCreator.code;
import static j2html.TagCreator.p;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import io.skidgate.certs.Certificates;
import io.skidgate.messages.Answer;
import io.skidgate.messages.Message;
import io.skidgate.messages.RefusalText;
import io.skidgate.server.access.AccessControl;
import io.skidgate.server.console.http.Response;
import io.skidgate.server.html.Tables;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.commands.Right;
import io.skidgate.station.site.ObjectPath;
import java.security.cert.X509Certificate;
import java.util.List;

/** What is running, and the client certificates that wait for an Engineer. */
public record SystemPage(Page page, AccessControl accessControl) {

  public Response show() {
    return Layout.of(
        page,
        page.say("System"),
        page.live(
            "system",
            "",
            page.details(
                page.station().currentValues().get(ObjectPath.SYSTEM), (tag, value) -> true)),
        new CommandForms(page).of(page.station().currentValues().get(ObjectPath.SYSTEM)),
        !page.may(Right.ENGINEER)
            ? text("")
            : page.live(
                "waiting",
                page.say("Client certificates that wait"),
                p(page.say(
                        "Compare the thumbprint with the one that the client shows before you trust"
                            + " it."))
                    .withClass("quiet"),
                Tables.of(
                    page.language(),
                    List.of("Subject", "Thumbprint", "Valid until", ""),
                    accessControl.trust().rejected().stream()
                        .map(
                            each ->
                                tr(
                                        td(Certificates.subject(each)),
                                        td(code(Certificates.thumbprint(each))),
                                        td(page.time(Certificates.expiry(each))).withClass("time"),
                                        td(
                                            page.post(
                                                    "/trust",
                                                    "thumbprint",
                                                    Certificates.thumbprint(each))
                                                .with(
                                                    button(page.say("Trust")).withType("submit"))))
                                    .withId("certificate-" + Certificates.thumbprint(each)))
                        .toList())),
        p(page.say("Skidgate is not type-approved or OPC-certified.")).withClass("quiet"));
  }

  public Message trust() {
    if (!page.may(Right.ENGINEER)) {
      throw Refusal.of(Refusal.Kind.DENIED, RefusalText.MAY_NOT_TRUST.of());
    }
    X509Certificate waiting =
        accessControl.trust().rejected().stream()
            .filter(
                each -> Certificates.thumbprint(each).equals(page.request().field("thumbprint")))
            .findFirst()
            .orElseThrow(() -> Refusal.state(RefusalText.NOT_WAITING.of()));
    accessControl.trust().trust(List.of(waiting));
    Message done =
        Answer.TRUSTED.of(Certificates.subject(waiting), Certificates.thumbprint(waiting));
    if (Certificates.expiry(waiting).isBefore(page.station().now())) {
      done = Answer.BUT_EXPIRED.of(done);
    }
    accessControl.audit().trust(page.caller().name(), done);
    return done;
  }
}
