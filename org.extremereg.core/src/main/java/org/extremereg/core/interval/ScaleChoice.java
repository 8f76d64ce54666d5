package org.extremereg.core.interval;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.extremereg.core.model.interval.PowerScale;
import org.extremereg.core.model.interval.TargetValues;
import org.extremereg.core.run.Execution;

/** Chooses the target's scale by the held-out pinball loss of quick fits. */
final class ScaleChoice {
  private static final int MOST_ROWS = 4_000;
  private static final double PACE = 4;

  private ScaleChoice() {}

  static PowerScale of(TrainingRows rows, TargetValues support, long seed, Execution execution) {
    List<PowerScale> candidates = candidates(rows.target(), support);
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    TrainingRows some = rows.first(MOST_ROWS);
    Folding folding = Folding.random(some);
    List<Double> losses =
        execution.map(
            candidates.size(),
            (k, inner) ->
                CrossFitted.of(some, folding, candidates.get(k), support, PACE, seed, inner)
                    .loss());
    return candidates.get(losses.indexOf(Collections.min(losses)));
  }

  /** The target as it is; roots and logarithms from its shorter end; logarithms from its median. */
  private static List<PowerScale> candidates(double[] target, TargetValues support) {
    double[] sorted =
        Arrays.stream(target).filter(y -> !support.masses().contains(y + 0.0)).sorted().toArray();
    int last = sorted.length - 1;
    double median = around(sorted, last / 2, (last + 1) / 2);
    double mean = Arrays.stream(sorted).map(y -> y - median).average().orElseThrow();
    double[] distances =
        Arrays.stream(sorted).map(y -> Math.abs(y - median)).filter(d -> d > 0).toArray();
    if (distances.length == 0) {
      return List.of(new PowerScale(median, 1, 1));
    }
    double unit = new Median().evaluate(distances);
    int outer = mean >= 0 ? last / 200 : last - last / 200;
    double end = around(sorted, outer, outer);

    return List.of(
        new PowerScale(median, unit, 1),
        new PowerScale(end, unit / 2, 0.5),
        new PowerScale(end, unit / 2, 0),
        new PowerScale(median, unit, 0));
  }

  /** Halfway between the neighbours of these rows, so that the model keeps no row's value. */
  private static double around(double[] sorted, int from, int to) {
    double below = sorted[Math.max(0, from - 1)];
    return below + (sorted[Math.min(sorted.length - 1, to + 1)] - below) / 2;
  }
}
