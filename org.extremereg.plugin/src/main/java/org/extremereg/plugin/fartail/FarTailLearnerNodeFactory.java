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
        "Estimates very rare outcomes, such as the 1-in-200 claim, for each mix of numeric and categorical features.",
        """
        <p>Use this node for levels such as 0.995, beyond which few or no rows lie, when the outcome \
        depends on rating factors, or on nothing. It fits a generalized Pareto tail above a threshold. \
        All rows share the tail's <b>shape</b>, and weak features and small segments are pulled towards \
        the rest, so a thin segment gets a sound figure. The tail may be heavy or light.</p>
        <p>Choose the target and execute. The view gives the quantile, the expected shortfall and the \
        extremile by segment, with intervals. It gives effects as factors; the table of \
        coefficients holds their logarithms, so 0.26 for an area means 1.3 times the baseline area. \
        Before relying on the result, check in the view that the points \
        follow the fitted tail, and that it changes little with the threshold.</p>
        <p>If claims are capped, give the <b>Limit</b>; if some are still open, name the column that \
        marks them under <b>Censored</b>. For the 1-in-200-year loss, give the \
        <b>Years</b> that the table covers. For levels well within the data, use the Quantile or \
        Expected Shortfall Regression Learner.</p>\
        """,
        "extreme value theory, EVT, generalized Pareto, GPD, peaks over threshold, return period, return level, insurance, rating factor, Solvency II, VaR, TVaR");
  }
}
