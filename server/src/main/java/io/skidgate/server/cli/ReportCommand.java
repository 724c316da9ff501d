package io.skidgate.server.cli;

import static java.util.Objects.requireNonNullElse;

import io.skidgate.input.BadInputException;
import io.skidgate.input.Times;
import io.skidgate.input.Words;
import io.skidgate.server.html.Language;
import io.skidgate.server.report.Report;
import io.skidgate.server.report.ReportFormat;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.site.ObjectKind;
import io.skidgate.station.site.ObjectPath;
import io.skidgate.station.store.Archive;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.values.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description =
        "Print records as HTML, CSV or xlsx: by default the last one of each object. It works while"
            + " the gateway runs.")
final class ReportCommand extends Subcommand {
  private static final int MOST_RECORDS = 10_000;
  private static final List<String> KINDS =
      List.of("hour", "shift", "day", "month", "batch", "test", "allocation", "transfer");

  @Parameters(
      paramLabel = "KIND",
      arity = "0..1",
      description = "hour, shift, day (the default), month, batch, test, allocation or transfer.")
  String kind = "day";

  @Option(names = "--of", paramLabel = "ID", description = "Only this object, as L1 or Lines.L1.")
  String of = "";

  @Option(names = "--number", paramLabel = "N", description = "The record with this number.")
  @Nullable Long number;

  @Option(
      names = "--revision",
      paramLabel = "N",
      description = "This revision, not the newest; 0 is the original.")
  @Nullable Integer revision;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "Records that start from this date or time, in the site's zone.")
  String from = "";

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description = "Records that start before this date or time.")
  String to = "";

  @Option(
      names = "--format",
      paramLabel = "html|csv|xlsx",
      description = "By default the output's extension, or html.")
  @Nullable ReportFormat format;

  @Option(names = "--output", paramLabel = "FILE", description = "By default standard output.")
  @Nullable Path output;

  @Option(
      names = "--language",
      paramLabel = "en|ru",
      converter = LanguageOption.class,
      description = "By default the site's.")
  @Nullable Language language;

  @Override
  public Integer call() throws IOException {
    String wanted = kind.toLowerCase(Locale.ROOT);
    if (!KINDS.contains(wanted)) {
      throw new BadInputException(
          Words.quote(kind) + " is not a kind of report; " + Words.advice(kind, KINDS));
    }
    PeriodKind period = PeriodKind.find(wanted).orElse(PeriodKind.DAY);
    try (Archive archive = Archive.open(root().data())) {
      Map<String, String> site = archive.settings();
      ZoneId zone = ZoneId.of(site.getOrDefault("site.timeZone", "UTC"));
      List<PeriodRecord> records =
          archive.owners(period).stream()
              .filter(
                  owner ->
                      (!wanted.equals("allocation") || owner.kind() == ObjectKind.ALLOCATION)
                          && (of.isEmpty() || owner.toString().equals(of) || owner.id().equals(of)))
              .flatMap(owner -> records(archive, owner, period, zone).stream())
              .limit(MOST_RECORDS + 1)
              .toList();
      if (records.isEmpty()) {
        throw new BadInputException(
            "there is no such "
                + wanted
                + " record"
                + (of.isEmpty() ? "" : " of " + Words.quote(of))
                + "; a record is written when its period closes");
      }
      if (records.size() > MOST_RECORDS) {
        throw new BadInputException(
            "a report is limited to "
                + MOST_RECORDS
                + " records; narrow it with --of, --from and --to");
      }
      ReportFormat chosen =
          format != null
              ? format
              : Arrays.stream(ReportFormat.values())
                  .filter(
                      each ->
                          String.valueOf(output)
                              .toLowerCase(Locale.ROOT)
                              .endsWith("." + each.extension()))
                  .findFirst()
                  .orElse(ReportFormat.HTML);
      byte[] content =
          chosen.render(
              new Report(
                  site,
                  language != null
                      ? language
                      : Language.find(site.getOrDefault("site.language", "en"))
                          .orElse(Language.ENGLISH),
                  records));
      if (output == null) {
        root().bytes.write(content);
        root().bytes.flush();
        return 0;
      }
      try {
        Files.write(output, content);
      } catch (IOException e) {
        throw BadInputException.of(output, e);
      }
      return 0;
    }
  }

  private List<PeriodRecord> records(
      Archive archive, ObjectPath owner, PeriodKind period, ZoneId zone) {
    Instant start = from.isEmpty() ? Instant.EPOCH : Times.dateTime(from, zone).toInstant();
    Instant end = to.isEmpty() ? Window.OPEN : Times.dateTime(to, zone).toInstant();
    Stream<PeriodRecord> newest =
        number != null || (from + to).isEmpty()
            ? Stream.ofNullable(
                    archive.latest(owner, period, requireNonNullElse(number, Long.MAX_VALUE)))
                .filter(record -> number == null || record.number() == number)
            : archive.ending(owner, period, start, Window.OPEN, false, MOST_RECORDS + 2).stream()
                .filter(record -> new Window(start, end).contains(record.start()));
    Integer wanted = revision;
    return (wanted == null
            ? newest
            : newest
                .flatMap(record -> archive.revisions(owner, period, record.number()).stream())
                .filter(record -> record.revision() == wanted))
        .toList();
  }
}
