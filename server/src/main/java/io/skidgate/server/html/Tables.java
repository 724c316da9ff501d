package io.skidgate.server.html;

import static j2html.TagCreator.each;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.IntStream;

/** Tables. Headings are English phrases, and are translated here. */
public final class Tables {
  private Tables() {}

  public static ContainerTag<?> of(
      Language language, List<String> headings, List<? extends DomContent> rows) {
    return table(
        thead(
            tr(
                each(
                    headings,
                    heading ->
                        th(language.say(heading.replace(">", "")))
                            .attr("scope", "col")
                            .withCondClass(heading.startsWith(">"), "number")))),
        tbody()
            .with(rows)
            .condWith(
                rows.isEmpty(),
                tr(td(language.say("None")).withClass("quiet").attr("colspan", headings.size()))));
  }

  public static DomContent numbers(String... cells) {
    return tr(each(List.of(cells), cell -> td(cell).withClass("number")));
  }

  /** {@code pairs} alternate a heading and its text. */
  public static DomContent facts(Language language, String... pairs) {
    return table(
            tbody()
                .with(
                    IntStream.range(0, pairs.length / 2)
                        .mapToObj(
                            i ->
                                tr(
                                    th(language.say(pairs[2 * i])).attr("scope", "row"),
                                    td(pairs[2 * i + 1])))))
        .withClass("facts");
  }
}
