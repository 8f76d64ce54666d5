package org.extremereg.plugin.timeseries;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.quantile.QuantileOptions;
import org.extremereg.core.timeseries.Horizons;
import org.extremereg.core.timeseries.TimeSeriesInference;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.core.timeseries.TimeSeriesMeasure;
import org.extremereg.core.timeseries.TimeSeriesOptions;
import org.extremereg.plugin.learner.Features;
import org.extremereg.plugin.learner.HypothesesHint;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.LinearSettings;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.node.Adjustment;
import org.extremereg.plugin.node.Bounds;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Hint;
import org.extremereg.plugin.node.TypedNumber;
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
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueProvider;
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

/** The settings of the Time Series Tail Regression Learner. */
@LoadDefaultsForAbsentFields
public final class TimeSeriesSettings extends LinearSettings {
  /** The levels of a new node, which depend on whether it draws a fan. */
  private static final String AUTOMATIC = "Automatic";

  @TextMessage(Meaning.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(title = "Features", description = Features.HELP)
  @ChoicesProvider(Candidates.class)
  @ValueReference(Features.Filter.class)
  @Layout(Sections.Data.Inputs.class)
  public ColumnFilter features = Features.all();

  @Widget(title = "Order (time column)", description = TimeSeriesOptions.ORDER_HELP)
  @ChoicesProvider(Choices.TimeColumns.class)
  @ValueReference(Order.class)
  @Layout(Sections.Data.Roles.class)
  public String order = Choices.NONE;

  @Widget(
      title = "Panel (one pooled fit of several series)",
      description = TimeSeriesOptions.PANEL_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @ValueReference(Panel.class)
  @Layout(Sections.Handling.Columns.class)
  public String panel = Choices.NONE;

  @Widget(title = "Horizons (periods ahead)", description = TimeSeriesOptions.HORIZONS_HELP)
  @TextInputWidget(placeholder = "None, or such as 1-8 for a fan")
  @ValueReference(Ahead.class)
  @Layout(Sections.Prediction.class)
  public String horizons = "";

  @Widget(title = "Average up to each horizon", description = TimeSeriesOptions.AVERAGE_HELP)
  @Effect(predicate = HasNoHorizons.class, type = EffectType.HIDE)
  @Layout(Sections.Prediction.class)
  public boolean average = false;

  @Widget(title = "Below this value: the chance", description = TimeSeriesOptions.BELOW_HELP)
  @TextInputWidget(placeholder = "None", patternValidation = TypedNumber.Signed.class)
  @Effect(predicate = HasNoHorizons.class, type = EffectType.HIDE)
  @Layout(Sections.Prediction.class)
  public String below = "";

  @Widget(title = "Lag of the features", description = TimeSeriesOptions.LAG_HELP)
  @NumberInputWidget(minValidation = Bounds.Zero.class)
  @ValueReference(Lag.class)
  @ValueProvider(LagOfOwnPast.class)
  @Layout(Sections.Main.class)
  public int lag = 0;

  @Widget(
      title = "Use the target's own past",
      description =
          "Adds the target, as it was that many periods earlier, to the features. It needs horizons, or a lag of 1 or more.")
  @ValueReference(OwnPast.class)
  @Layout(Sections.Main.class)
  public boolean lagTarget = false;

  @TextMessage(NeedsLag.class)
  @Layout(Sections.Main.class)
  @Nullable Void lagHint;

  @Widget(title = "Measure", description = TimeSeriesOptions.MEASURE_HELP)
  @ValueSwitchWidget
  @ValueReference(Measured.class)
  @Layout(Sections.Tuning.class)
  public TimeSeriesMeasure measure = TimeSeriesLearner.withDefaults().measure();

  @Widget(title = "Inference (kind of intervals)", description = TimeSeriesOptions.INFERENCE_HELP)
  @ChoicesProvider(Inferences.class)
  @ValueReference(Inference.class)
  @Layout(Sections.Intervals.class)
  public TimeSeriesInference inference = TimeSeriesLearner.withDefaults().inference();

  @Widget(title = "Trim", description = TimeSeriesOptions.TRIM_HELP)
  @Effect(predicate = IsSelfNormalized.class, type = EffectType.SHOW)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.ShareOrNothing.class)
  @Layout(Sections.Intervals.class)
  public String trim = "";

  @Widget(title = "Bootstrap replicates", description = SharedOptions.REPLICATES_HELP)
  @Effect(predicate = IsBootstrap.class, type = EffectType.SHOW)
  @NumberInputWidget(
      minValidation = Bounds.FewestReplicates.class,
      maxValidation = Bounds.MostReplicates.class)
  @Layout(Sections.Intervals.class)
  public int replicates = TimeSeriesLearner.DEFAULT_REPLICATES;

  @Widget(title = "Test together", description = QuantileOptions.TEST_HELP)
  @ChoicesProvider(Choices.AnyColumn.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Tested")
  @Layout(Sections.Tests.class)
  public String[] test = {};

  @Widget(title = "Hypotheses", description = QuantileOptions.HYPOTHESES_HELP)
  @TextInputWidget(placeholder = "Such as age=severity, or age=1.5")
  @ValueReference(HypothesesHint.Typed.class)
  @Layout(Sections.Tests.class)
  public String hypotheses = "";

  @TextMessage(HypothesesHint.OfSeries.class)
  @Layout(Sections.Tests.class)
  @Nullable Void hypothesesHint;

  TimeSeriesSettings() {
    super(TimeSeriesLearner.withDefaults().defaultLevels());
    levels = AUTOMATIC;
  }

  @Override
  protected String levelsText() {
    return resolved(super.levelsText(), horizons);
  }

  private static String resolved(String levels, @Nullable String horizons) {
    return List.of("automatic", "auto").contains(levels.strip().toLowerCase(Locale.ROOT))
        ? withHorizons(horizons).defaultLevels().text()
        : levels;
  }

  private static TimeSeriesLearner withHorizons(@Nullable String horizons) {
    return TimeSeriesLearner.withDefaults()
        .withHorizons(Horizons.parse(Objects.toString(horizons, "")));
  }

  @Override
  protected final ColumnFilter features() {
    return features;
  }

  /** A setting that the dialog hides keeps its value, but has no effect. */
  @Override
  public TimeSeriesLearner learner() {
    TimeSeriesLearner learner =
        withHorizons(horizons)
            .withOrder(Choices.chosen(order))
            .withPanel(Choices.chosen(panel))
            .withLag(lag)
            .withMeasure(measure)
            .withInference(inference)
            .withTest(Choices.tested(test, hypotheses));
    if (!Choices.isBlank(horizons)) {
      learner = learner.withAverage(average).withBelow(TypedNumber.optional(below, "Below"));
    }
    boolean selfNormalized =
        inference == TimeSeriesInference.SELF_NORMALIZED || measure != TimeSeriesMeasure.QUANTILE;
    if (selfNormalized && !Choices.isBlank(trim)) {
      learner = learner.withTrim(Levels.parseShare(trim, "trim"));
    }
    return inference == TimeSeriesInference.BLOCK_BOOTSTRAP
        ? learner.withReplicates(replicates)
        : learner;
  }

  @Override
  public FitOptions options() {
    return super.options().withLaggedTarget(lagTarget);
  }

  /** A numeric time column that is listed among the features is a trend. */
  @Override
  protected List<String> reserved(Schema schema) {
    return Stream.ofNullable(Choices.chosen(order))
        .flatMap(name -> schema.find(name).stream())
        .filter(column -> column.type() != ColumnType.NUMBER)
        .map(ColumnSpec::name)
        .filter(name -> !Choices.listed(nominal).contains(name))
        .toList();
  }

  interface Order extends ParameterReference<String> {}

  interface Panel extends ParameterReference<String> {}

  interface Ahead extends ParameterReference<String> {}

  interface Lag extends ParameterReference<Integer> {}

  interface OwnPast extends ParameterReference<Boolean> {}

  interface Measured extends ParameterReference<TimeSeriesMeasure> {}

  interface Inference extends ParameterReference<TimeSeriesInference> {}

  static final class Meaning extends LevelsHint {
    @Override
    protected Supplier<String> levels(StateProviderInitializer initializer) {
      Supplier<String> typed = super.levels(initializer);
      Supplier<String> ahead = initializer.computeFromValueSupplier(Ahead.class);
      return () -> resolved(Objects.toString(typed.get(), ""), ahead.get());
    }
  }

  static final class HasNoHorizons implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(Ahead.class).isEqualTo("");
    }
  }

