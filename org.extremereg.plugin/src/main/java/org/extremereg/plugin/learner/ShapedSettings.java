package org.extremereg.plugin.learner;

import java.util.List;
import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.TermOptions;
import org.extremereg.core.quantile.QuantileOptions;
import org.extremereg.plugin.node.Choices;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;

/**
 * The settings of the learners that can search for their scale and curves, and test their
 * coefficients.
 */
public abstract class ShapedSettings extends WeightedSettings {
  @Widget(title = "Features", description = Features.HELP)
  @ChoicesProvider(Candidates.class)
  @ValueReference(Features.Filter.class)
  @Layout(Sections.Data.Inputs.class)
  public ColumnFilter features = Features.all();

  @Widget(title = "Log target", description = TermOptions.LOG_TARGET_HELP)
  @Layout(Sections.Main.class)
  public boolean logTarget = TermOptions.DEFAULTS.logTarget();

  @Widget(title = "Test together", description = QuantileOptions.TEST_HELP)
  @ChoicesProvider(Features.Candidates.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Tested")
  @Layout(Sections.Tests.class)
  public String[] test = {};

  @Widget(title = "Hypotheses", description = QuantileOptions.HYPOTHESES_HELP)
  @TextInputWidget(placeholder = "Such as age=severity, or age=1.5")
  @ValueReference(HypothesesHint.Typed.class)
  @Layout(Sections.Tests.class)
  public String hypotheses = "";

  @TextMessage(HypothesesHint.class)
  @Layout(Sections.Tests.class)
  @Nullable Void hypothesesHint;

  protected ShapedSettings(Levels levels) {
    super(levels);
  }

  @Override
  protected final ColumnFilter features() {
    return features;
  }

  @Override
  public FitOptions options() {
    return super.options().withLogTarget(logTarget);
  }

  protected final List<String> tested() {
    return Choices.tested(test, hypotheses);
  }

  static final class Candidates extends Features.WithDates {
    @Override
    protected List<Class<? extends ParameterReference<String>>> roles() {
      return List.of(Counted.class);
    }
  }
}
