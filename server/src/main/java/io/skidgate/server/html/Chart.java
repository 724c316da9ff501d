package io.skidgate.server.html;

import static j2html.TagCreator.tag;

import io.skidgate.metrology.Range;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A line chart as SVG. It is styled by classes alone, so a strict content security policy allows
 * it.
 */
public final class Chart {
  private static final int LEFT = 62;
  private static final int MARGIN = 22;

  /** A point. */
  public record Dot(double x, double y) {}

  private record Shape(String element, String style, List<Dot> dots) {}

  private final int width;
  private final int height;
  private final List<Shape> shapes = new ArrayList<>();
  private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

  public Chart(int width, int height) {
    this.width = width;
    this.height = height;
  }

  public Chart include(double y) {
    ys.accept(y);
    return this;
  }

  public Chart span(double from, double to) {
    xs.accept(from);
    xs.accept(to);
    return this;
  }

  public Chart line(List<Dot> dots, String style) {
    return add("polyline", style, dots);
  }

  public Chart area(List<Dot> outline) {
    return add("polygon", "band", outline);
  }

  public Chart dots(List<Dot> dots) {
    return add("circle", "dot", dots);
  }

  /** About five round numbers within a range. */
  public static List<Double> roundTicks(Range range) {
    double rough = (range.high() - range.low()) / 5;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    int multiple =
        IntStream.of(1, 2, 5).filter(each -> rough / power <= each).findFirst().orElse(10);
    return ticks(range, power * multiple, 0);
  }

  /** The multiples of {@code step}, less {@code offset}, within a range. */
  public static List<Double> ticks(Range range, double step, double offset) {
    return LongStream.rangeClosed(
            (long) Math.ceil((range.low() + offset) / step),
            (long) Math.floor((range.high() + offset) / step))
        .limit(50)
        .mapToObj(i -> i * step - offset)
        .toList();
  }

  public DomContent draw(
      String description,
      DoubleFunction<String> yLabel,
      Function<Range, List<Double>> xTicks,
      DoubleFunction<String> xLabel) {
    Range x =
        xs.getCount() == 0 || xs.getMin() == xs.getMax()
            ? Range.of(0, 1)
            : Range.of(xs.getMin(), xs.getMax());
    double pad =
        ys.getCount() == 0
            ? 0
            : Math.max(0.08 * (ys.getMax() - ys.getMin()), 1e-4 * Math.abs(ys.getMax()) + 1e-6);
    Range y =
        ys.getCount() == 0
            ? Range.of(0, 1)
            : Range.of(ys.getMin() - (ys.getMin() == 0 ? 0 : pad), ys.getMax() + pad);
    DoubleFunction<String> across =
        value -> pixel(LEFT + (width - LEFT - MARGIN) * (value - x.low()) / (x.high() - x.low()));
    DoubleFunction<String> up =
        value ->
            pixel(
                height - MARGIN - (height - MARGIN - 8) * (value - y.low()) / (y.high() - y.low()));
    ContainerTag<?> svg =
        tag("svg")
            .attr("viewBox", "0 0 " + width + " " + height)
            .attr("role", "img")
            .attr("aria-label", description)
            .withClass("chart");
    for (double tick : roundTicks(y)) {
      svg.with(
          grid("" + LEFT, up.apply(tick), "" + (width - MARGIN), up.apply(tick)),
          tag("text")
              .attr("x", LEFT - 6)
              .attr("y", up.apply(tick))
              .attr("dy", 4)
              .attr("text-anchor", "end")
              .withText(yLabel.apply(tick)));
    }
    for (double tick : xTicks.apply(x)) {
      svg.with(
          grid(across.apply(tick), "8", across.apply(tick), "" + (height - MARGIN)),
          tag("text")
              .attr("x", across.apply(tick))
              .attr("y", height - 6)
              .attr("text-anchor", "middle")
              .withText(xLabel.apply(tick)));
    }
    for (Shape shape : shapes) {
      if (shape.element().equals("circle")) {
        shape
            .dots()
            .forEach(
                dot ->
                    svg.with(
                        tag("circle")
                            .attr("cx", across.apply(dot.x()))
                            .attr("cy", up.apply(dot.y()))
                            .attr("r", 4)
                            .withClass(shape.style())));
      } else {
        svg.with(
            tag(shape.element())
                .attr(
                    "points",
                    shape.dots().stream()
                        .map(dot -> across.apply(dot.x()) + "," + up.apply(dot.y()))
                        .collect(Collectors.joining(" ")))
                .withClass(shape.style()));
      }
    }
    return svg;
  }

  private Chart add(String element, String style, List<Dot> dots) {
    dots.forEach(
        dot -> {
          xs.accept(dot.x());
          ys.accept(dot.y());
        });
    shapes.add(new Shape(element, style, dots));
    return this;
  }

  private static DomContent grid(String x1, String y1, String x2, String y2) {
    return tag("line")
        .attr("x1", x1)
        .attr("y1", y1)
        .attr("x2", x2)
        .attr("y2", y2)
        .withClass("grid");
  }

  private static String pixel(double value) {
    return String.valueOf(Math.round(10 * value) / 10.0);
  }
}
