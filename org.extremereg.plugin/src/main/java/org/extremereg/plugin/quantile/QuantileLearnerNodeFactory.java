package org.extremereg.plugin.quantile;

import org.extremereg.core.model.Method;
import org.extremereg.plugin.learner.CensoredSettings;
import org.extremereg.plugin.learner.LearnerNodeFactory;
import org.extremereg.plugin.node.NodeInfo;

/** The Quantile Regression Learner. */
public final class QuantileLearnerNodeFactory extends LearnerNodeFactory<QuantileSettings> {
  @Override
  public NodeInfo info() {
    return describe(
        Method.QUANTILE,
        "Quantile Regression Learner",
        "Finds how the features move a threshold of the target, such as the value that only 5% of cases exceed.",
        """
        <p>Ordinary regression explains the average. This node explains a <b>quantile</b>: at level \
        0.95, the value that 95% of similar cases stay below. For losses, that is the value at risk \
        (VaR). Use it to set a limit, or to see whether a feature matters \
        more in the extremes than in the middle.</p>
        <p>Choose the target and execute. A coefficient of 2.4 at level 0.95 says that one more unit \
        of that feature raises the threshold of the highest 5% by 2.4, the other features being equal.</p>
        <p>The view opens with the self-check's verdict. The automatic <b>Shape</b> fills gaps, pools \
        rare categories, and keeps the curves that predict better; Straight lines is the textbook fit. \
        Name the features that you ask about under <b>Focus</b>.</p>
        <p>A quantile does not say how bad the cases beyond it are: for that, use the Expected \
        Shortfall Regression Learner. To give each new case a range, use the Prediction Interval \
        Learner; to forecast a series from its past, the Time Series Tail Regression Learner.</p>\
        """
            + SIMILAR_CASES
            + CensoredSettings.description(),
        "quantile, percentile, median, VaR, value at risk, pinball, LAD, robust regression, censored, Tobit, top-coded, survival");
  }
}
