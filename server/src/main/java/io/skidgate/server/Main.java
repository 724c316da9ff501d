package io.skidgate.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skidgate.server.cli.Skidgate;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Map;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // One small arena each: Netty's defaults are sized for many cores and gigabytes.
    Map.of(
            "io.netty.allocator.numHeapArenas",
            "1",
            "io.netty.allocator.numDirectArenas",
            "1",
            "io.netty.allocator.maxOrder",
            "7",
            "io.netty.leakDetection.level",
            "disabled")
        .forEach(System.getProperties()::putIfAbsent);
    var out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    var err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.exit(Skidgate.execute(arguments, System.in, out, err));
  }
}
