package org.extremereg.core.effect.weights;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Boosting;
import org.extremereg.core.boost.Objective;
import org.extremereg.core.boost.Split;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * Boosted models of who is in which arm and of the target. Each row is scored by a model that saw
 * neither it nor its cluster (Chernozhukov and others 2018).
 */
record CrossFitting(Cases cases, List<BinnedColumn> columns, List<Split> splits, long seed) {
  private static final int FOLDS = 4;

  /** The raking mends what these models miss, so they need not be the most exact. */
  private static final double PACE = 4;

  static CrossFitting of(Cases cases, long seed) {
    // Units are dealt out in random order, arm by arm, so that the folds' arms are alike.
    double[] keys = new double[cases.units()];
    for (int i = 0; i < cases.rows(); i++) {
      keys[cases.unit(i)] = cases.assigned().codes()[i] + Seeds.uniform(seed, cases.unit(i));
    }
    int[] order = Rows.ascending(keys);
    int[] folds = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      folds[order[k]] = k % FOLDS;
    }
    return new CrossFitting(
        cases,
        cases.features().stream().map(BinnedColumn::of).toList(),
        Split.ofFolds(IntStream.range(0, cases.rows()).map(i -> folds[cases.unit(i)]).toArray()),
        seed);
  }

  /** For each assigned arm, each row's chance of being in it: the propensity score. */
  double[][] chances(Execution execution) {
    int[] assigned = cases.assigned().codes();
    double[][] chances = new double[cases.arms()][];
    for (int arm = chances.length == 2 ? 1 : 0; arm < chances.length; arm++) {
      int own = arm;
      double[] member = Arrays.stream(assigned).mapToDouble(code -> code == own ? 1 : 0).toArray();
      chances[arm] =
          heldOut(
              member, Objective.LOGISTIC, execution.step("Modelling the arms", arm, cases.arms()));
    }
    if (chances.length == 2) {
      chances[0] = Arrays.stream(chances[1]).map(chance -> 1 - chance).toArray();
    }
    return chances;
  }

  /**
   * Each row's expected normal score in its own arm, once the rows have these weights: a prognostic
   * score (Hansen 2008), on which neither the effect nor a far value has any hold.
   */
  double[] prognosis(double[] weights, Execution execution) {
    double[] shares = cases.sharesInArm(weights);
    double[] scores = new double[cases.rows()];
    double edge = 0.5 / cases.rows();
    for (int[] rows : cases.assigned().rowsByCategory()) {
      int[] order = cases.ascending(rows);
      double[] sorted = NumberColumn.pick(cases.target(), order);
      double[] below = new double[rows.length + 1];
      for (int k = 0; k < rows.length; k++) {
        below[k + 1] = below[k] + shares[order[k]];
      }
      for (int k = 0; k < rows.length; k++) {
        double level =
            (below[Bisection.countBelow(sorted, sorted[k])]
                    + below[Bisection.countUpTo(sorted, sorted[k])])
                / 2;
        scores[order[k]] =
            (float) StandardNormal.quantile(Math.max(edge, Math.min(1 - edge, level)));
      }
    }
    return heldOut(scores, Objective.SQUARED, execution);
  }

  /** The response's mean for all rows, unless the models predict it better than that. */
  private double[] heldOut(double[] response, Objective objective, Execution execution) {
    double[] weights = cases.weights();
    double[] means =
        Arrays.stream(
                new Boosting(columns, response, weights, objective)
                    .fit(splits, PACE, seed, execution)
                    .heldOut())
            .map(objective::mean)
            .toArray();
    double mean = Columns.dot(weights, response) / Arrays.stream(weights).sum();
    double gain = 0;
    for (int i = 0; i < means.length; i++) {
      gain += weights[i] * (means[i] - mean) * (2 * response[i] - means[i] - mean);
    }
    if (!(gain > 0)) {
      Arrays.fill(means, mean);
    }
    return means;
  }
}
