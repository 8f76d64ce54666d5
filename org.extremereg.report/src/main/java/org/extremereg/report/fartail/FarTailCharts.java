package org.extremereg.report.fartail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.DrawingPrecision;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.TargetScale;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.jspecify.annotations.Nullable;

/** The charts of a far tail regression's page. For another kind of model there are none. */
public final class FarTailCharts {
  private static final int MOST_GROUPS = 4;

  /** A taller forest no longer fits on a screen. */
  private static final int MOST_SEGMENTS = 40;

  private static final Style FITTED = Palette.style(0, 2, 0);

  private final TailModel model;
  private final Execution execution;
  private final Caption opening = new Caption();
  private final List<FittedTail> tails;
  private final List<Optional<TailRows>> rows;

  private FarTailCharts(TailModel model, @Nullable Table data, Execution execution) {
    this.model = model;
    this.execution = execution;
    tails = FittedTail.of(model, opening.groups(model, opening.fitted(model.fits()), MOST_GROUPS));
    // Deductibles hide the small claims, so the recorded rows would stray from a right line.
    rows =
        tails.stream()
            .map(tail -> TailRows.of(tail, tail.lowestDeductible().isEmpty() ? data : null))
            .toList();
  }

  /** The first one shows what the page leads with. */
  public static List<Figure> of(TailModel model, @Nullable Table data, Execution execution) {
    if (model.spec().method() != Method.FARTAIL) {
      return List.of();
    }
    List<Figure> yearly = new YearlyCharts(model, model.fits(), data).all().toList();
    List<Figure> figures = new ArrayList<>();
    if (!FarTailHeadline.leadsWithYears(model)) {
      FarTailCharts rows = new FarTailCharts(model, data, execution);
      figures.addAll(List.of(rows.reach(), rows.segments(), rows.quantilePlot(), rows.stability()));
      figures.addAll(yearly);
    } else if (FittedYears.hasFactors(model)) {
      FarTailCharts rows = new FarTailCharts(model, data, execution);
      figures.addAll(yearly);
      figures.addAll(List.of(rows.segments(), rows.quantilePlot(), rows.stability()));
    } else {
      figures.addAll(yearly);
      // The threshold of single readings says nothing of the storms' fit.
      if (FittedYears.of(model, model.fits()).stream().allMatch(FittedYears::ofClaims)) {
        figures.add(new FarTailCharts(model, null, execution).stability());
      }
    }
    return figures.stream().filter(figure -> !figure.panels().isEmpty()).toList();
  }

  /** The return levels of a model that has no feature to draw its curves along. */
  public static Optional<Figure> inPlaceOfCurves(
      TailModel model, Table data, @Nullable String group) {
    List<GroupFit> fits =
        group == null ? model.fits() : List.of(ModelParts.group(model.fits(), group));
    return model.spec().features().isEmpty() && !FittedYears.of(model, fits).isEmpty()
        ? Optional.of(new YearlyCharts(model, fits, data).returnLevels())
        : Optional.empty();
  }

