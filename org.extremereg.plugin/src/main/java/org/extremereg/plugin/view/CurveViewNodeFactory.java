package org.extremereg.plugin.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.Timing;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.predict.TextFeatures;
import org.extremereg.core.run.Execution;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.ShownView;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.plugin.port.ModelPortObject;
import org.extremereg.plugin.port.ModelPortSpec;
import org.extremereg.plugin.table.Specs;
import org.extremereg.plugin.table.TableReader;
import org.extremereg.report.View;
import org.extremereg.report.Views;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;

/** The Tail Curve View. */
public final class CurveViewNodeFactory extends TailNodeFactory<CurveViewSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Curve View",
        NodeType.Visualizer,
        "curves",
        "Draws a tail model's curves and their intervals over the data.",
        """
        <p>Shows the data as points, with a curve and an interval band for each level. Curves that fan \
        out mean that the feature moves the extremes more than the middle. About 5% of the points \
        should lie above the quantile curve at level 0.95, if the model has this feature alone.</p>
        <p>A linear or prediction interval model is drawn along one feature, with the others at typical values. A time series \
        model is drawn over time, with the exceedances marked. An extreme tail model also shows its tail \
        index and its stability in k. Large tables are thinned, and their extremes are kept.</p>\
        """,
        List.of(
            Port.model("A model from any of the tail regression learners."),
            Port.table(
                "Data",
                "The rows to draw, usually those that the learner was given. They must hold the model's features.")),
        List.of(Port.image()),
        "The curves over the data. Point at one for its values, zoom in, and click the legend to hide a curve. Click a dot to select its row in other views. While the dialog is open, the view previews its settings.",
        "plot, chart, scatter, fan chart, quantile, expected shortfall, extremile");
  }

  @Override
  public TailNodeModel<CurveViewSettings> createNodeModel() {
    return new ViewNodeModel<>(this) {
      @Override
      protected List<PortObjectSpec> plan(PortObjectSpec[] inputs) {
        settings()
            .options()
            .check(((ModelPortSpec) inputs[0]).model(), Specs.schema((DataTableSpec) inputs[1]));
        return List.of(settings().spec());
      }

      @Override
      ShownView draw(CurveViewSettings settings, PortObject[] inputs, Execution execution) {
        TailModel model = ((ModelPortObject) inputs[0]).model();
        BufferedDataTable input = (BufferedDataTable) inputs[1];
        Schema schema = Specs.schema(input.getDataTableSpec());
        List<String> columns = new ArrayList<>(Predictor.columnsToLoad(model.spec(), schema));

        Optional<String> order = Optional.ofNullable(model.spec().timing()).map(Timing::order);
        order.ifPresent(columns::add);
        columns.addAll(TimeParts.beside(schema, order.orElse(null)));
        Optional.ofNullable(model.spec().timing()).map(Timing::panel).ifPresent(columns::add);
        // The least-squares line is weighted as the model was.
        Stream.of("weights", "counts")
            .map(model.settings()::get)
            .filter(Objects::nonNull)
            .forEach(columns::add);
        List<String> categorical = TableReader.categoricalColumns(model.spec());
        Table raw =
            TableReader.readAll(
                input, columns, categorical, execution.phase("Reading the table", 0, 0.5));
        Table table = TextFeatures.toDraw(model, raw, execution);
        View view =
            Views.curves(model, table, settings.options(), execution.phase("Drawing", 0.5, 1));
        return ShownView.of(view, input, row -> row, execution);
      }
    };
  }
}
