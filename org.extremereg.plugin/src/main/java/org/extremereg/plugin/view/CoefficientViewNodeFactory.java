package org.extremereg.plugin.view;

import java.util.List;
import org.extremereg.core.run.Execution;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.ShownView;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.plugin.port.ModelPortObject;
import org.extremereg.plugin.port.ModelPortSpec;
import org.extremereg.report.Views;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;

/** The Tail Coefficient View. */
public final class CoefficientViewNodeFactory extends TailNodeFactory<CoefficientViewSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Coefficient View",
        NodeType.Visualizer,
        "coefficients",
        "Draws a linear tail model's coefficients with their intervals, across levels or groups.",
        """
        <p>Shows which features move the tail, and how surely: an interval that does not touch zero \
        marks an effect that chance is unlikely to explain. Fit several levels to see whether an effect \
        grows towards the extremes, or fit by group to compare the groups. A complier model's effects \
        are drawn beside the as-treated ones.</p>
        <p>Extremile, extreme tail and prediction interval models have no coefficients: use the Tail Curve View.</p>\
        """,
        List.of(Port.model("A quantile, expected shortfall, time series or complier model.")),
        List.of(Port.image()),
        "The coefficients with their intervals. Point at one for its values, and click the legend to hide a series. While the dialog is open, the view previews its settings.",
        "plot, chart, forest plot, effects, confidence intervals, quantile process");
  }

  @Override
  public TailNodeModel<CoefficientViewSettings> createNodeModel() {
    return new ViewNodeModel<>(this) {
      @Override
      protected List<PortObjectSpec> plan(PortObjectSpec[] inputs) {
        settings().options().check(((ModelPortSpec) inputs[0]).model());
        return List.of(settings().spec());
      }

      @Override
      ShownView draw(CoefficientViewSettings settings, PortObject[] inputs, Execution execution) {
        return ShownView.of(
            Views.coefficients(((ModelPortObject) inputs[0]).model(), settings.options()));
      }
    };
  }
}
