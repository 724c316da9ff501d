package io.skidgate.addressspace;

import static java.util.Objects.requireNonNull;

import io.skidgate.station.live.Datum;
import io.skidgate.station.live.Figure;
import io.skidgate.station.live.Quality;
import java.util.List;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;

/**
 * The children of a measured value. Each is read from its parent's figure when asked for, so none
 * takes memory.
 */
final class MeasuredValue {
  private MeasuredValue() {}

  static List<Member> members() {
    return List.of(
        Member.property("EngineeringUnits", NodeIds.EUInformation)
            .standard()
            .reading(
                (node, session) -> new DataValue(new Variant(Values.unit(figure(node).scale())))),
        Member.property("EURange", NodeIds.Range)
            .standard()
            .reading(
                (node, session) ->
                    new DataValue(
                        new Variant(
                            new org.eclipse.milo.opcua.stack.core.types.structured.Range(
                                figure(node).scale().range().low(),
                                figure(node).scale().range().high())))),
        uncertainty("AbsoluteUncertainty", NodeIds.Double, Figure::absoluteUncertainty),
        uncertainty("RelativeUncertainty", NodeIds.Double, Figure::relativeUncertainty),
        uncertainty(
            "StandardUncertainty",
            NodeIds.Double,
            figure -> figure.measured().standardUncertainty()),
        qualityReason(),
        uncertainty("Budget", Values.BUDGET_ENTRY, figure -> figure.measured().budget())
            .array()
            .onlyIf(node -> node.isComputed()));
  }

  /** Always Good itself, since it matters most when its parent is Bad. */
  static Member qualityReason() {
    return Member.variable("QualityReason", NodeIds.String)
        .reading(
            (node, session) -> {
              Datum datum = requireNonNull(node.parent().datum());
              return Values.of(datum.reason(), NodeIds.String, Quality.GOOD, datum.time());
            });
  }

  private static Member uncertainty(
      String name, NodeId dataType, Function<Figure, @Nullable Object> part) {
    return Member.variable(name, dataType)
        .reading(
            (node, session) -> {
              Figure figure = figure(node);
              return Values.of(
                  figure.value() == null ? null : part.apply(figure),
                  dataType,
                  figure.uncertaintyQuality(),
                  figure.time());
            });
  }

  private static Figure figure(ModelNode child) {
    return (Figure) requireNonNull(child.parent().datum());
  }
}
