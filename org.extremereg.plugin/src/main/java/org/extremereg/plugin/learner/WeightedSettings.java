package org.extremereg.plugin.learner;

import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.check.Counts;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.plugin.node.Choices;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;

/** The settings of the learners that take weights and clusters. */
public abstract class WeightedSettings extends PreparingSettings {
  @Widget(title = "Weights", description = SharedOptions.WEIGHTS_HELP)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @Layout(Sections.Handling.Columns.class)
  public String weights = Choices.NONE;

  @Widget(title = Counts.TITLE, description = Counts.HELP)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @ValueReference(Counted.class)
  @Layout(Sections.Handling.Columns.class)
  public String counts = Choices.NONE;

  @Widget(title = "Clusters", description = SharedOptions.CLUSTER_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @Layout(Sections.Handling.Columns.class)
  public String cluster = Choices.NONE;

  protected WeightedSettings(Levels levels) {
    super(levels);
  }

  @Override
  public FitOptions options() {
    return super.options()
        .withWeights(Choices.chosen(weights))
        .withCounts(Choices.chosen(counts))
        .withCluster(Choices.chosen(cluster));
  }

  @Override
  protected List<String> reserved(Schema schema) {
    return Stream.ofNullable(Choices.chosen(counts)).toList();
  }

  /** The setting "Counts". */
  public interface Counted extends ParameterReference<String> {}
}
