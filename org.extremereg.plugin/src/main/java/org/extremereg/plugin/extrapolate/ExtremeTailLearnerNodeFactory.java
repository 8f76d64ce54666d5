package org.extremereg.plugin.extrapolate;

import org.extremereg.core.model.Method;
import org.extremereg.plugin.learner.LearnerNodeFactory;
import org.extremereg.plugin.node.NodeInfo;

/** The Extreme Tail Learner. */
public final class ExtremeTailLearnerNodeFactory extends LearnerNodeFactory<ExtremeTailSettings> {
  @Override
  public NodeInfo info() {
    return describe(
        Method.EXTRAPOLATE,
        "Extreme Tail Learner",
        "Estimates very rare outcomes, such as the 1-in-1,000 claim, by extending a heavy tail beyond the data.",
        """
        <p>Use this node for levels such as 0.995 or 0.999, beyond which few or no rows lie. It measures \
        how heavy the tail is, by the <b>tail index</b>, and from that extends the quantile, the extremile \
        and the expected shortfall. It follows up to three numeric features, or none.</p>
        <p>It extends the tail as a power law, as insurance claims and market losses often have. Where the \
        data reject that, it uses a shifted (generalized Pareto) tail, and says so. The larger the tail index, \
        the heavier the tail: from 0.5 the variance is infinite, and from 1 so is the expected shortfall. \
        Before relying on the result, check in the view or the last table that it changes little with k.</p>\
        """,
        "extreme value theory, EVT, Hill, Weissman, Pareto, tail index, heavy tail, return level, extrapolate, VaR, CVaR");
  }
}