  private Figure reach() {
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < tails.size(); k++) {
      FittedTail tail = tails.get(k);
      List<Fact.FarTail.Point> curve = tail.law().allRows();
      if (curve.isEmpty()) {
        continue;
      }
      boolean years = !Double.isNaN(tail.law().rowsPerYear());
      DoubleUnaryOperator period = share -> 1 / (share * (years ? tail.law().rowsPerYear() : 1));
      List<Series> series = new ArrayList<>();
      if (rows.get(k).isPresent()) {
        series.add(dots(rows.get(k).get().observed(curve.get(0).share()), period));
      }
      double[] periods =
          curve.stream().mapToDouble(Fact.FarTail.Point::share).map(period).toArray();
      Points fitted = Points.of(periods, curve.stream().map(Fact.FarTail.Point::value).toList());
      series.add(new Series("Fitted tail", Series.Shape.CURVE, FITTED, fitted));
      Axis x =
          Ranges.x(years ? "Once in so many years" : "Once in so many rows", Axis.Kind.LOG, series);
      panels.add(Panel.of(tail.name(), x, targetAxis(target(), series), series));
    }
    opening.add("All rows together, whatever their features.");
    if (rows.stream().anyMatch(Optional::isPresent)) {
      opening.add("The rows should lie near the line; the last few stray by chance.");
      noteLimit(model, opening);
    }
    return opening.figure("How far " + target() + " reaches, and how often", panels, confidence());
  }

  private Figure segments() {
    Caption caption = new Caption();
    List<Panel> panels = new ArrayList<>();
    for (FittedTail tail : model.spec().group() == null ? tails : List.<FittedTail>of()) {
      Output output = tail.outermost();
      List<Fact.SegmentValue> segments =
          ModelParts.top(tail.segments(output), MOST_SEGMENTS, Fact.SegmentValue::count);
      if (segments.isEmpty()) {
        continue;
      }
      List<Interval> values = segments.stream().map(Fact.SegmentValue::value).toList();
      List<Series> series = List.of(Whiskers.of(Phrases.label(output), FITTED, values));
      Axis names =
          Axis.of("", segments.stream().map(s -> s.feature() + ": " + s.segment()).toList());
      List<Double> overall =
          Stream.of(tail.overall(output).estimate()).filter(Double::isFinite).toList();
      String label = target() + ", " + FittedTail.odds(output.level());
      Axis sizes = Ranges.y(label, series, TargetScale.LOG_IF_POSITIVE, caption);
      panels.add(new Panel(tail.name(), names, sizes, true, series, overall));
      if (segments.size() < tail.segments(output).size()) {
        caption.add("Showing the " + MOST_SEGMENTS + " largest segments.");
      }
    }
    caption.add(
        "The line marks all rows together. The segments share the tail's uncertainty, so two may differ although their bars overlap.");
    return caption.figure("The far quantile by segment", panels, confidence());
  }

  private Figure quantilePlot() {
    Caption caption = new Caption();
    List<Panel> panels = new ArrayList<>();
    for (TailRows own : rows.stream().flatMap(Optional::stream).toList()) {
      List<Fact.FarTail.Point> curve = own.tail().law().meanRow();
      Series dots = dots(own.pooled(execution), share -> interpolate(curve, share));
      double[] fitted = dots.points().x();
      List<Series> both = List.of(dots, diagonal(fitted));
      Axis y = targetAxis("Observed", both);
      Axis x = Ranges.x("Fitted", y.kind(), both);
      // Exact, the line's points would be those of the rows.
      double[] line =
          Arrays.stream(fitted)
              .map(value -> DrawingPrecision.rounded(x, value))
              .sorted()
              .distinct()
              .toArray();
      panels.add(Panel.of(own.tail().name(), x, y, List.of(dots, diagonal(line))));
    }
    boolean features = !model.spec().features().isEmpty();
    caption.add(
        "The rows beyond the threshold%s against the values that the fitted tail expects. A steady drift away from the line means that the tail has another shape.",
        features ? ", with the effect of their features taken out," : "");
    if (features) {
      caption.add(
          "Extreme rows raise their own factors, so they may fall a little short of a line that is right for new rows.");
    }
    noteLimit(model, caption);
    return caption.figure("Quantile plot", panels, confidence());
  }

  /** The rows, each moved from its share to its place along the panel. */
  private static Series dots(Points byShare, DoubleUnaryOperator place) {
    Points placed = Points.of(Arrays.stream(byShare.x()).map(place).toArray(), byShare.y());
    return new Series("Rows", Series.Shape.CLOUD, Palette.DATA, placed.ofRows(byShare.rows()));
  }

  private static Series diagonal(double[] values) {
    return new Series("Perfect fit", Series.Shape.CURVE, FITTED, Points.of(values, values));
  }

  private Figure stability() {
    Caption caption = new Caption();
    List<Panel> panels = new ArrayList<>();
    for (FittedTail tail : tails) {
      String of =
          Phrases.label(tail.outermost())
              + (tail.fit().features().isEmpty() ? "" : " of the mean row");
      panels.add(trials(tail, of, Fact.FarTail.Trial::quantile));
      panels.add(trials(tail, "Shape", Fact.FarTail.Trial::shape));
    }
    caption.add(
        "Trust an estimate where it is flat around the threshold used. If it drifts towards the left, try a threshold further out.");
    return caption.figure("Stability in the threshold", panels, confidence());
  }

  private static Panel trials(
      FittedTail tail, String label, Function<Fact.FarTail.Trial, Interval> value) {
    List<Fact.FarTail.Trial> trials = tail.law().trials();
    Points path =
        Points.of(
            trials.stream().mapToDouble(Fact.FarTail.Trial::count).toArray(),
            trials.stream().map(value).toList());
    int[] used =
        IntStream.range(0, trials.size())
            .filter(k -> trials.get(k).count() == tail.law().count())
            .toArray();
    Points chosen = path.select(used).withoutBounds();
    List<Series> series =
        List.of(
            new Series("Estimate", Series.Shape.CURVE, FITTED, path),
            new Series("Threshold used", Series.Shape.FLAGS, Palette.MARK, chosen));
    Axis x = Ranges.x("Rows beyond the threshold", Axis.Kind.LOG, series);
    return Panel.of(tail.name(), x, Ranges.whole(label, series), series);
  }

  /** Linear in the logarithm of the share, along which the curve's points are evenly spaced. */
  private static double interpolate(List<Fact.FarTail.Point> curve, double share) {
    int last = curve.size() - 1;
    double first = curve.get(0).share();
    double position =
        last * StrictMath.log(share / first) / StrictMath.log(curve.get(last).share() / first);
    int below = (int) Math.max(0, Math.min(last - 1, position));
    double from = curve.get(below).value().estimate();
    return from + (position - below) * (curve.get(below + 1).value().estimate() - from);
  }

  private static Axis targetAxis(String label, List<Series> series) {
    Axis axis = Ranges.y(label, series, TargetScale.LOG_IF_POSITIVE, new Caption());
    return axis.kind() == Axis.Kind.LOG ? axis : Ranges.whole(label, series);
  }

  static void noteLimit(TailModel model, Caption caption) {
    if (model.settings().containsKey("limit") || model.settings().containsKey("limit-column")) {
      caption.add("Rows at their limit are drawn there, so they fall short of the line.");
    }
  }

  private String target() {
    return model.spec().target();
  }

  private double confidence() {
    return model.spec().confidence();
  }
}
