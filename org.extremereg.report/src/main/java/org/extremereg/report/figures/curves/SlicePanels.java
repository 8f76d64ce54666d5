package org.extremereg.report.figures.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.design.Feature;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Dots;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.Thinning;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.CaseProfile;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.Trends;

/** Draws a slice: curves along a numeric feature, or a bar for each category, over the data. */
final class SlicePanels {
  /** A straight line's band looks smooth at this many points, and a spline at twice as many. */
  private static final int LINE_STEPS = 60;

  /** The share of a feature's values at each end that may lie too far out to draw a curve to. */
  private static final double OUTER_SHARE = 0.01;

  /** A logged feature whose largest value is this many times its smallest gets a log axis. */
  private static final double WIDE_RATIO = 20;

  // What one panel can hold and still be read.
  private static final int MOST_CURVE_POINTS = 300;
  private static final int MOST_CATEGORIES = 30;
  private static final int MOST_DOTS_IN_CATEGORY = 1000;

  /** Within a category, the dots fill a strip on the left and the estimates one on the right. */
  private static final double STRIP = 0.38;

  private final Drawing drawing;
  private final Slice slice;
  private final double[] values;

  /** The values or codes that are shown as categories; none on a numeric axis. */
  private final double[] categories;

  /** The ends of a numeric axis; empty if there is nothing to draw. */
  private final double[] ends;

  private final boolean logarithmic;

  SlicePanels(Drawing drawing, Slice slice) {
    this.drawing = drawing;
    this.slice = slice;
    this.values = slice.cases().observed(slice.feature());
    this.categories = categories();
    DoubleSummaryStatistics span =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    this.logarithmic =
        !Trends.is(slice.feature())
            && new FitTerms(slice.fit()).logged(slice.feature())
            && span.getMin() > 0
            && span.getMax() >= WIDE_RATIO * span.getMin();
    this.ends = ends(span);
  }

  /**
   * The model's outputs, and the average if there is one, over at most {@code mostDots} of the
   * cases.
   */
  Panel target(String title, int mostDots, Optional<AverageLine> average) {
    List<Series> series = new ArrayList<>();
    int room = categories.length > 0 ? MOST_DOTS_IN_CATEGORY * categories.length : mostDots;
    Points cloud = cloud(Math.min(mostDots, room));
    if (cloud.size() > 0) {
      series.add(
          Dots.of(
              cloud,
              categories.length == 0 && !logarithmic && !Trends.is(slice.feature()),
              drawing.caption()));
    }
    List<Series> estimates = new ArrayList<>(drawing.series(predict(drawing.outputs()), shape()));
    estimates.addAll(
        drawing.directExtremiles(slice.fit(), shape(), point -> position(point.at().get(0))));
    if (average.isPresent()) {
      Points line = average.get().along(positions(), profiles());
      estimates.add(average.get().series(shape(), line, drawing.caption()));
    }
    series.addAll(
        categories.length > 0
            ? Whiskers.sideBySide(estimates, cloud.size() > 0 ? STRIP / 2 : 0, STRIP)
            : estimates);
    return drawing.panel(title, axis(series), series);
  }

  /** The tail index of each tail. */
  Panel index(String title, List<Output> outputs) {
    List<Points> points = predict(outputs);
    List<Series> series =
        IntStream.range(0, outputs.size())
            .mapToObj(k -> drawing.tailIndex(outputs.get(k), shape(), points.get(k)))
            .toList();
    return drawing.panel(title, axis(series), series);
  }

  private Series.Shape shape() {
    return categories.length > 0 ? Series.Shape.WHISKERS : Series.Shape.CURVE;
  }

  /** A number with two values, such as a 0/1 code, has nothing between them to draw a line over. */
  private double[] categories() {
    Feature feature = slice.feature();
    if (feature.nominal()) {
      return slice.cases().commonest(feature, MOST_CATEGORIES, drawing.caption());
    }
    DoubleStream known =
        slice.fit().surfaces().isEmpty()
            ? Arrays.stream(values).filter(Double::isFinite)
            : Arrays.stream(Slice.grid(slice.fit(), feature));
    double[] few = known.map(value -> value + 0.0).distinct().limit(3).toArray();
    Arrays.sort(few);
    return few.length < 3 ? few : new double[0];
  }

  private List<Points> predict(List<Output> outputs) {
    return drawing.predictor(slice.fit()).along(outputs, positions(), profiles());
  }

