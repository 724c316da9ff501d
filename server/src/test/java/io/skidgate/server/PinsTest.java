package io.skidgate.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PinsTest {
  @Test
  void anUpdateAddsLinesAndNeverAcceptsARemoval(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("pins.txt"), List.of("a", "b"));

    assertThatThrownBy(() -> Pins.hold(file, List.of("a", "c"), true)).hasMessageContaining("gone");
    assertThatThrownBy(() -> Pins.hold(file, List.of("a", "b", "c"), false))
        .hasMessageContaining("-Dupdate=true");
    Pins.hold(file, List.of("a", "b", "c"), true);

    assertThat(Files.readAllLines(file)).containsExactly("a", "b", "c");
  }
}
