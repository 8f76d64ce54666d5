package org.extremereg.core.learn.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.bounds.Powell;
import org.extremereg.core.learn.bounds.TargetBounds;
import org.extremereg.core.learn.validate.Folds;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.penalty.PenalisedPath;
import org.extremereg.core.penalty.PenalisedSolver;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.score.Loss;

/**
 * Scores shapes and penalties by the cross-validated pinball loss of their quantiles, in the
 * target's own units.
 */
final class ShapeTrial {
  /** A random stream that no bootstrap replicate has. */
  static final int STREAM = -2;

  private static final int FOLDS = 5;

  /**
   * So many rows are held out in all: a small table is split again, and a large one spares folds.
   */
  private static final int STEADY_ROWS = 2_000;

  private static final int MOST_HELD_OUT = 6_000;
  private static final int MOST_SPLITS = 3;

  /** Rows times features squared: a trial then takes about a second, whatever the table's size. */
  private static final double AFFORDABLE_WORK = 5e6;

  private static final int FEWEST_ROWS = 5_000;
  private static final int MOST_ROWS = 20_000;

  /** With fewer of its rows, a category's effect would seem harder to learn than it is. */
  private static final int ROWS_PER_COLUMN = 25;

  /** So many levels, evenly spread, stand for a longer list. */
  private static final int MOST_LEVELS = 3;

  private final Table table;
  private final Folds folds;
  private final List<Split> splits = new ArrayList<>();

  private record Split(int[] training, int[] heldOut) {}

  /**
   * @param losses each row's weighted loss, summed over the levels
   * @param positive whether every held-out quantile was above zero
   */
  record Score(Sample sample, double[] losses, boolean positive) {
    double total() {
      return Arrays.stream(losses).sum();
    }
  }

