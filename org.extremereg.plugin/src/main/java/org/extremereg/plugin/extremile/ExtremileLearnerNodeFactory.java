package org.extremereg.plugin.extremile;

import org.extremereg.core.model.Method;
import org.extremereg.plugin.learner.LearnerNodeFactory;
import org.extremereg.plugin.node.NodeInfo;

/** The Extremile Regression Learner. */
public final class ExtremileLearnerNodeFactory extends LearnerNodeFactory<ExtremileSettings> {
  @Override
  public NodeInfo info() {
    return describe(
        Method.EXTREMILE,
        "Extremile Regression Learner",
        "Fits smooth curves for the expected worst of several outcomes, along one numeric feature.",
        """
        <p>An <b>extremile</b> is the expected highest, or lowest, of a number of similar cases: at level \
        0.933, the expected highest of 10. It uses every outcome, so its curves are smoother than \
        quantile curves, and it responds to how large the extremes are. Use it when the tail bends with \
        one feature, as a body measure does with age.</p>
        <p>Choose the target and the feature, and execute. Levels can also be written as "highest of 10" \
        or "lowest of 20". The curve table gives each extremile and its slope, with intervals. For levels \
        so extreme that few or no rows lie beyond them, use the Extreme Tail Learner.</p>\
        """,
        "extremile, expectile, local linear, smooth, nonparametric, expected maximum, growth chart, reference curve");
  }
}
