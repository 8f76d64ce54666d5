package org.extremereg.plugin.effect;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.learner.Dependence;
import org.extremereg.plugin.learner.Features;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.learner.TargetSettings;
import org.extremereg.plugin.node.Categories;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.MissingChoices;
import org.extremereg.plugin.node.TypedNumber;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Advanced;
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
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.RadioButtonsWidget;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of Tail Effect Analysis. */
@LoadDefaultsForAbsentFields
public final class EffectSettings extends TargetSettings {
  @Widget(title = "Treatment (arm or group)", description = TailEffect.TREATMENT_HELP)
  @ChoicesProvider(Features.WithDates.class)
  @ValueReference(Treatment.class)
  @Layout(Sections.Data.Roles.class)
  public String treatment = "";

  @Widget(title = "Control", description = TailEffect.CONTROL_HELP)
  @ChoicesProvider(Arms.class)
  @Layout(Sections.Data.Roles.class)
  public String control = Choices.AUTO;

  @Widget(
      title = "How the arms came about",
      description =
"""
Randomised: they were given by lot, so a difference is an effect. Observed: they came by choice \
or circumstance, so a difference is a gap that other things may explain. Offered: an instrument, \
such as an offer that not all took up, moved some rows into the treatment.\
""")
  @RadioButtonsWidget
  @ValueReference(Assigned.class)
  @Layout(Sections.Data.Roles.class)
  public Origin assignment = Origin.OBSERVED;

