package io.skidgate.server.benchmark;

import io.skidgate.server.Crashes;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashBenchmark {
  @Test
  void aHundredKills(@TempDir Path folder) throws Exception {
    Results.report(
        "100 kills: %.3f t booked, equal to the counter's difference", Crashes.run(folder, 100));
  }
}
