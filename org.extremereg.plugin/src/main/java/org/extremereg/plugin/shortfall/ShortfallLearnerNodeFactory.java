package org.extremereg.plugin.shortfall;

import java.util.List;
import org.extremereg.core.model.Method;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.plugin.learner.CensoredSettings;
import org.extremereg.plugin.learner.LearnerNodeFactory;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Xhtml;

/** The Expected Shortfall Regression Learner. */
public final class ShortfallLearnerNodeFactory extends LearnerNodeFactory<ShortfallSettings> {
  @Override
  public NodeInfo info() {
    return describe(
        Method.SHORTFALL,
        "Expected Shortfall Regression Learner",
        "Finds how the features move the average of the worst cases, such as the highest 5% of costs.",
        """
        <p>The <b>expected shortfall</b> is the average of the outcomes beyond a quantile: at level 0.95, \
        the average of the highest 5% of similar cases; at level 0.05, that of the lowest 5%. It is also \
        called CVaR, tail value at risk or superquantile. Use it when the size of the bad outcomes \
        matters, and not just where they begin.</p>
        <p>Choose the target and execute. A coefficient of -2.4 at level 0.05 says that one more unit of \
        that feature lowers the average of the lowest 5% by 2.4, the other features being equal. The \
        quantile's coefficients are listed too.</p>
        <p>The view opens with the self-check's verdict. The automatic <b>Shape</b> fills gaps, pools \
        rare categories, and keeps the curves that predict better; Straight lines is the textbook fit. \
        Name the features that you ask about under <b>Focus</b>.</p>\
        """
            + SIMILAR_CASES
            + CensoredSettings.description()
            + "<p>The estimators, among the advanced settings:</p>"
            + Xhtml.list(
                List.of(ShortfallEstimator.values()),
                ShortfallEstimator::label,
                ShortfallEstimator::advice),
        "ES, CVaR, conditional value at risk, TVaR, superquantile, tail mean, tail conditional expectation, i-Rock, disparity");
  }
}
