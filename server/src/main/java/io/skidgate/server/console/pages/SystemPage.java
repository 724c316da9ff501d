package io.skidgate.server.console.pages;

import static j2html.TagCreator.button;
import static j2html.TagCreator.code;
import static j2html.TagCreator.p;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static java.util.Objects.requireNonNull;

import io.skidgate.certs.Certificates;
import io.skidgate.server.access.AccessControl;
import io.skidgate.server.console.http.Response;
import io.skidgate.server.html.Tables;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.commands.Right;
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
                requireNonNull(page.station().currentValues().find("System")),
                key -> true,
                page.language()::label)),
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

  public String trust() {
    if (!page.may(Right.ENGINEER)) {
      throw new Refusal(Refusal.Kind.DENIED, "", "this role may not trust a certificate");
    }
    X509Certificate waiting =
        accessControl.trust().rejected().stream()
            .filter(
                each -> Certificates.thumbprint(each).equals(page.request().field("thumbprint")))
            .findFirst()
            .orElseThrow(() -> Refusal.state("that certificate is no longer waiting"));
    String done = accessControl.trust().trust(List.of(waiting));
    accessControl.audit().trust(page.caller().name(), done);
    return done;
  }
}
