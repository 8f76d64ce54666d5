package org.extremereg.plugin.effect;

import java.util.List;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.knime.core.node.NodeFactory.NodeType;

/** Tail Effect Analysis. */
public final class EffectNodeFactory extends TailNodeFactory<EffectSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Effect Analysis",
        NodeType.Other,
        "effect",
        "Finds what an experiment does to the worst or best cases of a population, and how large the next one must be.",
        """
        <p>Use this node for an A/B test, a trial, or the gap between groups. Choose the target and the \
        treatment, and say <b>how the arms came about</b>. It compares each arm with the control in \
        its quantiles and expected shortfalls. An effect of -1,500 on the quantile at level 0.9 says that the \
        dearest tenth of the whole population begins 1,500 lower. A learner's coefficient answers another \
        question: it compares similar cases.</p>
        <p>Name only <b>features</b> that were settled before the treatment. In a randomised trial they shorten \
        the intervals. Observed arms are weighted to be alike in them, which splits the raw gap into the part \
        that they explain and the rest; that rest is an effect only if nothing else differs. With an \
        instrument, the effect is that on the compliers, who take the treatment if, and only if, it is offered.</p>
        <p>Open the view first. An interval that leaves out zero marks an effect at that level. To say \
        where in the distribution the effect lies, read the <b>band</b>, which holds for all levels at once. \
        To plan a trial with this table as its pilot, enter the effect that it should <b>detect</b>.</p>\
        """,
        List.of(Port.table("Data", "A row for each case, with its arm and its outcome.")),
        List.of(
            Port.table(
                "Effects",
                "A row for each arm, measure and level: the control's value, the arm's, and their difference with its interval and band. Explained is the part of the raw difference that the features account for."),
            Port.table(
                "Summary",
                "The control, the rows in each arm, the effects in percent, and any single row that decides a result."),
            Port.table(
                "Balance",
                "A row for each arm and feature: how far it differs from the control, before and after weighting. Empty without features.")),
        "The effect in plain words, the arms' tails, the effect across levels, and the power of the next trial.",
        "A/B test, experiment, trial, quantile treatment effect, QTE, causal, propensity, instrumental variable, pay gap, decomposition, sample size, power");
  }

  @Override
  public TailNodeModel<EffectSettings> createNodeModel() {
    return new EffectNodeModel(this);
  }
}
