package org.extremereg.core.boost;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * Gradient boosting (Friedman 2001, 2002) with one model for each split of the rows. They advance
 * together, and stop where their held-out rows, taken together, gain no more.
 *
 * <pre>{@code
 * List<BinnedColumn> columns = table.columns().stream().map(BinnedColumn::of).toList();
 * double[] scores =
 *     new Boosting(columns, y, weights, Objective.SQUARED)
 *         .fit(Split.ofFolds(folds), 1, seed, execution)
 *         .heldOut();
 * }</pre>
 *
 * @param weights a row of weight 0 is not learnt from, but is scored
 */
public record Boosting(
    List<BinnedColumn> columns, double[] response, double[] weights, Objective objective) {
  /** The held-out loss is looked at after so many trees. */
  private static final int TREES_PER_STEP = 10;

  private static final int MOST_STEPS = 120;
  private static final int PATIENCE = 5;

  /** The penalty starts at ten times the rows, and is divided by this, so many times at most. */
  private static final double EASING = 2;

  private static final int MOST_EASINGS = 14;

  /** In standard errors; noise passes it hardly ever. */
  private static final double FIRST_THRESHOLD = 4;

  /** A table with fewer is wide. */
  private static final int ROWS_PER_FEATURE = 10;

  /**
   * The models, in the order of the splits.
   *
   * @param heldOut each row's score by the model that held it out; NaN if none did
   */
  public record CrossFit(List<Ensemble> members, double[] heldOut) {
    /** With every score multiplied. */
    public CrossFit times(double factor) {
      return new CrossFit(
          members.stream().map(member -> member.mapped(factor, 0)).toList(),
          Arrays.stream(heldOut).map(score -> factor * score).toArray());
    }
  }

  public Boosting {
    double mean = Arrays.stream(weights).filter(weight -> weight > 0).average().orElse(1);
    weights = Arrays.stream(weights).map(weight -> (float) (weight / mean)).toArray();
  }

  public CrossFit fit(List<Split> splits, double pace, long seed, Execution execution) {
    return fit(splits, pace, false, seed, execution);
  }

  /**
   * Fits them.
   *
   * @param pace 4 takes steps four times as long: quicker, and a little less exact
   * @param levelled gives all models the same mean score. Otherwise a held-out score is low where
   *     its fold's responses are high, and what learns from it would learn that
   */
  public CrossFit fit(
      List<Split> splits, double pace, boolean levelled, long seed, Execution execution) {
    int rows = (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
    TreeSettings settings = TreeSettings.of(objective, rows, columns.size(), pace);
    Execution work =
        execution.forValues((long) TREES_PER_STEP * rows * (columns.size() + 5) * splits.size());
    List<Booster> boosters =
        work.silent()
            .map(
                splits.size(),
                (k, unused) -> new Booster(this, splits.get(k), settings, Seeds.stream(seed, k)));
    if (!columns.isEmpty()) {
      fitLines(boosters, rows, work.silent());
      advance(
          boosters,
          (int) (MOST_STEPS / pace / Math.sqrt(pace)),
          (int) Math.max(2, PATIENCE / pace),
          (booster, step) -> booster.growTrees(TREES_PER_STEP, work),
          work);
    }
    execution.report(1);
    if (levelled) {
      double mean = boosters.stream().mapToDouble(Booster::meanScore).average().orElseThrow();
      boosters.forEach(booster -> booster.shift(mean - booster.meanScore()));
    }
    double[] heldOut = new double[response.length];
    Arrays.fill(heldOut, Double.NaN);
    boosters.forEach(booster -> booster.report(heldOut));
    return new CrossFit(boosters.stream().map(Booster::kept).toList(), heldOut);
  }

  /**
   * Slopes come first, or a trend would pass for an effect of the months. A wide table tries the
   * lasso too, which suits one where only a few features matter.
   */
  private void fitLines(List<Booster> boosters, int rows, Execution execution) {
    IntToDoubleFunction ridge = step -> 10.0 * rows / Math.pow(EASING, step);
    double none = Double.POSITIVE_INFINITY;
    Shrinkage best = new Shrinkage(none, 0, none);
    if (ROWS_PER_FEATURE * columns.size() > rows) {
      best =
          follow(
                  boosters,
                  step -> new Shrinkage(0, FIRST_THRESHOLD / Math.pow(EASING, step / 2.0), none),
                  execution)
              .orElse(best);
    }
    Shrinkage slopes =
        follow(boosters, step -> new Shrinkage(ridge.applyAsDouble(step), 0, none), execution)
            .orElse(best);
    if (columns.stream().anyMatch(column -> column.binning().nominal())) {
      follow(boosters, step -> slopes.withCategories(ridge.applyAsDouble(step)), execution);
    }
    boosters.forEach(Booster::revert);
  }

  /** Eases a penalty while that gains. Empty if no step of the path beat what was kept before. */
  private static Optional<Shrinkage> follow(
      List<Booster> boosters, IntFunction<Shrinkage> path, Execution execution) {
    int best =
        advance(
            boosters,
            MOST_EASINGS,
            2,
            (booster, step) -> booster.fitLines(path.apply(step)),
            execution);
    return best < 0 ? Optional.empty() : Optional.of(path.apply(best));
  }

  /** Returns the last step that gained, or −1. */
  private static int advance(
      List<Booster> boosters,
      int mostSteps,
      int patience,
      ObjIntConsumer<Booster> move,
      Execution execution) {
    int best = -1;

    double own = Double.POSITIVE_INFINITY;
    // A path goes on while it gains on itself, though it may not yet beat what was kept.
    for (int step = 0, idle = 0; step < mostSteps && idle < patience; step++) {
      int now = step;
      double change =
          execution
              .each(
                  boosters,
                  booster -> {
                    move.accept(booster, now);
                    return booster.change();
                  })
              .stream()
              .mapToDouble(Double::doubleValue)
              .sum();
      idle = change < own ? 0 : idle + 1;
      own = Math.max(0, Math.min(own, change));
      if (change < 0) {
        best = step;
        boosters.forEach(Booster::keep);
      }
      execution.report((step + 1.0) / mostSteps);
    }
    return best;
  }
}
