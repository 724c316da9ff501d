package io.skidgate.server.cli;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command under {@code skidgate}. */
abstract class Subcommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  final Skidgate root() {
    return (Skidgate) requireNonNull(spec).root().userObject();
  }

  final PrintWriter out() {
    return root().out;
  }

  final PrintWriter err() {
    return root().err;
  }

  static Path temporaryFolder() throws IOException {
    return Files.createTempDirectory("skidgate");
  }

  static void deleteTemporary(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException e) {
      LoggerFactory.getLogger(Subcommand.class).debug("{} is left behind", folder, e);
    }
  }
}
