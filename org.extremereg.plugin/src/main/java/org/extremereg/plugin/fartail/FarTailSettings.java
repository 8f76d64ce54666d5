package org.extremereg.plugin.fartail;

import java.util.List;
import java.util.Objects;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.fartail.FarTailOptions;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Events;
import org.extremereg.plugin.learner.CensoredSettings;
import org.extremereg.plugin.learner.Dependence;
import org.extremereg.plugin.learner.Features;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.learner.WeightedSettings;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Labels;
import org.extremereg.plugin.node.TypedNumber;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the Far Tail Regression Learner. */
@LoadDefaultsForAbsentFields
public final class FarTailSettings extends WeightedSettings {
  @Widget(
      title = "Order (time column)",
      description =
          "The column that holds the rows' dates or years. It gives the years that were observed, the events and any trend. Left automatic, it is the table's time column, if there is one.")
  @ChoicesProvider(Choices.TimeColumns.class)
  @Layout(Sections.Data.Roles.class)
  public String order = Choices.NONE;

  @Widget(title = "Features", description = Features.HELP)
  @ChoicesProvider(CensoredSettings.Candidates.class)
  @Layout(Sections.Data.Inputs.class)
  public ColumnFilter features = Features.all();

  @TextMessage(LevelsHint.OfRareCases.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(title = "Return periods in years", description = FarTailOptions.RETURN_PERIODS_HELP)
  @TextInputWidget(placeholder = "10, 100, 200")
  @Persistor(PeriodsAsBefore.class)
  @Layout(Sections.Yearly.class)
  public String returnPeriods = "";

  @Widget(title = "Layer (from:to)", description = FarTailOptions.LAYER_HELP)
  @TextInputWidget(placeholder = "None", patternValidation = TypedNumber.Span.class)
  @Effect(predicate = IsLower.class, type = EffectType.HIDE)
  @Layout(Sections.Yearly.class)
  public String layer = "";

  @Widget(title = "Above this value: how often", description = FarTailOptions.ABOVE_HELP)
  @TextInputWidget(placeholder = "None", patternValidation = TypedNumber.Signed.class)
  @Effect(predicate = IsLower.class, type = EffectType.HIDE)
  @Layout(Sections.Yearly.class)
  public String above = "";

  @Widget(title = "Below this value: how often", description = FarTailOptions.BELOW_HELP)
  @TextInputWidget(placeholder = "None", patternValidation = TypedNumber.Signed.class)
  @Effect(predicate = IsUpper.class, type = EffectType.HIDE)
  @Layout(Sections.Yearly.class)
  public String below = "";

  @Widget(title = "Year that the figures are for", description = FarTailOptions.YEAR_HELP)
  @TextInputWidget(placeholder = "The latest", patternValidation = TypedNumber.Count.class)
  @Layout(Sections.Yearly.class)
  public String year = "";

  @Widget(title = "Years that the table covers", description = FarTailOptions.YEARS_HELP)
  @TextInputWidget(
      placeholder = "Automatic, from the time column",
      patternValidation = TypedNumber.Amount.class)
  @Layout(Sections.Yearly.class)
  public String years = "";

  @Widget(title = "Events (what a row is)", description = FarTailOptions.EVENTS_HELP)
  @ChoicesProvider(Kinds.class)
  @Layout(Sections.Yearly.class)
  public Events events = Events.AUTO;

  @Widget(title = "Deductible column", description = FarTailOptions.DEDUCTIBLE_COLUMN_HELP)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @ValueReference(DeductibleColumn.class)
  @Layout(Sections.Cover.class)
  public String deductibleColumn = Choices.NONE;

  @Widget(title = "Deductible of all rows", description = FarTailOptions.DEDUCTIBLE_HELP)
  @TextInputWidget(placeholder = "None", patternValidation = TypedNumber.Signed.class)
  @Effect(predicate = HasNoDeductibleColumn.class, type = EffectType.SHOW)
  @Layout(Sections.Cover.class)
  public String deductible = "";

  @Widget(title = "Limit column", description = FarTailOptions.LIMIT_COLUMN_HELP)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @ValueReference(CensoredSettings.LimitColumn.class)
  @Layout(Sections.Cover.class)
  public String limitColumn = Choices.NONE;

  @Widget(title = "Limit of all rows", description = FarTailOptions.LIMIT_HELP)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Signed.class)
  @Effect(predicate = CensoredSettings.HasNoLimitColumn.class, type = EffectType.SHOW)
  @Layout(Sections.Cover.class)
  public String limit = "";

