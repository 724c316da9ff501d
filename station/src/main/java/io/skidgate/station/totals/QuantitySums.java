package io.skidgate.station.totals;

import io.skidgate.station.model.QuantityTags;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.MeasuredTag;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.Tag;
import io.skidgate.station.values.TagList;
import io.skidgate.station.values.TagValues;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Each quantity summed, source by source, over the totalisers of its phase, if all of them have it.
 */
final class QuantitySums implements PeriodSummary {
  private final List<Quantity> summed = new ArrayList<>();
  private final TagList tags;

  QuantitySums(List<Totaliser> totalisers) {
    var declared = new ArrayList<Tag>();
    for (Quantity quantity : Quantity.values()) {
      List<Totaliser> ofPhase =
          totalisers.stream().filter(each -> each.phase() == quantity.phase()).toList();
      if (!ofPhase.isEmpty()
          && ofPhase.stream().allMatch(each -> each.quantities().contains(quantity))) {
        MeasuredTag tag = QuantityTags.amount(quantity);
        summed.add(quantity);
        declared.add(tag.withScale(Scale.sum(Collections.nCopies(ofPhase.size(), tag.scale()))));
      }
    }
    tags = new TagList(declared);
  }

  @Override
  public TagList tags() {
    return tags;
  }

  @Override
  public TagValues of(List<PeriodTotal> totals, Instant time) {
    TagValues.Builder values = tags.values(time);
    for (Quantity quantity : summed) {
      List<Measurement> parts =
          totals.stream()
              .filter(total -> total.quantities().contains(quantity))
              .map(total -> total.measurement(quantity, time))
              .toList();
      values.put(QuantityTags.amount(quantity), Measurement.sum(parts));
    }
    return values.build();
  }
}
