package org.extremereg.core.learn.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.validate.Folds;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.score.Loss;
import org.extremereg.core.solver.QuantileSolver;
import org.jspecify.annotations.Nullable;

/**
 * Scores shapes by the cross-validated pinball loss of their quantiles, in the target's own units.
 */
final class ShapeTrial {
  private static final int FOLDS = 5;

  /** A small table is split again until so many rows have been held out, to steady the losses. */
  private static final int STEADY_ROWS = 2_000;

  private static final int MOST_SPLITS = 4;

  /**
   * So many levels, evenly spread, stand for a longer list; more where the rows are few and cheap.
   */
  private static final int MOST_LEVELS = 3;

  private static final int MOST_LEVELS_OF_FEW_ROWS = 7;

  /** A random stream that no bootstrap replicate has. */
  private static final int STREAM = -2;

  private final Sample sample;
  private final Table table;
  private final Folds folds;
  private final List<Split> splits = new ArrayList<>();
  private final List<TailLevel> levels;

  private record Split(int[] heldOut, Table training, Table test) {}

  /**
   * @param losses each row's weighted loss, summed over the levels
   * @param positive whether every held-out quantile was above zero
   */
  record Score(Shape shape, double[] losses, boolean positive) {
    double total() {
      return Arrays.stream(losses).sum();
    }
  }

  ShapeTrial(Sample sample, int mostRows) {
    this.sample = sample;
    SplittableRandom random = Seeds.stream(sample.seed(), STREAM);
    folds = Folds.of(sample, FOLDS, mostRows, random);
    table = sample.table().select(folds.rows());
    for (int k = 0; k < Math.max(1, Math.min(MOST_SPLITS, STEADY_ROWS / table.rows())); k++) {
      Folds dealt = folds.redealt(random);
      for (int fold = 0; fold < dealt.count(); fold++) {
        splits.add(
            new Split(
                dealt.heldOut(fold),
                table.select(dealt.training(fold)),
                table.select(dealt.heldOut(fold))));
      }
    }
    levels =
        Rows.spanning(
            sample.spec().levels(),
            table.rows() <= STEADY_ROWS ? MOST_LEVELS_OF_FEW_ROWS : MOST_LEVELS);
  }

  Table table() {
    return table;
  }

  /** Empty if the rows cannot bear the shape. */
  Optional<Score> score(Shape shape, Execution execution) {
    List<double[][]> forecasts;
    try {
      forecasts = execution.map(splits.size(), (k, inner) -> forecast(shape, splits.get(k), inner));
    } catch (InputException | SingularException e) {
      return Optional.empty();
    }
    double[] target = table.numbers(sample.spec().target());
    double[] weights = weights(table);
    double[] losses = new double[table.rows()];
    boolean positive = true;
    for (int k = 0; k < splits.size(); k++) {
      int[] rows = splits.get(k).heldOut();
      for (int level = 0; level < levels.size(); level++) {
        Loss pinball = Loss.pinball(levels.get(level));
        double[] quantiles = forecasts.get(k)[level];
        for (int i = 0; i < rows.length; i++) {
          losses[rows[i]] +=
              (weights == null ? 1 : weights[rows[i]])
                  * pinball.of(target[rows[i]], quantiles[i], Double.NaN);
          positive &= quantiles[i] > 0;
        }
      }
    }
    return Optional.of(new Score(shape, losses, positive))
        .filter(score -> Double.isFinite(score.total()));
  }

  /** How much less the challenger loses, in standard errors of that difference. */
  double lead(Score challenger, Score holder) {
    int[] clusterOf = folds.clusterOf();
    double[] gains =
        new double[clusterOf == null ? table.rows() : Arrays.stream(clusterOf).max().orElse(0) + 1];
    for (int i = 0; i < table.rows(); i++) {
      gains[clusterOf == null ? i : clusterOf[i]] += holder.losses()[i] - challenger.losses()[i];
    }
    double total = Arrays.stream(gains).sum();
    double mean = total / gains.length;
    double error = Math.sqrt(Arrays.stream(gains).map(gain -> (gain - mean) * (gain - mean)).sum());
    // Two shapes that give the same fit differ by rounding alone.
    return Math.abs(total) <= 1e-9 * holder.total() ? 0 : total / error;
  }

  /** The held-out quantiles, as {@code [level][row]}. */
  private double[][] forecast(Shape shape, Split split, Execution execution) {
    String target = sample.spec().target();
    List<Column> features =
        sample.spec().featureNames().stream().map(split.training()::column).toList();
    Design design =
        DesignBuilder.build(
                new NumberColumn(target, split.training().numbers(target)),
                features,
                shape,
                warning -> {},
                execution)
            .withWeights(weights(split.training()));
    RawColumns test =
        new RawColumns(
            features.stream()
                .map(seen -> held(split.test().column(seen.name()), seen, shape))
                .toList(),
            split.test().rows());
    double[][] columns = new double[design.width()][test.rows()];
    Arrays.fill(columns[0], 1);
    for (int j = 1; j < columns.length; j++) {
      columns[j] =
          design
              .termUnits()
              .get(j - 1)
              .standardise(test.values(design.terms().get(j - 1).expression()));
    }
    return QuantileSolver.of(design)
        .solveAll(levels.stream().mapToDouble(TailLevel::level).toArray(), execution)
        .stream()
        .map(fit -> Columns.times(columns, fit.coefficients(), execution))
        .map(
            linear ->
                Arrays.stream(linear)
                    .map(design.targetUnits()::restore)
                    .map(shape.link()::invert)
                    .toArray())
        .toArray(double[][]::new);
  }

  private static Column held(Column test, Column training, Shape shape) {
    Feature.Range range = Feature.of(training, shape.held()).range();
    return range != null && test instanceof NumberColumn numbers
        ? new NumberColumn(test.name(), Arrays.stream(numbers.values()).map(range::hold).toArray())
        : test;
  }

  private double @Nullable [] weights(Table rows) {
    String column = sample.options().weights();
    return column == null ? null : rows.numbers(column);
  }
}