  @Widget(title = "Censored (open cases)", description = Censoring.CENSORED_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @ValueReference(CensoredSettings.OpenCases.class)
  @Layout(Sections.Cover.class)
  public String censored = Choices.NONE;

  @Widget(title = "Dependence", description = DependenceChoice.HELP)
  @ChoicesProvider(Dependence.Offered.class)
  @Layout(Sections.Handling.Columns.class)
  public DependenceChoice dependence = DependenceChoice.AUTO;

  @Widget(title = "Threshold", description = FarTailOptions.THRESHOLD_HELP)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.ShareOrNothing.class)
  @Layout(Sections.Tuning.class)
  public String threshold = "";

  FarTailSettings() {
    super(FarTailLearner.withDefaults().defaultLevels());
  }

  @Override
  protected ColumnFilter features() {
    return features;
  }

  @Override
  protected List<String> reserved(Schema schema) {
    return Choices.listed(new String[] {counts, limitColumn, censored});
  }

  /** The time column gives the years, so it counts even where the rows are independent. */
  @Override
  public FitOptions options() {
    return super.options()
        .withCensored(Choices.chosen(censored))
        .withDependence(dependence)
        .withOrder(Choices.chosen(order));
  }

  /** A setting that the dialog hides keeps its value, but has no effect. */
  @Override
  public FarTailLearner learner() {
    String limits = Choices.chosen(limitColumn);
    String deductibles = Choices.chosen(deductibleColumn);
    boolean lower = tail == TailChoice.LOWER;
    return FarTailLearner.withDefaults()
        .withThreshold(
            Choices.isBlank(threshold) ? null : Levels.parseShare(threshold, "threshold"))
        .withLimitColumn(limits)
        .withLimit(limits == null ? TypedNumber.optional(limit, "Limit") : null)
        .withDeductibleColumn(deductibles)
        .withDeductible(deductibles == null ? TypedNumber.optional(deductible, "Deductible") : null)
        .withEvents(events)
        .withYears(TypedNumber.optional(years, "Years"))
        .withReturnPeriods(FarTailOptions.parsePeriods(Objects.toString(returnPeriods, "")))
        .withYear(Choices.isBlank(year) ? null : TypedNumber.count(year, "Year"))
        .withLayer(lower || Choices.isBlank(layer) ? null : Layer.parse(layer))
        .withAbove(lower ? null : TypedNumber.optional(above, "Above"))
        .withBelow(tail == TailChoice.UPPER ? null : TypedNumber.optional(below, "Below"));
  }

  /** Before the setting "Events", periods were hidden and idle unless years were given. */
  static final class PeriodsAsBefore implements NodeParametersPersistor<String> {
    private static final String KEY = "returnPeriods";

    @Override
    public String load(NodeSettingsRO settings) throws InvalidSettingsException {
      boolean idle =
          !settings.containsKey("events") && Choices.isBlank(settings.getString("years"));
      return idle ? "" : settings.getString(KEY);
    }

    @Override
    public void save(String periods, NodeSettingsWO settings) {
      settings.addString(KEY, periods);
    }

    @Override
    public String[][] getConfigPaths() {
      return new String[][] {{KEY}};
    }
  }

  interface DeductibleColumn extends ParameterReference<String> {}

  static final class HasNoDeductibleColumn implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(DeductibleColumn.class).isEqualTo(Choices.NONE);
    }
  }

  static final class IsLower implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(LevelsHint.Side.class).isOneOf(TailChoice.LOWER);
    }
  }

  static final class IsUpper implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(LevelsHint.Side.class).isOneOf(TailChoice.UPPER);
    }
  }

  static final class Kinds extends Labels<Events> implements EnumChoicesProvider<Events> {
    Kinds() {
      super(
          Events.values(),
          events ->
              switch (events) {
                case AUTO -> "Automatic";
                case ROWS -> "An event, such as a claim (rows)";
                case STORMS -> "A reading in a series (storms)";
                case MAXIMA -> "Only each year's extreme counts (maxima)";
              });
    }
  }
}
