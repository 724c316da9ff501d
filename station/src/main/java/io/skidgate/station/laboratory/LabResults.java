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

    Window window = apply(target, request.text("Period"), drawn, result, cause);
    boolean adopted = target.owner().adopt(input, result, Window.earlier(drawn, window.end()));
    request.detail("errorUsed", Decimals.text(limit));
    Message answer =
        window.end().equals(Window.OPEN)
            ? Answer.APPLIES_TO_BATCH.of(sample, clock.format(window.start()))
            : Answer.APPLIES.of(sample, clock.format(window.start()), clock.format(window.end()));
    return adopted ? Answer.ADOPTED.of(answer) : answer;
  }

  private static double limitOfError(CommandRequest request, CorrectionTarget target) {
    Double given = request.error();
    if (given != null) {
      return given;
    }
    if (InputName.WATER_MASS_FRACTION.alternatives().contains(target.input())) {
      return WaterErrorBound.of(target.input(), request.value(), target.line());
    }
    Double stated = target.statedError(request.value());
    if (stated == null) {
      throw target.errorNeeded();
    }
    return stated;
  }

  /** Returns the period that the result was applied to. */
  private Window apply(
      CorrectionTarget target, String period, Instant drawn, Measured result, Message cause) {
    if (target.well() instanceof TestedWell well
        && (period.isEmpty() || period.equalsIgnoreCase(PeriodKind.TEST.toString()))) {
      PeriodRecord test = well.testAt(drawn);
      if (test == null) {
        throw Refusal.state(RefusalText.NO_TEST_YET.of(well.id()));
      }
      target
          .line()
          .correct(
              target.input(),
              result,
              TestedWell.baseIntervalsOf(test.window()),
              well.label(test.start()),
              cause);
      return test.window();
    }
    Window window =
        new SamplePeriods(clock, periods)
            .find(
                period.isEmpty() ? PeriodKind.DAY.toString() : period, drawn, target.line().line());
    target.line().correct(target.input(), result, window, target.filter(), cause);
    return window;
  }
}
