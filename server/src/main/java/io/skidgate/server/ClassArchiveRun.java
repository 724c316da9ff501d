package io.skidgate.server;

import io.skidgate.server.cli.Skidgate;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;

/**
 * Starts the demo on free ports and stops it once it shows a figure, so that the launcher's {@code
 * --share-classes} can archive the classes that a start loads.
 */
final class ClassArchiveRun {
  private ClassArchiveRun() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String[] demo;
    try (var opcua = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        var console = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      demo =
          new String[] {
            "demo", "--port=" + opcua.getLocalPort(), "--console-port=" + console.getLocalPort()
          };
    }
    // The demo flushes its addresses, and then its first figures.
    var flushes = new CountDownLatch(2);
    var out =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8) {
          @Override
          public void flush() {
            flushes.countDown();
          }
        };
    new Thread(
            () ->
                System.exit(Skidgate.execute(demo, InputStream.nullInputStream(), out, System.err)))
        .start();
    flushes.await();
    System.exit(0);
  }
}
