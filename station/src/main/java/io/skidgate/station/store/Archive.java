package io.skidgate.station.store;

import io.skidgate.input.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the journal and its records. Each thread opens its own, and it never blocks the station's
 * writes.
 */
public final class Archive implements AutoCloseable {
  private static final String RECORDS =
      "SELECT "
          + Entry.COLUMNS
          + " FROM journal j WHERE type = 'RECORD' AND subject = ? AND period = ? ";
  private static final String NEWEST_REVISION =
      "AND sequence = (SELECT max(sequence) FROM journal WHERE type = 'RECORD' AND subject ="
          + " j.subject AND period = j.period AND number = j.number) ";

  /** What {@link #verify} found. */
  public record Verdict(
      long entries, long records, String head, boolean hasExpected, List<String> faults) {}

  private final Database database;

  Archive(Database database) {
    this.database = database;
  }

  public static Archive open(Path dataFolder) {
    Path file = dataFolder.resolve(Schema.FILE);
    if (!Files.exists(file)) {
      throw new BadInputException(
          "there is no store in " + dataFolder + "; give the gateway's folder with --data");
    }
    var database = new Database(file, false);
    try {
      database.execute("PRAGMA busy_timeout = 5000");
      if (database.requireKnown(Schema.VERSIONS) == 0) {
        throw Schema.damaged(file, "it has no tables");
      }
      return new Archive(database);
    } catch (StoreFailure e) {
      database.close();
      throw e;
    }
  }

  /** The newest revision of the record with the highest number up to {@code number}. */
  public @Nullable PeriodRecord latest(String owner, String period, long number) {
    return database
        .query(
            RECORDS + "AND number <= ? ORDER BY number DESC, sequence DESC LIMIT 1",
            Entry::read,
            owner,
            period,
            number)
        .stream()
        .map(Entry::record)
        .findFirst()
        .orElse(null);
  }

  public @Nullable PeriodRecord latest(String owner, String period) {
    return latest(owner, period, Long.MAX_VALUE);
  }

  /** The newest revision of each record that ends in {@code [from, to]}, by its end. */
  public List<PeriodRecord> ending(
      String owner, String period, Instant from, Instant to, boolean newestFirst, int limit) {
    return database
        .query(
            RECORDS
                + "AND finish BETWEEN ? AND ? "
                + NEWEST_REVISION
                + (newestFirst ? "ORDER BY finish DESC, number DESC" : "ORDER BY finish, number")
                + " LIMIT ?",
            Entry::read,
            owner,
            period,
            from,
            to,
            limit)
        .stream()
        .map(Entry::record)
        .toList();
  }

  /** The newest revision of each record that has a part of {@code [first, last]}. */
  public List<PeriodRecord> touching(String owner, String period, Instant first, Instant last) {
    return database
        .query(
            RECORDS + "AND finish > ? AND start <= ? " + NEWEST_REVISION + "ORDER BY finish",
            Entry::read,
            owner,
            period,
            first,
            last)
        .stream()
        .map(Entry::record)
        .toList();
  }

  /** Every revision of one record, oldest first. */
  public List<PeriodRecord> revisions(String owner, String period, long number) {
    return database
        .query(RECORDS + "AND number = ? ORDER BY sequence", Entry::read, owner, period, number)
        .stream()
        .map(Entry::record)
        .toList();
  }

  /**
   * Every revision after {@code sequence} of the records that start in {@code [from, to)}, in the
   * order of writing. An empty period means all.
   */
  public List<Entry> records(
      String owner, String period, Instant from, Instant to, long sequence, int limit) {
    return database.query(
        "SELECT "
            + Entry.COLUMNS
            + " FROM journal WHERE sequence IN (SELECT sequence FROM journal WHERE type = 'RECORD'"
            + " AND subject = ? AND ? IN ('', period) AND sequence > ?) AND start >= ? AND start <"
            + " ? ORDER BY sequence LIMIT ?",
        Entry::read,
        owner,
        period,
        sequence,
        from,
        to,
        limit);
  }

