package org.extremereg.plugin.fartail;

import org.extremereg.core.model.Method;
import org.extremereg.plugin.learner.LearnerNodeFactory;
import org.extremereg.plugin.node.NodeInfo;

/** The Far Tail Regression Learner. */
public final class FarTailLearnerNodeFactory extends LearnerNodeFactory<FarTailSettings> {
  @Override
  public NodeInfo info() {
    return describe(
        Method.FARTAIL,
        "Far Tail Regression Learner",
        "Estimates very rare outcomes, such as the 1-in-200 claim by rating factor, the 100-year flood or the cost of a layer.",
        """
        <p>Use this node for levels such as 0.995, or return periods such as 100 years, beyond which few \
        or no rows lie. It fits a generalized Pareto tail above a threshold, or an extreme value \
        distribution to yearly maxima. All rows share the tail's shape, and weak features and small \
        segments are pulled towards the rest, so a thin segment gets a sound figure.</p>
        <p>Choose the target and execute. From a time column the node reads whether a row is a claim, a \
        reading in a series or a year's maximum, counts the years, and looks for a trend. The view says \
        what it found, and gives the <b>return levels</b>, for claims also a <b>year's total</b>, and \
        the quantile by segment. Check there that the points follow the fitted tail. The table of \
        coefficients holds logarithms of factors, so 0.26 for an area means 1.3 times the baseline area.</p>
        <p>Under <b>Return periods and layers</b>, ask for the yearly cost of a layer or for how often a \
        value is passed, and give the years if the table has no time column. Under <b>Deductibles and \
        limits</b>, say where small claims went unrecorded, large ones were capped, or some are still open. \
        For levels well within the data, use the Quantile or Expected Shortfall Regression Learner.</p>\
        """,
        "extreme value theory, EVT, generalized Pareto, GPD, GEV, peaks over threshold, annual maxima, declustering, return period, return level, flood, insurance, reinsurance, excess of loss, layer, deductible, aggregate loss, rating factor, Solvency II, VaR, TVaR");
  }
}
