package io.skidgate.server.gateway;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;

/** Loads the classes that are slowest to load on a second core, for a quicker start. */
public final class Preload {
  private Preload() {}

  /** {@code work} must not use Milo: two threads that initialise the same classes may deadlock. */
  public static <T> T during(Supplier<T> work) {
    CompletableFuture<Void> loading = CompletableFuture.runAsync(Preload::load);
    T result = work.get();
    loading.join();
    return result;
  }

  private static void load() {
    for (Class<?> slow : List.of(OpcUaServer.class, CertificateUtil.class, NodeIds.class)) {
      try {
        MethodHandles.lookup().ensureInitialized(slow);
      } catch (IllegalAccessException e) {
        throw new LinkageError(slow + " is not public", e);
      }
    }
  }
}
