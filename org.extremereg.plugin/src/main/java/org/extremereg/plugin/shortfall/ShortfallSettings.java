package org.extremereg.plugin.shortfall;

import java.util.List;
import org.extremereg.core.quantile.QuantileOptions;
import org.extremereg.core.shortfall.QuantileModel;
import org.extremereg.core.shortfall.ScoreVariance;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.shortfall.ShortfallOptions;
import org.extremereg.core.shortfall.ShortfallSetting;
import org.extremereg.core.shortfall.Specification;
import org.extremereg.plugin.learner.CensoredSettings;
import org.extremereg.plugin.learner.Features;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.node.Bounds;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the Expected Shortfall Regression Learner. */
@LoadDefaultsForAbsentFields
public final class ShortfallSettings extends CensoredSettings {
  @TextMessage(LevelsHint.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(
      title = "Estimator",
      description =
          ShortfallOptions.ESTIMATOR_HELP + " The node's description says when to choose each.")
  @ChoicesProvider(ShortfallDialog.Estimators.class)
  @ValueReference(ShortfallDialog.Estimator.class)
  @Layout(Sections.Tuning.class)
  public ShortfallEstimator estimator = ShortfallLearner.withDefaults().estimator();

  @TextMessage(ShortfallDialog.Advice.class)
  @Layout(Sections.Tuning.class)
  @Nullable Void advice;

  @Widget(title = "Reference group", description = ShortfallOptions.REFERENCE_HELP)
  @ChoicesProvider(ShortfallDialog.Groups.class)
  @ValueReference(ShortfallDialog.ReferenceGroup.class)
  @ValueProvider(ShortfallDialog.NoneIfEmpty.class)
  @Effect(predicate = ShortfallDialog.IsUngrouped.class, type = EffectType.HIDE)
  @Layout(Sections.Data.Groups.class)
  public String reference = Choices.NONE;

  @Widget(title = "Quantile model", description = ShortfallOptions.QUANTILE_MODEL_HELP)
  @ValueSwitchWidget
  @Effect(predicate = ShortfallDialog.UsesQuantileModel.class, type = EffectType.SHOW)
  @Layout(Sections.Tuning.class)
  public QuantileModel quantileModel = ShortfallLearner.withDefaults().quantileModel();

  @Widget(title = "Features of the quantile", description = ShortfallOptions.QUANTILE_FEATURES_HELP)
  @ChoicesProvider(Features.Candidates.class)
  @Effect(predicate = ShortfallDialog.UsesSeparateFeatures.class, type = EffectType.SHOW)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Chosen")
  @Layout(Sections.Tuning.class)
  public String[] quantileFeatures = {};

  @Widget(
      title = "Features of the shortfall",
      description = ShortfallOptions.SHORTFALL_FEATURES_HELP)
  @ChoicesProvider(Features.Candidates.class)
  @Effect(predicate = ShortfallDialog.UsesSeparateFeatures.class, type = EffectType.SHOW)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Chosen")
  @Layout(Sections.Tuning.class)
  public String[] shortfallFeatures = {};

  @Widget(title = "Specification function", description = ShortfallOptions.SPECIFICATION_HELP)
  @Effect(predicate = ShortfallDialog.UsesSpecification.class, type = EffectType.SHOW)
  @Layout(Sections.Tuning.class)
  public Specification specification = ShortfallLearner.withDefaults().specification();

  @Widget(title = "Width of the level grid (delta)", description = ShortfallOptions.DELTA_HELP)
  @Effect(predicate = ShortfallDialog.UsesDelta.class, type = EffectType.SHOW)
  @NumberInputWidget(
      minValidation = Bounds.SmallestShare.class,
      maxValidation = Bounds.LargestShare.class)
  @Layout(Sections.Tuning.class)
  public double delta = ShortfallLearner.withDefaults().delta();

  @Widget(title = "Bins", description = ShortfallOptions.BINS_HELP)
  @Effect(predicate = ShortfallDialog.UsesBins.class, type = EffectType.SHOW)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Count.class)
  @Persistor(StoredNumber.Bins.class)
  @Layout(Sections.Tuning.class)
  public String bins = "";

  @Widget(title = "Steps in the level grid", description = ShortfallOptions.GRID_HELP)
  @Effect(predicate = ShortfallDialog.UsesGrid.class, type = EffectType.SHOW)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Count.class)
  @Persistor(StoredNumber.Grid.class)
  @Layout(Sections.Tuning.class)
  public String grid = "";

  @Widget(title = "Inference (standard errors)", description = ShortfallOptions.INFERENCE_HELP)
  @ChoicesProvider(ShortfallDialog.Inferences.class)
  @ValueReference(ShortfallDialog.Inference.class)
  @ValueProvider(ShortfallDialog.OfferedInference.class)
  @Layout(Sections.Intervals.class)
  public ShortfallInference inference = ShortfallLearner.withDefaults().inference();

  @Widget(title = "Variance in the score test", description = ShortfallOptions.SCORE_VARIANCE_HELP)
  @ChoicesProvider(ShortfallDialog.ScoreVariances.class)
  @Effect(predicate = ShortfallDialog.IsScore.class, type = EffectType.SHOW)
  @Layout(Sections.Intervals.class)
  public ScoreVariance scoreVariance = ShortfallLearner.withDefaults().scoreVariance();

  @Widget(title = "Bootstrap replicates", description = QuantileOptions.REPLICATES_HELP)
  @Effect(predicate = ShortfallDialog.MayBootstrap.class, type = EffectType.SHOW)
  @NumberInputWidget(
      minValidation = Bounds.FewestReplicates.class,
      maxValidation = Bounds.MostReplicates.class)
  @Layout(Sections.Intervals.class)
  public int replicates = ShortfallLearner.withDefaults().replicates();

  ShortfallSettings() {
    super(ShortfallLearner.withDefaults().defaultLevels());
  }

  /** A setting that the dialog hides keeps its value, but has no effect. */
  @Override
  public ShortfallLearner learner() {
    ShortfallLearner learner =
        ShortfallLearner.withDefaults()
            .withEstimator(estimator)
            .withInference(inference)
            .withTest(tested())
            .withReference(Choices.chosen(group) == null ? null : Choices.chosen(reference));
    for (ShortfallSetting setting : ShortfallSetting.values()) {
      learner = estimator.uses(setting) ? with(setting, learner) : learner;
    }
    learner = estimator.bootstraps(inference) ? learner.withReplicates(replicates) : learner;
    return inference == ShortfallInference.SCORE
        ? learner.withScoreVariance(scoreVariance)
        : learner;
  }

  private ShortfallLearner with(ShortfallSetting setting, ShortfallLearner learner) {
    return switch (setting) {
      case QUANTILE_MODEL -> learner.withQuantileModel(quantileModel);
      case SEPARATE_FEATURES ->
          learner
              .withQuantileFeatures(subset(quantileFeatures))
              .withShortfallFeatures(subset(shortfallFeatures));
      case SPECIFICATION -> learner.withSpecification(specification);
      case DELTA -> learner.withDelta(delta);
      case BINS -> learner.withBins(TypedNumber.count(bins, "Bins"));
      case GRID -> learner.withGrid(TypedNumber.count(grid, "Steps in the level grid"));
    };
  }

  private static @Nullable List<String> subset(String[] chosen) {
    List<String> features = Choices.listed(chosen);
    return features.isEmpty() ? null : features;
  }
}