  /** The paths that have records of a period, including those that the site file no longer has. */
  public List<String> owners(String period) {
    return database.query(
        "SELECT DISTINCT subject FROM journal WHERE type = 'RECORD' AND period = ? ORDER BY"
            + " subject",
        row -> row.getString(1),
        period);
  }

  /**
   * The entries at or below the path {@code subject} that come after ({@code time}, {@code
   * sequence}) on the way to {@code until}, which is left out.
   */
  public List<Entry> entries(
      String subject, Instant time, long sequence, Instant until, boolean backwards, int limit) {
    String range =
        backwards
            ? "(time, sequence) < (?, ?) AND time > ? ORDER BY time DESC, sequence DESC"
            : "(time, sequence) > (?, ?) AND time < ? ORDER BY time, sequence";
    return database.query(
        "SELECT "
            + Entry.COLUMNS
            + " FROM journal WHERE (? = '' OR instr(subject || '.', ?) = 1) AND "
            + range
            + " LIMIT ?",
        Entry::read,
        subject,
        subject + ".",
        time,
        sequence,
        until,
        limit);
  }

  /** The entries before {@code sequence}, newest first, without the originals of records. */
  public List<Entry> notesBefore(long sequence, int limit) {
    return database.query(
        "SELECT "
            + Entry.COLUMNS
            + " FROM journal WHERE sequence < ? AND (type != 'RECORD' OR body ->> 'revision' > 0)"
            + " ORDER BY sequence DESC LIMIT ?",
        Entry::read,
        sequence,
        limit);
  }

  /** The site's settings at the last start. */
  public Map<String, String> settings() {
    var settings = new HashMap<String, String>();
    database.forEach(
        "SELECT value FROM state WHERE key = 'settings'",
        database::blob,
        in -> in.each(() -> settings.put(in.text(), in.text())));
    return settings;
  }

  /** Checks the file and the whole chain, and looks for an earlier head in it. */
  public Verdict verify(String expectedHash) {
    record Link(Entry entry, String hash) {}
    database.execute("BEGIN");
    var faults =
        new ArrayList<>(
            database.query("PRAGMA integrity_check(10)", row -> row.getString(1)).stream()
                .filter(line -> !line.equals("ok"))
                .toList());
    var walk =
        new Object() {
          long last;
          long records;
          String hash = "";
          boolean found;
        };
    database.forEach(
        "SELECT " + Entry.COLUMNS + ", hash FROM journal ORDER BY sequence",
        row -> new Link(Entry.read(row), row.getString(10)),
        link -> {
          long at = link.entry().sequence();
          String fault =
              at != walk.last + 1
                  ? "entry "
                      + (walk.last + 1)
                      + (at > walk.last + 2 ? " to entry " + (at - 1) : "")
                      + " was removed"
                  : link.entry().hash(at, walk.hash).equals(link.hash())
                      ? null
                      : "entry " + at + " was edited or reordered";
          if (fault != null && faults.size() < 100) {
            faults.add(fault);
          }
          walk.last = at;
          walk.hash = link.hash();
          walk.records += link.entry().isRecord() ? 1 : 0;
          walk.found |= link.hash().equalsIgnoreCase(expectedHash);
        });
    if (database.number(
            "SELECT count(*) FROM head WHERE sequence = ? AND hash = ?", walk.last, walk.hash)
        != 1) {
      faults.add(
          "the journal ends at entry "
              + walk.last
              + ", which is not the head that was stored (entry "
              + database.number("SELECT sequence FROM head")
              + "): its end was removed or changed");
    }
    database.execute("COMMIT");
    return new Verdict(walk.last, walk.records, walk.hash, walk.found, faults);
  }

  /** Writes a consistent copy of the store to a new file. */
  public void backUp(Path target) throws IOException {
    Path partial = target.resolveSibling(target.getFileName() + ".partial");
    Files.write(partial, new byte[0]);
    try {
      database.execute("VACUUM INTO ?", partial.toString());
      try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(partial, target);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  @Override
  public void close() {
    database.close();
  }
}
