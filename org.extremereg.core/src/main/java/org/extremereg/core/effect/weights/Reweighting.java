package org.extremereg.core.effect.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.effect.Overlap;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * The weights for one group: one over each row's chance of its arm (Firpo 2007), raked to the
 * population's features and prognosis.
 *
 * @param overlap null if every row is kept
 */
public record Reweighting(Weighting weighting, @Nullable Overlap overlap) {
  /** The prognosis may bend at these of its quantiles, as a tail's share and mean do. */
  private static final double[] KNOTS = {0.1, 0.5, 0.9};

  public static Reweighting of(Cases given, boolean randomised, long seed, Execution execution) {
    if (given.features().isEmpty()) {
      return new Reweighting(Weighting.plain(given, execution), null);
    }
    Cases all = given.sorted();
    CrossFitting models = CrossFitting.of(all, seed);
    if (randomised) {
      return new Reweighting(raked(models, all.weights(), execution), null);
    }
    double[][] chances = models.chances(execution.phase("Modelling the arms", 0, 0.5));
    CommonSupport support = new CommonSupport(all, chances);
    int[] kept = support.kept();
    Weighting weighting =
        raked(
            kept.length == all.rows() ? models : CrossFitting.of(all.select(kept), seed),
            NumberColumn.pick(support.weights(), kept),
            execution.rest(0.5));
    support.requireAlike(weighting);
    return new Reweighting(weighting, support.overlap());
  }

  private static Weighting raked(CrossFitting models, double[] start, Execution execution) {
    Cases cases = models.cases();
    double[] prognosis = models.prognosis(start, execution.phase("Modelling the target", 0, 0.8));
    List<double[]> basis = new ArrayList<>();
    for (int j = 0; j < cases.features().size(); j++) {
      if (cases.features().get(j) instanceof TextColumn text) {
        Covariate.of(List.of(text)).forEach(one -> add(basis, one.values(), 1));
      } else {
        // Level at its ends: a far value could be matched only at the cost of all other weights.
        float[] line = models.columns().get(j).line();
        add(basis, IntStream.range(0, line.length).mapToDouble(i -> line[i]).toArray(), 1);
      }
    }
    double[] sorted = Arrays.stream(prognosis).sorted().toArray();
    for (double level : KNOTS) {
      double knot = sorted[(int) (level * sorted.length)];
      double side = level < 0.5 ? -1 : 1;
      add(basis, Arrays.stream(prognosis).map(x -> Math.max(0, side * (x - knot))).toArray(), 1);
    }
    // Under the ridge it counts as much as all the other columns together.
    add(basis, prognosis, Math.sqrt(Math.max(1, basis.size())));
    return new Weighting(cases, start, basis.toArray(double[][]::new), execution.silent());
  }

  /** Centred, and with this standard deviation; a constant is not added. */
  private static void add(List<double[]> basis, double[] values, double deviation) {
    double mean = Arrays.stream(values).map(x -> x - values[0]).average().orElse(0);
    double[] centred = Arrays.stream(values).map(x -> x - values[0] - mean).toArray();
    double own = Math.sqrt(Columns.dot(centred, centred) / values.length);
    if (own > 0) {
      basis.add(Matrices.scaled(centred, deviation / own));
    }
  }
}
