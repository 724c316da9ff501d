package io.skidgate.station.wells;

import static io.skidgate.metrology.Measured.exact;
import static io.skidgate.station.site.InputName.DENSITY;
import static io.skidgate.station.site.InputName.DISSOLVED_GAS_CONTENT;
import static io.skidgate.station.site.InputName.DISSOLVED_GAS_FACTOR;
import static io.skidgate.station.site.InputName.GAS_STANDARD_DENSITY;
import static io.skidgate.station.site.InputName.LIQUID_DENSITY;
import static io.skidgate.station.site.InputName.LIQUID_TO_GAS_MASS_RATIO;
import static io.skidgate.station.site.InputName.LIVE_OIL_DENSITY;
import static io.skidgate.station.site.InputName.METER_FACTOR;
import static io.skidgate.station.site.InputName.OIL_DENSITY;
import static io.skidgate.station.site.InputName.OIL_DENSITY_15;
import static io.skidgate.station.site.InputName.OIL_DENSITY_20;
import static io.skidgate.station.site.InputName.SALT_CONCENTRATION;
import static io.skidgate.station.site.InputName.SALT_MASS_FRACTION;
import static io.skidgate.station.site.InputName.SALT_SAMPLE_DENSITY;
import static io.skidgate.station.site.InputName.SOLIDS_MASS_FRACTION;
import static io.skidgate.station.site.InputName.WATER_DENSITY;
import static io.skidgate.station.site.InputName.WATER_DENSITY_20;
import static io.skidgate.station.site.InputName.WATER_MASS_FRACTION;
import static io.skidgate.station.site.InputName.WATER_VOLUME_FRACTION;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.input.Words;
import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.gost81010.WaterMethod;
import io.skidgate.metrology.gost8910.Liquids;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.core.Context;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.site.ErrorModel;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.InputSource;
import io.skidgate.station.site.LineMethod;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.PeriodKind;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.Measurement;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * EnterLabResult and Recalculate: a value replaces an input over a past window, and the records
 * follow.
 */
public final class Laboratory {
  /** The inputs that a laboratory determines. */
  public static final Set<InputName> ANALYSED =
      Set.of(
          WATER_VOLUME_FRACTION,
          WATER_MASS_FRACTION,
          DENSITY,
          OIL_DENSITY,
          OIL_DENSITY_20,
          OIL_DENSITY_15,
          LIVE_OIL_DENSITY,
          WATER_DENSITY,
          WATER_DENSITY_20,
          SALT_MASS_FRACTION,
          SALT_CONCENTRATION,
          SALT_SAMPLE_DENSITY,
          SOLIDS_MASS_FRACTION,
          DISSOLVED_GAS_CONTENT,
          DISSOLVED_GAS_FACTOR,
          GAS_STANDARD_DENSITY,
          LIQUID_DENSITY,
          LIQUID_TO_GAS_MASS_RATIO);

  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

  private final Context context;
  private final PeriodCloser periodCloser;
  private final CommandRequest request;
  private final @Nullable WellState well;
  private final InputName input;
  private final LineState line;
  private final InputSet owner;

  /** For an order to {@code lines}, or to the well that flows through them. */
  public Laboratory(
      Context context,
      PeriodCloser periodCloser,
      CommandRequest request,
      List<LineState> lines,
      @Nullable WellState well) {
    this.context = context;
    this.periodCloser = periodCloser;
    this.request = request;
    this.well = well;
    input = request.input();
    line =
        lines.stream()
            .filter(
                each ->
                    !input.isFlow()
                        && (input == METER_FACTOR || each.line().method().inputs().contains(input)))
            .findFirst()
            .orElseThrow(
                () -> Refusal.argument("Input", request.target() + " does not take " + input));
    owner =
        well != null
                && (input.alternatives().stream().anyMatch(well.inputs().sources()::containsKey)
                    || well instanceof TestedWell)
            ? well.inputs()
            : line.inputs();
    var merged = new HashMap<>(line.line().inputs());
    if (well != null) {
      well.inputs().sources().forEach((name, source) -> name.replaceIn(merged, source));
    }
    input.replaceIn(merged, new InputSource.Parameter(0, ErrorModel.NONE, ErrorModel.NONE));
    line.line().method().faults(merged.keySet()).stream()
        .findFirst()
        .ifPresent(
            fault -> {
              throw Refusal.argument(
                  "Input", "to take " + input + ", line " + line.line().id() + " " + fault);
            });
  }

