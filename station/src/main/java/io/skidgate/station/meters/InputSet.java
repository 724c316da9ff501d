package io.skidgate.station.meters;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.input.Words;
import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.core.Context;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.InputSource;
import io.skidgate.station.site.Signal;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of one line, well or tank as they stand now: signals with their fallbacks, parameters
 * as people have changed them, and overrides.
 */
public final class InputSet {
  /**
   * A value that a person gave. {@code basis} is the site file's value at the time; a change lasts
   * until that changes.
   */
  private record Setting(
      Measured value, boolean errorKnown, double basis, Instant time, String why) {}

  private final Context context;
  private final String path;
  private final String id;
  private final Map<InputName, InputSource> sources;
  private final Map<String, MeterState> meters;
  private final Map<InputName, Scale> scales = new EnumMap<>(InputName.class);
  private final Map<InputName, Setting> changes = new EnumMap<>(InputName.class);
  private final Map<InputName, Setting> overrides = new EnumMap<>(InputName.class);
  private final Map<InputName, Measurement> parameters = new EnumMap<>(InputName.class);
  private final Map<InputName, MeasuredInput> measured = new EnumMap<>(InputName.class);
  private final Set<Runnable> users = new LinkedHashSet<>();

  public InputSet(
      Context context,
      String path,
      Map<InputName, InputSource> sources,
      Map<String, MeterState> meters) {
    this.context = context;
    this.path = path;
    this.sources = sources;
    this.meters = meters;
    id = path.substring(path.indexOf('.') + 1);
    sources.forEach(
        (name, source) -> {
          scales.put(name, MeasuredInput.scale(name, source));
          if (source instanceof InputSource.Transmitters transmitters) {
            InputSource.Parameter fallback = transmitters.substitute();
            measured.put(
                name,
                new MeasuredInput(
                    context,
                    path,
                    name,
                    transmitters,
                    meters,
                    fallback == null
                        ? null
                        : measurement(name, fromFile(name, fallback, " (fallback)"))));
          }
        });
    context.store.load(
        path + "#inputs",
        in ->
            List.of(changes, overrides)
                .forEach(
                    settings ->
                        settings.putAll(
                            in.map(
                                InputName.class,
                                () ->
                                    new Setting(
                                        in.measured(),
                                        in.flag(),
                                        in.number(),
                                        in.time(),
                                        in.text())))));
    for (InputName name : List.copyOf(changes.keySet())) {
      if (!(sources.get(name) instanceof InputSource.Parameter parameter)
          || parameter.value() != requireNonNull(changes.get(name)).basis()) {
        changes.remove(name);
        save();
        context.journal.note(
            Event.Type.SITE_CHANGE,
            path,
            id + "." + name + " returns to the site file's value, which has changed");
      }
    }
    if (overrides.keySet().retainAll(sources.keySet())) {
      save();
    }
  }

  /** Has {@code user} run whenever an input may have changed. */
  public void onChange(Runnable user) {
    users.add(user);
    sources
        .values()
        .forEach(source -> source.signals().forEach(signal -> meter(signal).onChange(user)));
  }

  public String id() {
    return id;
  }

  public Map<InputName, InputSource> sources() {
    return sources;
  }

  public MeterState meter(Signal signal) {
    return requireNonNull(meters.get(signal.meter()));
  }

  public Map<InputName, Measurement> read() {
    var inputs = new EnumMap<InputName, Measurement>(InputName.class);
    sources.forEach(
        (name, source) -> {
          Setting override = overrides.get(name);
          inputs.put(
              name,
              override != null
                  ? measurement(name, override)
                      .degraded(Quality.LOCAL_OVERRIDE, id + "." + name + ": " + override.why())
                  : measured.containsKey(name)
                      ? measured.get(name).read()
                      : parameters.computeIfAbsent(
                          name,
                          fresh ->
                              measurement(
                                  name,
                                  changes.getOrDefault(
                                      name, fromFile(name, (InputSource.Parameter) source, "")))));
        });
    return inputs;
  }

  private Setting fromFile(InputName name, InputSource.Parameter parameter, String suffix) {
    return new Setting(
        withErrors(
            name, parameter.value(), suffix, parameter.error().limit(parameter.value()), true),
        parameter.error().isKnown(),
        parameter.value(),
        context.started.wall(),
        "");
  }

