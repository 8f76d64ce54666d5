package org.extremereg.core.learn.dependence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.penalty.PenalisedSolver;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Seeds;

/**
 * The scores xψ of a quick quantile regression. Where the shape is open it has curves and calendar
 * effects, so that what the model will explain does not pass for dependence.
 */
final class Pilot {
  /** Rows times features squared, as in the search for a shape. */
  private static final double AFFORDABLE_WORK = 5e6;

  private static final int FEWEST_ROWS = 5_000;
  private static final int MOST_ROWS = 20_000;

  /** Beyond these levels, too few rows are in the tail to show a correlation. */
  private static final double OUTERMOST = 0.1;

  private static final int CURVE_COLUMNS = 4;
  private static final int ROWS_PER_COLUMN = 15;

  /** The share of the pivotal penalty, for a design with fewer rows than that. */
  private static final double PENALTY = 0.25;

  /** Besides the intercept's, the scores of so many features are looked at. */
  private static final int MOST_FEATURES = 5;

  /** With this share of the rows at one value, ψ is not defined for enough of them. */
  private static final double MANY_TIES = 0.1;

  private final Sample sample;
  private final List<Column> features = new ArrayList<>();
  private Shape shape;
  private int width = 1;

  /**
   * One score for each row, with a mean of zero.
   *
   * @param slope whether it is a feature's, rather than the intercept's
   */
  record Score(double[] values, boolean slope) {}

  /** {@code calendar} are the columns that may join the features, if the shape is {@code open}. */
  Pilot(Sample sample, List<ColumnSpec> calendar, boolean open) {
    this.sample = sample;
    shape = sample.shape();
    sample.spec().featureNames().stream().map(sample.table()::column).forEach(this::add);
    if (!open) {
      return;
    }
    for (ColumnSpec part : calendar) {
      Column column = sample.table().column(part.name());
      if (hasRoomFor(widthOf(column))) {
        add(column);
      }
    }
    List<Column> curved = features.stream().filter(this::mayCurve).toList();
    if (hasRoomFor((CURVE_COLUMNS - 1) * curved.size())) {
      for (Column feature : curved) {
        shape = shape.withCurve(feature.name(), false, CURVE_COLUMNS);
        width += CURVE_COLUMNS - 1;
      }
    }
  }

  static int affordableRows(Sample sample) {
    double features = sample.spec().features().size();
    return (int) Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, AFFORDABLE_WORK / features / features));
  }

  /**
   * At the median and the outermost levels. None if there is no fit, which the learner will say.
   */
  List<Score> scores(Execution execution) {
    try {
      NumberColumn target = new NumberColumn(sample.spec().target(), sample.target());
      boolean tied = isTied(target.values());
      SparseDesign design =
          SparseDesign.of(
              tied ? untied(target) : target,
              features,
              tied ? shape.withLink(Link.IDENTITY) : shape,
              null,
              Set.of());
      PenalisedSolver solver = PenalisedSolver.of(design);
      return execution
          .map(levels().size(), (k, inner) -> at(levels().get(k), design, solver, inner))
          .stream()
          .flatMap(List::stream)
          .toList();
    } catch (InputException e) {
      if (Limits.isShortage(e)) {
        throw e;
      }
      return List.of();
    }
  }

  private List<Double> levels() {
    DoubleSummaryStatistics asked =
        sample.spec().levels().stream().mapToDouble(TailLevel::level).summaryStatistics();
    return Stream.of(0.5, asked.getMin(), asked.getMax())
        .map(level -> Math.max(OUTERMOST, Math.min(1 - OUTERMOST, level)))
        .distinct()
        .toList();
  }

  private List<Score> at(
      double level, SparseDesign design, PenalisedSolver solver, Execution execution) {
    double penalty = hasRoomFor(0) ? 0 : PENALTY * solver.pivotal(level);
    double[] coefficients = solver.solve(level, penalty, execution).coefficients();
    double[] fitted =
        design
            .targetUnits()
            .standardise(design.predict(coefficients, new RawColumns(features, design.rows())));
    double[] target = design.target();
    double[] psi = new double[fitted.length];
    Arrays.setAll(psi, i -> target[i] > fitted[i] ? 1 : 0);
    centre(psi);
    List<Score> scores = new ArrayList<>(List.of(new Score(psi, false)));
    Stream.concat(sample.focus().stream(), sample.spec().featureNames().stream())
        .distinct()
        .limit(MOST_FEATURES)
        .map(name -> side(sample.table().column(name)))
        .forEach(
            x -> {
              Arrays.setAll(x, i -> x[i] * psi[i]);
              scores.add(new Score(centre(x), true));
            });
    return scores;
  }

  /** A feature as two values, so that none of its far rows decides a test. */
  private static double[] side(Column feature) {
    DoubleStream sides =
        feature instanceof NumberColumn numbers
            ? Arrays.stream(centre(numbers.values().clone())).map(Math::signum)
            : Arrays.stream(feature.asCategories().codes()).mapToDouble(code -> code % 2);
    return centre(sides.toArray());
  }

  private static double[] centre(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    Arrays.setAll(values, i -> values[i] - mean);
    return values;
  }

  private static boolean isTied(double[] target) {
    double[] sorted = Arrays.stream(target).sorted().toArray();
    int span = Math.max(1, (int) (MANY_TIES * sorted.length));
    return IntStream.range(span, sorted.length).anyMatch(i -> sorted[i] == sorted[i - span]);
  }

  /** The ranks, with ties broken at random. */
  private NumberColumn untied(NumberColumn target) {
    double[] values = target.values();
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double[] ranks = new double[values.length];
    for (int i = 0; i < ranks.length; i++) {
      int below = Bisection.countBelow(sorted, values[i]);
      int ties = Bisection.countUpTo(sorted, values[i]) - below;
      ranks[i] = below + ties * Seeds.uniform(sample.seed(), i);
    }
    return new NumberColumn(target.name(), ranks);
  }

  private void add(Column feature) {
    features.add(feature);
    width += widthOf(feature);
  }

  private static int widthOf(Column feature) {
    return feature instanceof TextColumn text ? text.categories().size() - 1 : 1;
  }

  private boolean hasRoomFor(int columns) {
    return (long) ROWS_PER_COLUMN * (width + columns) <= sample.table().rows();
  }

  private boolean mayCurve(Column feature) {
    return feature instanceof NumberColumn numbers
        && !shape.curves(feature.name())
        && Arrays.stream(numbers.values()).distinct().skip(CURVE_COLUMNS).findAny().isPresent();
  }
}
