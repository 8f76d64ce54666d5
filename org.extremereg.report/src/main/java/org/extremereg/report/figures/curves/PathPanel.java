package org.extremereg.report.figures.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.TimePaths;
import org.extremereg.report.parts.Phrases;

/** A time series model's predictions over time, with the outcomes that went beyond them. */
record PathPanel(Drawing drawing, GroupFit fit, Cases cases, String name) {
  /** An outcome on the fitted line differs from it by rounding error, and is no exceedance. */
  private static final double TIE = 1e-11;

  /** The marks of a larger tail would hide the curves. */
  private static final double LARGEST_MARKED_SHARE = 0.25;

  /** A panel for each series, or for each of its levels if no more than {@code most} result. */
  static List<Panel> panels(List<PathPanel> series, int most) {
    List<Panel> panels = new ArrayList<>();
    for (PathPanel each : series) {
      Palette palette = each.drawing().palette();
      List<TailLevel> levels = palette.levels();
      // Two measures with their bands fill a panel, so each level gets its own where there is room.
      if (palette.measures().size() > 1
          && levels.size() > 1
          && levels.size() * series.size() <= most) {
        String prefix = each.name().isEmpty() ? "" : each.name() + ", ";
        for (TailLevel level : levels) {
          String title = prefix + "Level " + Phrases.level(level.level());
          panels.add(each.panel(title, List.of(level), levels.size() * series.size()));
        }
      } else {
        panels.add(each.panel(each.name(), levels, series.size()));
      }
    }
    return panels;
  }

  /** The paths at the given levels, as one of a figure's {@code panels}. */
  private Panel panel(String title, List<TailLevel> levels, int panels) {
    List<Output> outputs = drawing.outputs();
    int count = (int) outputs.stream().filter(o -> levels.contains(o.level())).count();
    TimePaths paths = TimePaths.of(cases.times(), panels * (count + 2), drawing.caption());
    List<Points> predicted = predict(outputs, paths, !paths.thinned());
    List<Series> curves =
        drawing.series(predicted.stream().map(paths::thin).toList(), Series.Shape.CURVE);
    List<Series> series = new ArrayList<>();
    boolean observed = Arrays.stream(cases.outcomes()).anyMatch(Double::isFinite);
    if (observed) {
      series.add(paths.actual(outcomes(paths)));
    }
    IntStream.range(0, outputs.size())
        .filter(k -> levels.contains(outputs.get(k).level()))
        .forEach(k -> series.add(withoutUselessBand(outputs.get(k), curves.get(k))));
    if (observed && drawing.spec().measures().contains(Measure.QUANTILE)) {
      series.addAll(exceedances(paths, levels));
    }
    return drawing.panel(title, paths.axis(series), series);
  }

  /** One extreme outcome in a thin tail can make a shortfall's band hide everything else. */
  private Series withoutUselessBand(Output output, Series curve) {
    DoubleSummaryStatistics seen =
        Arrays.stream(cases.outcomes()).filter(Double::isFinite).summaryStatistics();
    Points path = curve.points();
    if (output.measure() != Measure.EXPECTED_SHORTFALL
        || seen.getCount() == 0
        || IntStream.range(0, path.lower().length)
            .noneMatch(i -> path.upper()[i] - path.lower()[i] > seen.getMax() - seen.getMin())) {
      return curve;
    }
    drawing
        .caption()
        .add("A shortfall's band is left out where it is wider than all the outcomes.");
    return curve.withPoints(path.withoutBounds());
  }

  private Points outcomes(TimePaths paths) {
    return Points.of(paths.x(), cases.outcomes()).ofRows(cases.rows());
  }

  private List<Points> predict(List<Output> outputs, TimePaths paths, boolean intervals) {
    return drawing
        .predictor(fit)
        .over(outputs, paths.x(), cases.table(), cases.sources(), intervals);
  }

  /** An outcome beyond several quantiles is marked for each; the outermost lies on top. */
  private List<Series> exceedances(TimePaths paths, List<TailLevel> levels) {
    List<Output> quantiles =
        levels.stream()
            .filter(level -> level.share() <= LARGEST_MARKED_SHARE)
            .sorted((a, b) -> Double.compare(b.share(), a.share()))
            .map(level -> new Output(Measure.QUANTILE, level))
            .toList();
    List<Points> predicted = predict(quantiles, paths, false);
    double[] actual = cases.outcomes();
    double noise =
        TIE * Arrays.stream(actual).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    List<Series> marks = new ArrayList<>();
    for (int k = 0; k < quantiles.size(); k++) {
      TailLevel level = quantiles.get(k).level();
      double[] quantile = predicted.get(k).y();
      int[] beyond =
          IntStream.range(0, actual.length)
              .filter(i -> level.tail().sign() * (actual[i] - quantile[i]) > noise)
              .toArray();
      String side = Phrases.capitalised(Phrases.side(level.tail()));
      String name =
          levels.size() == 1
              ? "Beyond the quantile"
              : side + " quantile " + Phrases.level(level.level());
      marks.add(paths.exceedances(name, style(level, levels.size()), outcomes(paths), beyond));
    }
    return marks;
  }

  private Style style(TailLevel level, int levels) {
    Palette palette = drawing.palette();
    String colour = palette.style(new Output(palette.measures().get(0), level)).colour();
    return levels == 1 ? Palette.MARK : new Style(colour, Palette.MARK.pattern());
  }
}