  private List<CaseProfile> profiles() {
    return slice.held().along(slice.feature(), at());
  }

  /** The feature's values at which estimates are drawn. */
  private double[] at() {
    return categories.length > 0 ? categories : grid();
  }

  private double[] positions() {
    return Arrays.stream(at()).map(this::position).toArray();
  }

  private double[] grid() {
    if (!slice.fit().surfaces().isEmpty()) {
      List<Double> grid = Arrays.stream(Slice.grid(slice.fit(), slice.feature())).boxed().toList();
      return Rows.spanning(grid, MOST_CURVE_POINTS).stream()
          .mapToDouble(Double::doubleValue)
          .toArray();
    }
    int steps = new FitTerms(slice.fit()).curved(slice.feature()) ? 2 * LINE_STEPS : LINE_STEPS;
    // A panel's rows may cover only a part of the record, and its trend means nothing beyond them.
    DoubleSummaryStatistics own =
        Arrays.stream(slice.members())
            .mapToDouble(i -> values[i])
            .filter(Double::isFinite)
            .summaryStatistics();
    double[] span =
        Trends.is(slice.feature()) && !slice.cut().isEmpty() && own.getCount() > 0
            ? new double[] {own.getMin(), own.getMax()}
            : ends;
    return IntStream.range(0, span.length == 0 ? 0 : steps + 1)
        .mapToDouble(i -> (double) i / steps)
        .map(
            share ->
                logarithmic
                    ? span[0] * StrictMath.pow(span[1] / span[0], share)
                    : span[0] + share * (span[1] - span[0]))
        .toArray();
  }

  private double[] ends(DoubleSummaryStatistics span) {
    double[] sample = slice.cases().sample(slice.feature());
    if (sample.length == 0) {
      return sample;
    }
    return logarithmic
        ? new double[] {span.getMin(), span.getMax()}
        : Ranges.withoutStrays(span.getMin(), span.getMax(), Ranges.bulk(sample, OUTER_SHARE));
  }

  private Points cloud(int most) {
    double[] outcomes = slice.cases().outcomes();
    int[] known =
        Arrays.stream(slice.members())
            .filter(i -> !Double.isNaN(position(values[i])) && !Double.isNaN(outcomes[i]))
            .toArray();
    double[] x = Arrays.stream(known).mapToDouble(i -> position(values[i])).toArray();
    double[] y = Matrices.select(outcomes, known);
    if (known.length > most) {
      drawing.note(
          Words.format(
              "The dots are a sample of %s with the extremes kept, so the tails look fuller than they are.",
              Words.count(most, "row")));
    }
    int[] rows = Arrays.stream(known).map(i -> slice.cases().rows()[i]).toArray();
    Points cloud = Points.of(x, y).ofRows(rows).select(Thinning.cloud(x, y, most));
    if (categories.length > 0) {
      // Sorted first, or a dot's place in its strip would tell its row.
      Points sorted = cloud.sorted();
      SplittableRandom random = Seeds.stream(Seeds.DEFAULT, 1);
      Arrays.setAll(sorted.x(), i -> sorted.x()[i] - STRIP * random.nextDouble());
      return sorted;
    }
    return cloud;
  }

  private double position(double value) {
    if (categories.length == 0) {
      return Trends.is(slice.feature()) ? Trends.millis(value) : value;
    }
    int found = Arrays.binarySearch(categories, value + 0.0);
    return found < 0 ? Double.NaN : found;
  }

  private Axis axis(List<Series> series) {
    Feature feature = slice.feature();
    String label = Phrases.lagged(feature.name(), drawing.spec());
    if (categories.length == 0) {
      if (ends.length == 0 || !slice.fit().surfaces().isEmpty()) {
        return Ranges.x(label, Axis.Kind.NUMBER, series);
      }
      double spread = series.stream().mapToDouble(each -> each.jitter().x()).max().orElse(0);
      Axis.Kind kind =
          logarithmic ? Axis.Kind.LOG : Trends.is(feature) ? Axis.Kind.DATE : Axis.Kind.NUMBER;
      return Ranges.x(label, kind, position(ends[0]) - spread, position(ends[1]) + spread);
    }
    return Axis.of(
        label,
        Arrays.stream(categories)
            .mapToObj(
                v ->
                    feature.nominal()
                        ? feature.categories().get((int) v)
                        : Trends.is(feature) ? Trends.day(v) : Words.rounded(v))
            .toList());
  }
}
