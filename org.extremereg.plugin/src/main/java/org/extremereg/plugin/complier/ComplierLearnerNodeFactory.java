package org.extremereg.plugin.complier;

import org.extremereg.core.model.Method;
import org.extremereg.plugin.learner.LearnerNodeFactory;
import org.extremereg.plugin.node.NodeInfo;

/** The Complier Tail Effect Learner. */
public final class ComplierLearnerNodeFactory extends LearnerNodeFactory<ComplierSettings> {
  @Override
  public NodeInfo info() {
    return describe(
        Method.COMPLIER,
        "Complier Tail Effect Learner",
        "Finds what a treatment does for the worst-off, when not everyone takes what they were offered.",
        """
        <p>In many trials, some people decline the treatment that they were offered. Comparing the \
        treated with the untreated is then misleading, because those who decline differ from the rest. \
        This node uses the offer as an <b>instrument</b>, and estimates the effect on the \
        <b>compliers</b>: those who take the treatment if, and only if, it is offered.</p>
        <p>Choose the target, the treatment and the instrument. A treatment coefficient of 900 for the \
        expected shortfall at level 0.25 says that the treatment raises the average of the lowest \
        quarter of similar compliers by 900. The misleading as-treated estimates are listed beside it. The summary \
        gives the share of compliers and the strength of the instrument.</p>
        <p>For the effect on the tail of all compliers together, or for a trial in which all took what they \
        were given, use Tail Effect Analysis.</p>\
        """,
        "CRESTE, instrumental variable, IV, LATE, treatment effect, noncompliance, causal, trial, quantile treatment effect");
  }
}
