package io.skidgate.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.skidgate.server.Client;
import io.skidgate.station.values.Quality;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryBenchmark {
  private static final Duration KEEP = Duration.ofDays(90);
  private static final Duration INTERVAL = Duration.ofSeconds(10);
  @TempDir Path folder;

  @Test
  void aDayFromAFullStore() throws Exception {
    try (var rig = new Rig(folder, Rig.lines(50))) {
      rig.start();
      Results.pass(INTERVAL.multipliedBy(5));
      rig.stop();
      Path file = folder.resolve("data/history.db");
      long series = fill(file);
      Results.report(
          "History of 50 lines: %d regular series, %.1f GB for 90 days, %.0f MB a day",
          series, Files.size(file) / 1e9, Files.size(file) / 1e6 / KEEP.toDays());
      rig.start();
      try (Client client = rig.client()) {
        var times = new ArrayList<Double>();
        for (int i = 0; i < 50; i++) {
          Instant from = Instant.now().minus(Duration.ofDays(80 - i));
          long begin = System.nanoTime();
          List<DataValue> day =
              client.values(
                  "Lines.L" + i + ".NetMassRate",
                  new ReadRawModifiedDetails(
                      false,
                      new DateTime(from),
                      new DateTime(from.plus(Duration.ofDays(1))),
                      uint(0),
                      false));
          times.add((System.nanoTime() - begin) / 1e6);
          assertThat(day.size()).isEqualTo(8640);
        }
        Results.report(
            "A day's raw history: median %.0f ms, 90th percentile %.0f ms, first %.0f ms",
            Results.percentile(times, 0.5), Results.percentile(times, 0.9), times.get(0));
      }
    }
  }

  /** Extends back over 90 days each series that the gateway sampled at every interval. */
  private static long fill(Path file) throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement sql = db.createStatement()) {
      sql.execute("PRAGMA journal_mode = OFF");
      sql.execute("PRAGMA synchronous = OFF");
      sql.execute(
          "CREATE TEMP TABLE regular AS SELECT series, min(time) first, avg(value) value,"
              + " max(bound) bound FROM samples WHERE value IS NOT NULL GROUP BY series HAVING"
              + " count(*) >= 4 ORDER BY series");
      sql.execute(
          "CREATE TEMP TABLE steps AS WITH RECURSIVE s(back) AS (VALUES (%d) UNION ALL SELECT back - %2$d FROM s WHERE back > %2$d) SELECT back FROM s"
              .formatted(KEEP.toMillis(), INTERVAL.toMillis()));
      return sql.executeLargeUpdate(
              "INSERT INTO samples SELECT series, first - back, %d, value + back / 1e13, bound FROM regular CROSS JOIN steps"
                  .formatted(Quality.GOOD.code()))
          / KEEP.dividedBy(INTERVAL);
    }
  }
}