  public String enterResult() {
    if (!ANALYSED.contains(input)) {
      throw Refusal.argument("Input", input + " does not come from a laboratory; use Recalculate");
    }
    double value = request.value();
    Instant now = context.ledgerTime();
    Instant drawn = request.time("SampleTime", now);
    if (drawn.isAfter(now.plus(CLOCK_TOLERANCE))) {
      throw Refusal.argument("SampleTime", "it is in the future");
    }
    Double limit =
        request.error() != null
            ? request.error()
            : WATER_MASS_FRACTION.alternatives().contains(input)
                ? (Double) waterBound(value)
                : statedError(value);
    if (limit == null) {
      throw errorNeeded();
    }
    Measured result = owner.withErrors(input, value, " (laboratory)", limit, true);
    String sample =
        "laboratory result"
            + (request.text("SampleId").isEmpty()
                ? ""
                : " " + Words.quote(request.text("SampleId")));
    String cause = sample + " by " + request.user() + ": " + input + " = " + Decimals.text(value);
    String period =
        request.text("Period").isEmpty()
            ? well instanceof TestedWell ? TestedWell.TEST : "Day"
            : request.text("Period");

    Window window;
    String filter = well instanceof TestedWell ? well.well.id() : "";
    if (period.equalsIgnoreCase(TestedWell.TEST) && well instanceof TestedWell tested) {
      PeriodRecord test = tested.testAt(drawn);
      if (test == null) {
        throw Refusal.state(filter + " has no test yet; give a Period");
      }
      window = new Window(test.start(), test.end());
      line.correct(
          input,
          result,
          new Window(test.start().minus(Duration.ofHours(1)), test.end()),
          tested.tag(test.start()),
          cause);
    } else {
      window = window(period, drawn);
      line.correct(input, result, window, filter, cause);
    }
    boolean adopted = owner.adopt(input, result, Window.earlier(drawn, window.end()));
    request.detail("errorUsed", Decimals.text(limit));
    return sample
        + " applies from "
        + context.clock(window.start())
        + (window.end().equals(Window.OPEN)
            ? " to the batch's end"
            : " to " + context.clock(window.end()))
        + (adopted ? ", and is the parameter's value from now on" : "");
  }

  public String recalculate() {
    Measurement present =
        owner.sources().get(input) instanceof InputSource.Parameter
            ? owner.read().get(input)
            : null;
    Measured value;
    if (request.number("Value") != null) {
      Double limit = request.error() != null ? request.error() : statedError(request.value());
      if (limit == null && input.needsError()) {
        throw errorNeeded();
      }
      value = owner.withErrors(input, request.value(), "", requireNonNullElse(limit, 0.0), true);
    } else if (present != null) {
      value = present.measured();
    } else {
      throw Refusal.argument("Value", input + " is not a parameter, so give its value");
    }
    Instant now = context.ledgerTime();
    Instant start = request.time("Start", now);
    Instant end = Window.earlier(request.time("End", now), now);
    if (!start.isBefore(end)) {
      throw Refusal.argument("Start", "it must be before End, and in the past");
    }
    var window =
        new Window(
            periodCloser.calendar().at(PeriodKind.HOUR, start).start(),
            periodCloser.calendar().at(PeriodKind.HOUR, end.minusMillis(1)).end());
    boolean changed =
        line.correct(
            input,
            value,
            window,
            well instanceof TestedWell ? well.well.id() : "",
            "recalculated by "
                + request.user()
                + " with "
                + input
                + " = "
                + Decimals.text(value.value())
                + " ("
                + Words.oneLine(request.text("Reason"))
                + ")");
    return input
        + " = "
        + Decimals.text(value.value())
        + " applies from "
        + context.clock(window.start())
        + " to "
        + context.clock(window.end())
        + (changed ? "" : ", which changes nothing");
  }

  private Refusal errorNeeded() {
    return Refusal.argument(
        "Error", "the site file states no error for " + input + ", so the entry must");
  }

  private @Nullable Double statedError(double value) {
    Double own = owner.statedError(input, value);
    return own != null ? own : line.inputs().statedError(input, value);
  }

  /**
   * The bound of GOST R 8.1010, which is by mass; for a volume fraction it goes through the line's
   * present densities.
   */
  private double waterBound(double value) {
    Measurement oil =
        line.measurement(line.line().method() == LineMethod.CUSTODY ? DENSITY : OIL_DENSITY);
    Measurement water = line.measurement(WATER_DENSITY);
    Liquids liquids =
        input == WATER_MASS_FRACTION
            ? new Liquids(Measured.ONE, Measured.ONE)
            : oil == null || water == null || oil.value() == null || water.value() == null
                ? null
                : new Liquids(exact(oil.value().value()), exact(water.value().value()));
    if (liquids == null) {
      throw Refusal.argument(
          "Error",
          "the standard's bound is by mass, and the densities to convert it are not known now;"
              + " state the error");
    }
    double byMass = Decimals.round(liquids.waterMassFraction(exact(value)).value(), 9);
    Double bound =
        (byMass < WaterMethod.SETTLING.range().low()
                ? WaterMethod.VOLUMETRIC
                : WaterMethod.SETTLING)
            .permittedError(byMass);
    if (bound == null) {
      throw Refusal.argument(
          "Error",
          "GOST R 8.1010 gives no bound "
              + (byMass > 1 ? "above 95" : "below 0.01")
              + " % of water by mass, so the entry must state one");
    }
    return liquids.waterVolumeFraction(Measured.of(byMass, "", bound)).rootSumSquare();
  }

  private Window window(String period, Instant drawn) {
    String folded = Words.fold(period);
    String name = folded.replaceFirst("^(current|previous)", "");
    boolean previous = folded.startsWith("previous");
    Instant at = name.equals(folded) ? drawn : context.ledgerTime();
    if (name.equals("batch")) {
      Window batch = periodCloser.account(line.line().path()).batchAt(previous ? null : at);
      if (batch == null) {
        throw Refusal.argument("Period", "line " + line.line().id() + " has no such batch");
      }
      return batch;
    }
    PeriodKind kind =
        Arrays.stream(PeriodKind.values())
            .filter(each -> each.toString().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    Refusal.argument(
                        "Period",
                        Words.quote(period)
                            + " is not a period; write Hour, Shift, Day, Month or Batch, or one"
                            + " such as PreviousDay"));
    Window window = periodCloser.calendar().at(kind, at);
    return previous ? periodCloser.calendar().at(kind, window.start().minusMillis(1)) : window;
  }
}
