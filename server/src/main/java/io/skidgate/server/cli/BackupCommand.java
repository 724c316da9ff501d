package io.skidgate.server.cli;

import io.skidgate.input.BadInputException;
import io.skidgate.station.store.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description =
        "Write a consistent copy of the totals, records and journal. It works while the gateway"
            + " runs.")
final class BackupCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A new file. To restore, copy it to skidgate.db in a data folder.")
  Path file = Path.of("");

  @Override
  public Integer call() {
    if (Files.exists(file)) {
      throw new BadInputException(file + " already exists, and is left as it is; give a new name");
    }
    try (Archive archive = Archive.open(root().data())) {
      archive.backUp(file);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
    out().println(file);
    return 0;
  }
}
