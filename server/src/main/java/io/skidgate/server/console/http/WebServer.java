package io.skidgate.server.console.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.skidgate.certs.ServerCertificate;
import io.skidgate.station.site.Site;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/**
 * The console's port: plain HTTP on loopback, and TLS with the server's certificate anywhere else.
 */
public final class WebServer implements AutoCloseable {
  /** Answers a request. */
  public interface Handler {
    Response answer(HttpExchange exchange) throws IOException;
  }

  private static final int THREADS = 8;

  private final HttpServer server;
  private final ThreadPoolExecutor workers =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          30,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> new Thread(task, "console"));

  public WebServer(Site.Console settings, ServerCertificate certificate, Handler handler) {
    // A client that dawdles is cut off, so that it cannot hold a thread.
    Map.of(
            "sun.net.httpserver.maxReqTime",
            "10",
            "sun.net.httpserver.maxRspTime",
            "30",
            "jdk.httpserver.maxConnections",
            "200",
            "sun.net.httpserver.nodelay",
            "true")
        .forEach(System.getProperties()::putIfAbsent);
    workers.allowCoreThreadTimeOut(true);
    var address = new InetSocketAddress(settings.bind(), settings.port());
    try {
      server =
          address.getAddress().isLoopbackAddress()
              ? HttpServer.create(address, 0)
              : secure(address, certificate);
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException("cannot listen on " + address + " for the console", e);
    }
    server.setExecutor(workers);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            handler.answer(exchange).send(exchange);
          }
        });
    server.start();
  }

  public String scheme() {
    return server instanceof HttpsServer ? "https" : "http";
  }

  private static HttpServer secure(InetSocketAddress address, ServerCertificate certificate)
      throws IOException, GeneralSecurityException {
    KeyStore keys = KeyStore.getInstance("PKCS12");
    keys.load(null, null);
    keys.setKeyEntry(
        "server",
        certificate.keys().getPrivate(),
        new char[0],
        certificate.chain().toArray(X509Certificate[]::new));
    KeyManagerFactory managers =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    managers.init(keys, new char[0]);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create(address, 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    return server;
  }

  @Override
  public void close() {
    server.stop(0);
    workers.shutdownNow();
  }
}
