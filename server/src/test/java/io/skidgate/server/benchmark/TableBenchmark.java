package io.skidgate.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.skidgate.server.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableBenchmark {
  private static final int ROWS = 1_000_000;

  @Test
  void aMillionRowsIn128Mb(@TempDir Path folder) throws Exception {
    var random = new Random(1);
    try (var out = Files.newBufferedWriter(folder.resolve("in.csv"))) {
      out.write(
          "mass,massRelativeError,waterVolumeFraction,waterVolumeFractionError,oilDensity,waterDensity\n");
      for (int i = 0; i < ROWS; i++) {
        out.write(
            random.nextInt(1, 100_000) / 100.0
                + ",0.25,"
                + random.nextInt(900) / 10.0
                + ",1,860,1100\n");
      }
    }
    try (var programs = new Programs(folder)) {
      programs.environment.put("SKIDGATE_OPTS", "-Xmx128m");
      long begin = System.nanoTime();
      programs.run("sh", "-c", "\"$0\" calc NetMassFromMass in.csv > out.csv", Programs.SKIDGATE);
      Results.report(
          "calc NetMassFromMass: %.0f rows a second in 128 MB of heap",
          ROWS * 1e9 / (System.nanoTime() - begin));
    }
    try (Stream<String> lines = Files.lines(folder.resolve("out.csv"))) {
      assertThat(lines.count()).isEqualTo(ROWS + 1);
    }
  }
}
