package io.skidgate.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/**
 * Lists of what has been released, one line for each thing. They only grow: {@code -Dupdate=true}
 * adds new lines, and nothing removes one.
 */
final class Pins {
  static final Path FOLDER = Path.of("src/test/resources/released");

  private Pins() {}

  static void hold(String file, Collection<String> present) throws IOException {
    hold(FOLDER.resolve(file), present, Boolean.getBoolean("update"));
  }

  static void hold(Path file, Collection<String> present, boolean update) throws IOException {
    List<String> pinned = Files.readAllLines(file);
    assertThat(pinned.stream().filter(line -> !isKept(line, present)))
        .as("released in %s, and now gone or changed", file)
        .isEmpty();
    var all = new TreeSet<>(pinned);
    all.addAll(present);
    if (update) {
      Files.write(file, all);
    } else {
      pinned.forEach(all::remove);
      assertThat(all).as("new; run with -Dupdate=true to add it to %s", file).isEmpty();
    }
  }

  /** A line may gain words at its end, as a method gains optional arguments. */
  private static boolean isKept(String line, Collection<String> present) {
    return present.contains(line) || present.stream().anyMatch(now -> now.startsWith(line + " "));
  }
}
