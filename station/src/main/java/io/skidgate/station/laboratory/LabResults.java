package io.skidgate.station.laboratory;

import io.skidgate.input.Words;
import io.skidgate.messages.Answer;
import io.skidgate.messages.Fragment;
import io.skidgate.messages.JournalText;
import io.skidgate.messages.Message;
import io.skidgate.messages.RefusalText;
import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.lines.Correction;
import io.skidgate.station.lines.Corrections;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.site.InputName;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.values.Window;
import io.skidgate.station.wells.TestedWell;
import io.skidgate.station.wells.WellState;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * EnterLabResult: a laboratory's value replaces an input over the period that its sample was drawn
 * for.
 */
public record LabResults(SiteClock clock, PeriodCloser periods) {
  /** The inputs that a laboratory determines. */
  public static final List<InputName> ANALYSED =
      List.of(
          InputName.WATER_VOLUME_FRACTION,
          InputName.WATER_MASS_FRACTION,
          InputName.DENSITY,
          InputName.OIL_DENSITY,
          InputName.OIL_DENSITY_20,
          InputName.OIL_DENSITY_15,
          InputName.LIVE_OIL_DENSITY,
          InputName.WATER_DENSITY,
          InputName.WATER_DENSITY_20,
          InputName.DISSOLVED_GAS_CONTENT,
          InputName.DISSOLVED_GAS_FACTOR,
          InputName.GAS_STANDARD_DENSITY,
          InputName.SALT_MASS_FRACTION,
          InputName.SALT_CONCENTRATION,
          InputName.SALT_SAMPLE_DENSITY,
          InputName.SOLIDS_MASS_FRACTION,
          InputName.LIQUID_DENSITY,
          InputName.LIQUID_TO_GAS_MASS_RATIO);

  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

  /** An older sample revises its period, but says nothing of today's fluid. */
  private static final Duration OLDEST_ADOPTED = Duration.ofDays(62);

  /** The flow that a result is for. {@code until} is the end of its period. */
  private record Scope(Window window, String filter, Instant until, Message answer) {}

  /** For a command to {@code lines}, or to the well that flows through them. */
  public Message enter(CommandRequest request, List<LineState> lines, @Nullable WellState well) {
    CorrectionTarget target = CorrectionTarget.of(request, lines, well);
    InputName input = target.input();
    if (!ANALYSED.contains(input)) {
      throw Refusal.argument("Input", RefusalText.NOT_ANALYSED.of(input));
    }
    double value = request.value();
    Instant now = clock.bookingTime();
    Instant drawn = request.time("SampleTime", now);
    if (drawn.isAfter(now.plus(CLOCK_TOLERANCE))) {
      throw Refusal.argument("SampleTime", RefusalText.IN_THE_FUTURE.of());
    }
    double limit = limitOfError(request, target);
    Measured result = target.owner().errors().sampled(input, value, " (laboratory)", limit);
    String sampleId = request.text("SampleId");
    Message sample =
        sampleId.isEmpty()
            ? Fragment.LAB_RESULT.of()
            : Fragment.LAB_RESULT_OF.of(Words.quote(sampleId));
    Message cause = JournalText.LAB_RESULT.of(sample, request.user(), input, value);

    Scope scope = scope(target, request.text("Period"), drawn, sample);
    Corrections standing = target.firstLine().corrections();
    SampleMean mean =
        SampleMean.of(
            target.owner().id() + "." + input,
            standing.samples(input, scope.window(), scope.filter()),
            standing.sampledAs(input, scope.window(), scope.filter()) == input,
            sampleId,
            result);
    Message answer =
        mean.note() == null ? scope.answer() : Fragment.BOTH.of(scope.answer(), mean.note());
    answer =
        target.apply(
            new Correction(
                input, mean.value(), scope.window(), scope.filter(), mean.samples(), null),
            cause,
            answer);
    request.detail("errorUsed", Decimals.text(limit));
    Instant sampled = Window.earlier(drawn, scope.until());
    boolean adopted = false;
    if (sampled.isAfter(now.minus(OLDEST_ADOPTED))) {
      for (LineState line : target.lines()) {
        adopted |= target.ownerFor(line).adopt(input, result, sampled, now);
      }
    }
    return adopted ? Answer.ADOPTED.of(answer) : answer;
  }

  private static double limitOfError(CommandRequest request, CorrectionTarget target) {
    Double given = request.error();
    if (given != null) {
      return given;
    }
    if (InputName.WATER_MASS_FRACTION.alternatives().contains(target.input())) {
      return WaterErrorBound.of(target.input(), request.value(), target.firstLine());
    }
    Double stated = target.statedError(request.value());
    if (stated == null) {
      throw target.errorNeeded();
    }
    return stated;
  }

  /** The running or recorded test, or the period, that a sample was drawn in. */
  private Scope scope(CorrectionTarget target, String period, Instant drawn, Message sample) {
    if (target.well() instanceof TestedWell well
        && (period.isEmpty() || period.equalsIgnoreCase(PeriodKind.TEST.toString()))) {
      TestedWell.TestFlow running = well.runningTestAt(drawn);
      if (running != null) {
        return new Scope(
            running.window(),
            running.label(),
            Window.OPEN,
            Answer.APPLIES_TO_RUNNING_TEST.of(sample, well.id()));
      }
      PeriodRecord test = well.testAt(drawn);
      if (test == null) {
        throw Refusal.state(RefusalText.NO_TEST_YET.of(well.id()));
      }
      TestedWell.TestFlow flow = well.flowOf(test);
      return new Scope(flow.window(), flow.label(), test.end(), applies(sample, test.window()));
    }
    Window window =
        new SamplePeriods(clock, periods)
            .find(
                period.isEmpty() ? PeriodKind.DAY.toString() : period,
                drawn,
                target.firstLine().line());
    return new Scope(window, target.filter(), window.end(), applies(sample, window));
  }

  private Message applies(Message sample, Window window) {
    return window.end().equals(Window.OPEN)
        ? Answer.APPLIES_TO_BATCH.of(sample, clock.format(window.start()))
        : Answer.APPLIES.of(sample, clock.format(window.start()), clock.format(window.end()));
  }
}
