package org.extremereg.plugin.interval;

import org.extremereg.core.model.Method;
import org.extremereg.plugin.learner.LearnerNodeFactory;
import org.extremereg.plugin.node.NodeInfo;

/** The Prediction Interval Learner. */
public final class IntervalLearnerNodeFactory extends LearnerNodeFactory<IntervalSettings> {
  @Override
  public NodeInfo info() {
    return describe(
        Method.INTERVAL,
        "Prediction Interval Learner",
        "Gives each new case a range that holds its outcome, such as 9 times in 10, and the chance of passing a value.",
        """
        <p>Use this node to predict: how late can this delivery be, and what is the chance that it misses \
        the promise? Choose the target and execute. Boosted trees learn each case's centre and spread from \
        the table as it is, with its gaps, dates and categories. Nothing needs tuning.</p>
        <p>Connect the Tail Regression Predictor. For a <b>Range</b> of 90%, its columns "Quantile 0.05" and \
        "Quantile 0.95" are the two ends, and "Quantile 0.5" is the typical outcome. The predictor can \
        also give the <b>chance</b> of passing a value, and any other level. The confidence level, among the \
        advanced settings, belongs to the self-check and does not change the range.</p>
        <p>The view opens with how often the range held on rows that the model had not seen, and how wide \
        it is. It then ranks the features by what they do for the tails and for the centre, and says \
        whether a linear model would do as well. This model has no coefficients: to state a feature's \
        effect, use the Quantile Regression Learner.</p>\
        """,
        "prediction interval, range, uncertainty, gradient boosting, boosted trees, conformal, probabilistic forecast, quantile, probability, chance");
  }
}
