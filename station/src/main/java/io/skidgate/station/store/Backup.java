package io.skidgate.station.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes a consistent copy of the store to a new file. It appears whole or not at all. */
final class Backup {
  private Backup() {}

  static void write(Database database, Path target) throws IOException {
    Path partial = target.resolveSibling(target.getFileName() + ".partial");
    Files.write(partial, new byte[0]);
    try {
      database.execute("VACUUM INTO ?", partial.toString());
      try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(partial, target);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
