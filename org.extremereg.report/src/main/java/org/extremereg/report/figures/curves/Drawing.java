package org.extremereg.report.figures.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.data.Tail;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Dots;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.PredictedPoints;

/**
 * What the panels of one figure of curves share.
 *
 * @param outputs those on the target's scale
 */
record Drawing(
    ModelSpec spec,
    List<Output> outputs,
    CurveRequest options,
    Caption caption,
    Execution execution) {
  /**
   * More bands than this, or those of three measures, hide one another, so only the leading measure
   * keeps them.
   */
  private static final int MOST_BANDS = 4;

  /** A panel that fills less than a tenth of a shared axis looks like a flat line. */
  private static final double FLATTENING = 10;

  private static final Style UPPER_INDEX = new Style("#3d3d3d", Style.Pattern.SOLID);
  private static final Style LOWER_INDEX = new Style("#3d3d3d", Style.Pattern.DOTTED);

  /** From these values of the tail index, the variance and the mean are infinite. */
  private static final List<Double> INDEX_LIMITS = List.of(0.5, 1.0);

  Palette palette() {
    return Palette.of(outputs);
  }

  /** Adds a sentence to the caption. */
  void note(String sentence) {
    caption.add(sentence);
  }

  PredictedPoints predictor(GroupFit fit) {
    return new PredictedPoints(spec, fit, execution);
  }

  /** A series for each output's points. */
  List<Series> series(List<Points> points, Series.Shape shape) {
    Palette palette = palette();
    Measure leading = palette.measures().get(0);
    int measures = palette.measures().size();
    boolean crowded =
        shape == Series.Shape.CURVE && measures > (outputs.size() > MOST_BANDS ? 1 : 2);
    List<Series> series = new ArrayList<>();
    for (int k = 0; k < outputs.size(); k++) {
      Output output = outputs.get(k);
      boolean bounds = options.bands() && (!crowded || output.measure() == leading);
      if (options.bands() && !bounds && points.get(k).hasIntervals()) {
        note("Only the " + Phrases.noun(leading) + " has bands; choose a measure for its own.");
      }
      Points drawn = bounds ? points.get(k) : points.get(k).withoutBounds();
      series.add(new Series(Phrases.label(output), shape, palette.style(output), drawn));
    }
    return series;
  }

  Series tailIndex(Output output, Series.Shape shape, Points points) {
    Style style = output.level().tail() == Tail.UPPER ? UPPER_INDEX : LOWER_INDEX;
    return new Series(
        Phrases.label(output), shape, style, options.bands() ? points : points.withoutBounds());
  }

  static boolean hasDirectExtremiles(GroupFit fit) {
    return fit.curve().stream()
        .anyMatch(point -> point.measure() == Measure.DIRECT_EXTREMILE && !point.value().missing());
  }

  /**
   * The extremiles of the nearby rows alone, to stand beside the extrapolated ones: a series for
   * each level, if the drawing is of extremiles alone.
   *
   * @param position where a point lies along the panel
   */
  List<Series> directExtremiles(
      GroupFit fit, Series.Shape shape, ToDoubleFunction<CurvePoint> position) {
    if (!hasDirectExtremiles(fit) || !palette().measures().equals(List.of(Measure.EXTREMILE))) {
      return List.of();
    }
    note(
        "A direct estimate rests on the most extreme nearby rows: one of them can swing it, and it cannot look past them.");
    List<Series> series = new ArrayList<>();
    for (Output output : outputs) {
      Output direct = new Output(Measure.DIRECT_EXTREMILE, output.level());
      List<CurvePoint> curve = ModelParts.curve(fit, direct);
      double[] x = curve.stream().mapToDouble(position).toArray();
      double[] y = curve.stream().mapToDouble(point -> point.value().estimate()).toArray();
      Style style = new Style(palette().style(output).colour(), Style.Pattern.DASHED);
      series.add(new Series(Phrases.label(direct), shape, style, Points.of(x, y)));
    }
    return series;
  }

  /** A panel whose y axis is set later, once its neighbours are known. */
  Panel panel(String title, Axis x, List<Series> series) {
    return Panel.of(title, x, Axis.of("", List.of()), series);
  }

  /** The panels on one y axis, unless that would flatten one of them. */
  List<Panel> onOneScale(List<Panel> panels) {
    List<Series> all = panels.stream().flatMap(panel -> scaling(panel).stream()).toList();
    Axis shared = Ranges.y(spec.target(), all, options.scale(), caption);
    List<Panel> apart =
        panels.stream()
            .map(p -> p.withY(Ranges.y(spec.target(), scaling(p), options.scale(), caption)))
            .toList();
    double least = (shared.max() - shared.min()) / FLATTENING;
    if (shared.kind() != Axis.Kind.LOG
        && apart.stream().anyMatch(p -> p.y().max() - p.y().min() < least)) {
      note("The panels differ so much in size that each has its own scale.");
      return apart.stream().map(panel -> Dots.withStrays(panel, caption)).toList();
    }
    return panels.stream().map(panel -> Dots.withStrays(panel.withY(shared), caption)).toList();
  }

  /** The panels on one axis of the tail index, which has a scale of its own. */
  List<Panel> onIndexScale(List<Panel> panels) {
    List<Series> all = panels.stream().flatMap(panel -> panel.series().stream()).toList();
    Axis y = Ranges.whole("Tail index", all, 0);
    List<Double> rules = INDEX_LIMITS.stream().filter(limit -> limit < y.max()).toList();
    if (!rules.isEmpty() && !panels.isEmpty()) {
      note("From a tail index of 0.5 the variance is infinite, and from 1 the mean too.");
    }
    return panels.stream()
        .map(p -> new Panel(p.title(), p.x(), y, false, p.series(), rules))
        .toList();
  }

  /** One outlier can drag the least-squares line anywhere, so the axis does not follow it. */
  private static List<Series> scaling(Panel panel) {
    return panel.series().stream()
        .filter(series -> !series.name().equals(AverageLine.NAME))
        .toList();
  }

  /** Whether there are cases to draw over; if not, the caption says so. */
  boolean hasRows(GroupFit fit, Cases cases) {
    if (cases.size() == 0) {
      String which = spec.group() == null ? "" : " of the group " + Words.quote(fit.group());
      note("The table has no rows" + which + " to draw the model over.");
    }
    return cases.size() > 0;
  }

  /** Such as: Expected shortfall and quantile of loss. */
  String subject() {
    Palette palette = palette();
    List<String> nouns =
        palette.measures().stream()
            .map(m -> Phrases.noun(m) + (palette.levels().size() > 1 ? "s" : ""))
            .toList();
    boolean all = spec.measures().contains(Measure.TAIL_INDEX) && nouns.size() > 1;
    return (all ? "Far tail" : Phrases.capitalised(Phrases.and(nouns))) + " of " + spec.target();
  }
}
