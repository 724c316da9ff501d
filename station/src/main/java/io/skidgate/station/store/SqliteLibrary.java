package io.skidgate.station.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library, and removes the copy that the driver unpacks for that. The driver
 * removes it only on an ordinary exit, so every other stop would leave a megabyte behind.
 */
final class SqliteLibrary {
  private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";

  private SqliteLibrary() {}

  /** A failure is left to the first connection, which reports it. */
  static void load() {
    try {
      Path parent =
          Path.of(System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir")));
      Path folder = Files.createTempDirectory(parent, "skidgate-sqlite");
      System.setProperty(FOLDER_PROPERTY, folder.toString());
      try {
        SQLiteJDBCLoader.initialize();
      } finally {
        System.setProperty(FOLDER_PROPERTY, parent.toString());
        remove(folder);
      }
    } catch (Exception e) {
      LoggerFactory.getLogger(SqliteLibrary.class).debug("Unpacking SQLite failed", e);
    }
  }

  private static void remove(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
