package org.extremereg.core.fartail;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.model.Fact;

/**
 * Thins the residuals inside a tail's threshold to a few steps, from which the predictor finds
 * chances. Ties, zero and the model's own quantiles are kept exactly; other steps lie between rows.
 */
record TailBody(PooledTail tail) {
  private static final int FEWEST_ROWS = 5;

  /** The distance of two steps in log odds: a share of 1.25% at the median, and less outside. */
  private static final double SPACING = 0.05;

  /** The innermost share of the rows is one step. */
  private static final double LAST_SHARE = 0.001;

  Fact.FarBody steps(List<TailLevel> levels) {
    SurvivalCurve ranking = tail.ranking();
    Set<Double> exact =
        levels.stream().map(level -> ranking.quantile(level.share())).collect(Collectors.toSet());
    List<Fact.FarBody.Step> steps = new ArrayList<>();
    int kept = ranking.size();
    for (int end = ranking.countUpTo(tail.threshold()), start; end > 0; end = start) {
      double value = ranking.value(end - 1);
      for (start = end - 1; start > 0 && ranking.value(start - 1) == value; ) {
        start--;
      }
      double reached = ranking.beyond(start - 1);
      boolean tied = end - start >= FEWEST_ROWS;
      boolean due =
          kept - start >= FEWEST_ROWS
              && (tied || (start >= FEWEST_ROWS && reached <= 1 - LAST_SHARE))
              && logOdds(reached) - logOdds(ranking.beyond(kept - 1)) >= SPACING;
      if (steps.isEmpty() || exact.contains(value) || (value == 0 && isScaled()) || (due && tied)) {
        steps.add(step(value, ranking.beyond(end - 1), reached));
        kept = start;
      } else if (due) {
        steps.add(step((value + ranking.value(start - 1)) / 2, reached, reached));
        kept = start;
      }
    }
    if (kept > 0) {
      steps.add(step(end(kept), 1, 1));
    }
    Collections.reverse(steps);
    return new Fact.FarBody(tail.outcomes().tail(), steps);
  }

  /** Where the innermost rows would end, were they spread evenly about their mean. */
  private double end(int rows) {
    SurvivalCurve ranking = tail.ranking();
    double mean = IntStream.range(0, rows).mapToDouble(ranking::value).average().orElseThrow();
    double end = 2 * mean - ranking.value(rows);
    return isScaled() && ranking.value(0) > 0 ? Math.max(0, end) : end;
  }

  private Fact.FarBody.Step step(double residual, double beyond, double reached) {
    TailSample outcomes = tail.outcomes();
    // A residual on the other side of zero has no logarithm to restore.
    double value = isScaled() ? residual * outcomes.restore(0) : outcomes.restore(residual);
    return new Fact.FarBody.Step(value, beyond, reached);
  }

  private boolean isScaled() {
    return tail.outcomes().scale() == TailScale.FACTORS;
  }

  private static double logOdds(double share) {
    return Math.log(share / (1 - share));
  }
}
