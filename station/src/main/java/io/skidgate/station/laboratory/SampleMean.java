package io.skidgate.station.laboratory;

import io.skidgate.input.Words;
import io.skidgate.messages.Answer;
import io.skidgate.messages.Message;
import io.skidgate.metrology.Measured;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The value that several results for one period give. Results with different sample ids are
 * averaged, and half their spread joins the error. Any other result replaces what stood.
 *
 * @param note what became of the earlier results; null if there were none
 */
record SampleMean(Measured value, Map<String, Measured> samples, @Nullable Message note) {
  /** {@code comparable} says whether the earlier results were given as the same input. */
  static SampleMean of(
      String source,
      Map<String, Measured> earlier,
      boolean comparable,
      String id,
      Measured result) {
    var samples = new LinkedHashMap<String, Measured>();
    if (comparable && !id.isEmpty() && !earlier.containsKey("")) {
      samples.putAll(earlier);
    }
    samples.put(id, result);
    if (samples.size() == 1) {
      Message replaced =
          earlier.isEmpty() ? null : Answer.REPLACES_SAMPLE.of(meanOf(earlier).value());
      return new SampleMean(result, samples, replaced);
    }
    DoubleSummaryStatistics values =
        samples.values().stream().mapToDouble(Measured::value).summaryStatistics();
    Measured mean =
        meanOf(samples)
            .plus(Measured.of(0, source + " (samples)", (values.getMax() - values.getMin()) / 2));
    String ids = samples.keySet().stream().map(Words::quote).collect(Collectors.joining(", "));
    return new SampleMean(mean, samples, Answer.MEAN_OF_SAMPLES.of(ids, mean.value()));
  }

  private static Measured meanOf(Map<String, Measured> samples) {
    return samples.values().stream().reduce(Measured.ZERO, Measured::plus).over(samples.size());
  }
}
