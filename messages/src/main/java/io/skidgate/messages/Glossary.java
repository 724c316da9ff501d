package io.skidgate.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the names of nodes mean in English, and are in Russian. */
public final class Glossary {
  private static final Map<String, List<String>> ALL = load();

  private Glossary() {}

  /** Empty for a name that is not ours. */
  public static String description(String name) {
    return ALL.getOrDefault(name, List.of("", "")).get(0);
  }

  /** The name itself if it is not ours. */
  public static String russian(String name) {
    return ALL.getOrDefault(name, List.of("", name)).get(1);
  }

  private static Map<String, List<String>> load() {
    try (InputStream in = requireNonNull(Glossary.class.getResourceAsStream("glossary.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> List.of(line.split("\\|", -1)))
          .collect(Collectors.toMap(cells -> cells.get(0), cells -> cells.subList(1, 3)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
