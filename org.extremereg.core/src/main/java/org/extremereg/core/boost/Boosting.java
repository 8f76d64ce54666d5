package org.extremereg.core.boost;

import java.util.Arrays;
import java.util.List;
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

  /** Slopes come first, or a trend would pass for an effect of the months. */
  private void fitLines(List<Booster> boosters, int rows, Execution execution) {
    IntToDoubleFunction ridge = step -> 10.0 * rows / Math.pow(EASING, step);
    ObjIntConsumer<Booster> slopes =
        (booster, step) -> booster.fitLines(ridge.applyAsDouble(step), Double.POSITIVE_INFINITY);
    double ofSlopes = ridge.applyAsDouble(advance(boosters, MOST_EASINGS, 2, slopes, execution));
    if (columns.stream().anyMatch(column -> column.binning().nominal())) {
      ObjIntConsumer<Booster> all =
          (booster, step) -> booster.fitLines(ofSlopes, ridge.applyAsDouble(step));
      advance(boosters, MOST_EASINGS, 3, all, execution);
    }
    boosters.forEach(Booster::revert);
  }

  /** Returns the last step that gained, or −1. */
  private static int advance(
      List<Booster> boosters,
      int mostSteps,
      int patience,
      ObjIntConsumer<Booster> move,
      Execution execution) {
    int best = -1;
    for (int step = 0; step < mostSteps && step <= best + patience; step++) {
      int now = step;
      List<Double> changes =
          execution.each(
              boosters,
              booster -> {
                move.accept(booster, now);
                return booster.change();
              });
      if (changes.stream().mapToDouble(Double::doubleValue).sum() < 0) {
        best = step;
        boosters.forEach(Booster::keep);
      }
      execution.report((step + 1.0) / mostSteps);
    }
    return best;
  }
}
