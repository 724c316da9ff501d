package io.skidgate.server.benchmark;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;

/** Prints each figure, and keeps it in {@code target/benchmark.txt}. */
final class Results {
  private Results() {}

  @com.google.errorprone.annotations.FormatMethod
  static void report(String format, Object... values) throws IOException {
    String line = String.format(Locale.ROOT, format, values);
    System.out.println("RESULT " + line);
    Files.writeString(
        Path.of("target/benchmark.txt"),
        line + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  /** Lets a window of measurement pass. */
  static void pass(Duration window) {
    await().pollDelay(window).atMost(window.plusMinutes(1)).until(() -> true);
  }

  static double percentile(Collection<Double> values, double share) {
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return sorted[(int) Math.ceil(share * sorted.length) - 1];
  }
}
