package org.extremereg.plugin.linearextremile;

import java.util.List;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.linearextremile.LinearExtremileInference;
import org.extremereg.core.linearextremile.LinearExtremileLearner;
import org.extremereg.core.linearextremile.LinearExtremileOptions;
import org.extremereg.plugin.learner.Features;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.learner.ShapedSettings;
import org.extremereg.plugin.node.Bounds;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;

/** The settings of the Linear Extremile Learner. */
@LoadDefaultsForAbsentFields
public final class LinearExtremileSettings extends ShapedSettings {
  @Widget(title = "Features", description = Features.HELP)
  @ChoicesProvider(Candidates.class)
  @ValueReference(Features.Filter.class)
  @Layout(Sections.Data.Inputs.class)
  public ColumnFilter features = Features.all();

  @TextMessage(LevelsHint.OfExtremiles.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(
      title = "Inference (standard errors)",
      description = LinearExtremileOptions.INFERENCE_HELP)
  @ValueSwitchWidget
  @ValueReference(Inference.class)
  @Layout(Sections.Intervals.class)
  public LinearExtremileInference inference = LinearExtremileOptions.DEFAULTS.inference();

  @Widget(title = "Bootstrap replicates", description = SharedOptions.REPLICATES_HELP)
  @NumberInputWidget(
      minValidation = Bounds.FewestReplicates.class,
      maxValidation = Bounds.MostReplicates.class)
  @Effect(predicate = IsBootstrap.class, type = EffectType.SHOW)
  @Layout(Sections.Intervals.class)
  public int replicates = LinearExtremileOptions.DEFAULTS.replicates();

  LinearExtremileSettings() {
    super(LinearExtremileLearner.withDefaults().defaultLevels());
  }

  @Override
  protected ColumnFilter features() {
    return features;
  }

  @Override
  public LinearExtremileLearner learner() {
    return LinearExtremileLearner.withDefaults()
        .withInference(inference)
        .withReplicates(replicates)
        .withTest(tested());
  }

  interface Inference extends ParameterReference<LinearExtremileInference> {}

  static final class Candidates extends Features.WithDates {
    @Override
    protected List<Class<? extends ParameterReference<String>>> roles() {
      return List.of(Counted.class);
    }
  }

  static final class IsBootstrap implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Inference.class).isOneOf(LinearExtremileInference.BOOTSTRAP);
    }
  }
}
