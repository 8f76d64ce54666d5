package org.extremereg.plugin.quantile;

import java.util.List;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.quantile.QuantileOptions;
import org.extremereg.plugin.learner.CensoredSettings;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.node.Bounds;
import org.extremereg.plugin.node.Choices;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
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
import org.knime.node.parameters.widget.choices.EnumChoice;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;

/** The settings of the Quantile Regression Learner. */
@LoadDefaultsForAbsentFields
public final class QuantileSettings extends CensoredSettings {
  @TextMessage(LevelsHint.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(title = "Inference (standard errors)", description = QuantileOptions.INFERENCE_HELP)
  @ChoicesProvider(Inferences.class)
  @ValueReference(Inference.class)
  @Layout(Sections.Intervals.class)
  public QuantileInference inference = QuantileLearner.withDefaults().inference();

  @Widget(title = "Bootstrap replicates", description = QuantileOptions.REPLICATES_HELP)
  @Effect(predicate = MayBootstrap.class, type = EffectType.SHOW)
  @NumberInputWidget(
      minValidation = Bounds.FewestReplicates.class,
      maxValidation = Bounds.MostReplicates.class)
  @Layout(Sections.Intervals.class)
  public int replicates = QuantileLearner.withDefaults().replicates();

  QuantileSettings() {
    super(QuantileLearner.withDefaults().defaultLevels());
  }

  @Override
  public Learner learner() {
    return QuantileLearner.withDefaults()
        .withInference(inference)
        .withReplicates(replicates)
        .withTest(tested());
  }

  interface Inference extends ParameterReference<QuantileInference> {}

  static final class Inferences implements EnumChoicesProvider<QuantileInference> {
    @Override
    public List<EnumChoice<QuantileInference>> computeState(NodeParametersInput input) {
      return Choices.labelled(List.of(QuantileInference.values()));
    }
  }

  static final class MayBootstrap implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog
          .getEnum(Inference.class)
          .isOneOf(QuantileInference.AUTO, QuantileInference.BOOTSTRAP);
    }
  }
}