  @Widget(title = "Instrument (the offer)", description = TailEffect.INSTRUMENT_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @Effect(predicate = IsOffered.class, type = EffectType.SHOW)
  @Layout(Sections.Data.Roles.class)
  public String instrument = Choices.NONE;

  @Widget(
      title = "Randomised offer",
      description = "The offer was made by lot. Otherwise name the features that it depended on.")
  @Effect(predicate = IsOffered.class, type = EffectType.SHOW)
  @Layout(Sections.Data.Roles.class)
  public boolean randomised = false;

  @Widget(title = "Features (settled before the treatment)", description = TailEffect.FEATURES_HELP)
  @ChoicesProvider(Candidates.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Adjusted for")
  @Layout(Sections.Data.Inputs.class)
  public String[] features = {};

  @Widget(title = "Group (analyse separately by)", description = SharedOptions.GROUP_HELP)
  @Advanced
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @ValueReference(Features.Group.class)
  @Layout(Sections.Data.Groups.class)
  public String group = Choices.NONE;

  @Widget(title = "Levels", description = SharedOptions.LEVELS_HELP)
  @ValueReference(LevelsHint.Typed.class)
  @Layout(Sections.Tails.class)
  public String levels = TailEffect.DEFAULT_LEVELS.text();

  @Widget(title = "Tail", description = SharedOptions.TAIL_HELP)
  @Advanced
  @ValueSwitchWidget
  @ValueReference(LevelsHint.Side.class)
  @Layout(Sections.Tails.class)
  public TailChoice tail = TailChoice.AUTO;

  @TextMessage(LevelsHint.OfPopulation.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(title = "Detect an effect of", description = TailEffect.DETECT_HELP)
  @TextInputWidget(placeholder = "Optional, such as 10%, -10% or 2.5")
  @ValueReference(Detected.class)
  @Layout(Sections.Planning.class)
  public String detect = "";

  @Widget(title = "Power", description = TailEffect.POWER_HELP)
  @Effect(predicate = PlansNothing.class, type = EffectType.HIDE)
  @TextInputWidget(patternValidation = TypedNumber.Share.class)
  @Layout(Sections.Planning.class)
  public String power = Words.exact(TailEffect.DEFAULT_POWER);

  @Widget(
      title = MissingChoices.TITLE,
      description =
          "Automatic and Fill fill in the missing cells of features, since skipping their rows would change the population. "
              + SharedOptions.MISSING_HELP)
  @ChoicesProvider(MissingChoices.WithFilling.class)
  @Layout(Sections.Handling.Gaps.class)
  public MissingValues missing = MissingValues.AUTO;

  @Widget(title = "Treat as categories", description = SharedOptions.NOMINAL_HELP)
  @Advanced
  @ChoicesProvider(Candidates.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Categories")
  @Layout(Sections.Handling.Columns.class)
  public String[] nominal = {};

  @Widget(title = "Weights", description = SharedOptions.WEIGHTS_HELP)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @Layout(Sections.Handling.Columns.class)
  public String weights = Choices.NONE;

  @Widget(title = "Clusters", description = TailEffect.CLUSTER_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @Layout(Sections.Handling.Columns.class)
  public String cluster = Choices.NONE;

  @Widget(title = "Dependence", description = DependenceChoice.HELP)
  @ChoicesProvider(Dependence.Offered.class)
  @ValueReference(Dependence.Chosen.class)
  @Layout(Sections.Handling.Columns.class)
  public DependenceChoice dependence = DependenceChoice.AUTO;

  @Widget(title = "Order (time column)", description = DependenceChoice.ORDER_HELP)
  @ChoicesProvider(Choices.TimeColumns.class)
  @Effect(predicate = Dependence.IsAutomatic.class, type = EffectType.SHOW)
  @Layout(Sections.Handling.Columns.class)
  public String order = Choices.NONE;

  /** Core's analysis. What the dialog hides has no effect. */
  TailEffect analysis() {
    boolean offered = assignment == Origin.INSTRUMENT;
    boolean plans = !Choices.isBlank(detect);
    return TailEffect.of(target, treatment)
        .withControl(Choices.chosen(control))
        .withRandomised(offered ? randomised : assignment == Origin.RANDOMISED)
        .withInstrument(offered ? Choices.chosen(instrument) : null)
        .withFeatures(Choices.listed(features))
        .withNominal(Choices.listed(nominal))
        .withGroup(Choices.chosen(group))
        .withLevels(Levels.parse(Objects.toString(levels, ""), tail))
        .withTail(tail)
        .withDetect(plans ? EffectSize.parse(detect) : null)
        .withPower(
            plans
                ? Levels.parseShare(Objects.toString(power, ""), "power")
                : TailEffect.DEFAULT_POWER)
        .withMissing(missing)
        .withMissingValueCodes(Objects.toString(missingValueCodes, ""))
        .withWeights(Choices.chosen(weights))
        .withCluster(Choices.chosen(cluster))
        .withDependence(dependence)
        .withOrder(Dependence.order(dependence, order))
        .withConfidence(TypedNumber.confidence(confidence))
        .withSeed(seed);
  }

  /** Refuses to run while a column that has no default is not chosen. */
  void requireColumns() {
    Choices.required(treatment, "treatment");
    if (assignment == Origin.INSTRUMENT) {
      Choices.required(instrument, "instrument");
    }
  }

  @Override
  public void check() {
    analysis();
    Execution.of(TypedNumber.threads(threads), Monitor.NONE);
  }

  interface Treatment extends ParameterReference<String> {}

  interface Assigned extends ParameterReference<Origin> {}

  /** The answers to "How the arms came about". */
  public enum Origin {
    @Label("Randomised: given by lot")
    RANDOMISED,
    @Label("Observed: by choice or circumstance")
    OBSERVED,
    @Label("Offered, and not taken by all (instrument)")
    INSTRUMENT
  }

  interface Detected extends ParameterReference<String> {}

  static final class PlansNothing implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(Detected.class).isEqualTo("");
    }
  }

  static final class IsOffered implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Assigned.class).isOneOf(Origin.INSTRUMENT);
    }
  }

  static final class Arms extends Categories {
    Arms() {
      super(Treatment.class);
    }

    @Override
    protected List<StringChoice> entries(Stream<String> categories) {
      return Choices.after(Choices.AUTO, categories);
    }
  }

  static final class Candidates extends Features.WithDates {
    @Override
    protected List<Class<? extends ParameterReference<String>>> roles() {
      return List.of(Treatment.class);
    }
  }
}
