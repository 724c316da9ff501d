package io.skidgate.station.totals;

import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.values.TagList;
import io.skidgate.station.values.TagValues;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A period's quantities and times; for a single line, also its counters and average inputs. */
public final class FlowSummary implements PeriodSummary {
  private final QuantitySums quantities;
  private final Set<InputName> averaged;
  private final boolean counters;
  private final TagList tags;

  private FlowSummary(List<Totaliser> totalisers, Set<InputName> averaged, boolean counters) {
    quantities = new QuantitySums(totalisers);
    this.averaged = averaged;
    this.counters = counters;
    tags =
        quantities
            .tags()
            .plus(PeriodTags.FLOW_TIME, PeriodTags.UNMEASURED_TIME)
            .plus(
                counters
                    ? TagList.of(PeriodTags.OPENING_COUNTER, PeriodTags.CLOSING_COUNTER)
                    : TagList.EMPTY)
            .plus(new TagList(averaged.stream().map(PeriodTags::average).toList()));
  }

  public static FlowSummary ofSum(List<Totaliser> totalisers) {
    return new FlowSummary(totalisers, Set.of(), false);
  }

  public static FlowSummary ofLine(Line line, Totaliser totaliser, Set<InputName> averaged) {
    return new FlowSummary(List.of(totaliser), averaged, line.counter() != null);
  }

  @Override
  public TagList tags() {
    return tags;
  }

  @Override
  public TagValues of(List<PeriodTotal> totals, Instant time) {
    TagValues.Builder values = tags.values(time).putAll(quantities.of(totals, time));
    values.set(
        PeriodTags.FLOW_TIME,
        totals.stream().mapToDouble(total -> total.coverage().flowSeconds()).max().orElse(0));
    values.set(
        PeriodTags.UNMEASURED_TIME,
        totals.stream().mapToDouble(PeriodTotal::unmeasuredSeconds).max().orElse(0));
    PeriodTotal line = totals.get(0);
    if (counters) {
      values.set(PeriodTags.OPENING_COUNTER, valueOf(line.coverage().opening()));
      values.set(PeriodTags.CLOSING_COUNTER, valueOf(line.coverage().closing()));
    }
    for (InputName input : averaged) {
      values.put(PeriodTags.average(input), line.average(input, time));
    }
    return values.build();
  }

  private static @Nullable Double valueOf(Coverage.@Nullable Count count) {
    return count == null ? null : count.value();
  }
}