  static final class Inferences implements EnumChoicesProvider<TimeSeriesInference> {
    @Override
    public List<EnumChoice<TimeSeriesInference>> computeState(NodeParametersInput input) {
      return Choices.labelled(List.of(TimeSeriesInference.values()));
    }
  }

  static final class IsSelfNormalized implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      // The shortfall's intervals are always self-normalized.
      return dialog
          .getEnum(Inference.class)
          .isOneOf(TimeSeriesInference.SELF_NORMALIZED)
          .or(
              dialog
                  .getEnum(Measured.class)
                  .isOneOf(TimeSeriesMeasure.BOTH, TimeSeriesMeasure.SHORTFALL));
    }
  }

  static final class IsBootstrap implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Inference.class).isOneOf(TimeSeriesInference.BLOCK_BOOTSTRAP);
    }
  }

  static final class Candidates extends Features.Candidates {
    @Override
    protected List<Class<? extends ParameterReference<String>>> roles() {
      return List.of(Order.class, Panel.class);
    }
  }

  static final class LagOfOwnPast extends Adjustment<Boolean, Integer> {
    LagOfOwnPast() {
      super(OwnPast.class, Lag.class, (ownPast, lag) -> ownPast ? Math.max(lag, 1) : lag);
    }
  }

  /** Only warns, since two settings that adjust each other never come to rest. */
  static final class NeedsLag implements StateProvider<Optional<TextMessage.Message>> {
    private Supplier<Integer> lag = () -> 0;
    private Supplier<Boolean> ownPast = () -> false;
    private Supplier<String> ahead = () -> "";

    @Override
    public void init(StateProviderInitializer initializer) {
      initializer.computeBeforeOpenDialog();
      lag = initializer.computeFromValueSupplier(Lag.class);
      ownPast = initializer.getValueSupplier(OwnPast.class);
      ahead = initializer.computeFromValueSupplier(Ahead.class);
    }

    @Override
    public Optional<TextMessage.Message> computeState(NodeParametersInput input) {
      return ownPast.get() && Objects.equals(lag.get(), 0) && Choices.isBlank(ahead.get())
          ? Optional.of(Hint.refusal("The target's own past needs a lag of 1 or more."))
          : Optional.empty();
    }
  }
}
