package org.extremereg.core.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.boost.Binning;
import org.extremereg.core.boost.Boosting;
import org.extremereg.core.boost.Objective;
import org.extremereg.core.boost.Split;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.interval.PowerScale;
import org.extremereg.core.model.interval.TargetValues;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.score.Loss;

/**
 * The trees for the chances of the masses, and for the centre of the other rows.
 *
 * @param weights zero for a row that is on a mass
 * @param scaled the target, as the centre was fitted to it
 * @param sign −1 if the trees saw its mirror image
 */
record CentreFit(
    List<Boosting.CrossFit> masses,
    double[] weights,
    double[] scaled,
    int sign,
    Boosting.CrossFit trees) {
  static CentreFit of(
      TrainingRows rows,
      Folding folding,
      PowerScale scale,
      TargetValues support,
      double pace,
      long seed,
      Execution execution) {
    double[] target = rows.target();
    double[] weights = rows.weights().clone();
    List<Boosting.CrossFit> masses = new ArrayList<>();
    for (double mass : support.masses()) {
      double[] on = Arrays.stream(target).map(y -> y == mass ? 1 : 0).toArray();
      masses.add(
          new Boosting(rows.columns(), on, weights, Objective.LOGISTIC)
              .fit(
                  folding.toFit(),
                  pace,
                  folding.levelled(),
                  Seeds.split(seed, 2 + masses.size()),
                  execution.silent()));
      Arrays.setAll(weights, row -> weights[row] * (1 - on[row]));
    }
    double[] scaled = response(target, weights, scale);
    // The trees see the longer tail as the upper, so that a table's mirror image gets the same.
    int sign = rows.orientation();
    Boosting.CrossFit trees =
        new Boosting(
                rows.columns(),
                Arrays.stream(scaled).map(y -> sign * y).toArray(),
                weights,
                Objective.SQUARED)
            .fit(folding.toFit(), pace, folding.levelled(), Seeds.split(seed, 0), execution);
    return new CentreFit(masses, weights, scaled, sign, trees.times(sign));
  }

  /**
   * The held-out centres that residuals are measured from. A few periods show how far the level
   * drifts, but not which way it will next, so every other row's has drifted as far the other way.
   */
  double[] origins(Folding folding) {
    double[] centres = trees.heldOut();
    double[] moved = centres.clone();
    for (Split split : folding.forward() ? folding.splits() : List.<Split>of()) {
      int[] rows = Arrays.stream(split.heldOut()).filter(row -> weights[row] > 0).toArray();
      double drift =
          Loss.mean(
              Arrays.stream(rows).mapToDouble(row -> scaled[row] - centres[row]).toArray(),
              Matrices.select(weights, rows));
      Arrays.stream(rows).filter(row -> row % 2 == 1).forEach(row -> moved[row] += 2 * drift);
    }
    return moved;
  }

  /** Each row's distance from its origin; NaN if no split held it out. */
  double[] residuals(double[] origins) {
    return IntStream.range(0, scaled.length)
        .mapToDouble(row -> scaled[row] - origins[row])
        .toArray();
  }

  /**
   * The scaled target. A wild value is drawn in, so that it cannot decide the centre, and all are
   * rounded, so that a change of units gives the trees the very same numbers.
   */
  private static double[] response(double[] target, double[] weights, PowerScale scale) {
    double[] scaled = Arrays.stream(target).map(scale::apply).toArray();
    int[] learnt = IntStream.range(0, target.length).filter(row -> weights[row] > 0).toArray();
    Binning fence = Binning.of(Matrices.select(scaled, learnt)).extended(1);
    return Arrays.stream(scaled)
        .map(y -> Math.rint(Math.max(fence.low(), Math.min(y, fence.high())) * 0x1p24) * 0x1p-24)
        .toArray();
  }
}