  /**
   * A value whose error is this input's source, with the sampling error beside it if it comes from
   * a sample.
   */
  public Measured withErrors(
      InputName name, double value, String suffix, double limit, boolean sampled) {
    double sampling =
        !sampled
            ? 0
            : name.alternatives().stream()
                .map(sources::get)
                .filter(Objects::nonNull)
                .mapToDouble(source -> source.samplingError().limit(value))
                .sum();
    return Measured.of(value, id + "." + name + suffix, limit)
        .plus(Measured.of(0, id + "." + name + " (sampling)", sampling));
  }

  private Measurement measurement(InputName name, Setting setting) {
    return new Measurement(
        scale(name),
        setting.value(),
        Quality.GOOD,
        "",
        setting.time(),
        setting.errorKnown() || !name.needsError() ? "" : id + "." + name);
  }

  private Scale scale(InputName name) {
    return requireNonNull(scales.get(name));
  }

  /**
   * The limit of error that the site file gives an input at {@code value}; null if it gives none.
   */
  public @Nullable Double statedError(InputName name, double value) {
    InputSource source = sources.get(name);
    if (source == null) {
      return null;
    }
    if (source instanceof InputSource.Parameter parameter) {
      return parameter.error().isKnown() ? parameter.error().limit(value) : null;
    }
    Signal signal = source.signals().get(0);
    double own = signal.unit() == null ? value : name.unit().convert(value, signal.unit());
    return signal.error().isKnown()
        ? signal
            .convert(Measured.of(own, "", signal.error().limit(own)), name.unit())
            .rootSumSquare()
        : null;
  }

  /** Carries out SetParameter, Override or ClearOverride. */
  public String execute(CommandRequest request) {
    InputName name = request.input();
    InputSource source = sources.get(name);
    if (source == null) {
      throw Refusal.argument(
          "Input",
          id
              + " has no input "
              + name
              + "; "
              + Words.advice(
                  name.toString(), sources.keySet().stream().map(InputName::toString).toList()));
    }
    String old = shown(name);
    if (request.command() == Command.CLEAR_OVERRIDE) {
      if (overrides.remove(name) == null) {
        throw Refusal.state(id + "." + name + " is not overridden");
      }
    } else {
      boolean override = request.command() == Command.OVERRIDE;
      if (override ? name.isCounter() : !(source instanceof InputSource.Parameter)) {
        throw Refusal.argument(
            "Input",
            override
                ? "a counter cannot be overridden"
                : name + " is a signal, not a parameter; use Override");
      }
      Double limit = request.error() != null ? request.error() : statedError(name, request.value());
      (override ? overrides : changes)
          .put(
              name,
              new Setting(
                  withErrors(
                      name,
                      request.value(),
                      override ? " (override)" : "",
                      requireNonNullElse(limit, 0.0),
                      !override),
                  limit != null,
                  basis(source),
                  context.now(),
                  "overridden by "
                      + request.user()
                      + " ("
                      + Words.oneLine(request.text("Reason"))
                      + ")"));
    }
    changed(name);
    request.detail("old", old);
    request.detail("new", shown(name));
    return id + "." + name + " is now " + shown(name) + "; it was " + old;
  }

  /**
   * Makes a laboratory result the parameter's value, unless it is no parameter or has a newer
   * value.
   */
  public boolean adopt(InputName name, Measured result, Instant sampleTime) {
    Setting current = changes.get(name);
    if (!(sources.get(name) instanceof InputSource.Parameter parameter)
        || (current != null && current.time().isAfter(sampleTime))) {
      return false;
    }
    changes.put(name, new Setting(result, true, parameter.value(), sampleTime, ""));
    changed(name);
    return true;
  }

  private static double basis(InputSource source) {
    return source instanceof InputSource.Parameter parameter ? parameter.value() : 0;
  }

  private String shown(InputName name) {
    Measured value = requireNonNull(read().get(name)).value();
    return value == null ? "without a value" : Decimals.text(value.value());
  }

  private void changed(InputName name) {
    parameters.remove(name);
    save();
    users.forEach(Runnable::run);
  }

  private void save() {
    context.store.save(
        path + "#inputs",
        out ->
            List.of(changes, overrides)
                .forEach(
                    settings ->
                        out.map(
                            settings,
                            each ->
                                out.measured(each.value())
                                    .flag(each.errorKnown())
                                    .number(each.basis())
                                    .time(each.time())
                                    .text(each.why()))));
  }
}
