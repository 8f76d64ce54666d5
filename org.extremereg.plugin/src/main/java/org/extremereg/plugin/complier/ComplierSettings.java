package org.extremereg.plugin.complier;

import java.util.List;
import org.extremereg.core.complier.ComplierInference;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.complier.ComplierOptions;
import org.extremereg.core.complier.KernelOrder;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.shortfall.QuantileModel;
import org.extremereg.plugin.learner.Features;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.PreparingSettings;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.node.Bounds;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.EnumChoice;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the Complier Tail Effect Learner. */
@LoadDefaultsForAbsentFields
public final class ComplierSettings extends PreparingSettings {
  @TextMessage(LevelsHint.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(title = "Features", description = Features.HELP)
  @ChoicesProvider(Candidates.class)
  @Layout(Sections.Data.Inputs.class)
  public ColumnFilter features = Features.all();

  /** The features that tell compliers from the others. */
  public enum WeightsFrom {
    AUTO,
    CHOSEN,
    NONE
  }

  @Widget(title = "Treatment taken", description = ComplierOptions.TREATMENT_HELP)
  @ChoicesProvider(Features.Candidates.class)
  @ValueReference(Treatment.class)
  @Layout(Sections.Data.Roles.class)
  public String treatment = "";

  @Widget(title = "Treatment offered (instrument)", description = ComplierOptions.INSTRUMENT_HELP)
  @ChoicesProvider(Features.Candidates.class)
  @ValueReference(Instrument.class)
  @Layout(Sections.Data.Roles.class)
  public String instrument = "";

  @Widget(title = "The offer was randomised", description = ComplierOptions.RANDOMISED_HELP)
  @Layout(Sections.Data.Roles.class)
  public boolean randomised = false;

  @Widget(title = "Value that means treated", description = ComplierOptions.TREATED_HELP)
  @TextInputWidget(placeholder = "Automatic")
  @Layout(Sections.Handling.Columns.class)
  public String treated = "";

  @Widget(
      title = "Features in the complier weights",
      description =
          """
          Each row is weighted by its chance of being a complier, which is estimated from similar rows. \
          Auto compares rows on as many features as the data allow, Chosen on those listed below, and \
          None on the target alone.\
          """)
  @ValueSwitchWidget
  @ValueReference(Source.class)
  @Layout(Sections.Tuning.class)
  public WeightsFrom weightsFrom = WeightsFrom.AUTO;

  @Widget(title = "Chosen features", description = ComplierOptions.WEIGHT_FEATURES_HELP)
  @ChoicesProvider(Candidates.class)
  @Effect(predicate = IsChosen.class, type = EffectType.SHOW)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Chosen")
  @Layout(Sections.Tuning.class)
  public String[] weightFeatures = {};

  @Widget(title = "Quantile model", description = ComplierOptions.QUANTILE_MODEL_HELP)
  @ValueSwitchWidget
  @Layout(Sections.Tuning.class)
  public QuantileModel quantileModel = QuantileModel.LINEAR;

  @Widget(
      title = "Kernel order (smoothing of the weights)",
      description = ComplierOptions.KERNEL_ORDER_HELP)
  @ChoicesProvider(KernelOrders.class)
  @Layout(Sections.Tuning.class)
  public KernelOrder kernelOrder = ComplierLearner.DEFAULT_KERNEL_ORDER;

  @Widget(title = "Bandwidth", description = ComplierOptions.BANDWIDTH_HELP)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Amount.class)
  @Persistor(StoredNumber.Bandwidth.class)
  @Layout(Sections.Tuning.class)
  public String bandwidth = "";

  @Widget(title = "Inference (standard errors)", description = ComplierOptions.INFERENCE_HELP)
  @ValueSwitchWidget
  @ValueReference(Inference.class)
  @Layout(Sections.Intervals.class)
  public ComplierInference inference = ComplierLearner.DEFAULT_INFERENCE;

  @Widget(title = "Bootstrap replicates", description = SharedOptions.REPLICATES_HELP)
  @Effect(predicate = IsBootstrap.class, type = EffectType.SHOW)
  @NumberInputWidget(
      minValidation = Bounds.FewestReplicates.class,
      maxValidation = Bounds.MostReplicates.class)
  @Layout(Sections.Intervals.class)
  public int replicates = ComplierLearner.DEFAULT_REPLICATES;

  ComplierSettings() {
    super(ComplierLearner.DEFAULT_LEVELS);
  }

  @Override
  protected final ColumnFilter features() {
    return features;
  }

  @Override
  public ComplierLearner learner() {
    double width = TypedNumber.amount(bandwidth, "Bandwidth");
    return ComplierLearner.withDefaults(treatment, instrument)
        .withRandomised(randomised)
        .withTreatedValue(Choices.chosen(treated))
        .withWeightFeatures(
            switch (weightsFrom) {
              case AUTO -> null;
              case CHOSEN -> Choices.listed(weightFeatures);
              case NONE -> List.of();
            })
        .withQuantileModel(quantileModel)
        .withKernelOrder(kernelOrder)
        .withBandwidth(width == 0 ? null : width)
        .withInference(inference)
        .withReplicates(replicates);
  }

  @Override
  protected void requireColumns() {
    Choices.required(treatment, "treatment");
    Choices.required(instrument, "instrument");
  }

  @Override
  protected List<String> reserved(Schema schema) {
    return List.of(treatment, instrument);
  }

  interface Treatment extends ParameterReference<String> {}

  interface Instrument extends ParameterReference<String> {}

  interface Source extends ParameterReference<WeightsFrom> {}

  interface Inference extends ParameterReference<ComplierInference> {}

  static final class IsChosen implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Source.class).isOneOf(WeightsFrom.CHOSEN);
    }
  }

  static final class IsBootstrap implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Inference.class).isOneOf(ComplierInference.BOOTSTRAP);
    }
  }

  static final class Candidates extends Features.WithDates {
    @Override
    protected List<Class<? extends ParameterReference<String>>> roles() {
      return List.of(Treatment.class, Instrument.class);
    }
  }

  static final class KernelOrders implements EnumChoicesProvider<KernelOrder> {
    @Override
    public List<EnumChoice<KernelOrder>> computeState(NodeParametersInput input) {
      return List.of(
          new EnumChoice<>(KernelOrder.SECOND, "Steadier (second order)"),
          new EnumChoice<>(KernelOrder.FOURTH, "Less biased (fourth order)"));
    }
  }
}
