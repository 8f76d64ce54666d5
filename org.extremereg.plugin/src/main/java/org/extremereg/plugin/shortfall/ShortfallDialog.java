package org.extremereg.plugin.shortfall;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.shortfall.ScoreVariance;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.shortfall.ShortfallSetting;
import org.extremereg.plugin.learner.Features;
import org.extremereg.plugin.node.Adjustment;
import org.extremereg.plugin.node.Categories;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Guess;
import org.extremereg.plugin.node.Hint;
import org.extremereg.plugin.node.Labels;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.widget.choices.EnumChoice;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;

/** What the dialog offers and shows for each estimator. Core says which settings each one uses. */
final class ShortfallDialog {
  private ShortfallDialog() {}

  private static EffectPredicate estimatorThat(
      EffectPredicateProvider.PredicateInitializer dialog,
      Predicate<ShortfallEstimator> condition) {
    return dialog
        .getEnum(Estimator.class)
        .isOneOf(
            Arrays.stream(ShortfallEstimator.values())
                .filter(condition)
                .toArray(ShortfallEstimator[]::new));
  }

  interface Estimator extends ParameterReference<ShortfallEstimator> {}

  interface Inference extends ParameterReference<ShortfallInference> {}

  interface ReferenceGroup extends ParameterReference<String> {}

  static final class Groups extends Categories {
    Groups() {
      super(Features.Group.class);
    }

    @Override
    protected List<StringChoice> entries(Stream<String> categories) {
      return Choices.after(Choices.NONE, categories);
    }
  }

  /** Saved workflows may hold an empty text for none. */
  static final class NoneIfEmpty extends Guess {
    NoneIfEmpty() {
      super(ReferenceGroup.class, schema -> Optional.of(Choices.NONE));
    }
  }

  static final class IsUngrouped implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(Features.Group.class).isEqualTo(Choices.NONE);
    }
  }

  static final class OfferedInference extends Adjustment<ShortfallEstimator, ShortfallInference> {
    OfferedInference() {
      super(
          Estimator.class,
          Inference.class,
          (estimator, inference) ->
              estimator.inferences().contains(inference) ? inference : ShortfallInference.AUTO);
    }
  }

  static final class Estimators extends Labels<ShortfallEstimator>
      implements EnumChoicesProvider<ShortfallEstimator> {
    Estimators() {
      super(ShortfallEstimator.values(), ShortfallEstimator::label);
    }
  }

  static final class Advice extends Hint<ShortfallEstimator> {
    Advice() {
      super(Estimator.class, "When to choose it", ShortfallEstimator::advice);
    }
  }

  static final class Inferences implements EnumChoicesProvider<ShortfallInference> {
    private Supplier<ShortfallEstimator> estimator = ShortfallLearner.withDefaults()::estimator;

    @Override
    public void init(StateProviderInitializer initializer) {
      initializer.computeBeforeOpenDialog();
      estimator = initializer.computeFromValueSupplier(Estimator.class);
    }

    @Override
    public List<EnumChoice<ShortfallInference>> computeState(NodeParametersInput input) {
      return Choices.labelled(estimator.get().inferences());
    }
  }

  static final class ScoreVariances implements EnumChoicesProvider<ScoreVariance> {
    @Override
    public List<EnumChoice<ScoreVariance>> computeState(NodeParametersInput input) {
      return Choices.labelled(List.of(ScoreVariance.values()));
    }
  }

  static final class IsScore implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Inference.class).isOneOf(ShortfallInference.SCORE);
    }
  }

  static final class MayBootstrap implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      var inference = dialog.getEnum(Inference.class);
      EffectPredicate byDefault =
          estimatorThat(dialog, estimator -> estimator.bootstraps(ShortfallInference.AUTO));
      return inference
          .isOneOf(ShortfallInference.BOOTSTRAP)
          .or(inference.isOneOf(ShortfallInference.AUTO).and(byDefault));
    }
  }

  private abstract static class Uses implements EffectPredicateProvider {
    private final ShortfallSetting setting;

    Uses(ShortfallSetting setting) {
      this.setting = setting;
    }

    @Override
    public final EffectPredicate init(PredicateInitializer dialog) {
      return estimatorThat(dialog, estimator -> estimator.uses(setting));
    }
  }

  static final class UsesQuantileModel extends Uses {
    UsesQuantileModel() {
      super(ShortfallSetting.QUANTILE_MODEL);
    }
  }

  static final class UsesSeparateFeatures extends Uses {
    UsesSeparateFeatures() {
      super(ShortfallSetting.SEPARATE_FEATURES);
    }
  }

  static final class UsesSpecification extends Uses {
    UsesSpecification() {
      super(ShortfallSetting.SPECIFICATION);
    }
  }

  static final class UsesDelta extends Uses {
    UsesDelta() {
      super(ShortfallSetting.DELTA);
    }
  }

  static final class UsesBins extends Uses {
    UsesBins() {
      super(ShortfallSetting.BINS);
    }
  }

  static final class UsesGrid extends Uses {
    UsesGrid() {
      super(ShortfallSetting.GRID);
    }
  }
}
