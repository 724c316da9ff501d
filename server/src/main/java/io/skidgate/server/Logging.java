package io.skidgate.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.util.FileSize;
import io.skidgate.addressspace.StationServer;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs go to standard error, and for a gateway also to rolling files. Libraries are quiet unless
 * SKIDGATE_DEBUG is set: what they report of a client's mistakes, we report in our own words.
 */
public final class Logging extends ContextAwareBase implements Configurator {
  /** Logback finds this class as a service. */
  public Logging() {}

  @Override
  public ExecutionStatus configure(LoggerContext logs) {
    boolean debug = System.getenv("SKIDGATE_DEBUG") != null;
    var console = new ConsoleAppender<ILoggingEvent>();
    console.setTarget("System.err");
    logs.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(debug ? Level.INFO : Level.OFF);
    logs.getLogger("io.skidgate").setLevel(debug ? Level.DEBUG : Level.INFO);
    // Milo logs under the name of our subclass.
    logs.getLogger(StationServer.class).setLevel(debug ? Level.INFO : Level.OFF);
    start(logs, console);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** A file a day or each 10 MB, for 30 days and 200 MB at most. */
  public static void alsoTo(Path folder) {
    var logs = (LoggerContext) LoggerFactory.getILoggerFactory();
    var file = new RollingFileAppender<ILoggingEvent>();
    file.setContext(logs);
    file.setFile(folder.resolve("skidgate.log").toString());
    var rolling = new SizeAndTimeBasedRollingPolicy<ILoggingEvent>();
    rolling.setContext(logs);
    rolling.setParent(file);
    rolling.setFileNamePattern(
        folder.toString().replaceAll("[%()]", "\\\\$0") + "/skidgate-%d.%i.log.gz");
    rolling.setMaxFileSize(FileSize.valueOf("10MB"));
    rolling.setMaxHistory(30);
    rolling.setTotalSizeCap(FileSize.valueOf("200MB"));
    rolling.start();
    file.setRollingPolicy(rolling);
    start(logs, file);
  }

  private static void start(LoggerContext logs, OutputStreamAppender<ILoggingEvent> appender) {
    var encoder = new PatternLayoutEncoder();
    encoder.setContext(logs);
    encoder.setCharset(UTF_8);
    encoder.setPattern(
        "%d{yyyy-MM-dd HH:mm:ss.SSSXXX} %-5level %replace(%msg){'[\\x00-\\x1F\\x7F-\\x9F]', '"
            + " '}%n");
    encoder.start();
    appender.setContext(logs);
    appender.setEncoder(encoder);
    appender.start();
    logs.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
  }
}
