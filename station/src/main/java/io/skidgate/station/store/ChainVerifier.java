package io.skidgate.station.store;

import io.skidgate.station.values.Event;
import java.util.ArrayList;
import java.util.List;

/** Checks the store's file and its whole hash chain. */
public final class ChainVerifier {
  private static final int MOST_FAULTS = 100;

  /**
   * What was found. {@code hasExpected} says whether the chain holds the head that was asked for.
   */
  public record Verdict(
      long entries, long records, String head, boolean hasExpected, List<String> faults) {}

  private record Link(Entry entry, String hash) {}

  private final String expectedHash;
  private final List<String> faults = new ArrayList<>();
  private long sequence;
  private long entries;
  private long records;
  private String hash = "";
  private boolean hasExpected;

  private ChainVerifier(String expectedHash) {
    this.expectedHash = expectedHash;
  }

  static Verdict verify(Database database, String expectedHash) {
    database.execute("BEGIN");
    Verdict verdict = new ChainVerifier(expectedHash).walk(database);
    database.execute("COMMIT");
    return verdict;
  }

  private Verdict walk(Database database) {
    faults.addAll(database.query("PRAGMA integrity_check(10)", row -> row.getString(1)));
    faults.remove("ok");
    database.forEach(
        "SELECT " + Entry.COLUMNS + ", hash FROM journal ORDER BY sequence",
        row -> new Link(Entry.read(row), row.getString(10)),
        this::check);
    if (database.number("SELECT count(*) FROM head WHERE sequence = ? AND hash = ?", sequence, hash)
        != 1) {
      faults.add(
          "the journal ends at entry %d, which is not the head that was stored (entry %d): its end was removed or changed"
              .formatted(sequence, database.number("SELECT sequence FROM head")));
    }
    return new Verdict(entries, records, hash, hasExpected, faults);
  }

  private void check(Link link) {
    long at = link.entry().sequence();
    boolean afterRestore = link.entry().type().equals(Event.Type.RESTORE.name());
    if (at != sequence + 1 && !afterRestore) {
      fault(
          "entry "
              + (sequence + 1)
              + (at > sequence + 2 ? " to entry " + (at - 1) : "")
              + " was removed");
    } else if (!link.entry().hash(at, hash).equals(link.hash())) {
      fault(
          "entry "
              + at
              + " was edited or reordered"
              + (afterRestore ? ", or entries before it were removed" : ""));
    }
    sequence = at;
    entries++;
    hash = link.hash();
    records += link.entry().isRecord() ? 1 : 0;
    hasExpected |= link.hash().equalsIgnoreCase(expectedHash);
  }

  private void fault(String text) {
    if (faults.size() < MOST_FAULTS) {
      faults.add(text);
    }
  }
}
