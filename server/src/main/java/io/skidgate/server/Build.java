package io.skidgate.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.skidgate.station.Release;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** What identifies this build. */
public final class Build {
  private Build() {}

  public static String version() {
    return resource("version.txt").strip();
  }

  public static Release release() {
    return new Release(version(), MetrologyChecksum.ofRunningCode());
  }

  /** A text that ships with the program. */
  public static String resource(String name) {
    try (InputStream in = requireNonNull(Build.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
