package io.skidgate.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.station.Release;
import io.skidgate.station.site.Checksums;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What identifies this build. */
public final class Build {
  private Build() {}

  public static String version() {
    return resource("version.txt").strip();
  }

  public static Release release() {
    return new Release(version(), metrologyChecksum());
  }

  /** A text that ships with the program. */
  public static String resource(String name) {
    try (InputStream in = requireNonNull(Build.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * SHA-256 over the names and checksums of the metrology module's classes, so that repacking them
   * does not change it.
   */
  private static String metrologyChecksum() {
    try {
      Path source =
          Path.of(Measured.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(source)) {
        return checksum(source);
      }
      try (FileSystem jar = FileSystems.newFileSystem(source)) {
        return checksum(jar.getPath("/"));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot read the metrology code", e);
    }
  }

  private static String checksum(Path root) throws IOException {
    var lines = new TreeSet<String>();
    try (Stream<Path> files = Files.walk(root.resolve("io/skidgate/metrology"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        lines.add(
            root.relativize(file).toString().replace('\\', '/')
                + " "
                + Checksums.sha256(Files.readAllBytes(file))
                + "\n");
      }
    }
    return Checksums.sha256(String.join("", lines));
  }
}