  ShapeTrial(Sample sample) {
    double features = sample.spec().features().size();
    double affordable =
        Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, AFFORDABLE_WORK / (features * features)));
    SplittableRandom random = Seeds.stream(sample.seed(), STREAM);
    folds =
        Folds.of(
            sample,
            FOLDS,
            (int) Math.max(affordable, ROWS_PER_COLUMN * (double) PenaltyChoice.width(sample)),
            random);
    table = sample.table().select(folds.rows());
    int heldOut = 0;
    for (int k = 0; k < Math.max(1, Math.min(MOST_SPLITS, STEADY_ROWS / table.rows())); k++) {
      Folds dealt = folds.redealt(random);
      for (int fold = 0;
          fold < dealt.count() && dealt.count() > 1 && heldOut < MOST_HELD_OUT;
          fold++) {
        splits.add(new Split(dealt.training(fold), dealt.heldOut(fold)));
        heldOut += dealt.heldOut(fold).length;
      }
    }
  }

  /**
   * Scores the shape at descending multiples of the pivotal penalty, at the {@code penalised}
   * levels; if there are none, at all levels without a penalty.
   */
  Fits fits(Sample shaped, List<TailLevel> penalised) {
    return new Fits(shaped, penalised);
  }

  /** One shape's fits to every split, each found from the one before. */
  final class Fits {
    private final Sample shaped;
    private final boolean penalised;
    private final List<TailLevel> levels;
    private List<FoldFit> fits = List.of();

    /** For each level, if rows sit on a bound. Settled once, for all the splits. */
    private List<Optional<Powell.Selection>> within = List.of();

    private Fits(Sample shaped, List<TailLevel> penalised) {
      this.shaped = shaped;
      this.penalised = !penalised.isEmpty();
      // The outermost levels decide a penalty; a central one keeps more columns, and takes longer.
      levels =
          penalised.isEmpty()
              ? Rows.spanning(shaped.spec().levels(), MOST_LEVELS)
              : Rows.spanning(penalised, 2);
    }

    /** Empty if the rows cannot bear the shape with so small a penalty. */
    Optional<Score> at(double multiple, Execution execution) {
      try {
        fits = fits.isEmpty() ? start(multiple, execution) : fits;
        List<double[]> forecasts =
            execution.map(
                fits.size(), (job, inner) -> bounded(job, fits.get(job).forecast(multiple, inner)));
        return Optional.of(score(shaped, levels, forecasts))
            .filter(score -> !splits.isEmpty() && Double.isFinite(score.total()));
      } catch (InputException e) {
        if (Limits.isShortage(e)) {
          throw e;
        }
        return Optional.empty();
      }
    }

    /**
     * A split is not fitted to the rows whose quantile is at a bound, so it need not know their
     * categories.
     */
    private double[] bounded(int job, double[] forecasts) {
      Bounds bounds = shaped.shape().bounds();
      int[] rows = splits.get(job / levels.size()).heldOut();
      Arrays.setAll(
          forecasts,
          i -> {
            Tail side =
                within.get(job % levels.size()).map(found -> found.reached()[rows[i]]).orElse(null);
            return side == null ? bounds.hold(forecasts[i]) : bounds.at(side);
          });
      return forecasts;
    }

    /** Split by split, and within a split level by level. */
    private List<FoldFit> start(double multiple, Execution execution) {
      SparseDesign design = shaped.sparseDesign(table, Set.copyOf(shaped.focus()));
      within =
          execution.map(
              levels.size(),
              (k, inner) -> {
                TailLevel level = levels.get(k);
                return Optional.of(TargetBounds.piled(shaped, level))
                    .filter(
                        piled ->
                            !piled.equals(Bounds.NONE)
                                && shaped.spec().measures().contains(Measure.QUANTILE))
                    .map(
                        piled ->
                            Powell.of(
                                    design,
                                    piled,
                                    penalised
                                        ? multiple
                                            * PenalisedSolver.of(design).pivotal(level.level())
                                        : 0,
                                    inner)
                                .at(level.level()));
              });
      return execution.each(splits, split -> start(design, split)).stream()
          .flatMap(List::stream)
          .toList();
    }

    private List<FoldFit> start(SparseDesign design, Split split) {
      SparseDesign all = design.select(split.training());
      RawColumns test =
          new RawColumns(
              shaped.spec().featureNames().stream()
                  .map(name -> heldOut(table.column(name), split, shaped.shape()))
                  .toList(),
              split.heldOut().length);
      List<FoldFit> each = new ArrayList<>();
      for (TailLevel level : levels) {
        int[] rows =
            within
                .get(each.size())
                .map(
                    found ->
                        Arrays.stream(split.training())
                            .filter(row -> Arrays.binarySearch(found.rows(), row) >= 0)
                            .toArray())
                .orElse(split.training());
        SparseDesign training =
            rows.length == all.rows() || rows.length == 0 ? all : design.select(rows);
        PenalisedSolver solver = PenalisedSolver.of(training).rough();
        each.add(
            new FoldFit(
                training,
                solver.path(level.level()),
                penalised ? solver.pivotal(level.level()) : 0,
                test));
      }
      return each;
    }
  }

  private record FoldFit(
      SparseDesign training, PenalisedPath path, double pivotal, RawColumns test) {
    double[] forecast(double multiple, Execution execution) {
      double[] linear =
          training.predict(path.solve(multiple * pivotal, execution).coefficients(), test);
      return Arrays.stream(linear).map(training.link()::invert).toArray();
    }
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
    // The trial's fits are only so exact.
    return Math.abs(total) <= 1e-3 * holder.total() ? 0 : total / error;
  }

  private Score score(Sample shaped, List<TailLevel> levels, List<double[]> forecasts) {
    double[] target = table.numbers(shaped.spec().target());
    String weighted = shaped.options().weights();
    double[] weights = weighted == null ? null : table.numbers(weighted);
    double[] losses = new double[table.rows()];
    boolean positive = true;
    for (int job = 0; job < splits.size() * levels.size(); job++) {
      int[] rows = splits.get(job / levels.size()).heldOut();
      Loss pinball = Loss.pinball(levels.get(job % levels.size()));
      double[] quantiles = forecasts.get(job);
      for (int i = 0; i < rows.length; i++) {
        losses[rows[i]] +=
            (weights == null ? 1 : weights[rows[i]])
                * pinball.of(target[rows[i]], quantiles[i], Double.NaN);
        positive &= quantiles[i] > 0;
      }
    }
    return new Score(shaped, losses, positive);
  }

  private static Column heldOut(Column column, Split split, Shape shape) {
    if (!shape.held() || !(column instanceof NumberColumn numbers)) {
      return column.select(split.heldOut());
    }
    Extremes seen = Extremes.of(Matrices.select(numbers.values(), split.training()));
    return new NumberColumn(
        column.name(),
        Arrays.stream(split.heldOut())
            .mapToDouble(row -> Math.max(seen.low(), Math.min(numbers.values()[row], seen.high())))
            .toArray());
  }
}
