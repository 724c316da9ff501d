package io.skidgate.station.meters;

import static java.util.Objects.requireNonNull;

import io.skidgate.messages.Fragment;
import io.skidgate.messages.JournalText;
import io.skidgate.metrology.Measured;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.InputSource;
import io.skidgate.station.site.Signal;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * The inputs of one line, well or tank as they stand now: signals with their fallbacks, parameters
 * as people have changed them, and overrides.
 */
public final class InputSet {
  private final String id;
  private final Instant started;
  private final Map<InputName, InputSource> sources;
  private final Map<String, MeterState> meters;
  private final InputErrors errors;
  private final StoredState<TypedValues> stored;
  private final Map<InputName, MeasuredInput> measured = new EnumMap<>(InputName.class);

  /** The parameters and overrides, which change only by a command. */
  private final Map<InputName, Measurement> fixed = new EnumMap<>(InputName.class);

  private final Set<Runnable> users = new LinkedHashSet<>();
  private TypedValues typed;

  public InputSet(
      StationObject owner, Map<InputName, InputSource> sources, Map<String, MeterState> meters) {
    id = owner.id();
    started = owner.clock().started().wall();
    this.sources = sources;
    this.meters = meters;
    errors = new InputErrors(id, sources);
    sources.forEach(
        (name, source) -> {
          if (source instanceof InputSource.Transmitters transmitters) {
            InputSource.Parameter fallback = transmitters.substitute();
            Measurement substitute =
                fallback == null
                    ? null
                    : measurement(name, fromFile(name, fallback, " (fallback)"));
            measured.put(name, new MeasuredInput(owner, name, transmitters, meters, substitute));
          }
        });
    stored = owner.state("#inputs", TypedValues.CODEC);
    typed = stored.load().orElse(TypedValues.NONE);
    dropOutdated(owner);
    refresh();
  }

  /** Drops what people typed for inputs that the site file has since changed. */
  private void dropOutdated(StationObject owner) {
    typed
        .parameters()
        .forEach(
            (name, change) -> {
              if (!(sources.get(name) instanceof InputSource.Parameter parameter)
                  || parameter.value() != change.basis()) {
                change(typed.withParameter(name, null));
                owner.journal(Event.Type.SITE_CHANGE, JournalText.PARAMETER_RETURNS.of(idOf(name)));
              }
            });
    for (InputName name : typed.overrides().keySet()) {
      if (!sources.containsKey(name)) {
        change(typed.withOverride(name, null));
      }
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

  public InputErrors errors() {
    return errors;
  }

  public MeterState meter(Signal signal) {
    return requireNonNull(meters.get(signal.meter()));
  }

  /** A new map, which the caller may change. */
  public Map<InputName, Measurement> read() {
    var inputs = new EnumMap<InputName, Measurement>(InputName.class);
    inputs.putAll(fixed);
    measured.forEach((name, input) -> inputs.computeIfAbsent(name, notOverridden -> input.read()));
    return inputs;
  }

  /**
   * Makes a laboratory result the parameter's value, unless it is no parameter or has a newer
   * value. One from a false future is not newer.
   */
  public boolean adopt(InputName name, Measured result, Instant sampleTime, Instant now) {
    TypedValues.Typed current = typed.parameters().get(name);
    if (!(sources.get(name) instanceof InputSource.Parameter parameter)
        || (current != null
            && current.time().isAfter(sampleTime)
            && !current.time().isAfter(now.plus(Duration.ofHours(1))))) {
      return false;
    }
    change(
        typed.withParameter(
            name, new TypedValues.Typed(result, true, parameter.value(), sampleTime, null)));
    return true;
  }

  /** Such as {@code L1.oilDensity}. */
  String idOf(InputName name) {
    return id + "." + name;
  }

  TypedValues typed() {
    return typed;
  }

  void change(TypedValues next) {
    typed = next;
    stored.save(next);
    refresh();
    users.forEach(Runnable::run);
  }

  private void refresh() {
    fixed.clear();
    sources.forEach(
        (name, source) -> {
          TypedValues.Typed override = typed.overrides().get(name);
          if (override != null) {
            fixed.put(
                name,
                measurement(name, override)
                    .degraded(
                        Quality.LOCAL_OVERRIDE,
                        Fragment.ABOUT.of(idOf(name), requireNonNull(override.why()))));
          } else if (source instanceof InputSource.Parameter parameter) {
            fixed.put(
                name,
                judged(
                    name,
                    measurement(
                        name,
                        typed.parameters().getOrDefault(name, fromFile(name, parameter, "")))));
          }
        });
  }

  /** An earlier release may have stored a value that is now refused. */
  private Measurement judged(InputName name, Measurement parameter) {
    double value = parameter.measured().value();
    return name.isPlausible(value)
        ? parameter
        : parameter.degraded(Quality.RANGE_EXCEEDED, Fragment.ABOUT.of(id, name.objection(value)));
  }

  private TypedValues.Typed fromFile(
      InputName name, InputSource.Parameter parameter, String suffix) {
    Measured value =
        errors.sampled(name, parameter.value(), suffix, parameter.error().limit(parameter.value()));
    return new TypedValues.Typed(
        value, parameter.error().isKnown(), parameter.value(), started, null);
  }

  private Measurement measurement(InputName name, TypedValues.Typed value) {
    Scale scale = MeasuredInput.scale(name, requireNonNull(sources.get(name)));
    boolean complete = value.errorKnown() || !name.needsError();
    return Measurement.good(scale, value.value(), value.time())
        .withUnknownError(complete ? "" : idOf(name));
  }
}
