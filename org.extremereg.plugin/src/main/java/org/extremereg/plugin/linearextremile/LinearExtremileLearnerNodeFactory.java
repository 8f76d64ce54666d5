package org.extremereg.plugin.linearextremile;

import org.extremereg.core.model.Method;
import org.extremereg.plugin.learner.LearnerNodeFactory;
import org.extremereg.plugin.node.NodeInfo;

/** The Linear Extremile Learner. */
public final class LinearExtremileLearnerNodeFactory
    extends LearnerNodeFactory<LinearExtremileSettings> {
  @Override
  public NodeInfo info() {
    return describe(
        Method.LINEAR_EXTREMILE,
        "Linear Extremile Learner",
        "Finds how the features move the expected worst of several outcomes.",
        """
        <p>An <b>extremile</b> is the expected highest, or lowest, of a number of similar cases: at level \
        0.933, the expected highest of 10. It uses every outcome, so it is steadier than a quantile, \
        and it responds to how large the extremes are. Use this node for several features or for \
        categories; the Extremile Regression Learner draws a free curve along one feature.</p>
        <p>Choose the target, write the level as a number or as "highest of 10", and execute. A \
        coefficient of 2.4 says that one more unit of that feature raises the expected highest of 10 \
        by 2.4, the other features being equal. The automatic <b>Shape</b> keeps the curves \
        that predict better; Straight lines is the textbook fit. The intervals allow for rows that \
        depend on one another in time or within a repeated identifier.</p>\
        """
            + SIMILAR_CASES,
        "extremile, expected maximum, worst of, additive model, distortion risk measure, spectral risk");
  }
}
