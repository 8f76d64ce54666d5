package org.extremereg.plugin.pmml;

import java.util.List;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.knime.core.node.NodeFactory.NodeType;

/** Tail Model to PMML. */
public final class PmmlNodeFactory extends TailNodeFactory<PmmlSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Model to PMML",
        NodeType.Manipulator,
        "pmml",
        "Writes one equation of a linear tail model as PMML, to score rows without this extension.",
        """
        <p>PMML is a standard format for models. KNIME's Regression Predictor and many scoring engines \
        read it, and the PMML Writer saves it to a file.</p>
        <p>One document holds one measure at one level for one group, without intervals. Unlike the Tail \
        Regression Predictor, it cannot put crossing levels in order. Extremile and extreme tail models \
        are curves, and a prediction interval model is made of trees; they cannot be written.</p>
        <p>KNIME's Regression Predictor reads squares and baselines. It refuses a document with a \
        logarithm, a smooth curve, an interaction, a log target, a cap or floor that the line can reach, \
        or a shortfall that is its quantile plus a gap, and this node warns of that.</p>
        <p>KNIME's Regression Predictor scores a category that the model has not seen as if it were the \
        first one, without a warning. It also refuses a numeric column that was treated as categories: \
        convert such a column to a string before the learner. Do the same with a boolean feature if the \
        document will be saved and read again, as the PMML Reader takes its categories for strings.</p>\
        """,
        List.of(Port.model("A quantile, expected shortfall, time series or complier model.")),
        List.of(
            new Port(
                Port.Kind.PMML, "PMML", "The chosen equation as a PMML general regression model.")),
        "",
        "export, deploy, convert, scoring");
  }

  @Override
  public TailNodeModel<PmmlSettings> createNodeModel() {
    return new PmmlNodeModel(this);
  }
}
