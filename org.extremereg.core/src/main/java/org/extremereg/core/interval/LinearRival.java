package org.extremereg.core.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Ensemble;
import org.extremereg.core.boost.Split;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.model.interval.PowerScale;
import org.extremereg.core.penalty.PenalisedSolver;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.score.Loss;
import org.extremereg.core.selfcheck.HeldOutRows;

/**
 * The simpler model: quantile regression with a smooth curve in each number that there are rows
 * for, and a light penalty, on the trees' scale. It learns from one split, as the trees did.
 */
record LinearRival(Sample sample, CrossFitted trees, Range range) {
  /** A linear model gains little from more rows than these. */
  private static final int MOST_ROWS = 6_000;

  private static final int FEWEST_JUDGED_ROWS = 20;
  private static final int MOST_JUDGED_ROWS = 50_000;

  /** Of the pivotal penalty. A wide design takes the first, and another the best at each end. */
  private static final List<Double> PENALTIES = List.of(0.2, 0.02);

  private static final int NARROW_COLUMNS = 100;
  private static final int MANY_CATEGORIES = 50;

  private static final int CURVE_COLUMNS = 4;
  private static final int ROWS_PER_COLUMN = 15;

  /** Empty if the rows allow no linear model. */
  Optional<IntervalFindings.Rival> fit(Execution execution) {
    List<Split> splits = trees.folding().splits();
    Split split = splits.get(splits.size() - 1);
    int[] judged = Arrays.stream(split.heldOut()).limit(MOST_JUDGED_ROWS).toArray();
    if (judged.length < FEWEST_JUDGED_ROWS) {
      return Optional.empty();
    }
    List<double[]> linear;
    try {
      linear = ends(Arrays.stream(split.training()).limit(MOST_ROWS).toArray(), judged, execution);
    } catch (InputException e) {
      if (Limits.isShortage(e)) {
        throw e;
      }
      return Optional.empty();
    }
    HeldOutRows rows = trees.rows().judged(judged, null);
    double confidence = sample.spec().confidence();
    IntervalFindings.Coverage coverage =
        range.coverage(rows, linear.get(0), linear.get(1), confidence);
    double[][] own = range.quantiles(i -> trees.heldOut().apply(judged[i]), judged.length);
    double[] ownLoss = range.loss(rows.actual(), own[0], own[2]);
    double[] saved = range.loss(rows.actual(), linear.get(0), linear.get(1));
    Arrays.setAll(saved, i -> (saved[i] - ownLoss[i]) / coverage.loss());
    return Optional.of(new IntervalFindings.Rival(coverage, rows.mean(saved, confidence)))
        .filter(rival -> Double.isFinite(rival.saved().upper()));
  }

  private List<double[]> ends(int[] training, int[] judged, Execution execution) {
    TrainingRows rows = trees.rows();
    PowerScale scale = trees.distribution().scale();
    List<Column> features = features(training);
    double[] target =
        Arrays.stream(training).mapToDouble(row -> scale.apply(rows.target()[row])).toArray();
    SparseDesign design =
        SparseDesign.of(
            new NumberColumn(sample.spec().target(), target),
            features,
            shape(features, training.length),
            Matrices.select(rows.weights(), training),
            Set.of());
    PenalisedSolver solver = PenalisedSolver.of(design).rough();
    RawColumns others = new RawColumns(features(judged), judged.length);
    double[] actual = Matrices.select(rows.target(), judged);
    int width =
        features.stream()
            .mapToInt(column -> column instanceof TextColumn text ? text.categories().size() : 1)
            .sum();
    List<TailLevel> ends = List.of(range.lower(), range.upper());
    return execution.map(
        ends.size(),
        (k, inner) -> {
          double level = ends.get(k).level();
          Loss pinball = Loss.pinball(ends.get(k));
          return PENALTIES.stream()
              .limit(width <= NARROW_COLUMNS ? PENALTIES.size() : 1)
              .map(
                  share -> solver.solve(level, share * solver.pivotal(level), inner).coefficients())
              .map(
                  coefficients ->
                      restored(design.predict(coefficients, others), actual, ends.get(k)))
              .min(
                  Comparator.comparingDouble(
                      end -> Loss.mean(pinball.rows(actual, end, new double[0]), null)))
              .orElseThrow();
        });
  }

  /** In the target's units, and shifted to hold the level, as the linear learner recalibrates. */
  private double[] restored(double[] fitted, double[] actual, TailLevel level) {
    PowerScale scale = trees.distribution().scale();
    double[] residuals = new double[actual.length];
    Arrays.setAll(residuals, i -> scale.apply(actual[i]) - fitted[i]);
    double shift = Benchmark.of(level, residuals, null).quantile();
    return Arrays.stream(fitted)
        .map(value -> scale.restore(value + shift))
        .map(trees.distribution().support()::nearest)
        .toArray();
  }

  /**
   * Numbers as the trees' linear part reads them, so that an outlier does not decide. Many
   * categories come as that part's effects, since a sample could not learn them.
   */
  private List<Column> features(int[] some) {
    TrainingRows rows = trees.rows();
    int[] positions = Arrays.stream(some).map(row -> rows.positions()[row]).toArray();
    Ensemble centre = trees.ofSplits().get(trees.ofSplits().size() - 1).centre().get(0);
    List<Column> features = new ArrayList<>();
    for (int j = 0; j < rows.features().size(); j++) {
      Column feature = rows.features().get(j);
      BinnedColumn column = rows.columns().get(j);
      List<Double> effects = centre.effects().get(j);
      boolean learnt = rows.count() > 2 * MOST_ROWS && effects.size() > MANY_CATEGORIES;
      features.add(
          feature instanceof TextColumn && !learnt
              ? feature.select(positions)
              : new NumberColumn(
                  feature.name(),
                  Arrays.stream(some)
                      .mapToDouble(
                          row -> learnt ? effects.get(column.codes()[row]) : column.line()[row])
                      .toArray()));
    }
    return features;
  }

  private static Shape shape(List<Column> features, int rows) {
    List<Column> curved =
        features.stream()
            .filter(
                feature ->
                    feature instanceof NumberColumn numbers
                        && Arrays.stream(numbers.values())
                            .distinct()
                            .skip(2 * CURVE_COLUMNS)
                            .findAny()
                            .isPresent())
            .toList();
    Shape shape = Shape.STRAIGHT;
    if (ROWS_PER_COLUMN * (features.size() + (CURVE_COLUMNS - 1) * curved.size()) <= rows) {
      for (Column feature : curved) {
        shape = shape.withCurve(feature.name(), false, CURVE_COLUMNS);
      }
    }
    return shape;
  }
}
