package io.skidgate.server.console;

import static java.util.Objects.requireNonNull;

import io.skidgate.input.Numbers;
import io.skidgate.server.console.http.Response;
import io.skidgate.station.Station;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.TagValue;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * {@code /health} and {@code /metrics}. They need no login, so they name nothing and show no
 * production.
 */
record Operations(Station station, Supplier<Map<String, Number>> opcuaCounts) {
  private static final Duration GRACE = Duration.ofSeconds(10);

  /**
   * 503 when totals cannot be stored or the metering cycle has stalled. A dead meter is an alarm,
   * not a reason to restart the gateway.
   */
  Response health() {
    TagValue store = requireNonNull(station.currentValues().read("System.StoreHealthy"));
    boolean stored = Objects.equals(((PlainValue) store).value(), true);
    boolean cycling =
        !stored
            || Duration.between(store.time(), station.now())
                    .compareTo(station.site().cycle().multipliedBy(3).plus(GRACE))
                < 0;
    return Response.of(
        stored && cycling ? 200 : 503,
        "application/json",
        "{\"status\":\"" + (!stored ? "store failed" : cycling ? "ok" : "stalled") + "\"}\n");
  }

  Response metrics() {
    var series = new TreeMap<String, Number>(opcuaCounts.get());
    List<PublishedObject> meters = station.currentValues().under("Meters");
    ToDoubleFunction<String> sum =
        key -> meters.stream().mapToDouble(meter -> number(meter.data().get(key))).sum();
    series.put("modbus_requests_total", sum.applyAsDouble("Diagnostics.Requests"));
    series.put("modbus_timeouts_total", sum.applyAsDouble("Diagnostics.Timeouts"));
    series.put("modbus_rejected_replies_total", sum.applyAsDouble("Diagnostics.RejectedReplies"));
    series.put("modbus_exceptions_total", sum.applyAsDouble("Diagnostics.Exceptions"));
    series.put("meters", meters.size());
    series.put(
        "meters_failed",
        meters.stream().filter(meter -> number(meter.data().get("Health")) == 1).count());
    series.put(
        "alarms_active",
        Alarm.retained(station.currentValues()).stream()
            .filter(event -> event.detail("active").equals("true"))
            .count());
    series.put("cycle_seconds", number(station.currentValues().read("System.CycleTime")) / 1000);
    series.put("missed_cycles_total", number(station.currentValues().read("System.MissedCycles")));
    series.put("store_healthy", number(station.currentValues().read("System.StoreHealthy")));
    series.put(
        "certificate_days_left",
        number(station.currentValues().read("System.CertificateDaysLeft")));
    series.put(
        "heap_used_bytes", Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    series.put("threads", Thread.activeCount());
    var text = new StringBuilder();
    series.forEach(
        (name, value) ->
            text.append(
                "# TYPE skidgate_%1$s %2$s\nskidgate_%1$s %3$s\n"
                    .formatted(
                        name,
                        name.endsWith("_total") ? "counter" : "gauge",
                        Numbers.text(value.doubleValue()))));
    return Response.of(200, "text/plain; version=0.0.4; charset=utf-8", text.toString());
  }

  private static double number(@Nullable TagValue tagValue) {
    Object value = tagValue instanceof PlainValue plain ? plain.value() : null;
    return value instanceof Number number
        ? number.doubleValue()
        : Objects.equals(value, true) ? 1 : 0;
  }
}
