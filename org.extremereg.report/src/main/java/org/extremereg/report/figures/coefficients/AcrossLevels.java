package org.extremereg.report.figures.coefficients;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.TreatmentEffect;

/** A panel for each coefficient, from level to level; complier stands beside as-treated. */
final class AcrossLevels {
  // What one figure can hold and still be read; the caption says what is left out.
  private static final int MOST_PANELS = 48;
  private static final int MOST_GROUPS = 4;
  private static final int MOST_LEVELS = 50;

  /** Fewer levels are drawn as separate bars, since a line would suggest values between them. */
  private static final int LEVELS_OF_A_LINE = 5;

  private final ChosenCoefficients estimates;
  private final Caption caption = new Caption();
  private final List<GroupFit> fits;
  private final List<TailLevel> levels;
  private final boolean complier;

  AcrossLevels(ChosenCoefficients estimates) {
    this.estimates = estimates;
    this.fits = estimates.fits(MOST_GROUPS, caption);
    this.levels =
        caption.levels(
            estimates.levels(), estimates.variables().size() > 4 ? MOST_LEVELS : 4 * MOST_LEVELS);
    this.complier = TreatmentEffect.isSubjectOf(estimates.spec());
  }

  Figure figure() {
    List<Measure> measures = estimates.measures();
    List<Measure> plain = measures.stream().map(Measures::plain).distinct().toList();
    int most = complier ? MOST_PANELS / plain.size() : MOST_PANELS;
    List<Panel> panels = new ArrayList<>();
    for (String variable : estimates.variables(most, caption)) {
      if (complier) {
        for (Measure measure : plain) {
          List<Measure> pair = measures.stream().filter(m -> Measures.plain(m) == measure).toList();
          panels.add(panel(estimates.name(variable) + ": " + measure.label(), variable, pair));
        }
      } else {
        panels.add(panel(estimates.name(variable), variable, measures));
      }
    }
    if (levels.stream().map(TailLevel::tail).distinct().count() > 1
        && plain.contains(Measure.EXPECTED_SHORTFALL)) {
      caption.add(
          "The shortfall is of the lower tail below level 0.5, and otherwise of the upper.");
    }
    return estimates.figure(
        complier ? " for compliers and as treated" : " across levels", panels, caption);
  }

  private Panel panel(String title, String variable, List<Measure> measures) {
    List<Series> series = new ArrayList<>();
    for (int g = 0; g < fits.size(); g++) {
      for (int m = 0; m < measures.size(); m++) {
        Style style =
            fits.size() > 1
                ? Palette.style(g, fits.size(), m)
                : Palette.style(m, measures.size(), m);
        series.add(series(fits.get(g), measures.get(m), variable, style));
      }
    }
    Axis x =
        asLines()
            ? Ranges.x("Level", Axis.Kind.NUMBER, series)
            : Axis.of("Level", levels.stream().map(at -> Phrases.level(at.level())).toList());
    List<Series> placed = new ArrayList<>(asLines() ? series : Whiskers.sideBySide(series));
    double[] ends = {x.min(), x.max()};
    Optional<Series> average =
        estimates.average(Series.Shape.CURVE, ends, List.of(variable, variable), caption);
    average.ifPresent(placed::add);
    Axis y = estimates.axis(List.of(variable), series, average);
    return new Panel(title, x, y, false, placed, estimates.rules(List.of(variable)));
  }

  /** A shortfall's line breaks where the tail changes, so each tail needs two levels or none. */
  private boolean asLines() {
    long lower = levels.stream().filter(level -> level.tail() == Tail.LOWER).count();
    boolean lone = lower == 1 || lower == levels.size() - 1L;
    return levels.size() >= LEVELS_OF_A_LINE
        && !(lone && estimates.measures().stream().anyMatch(AcrossLevels::dependsOnTail));
  }

  private static boolean dependsOnTail(Measure measure) {
    return Measures.plain(measure) == Measure.EXPECTED_SHORTFALL;
  }

  private Series series(GroupFit fit, Measure measure, String variable, Style style) {
    String role = Measures.plain(measure) == measure ? "Compliers" : "As treated";
    String name = (fits.size() > 1 ? fit.group() + ": " : "") + (complier ? role : measure.label());
    List<Double> x = new ArrayList<>();
    List<Interval> values = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      TailLevel level = levels.get(i);
      boolean newTail = i > 0 && level.tail() != levels.get(i - 1).tail();
      if (newTail && asLines() && dependsOnTail(measure)) {
        x.add((levels.get(i - 1).level() + level.level()) / 2);
        values.add(Interval.MISSING);
      }
      x.add(level.level());
      values.add(estimates.at(fit, new Output(measure, level), variable));
    }
    double[] positions = x.stream().mapToDouble(Double::doubleValue).toArray();
    return asLines()
        ? new Series(name, Series.Shape.CURVE, style, Points.of(positions, values))
        : Whiskers.of(name, style, values);
  }
}
