package org.extremereg.core.extremile;

import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link ExtremeTailLearner}, each with its check. Null leaves the choice to the
 * learner. The help of all but k and the law is that of {@link ExtremileOptions}.
 */
public record ExtremeTailOptions(
    @Nullable Double bandwidth,
    @Nullable Integer k,
    CurveGrid grid,
    IntervalFormula intervalFormula,
    TailLaw tailLaw) {
  /** The index is a ratio of two quantiles at the least. */
  public static final int SMALLEST_K = 2;

  public static final ExtremeTailOptions DEFAULTS =
      new ExtremeTailOptions(
          null, null, CurveGrid.automatic(), IntervalFormula.CORRECTED, TailLaw.AUTO);

  public static final String K_HELP =
      "How many of the table's rows count as its tail; each window uses the same share of its own. Left automatic, the estimates are averaged over a range in which they are stable.";

  public static final String TAIL_LAW_HELP =
      "How the tail goes on beyond the data. The power law is the paper's estimator, and overstates a tail that is light or does not start from zero. The shifted one, a generalized Pareto tail, suits those too, but is less precise. Automatic takes the power law unless the data reject it.";

  public ExtremeTailOptions {
    if (tailLaw == TailLaw.SHIFTED && intervalFormula == IntervalFormula.PAPER) {
      throw new InputException(
          Message.stop("The paper's interval formula is for its power law, not the shifted tail.")
              .withRemedy(
                  "Change %s or %s.",
                  Words.setting("Interval formula"), Words.setting("Tail law")));
    }
    CurveFeatures.requireBandwidth(bandwidth);
    if (k != null && k < SMALLEST_K) {
      throw new InputException(
          Words.format(
              "k is %,d, but the tail needs at least %d rows. Choose a larger k, or leave it automatic.",
              k, SMALLEST_K));
    }
  }

  /** The paper's intervals come with its estimator. */
  TailLaw law() {
    return intervalFormula == IntervalFormula.PAPER ? TailLaw.POWER : tailLaw;
  }
}
