package org.extremereg.plugin.pmml;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.design.Feature;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.plugin.port.ModelPortObject;
import org.extremereg.plugin.port.ModelPortSpec;
import org.extremereg.report.PmmlDocument;
import org.extremereg.report.PmmlExport;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnDomainCreator;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.pmml.PMMLPortObject;
import org.knime.core.node.port.pmml.PMMLPortObjectSpec;
import org.knime.core.node.port.pmml.PMMLPortObjectSpecCreator;

/** Hands the report module's PMML document to KNIME's PMML port. */
final class PmmlNodeModel extends TailNodeModel<PmmlSettings> {
  PmmlNodeModel(TailNodeFactory<PmmlSettings> factory) {
    super(factory);
  }

  @Override
  protected List<PortObjectSpec> plan(PortObjectSpec[] inputs) {
    ModelPortSpec input = (ModelPortSpec) inputs[0];
    PmmlExport export = settings().export();
    export.check(input.model());
    List<DataColumnSpec> features =
        input.model().features().stream()
            .map(
                feature ->
                    column(feature.name(), feature.type() != ColumnType.NUMBER, input).createSpec())
            .toList();
    return List.of(spec(features, export.targetField(input.model())));
  }

  @Override
  protected List<PortObject> run(PortObject[] inputs, ExecutionContext context) throws Exception {
    ModelPortObject input = (ModelPortObject) inputs[0];
    PmmlDocument document = settings().export().of(input.model());
    PMMLPortObjectSpec spec =
        spec(
            document.inputs().stream()
                .map(feature -> withDomain(feature, input.getSpec()))
                .toList(),
            document.target());
    PMMLPortObject port = new PMMLPortObject(spec);
    port.loadFrom(spec, new ByteArrayInputStream(document.xml().getBytes(StandardCharsets.UTF_8)));
    warn(document.messages());
    return List.of(port);
  }

  private static PMMLPortObjectSpec spec(List<DataColumnSpec> features, String target) {
    DataColumnSpec predicted = new DataColumnSpecCreator(target, DoubleCell.TYPE).createSpec();
    PMMLPortObjectSpecCreator creator =
        new PMMLPortObjectSpecCreator(
            new DataTableSpec(
                Stream.concat(features.stream(), Stream.of(predicted))
                    .toArray(DataColumnSpec[]::new)));
    creator.setLearningCols(features);
    creator.setTargetCol(predicted);
    return creator.createSpec();
  }

  private static DataColumnSpecCreator column(String name, boolean nominal, ModelPortSpec model) {
    DataType categories = model.booleans().contains(name) ? BooleanCell.TYPE : StringCell.TYPE;
    return new DataColumnSpecCreator(name, nominal ? categories : DoubleCell.TYPE);
  }

  /**
   * KNIME's Regression Predictor looks each cell up in this domain, and takes one that it does not
   * find for the reference category. So the cells must have the type of the data's.
   */
  private static DataColumnSpec withDomain(Feature feature, ModelPortSpec model) {
    DataColumnSpecCreator column =
        column(feature.name(), feature.column().type() != ColumnType.NUMBER, model);
    if (feature.nominal()) {
      Function<String, DataCell> cell =
          model.booleans().contains(feature.name())
              ? category -> Boolean.parseBoolean(category) ? BooleanCell.TRUE : BooleanCell.FALSE
              : StringCell::new;
      column.setDomain(
          new DataColumnDomainCreator(
                  feature.categories().stream().map(cell).toArray(DataCell[]::new))
              .createDomain());
    }
    return column.createSpec();
  }
}
