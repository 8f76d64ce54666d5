package org.extremereg.plugin.fartail;

import java.util.List;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.fartail.FarTailOptions;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.plugin.learner.CensoredSettings;
import org.extremereg.plugin.learner.Features;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.learner.WeightedSettings;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.TypedNumber;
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
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the Far Tail Regression Learner. */
@LoadDefaultsForAbsentFields
public final class FarTailSettings extends WeightedSettings {
  @Widget(title = "Features", description = Features.HELP)
  @ChoicesProvider(CensoredSettings.Candidates.class)
  @Layout(Sections.Data.Inputs.class)
  public ColumnFilter features = Features.all();

  @TextMessage(LevelsHint.OfRareCases.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(title = "Years that the table covers", description = FarTailOptions.YEARS_HELP)
  @TextInputWidget(
      placeholder = "Only for return periods",
      patternValidation = TypedNumber.Amount.class)
  @ValueReference(Years.class)
  @Layout(Sections.Main.class)
  public String years = "";

  @Widget(title = "Return periods in years", description = FarTailOptions.RETURN_PERIODS_HELP)
  @TextInputWidget(placeholder = "10, 100, 200")
  @Effect(predicate = HasNoYears.class, type = EffectType.HIDE)
  @Layout(Sections.Main.class)
  public String returnPeriods = "";

  @Widget(title = "Limit column", description = FarTailOptions.LIMIT_COLUMN_HELP)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @ValueReference(CensoredSettings.LimitColumn.class)
  @Layout(Sections.Main.class)
  public String limitColumn = Choices.NONE;

  @Widget(title = "Limit of all rows", description = FarTailOptions.LIMIT_HELP)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Signed.class)
  @Effect(predicate = CensoredSettings.HasNoLimitColumn.class, type = EffectType.SHOW)
  @Layout(Sections.Main.class)
  public String limit = "";

  @Widget(title = "Censored (open cases)", description = Censoring.CENSORED_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @ValueReference(CensoredSettings.OpenCases.class)
  @Layout(Sections.Censoring.class)
  public String censored = Choices.NONE;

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

  @Override
  public FitOptions options() {
    return super.options().withCensored(Choices.chosen(censored));
  }

  /** A setting that the dialog hides keeps its value, but has no effect. */
  @Override
  public FarTailLearner learner() {
    Double span = TypedNumber.optional(years, "Years");
    String column = Choices.chosen(limitColumn);
    return FarTailLearner.withDefaults()
        .withThreshold(
            Choices.isBlank(threshold) ? null : Levels.parseShare(threshold, "threshold"))
        .withLimitColumn(column)
        .withLimit(column == null ? TypedNumber.optional(limit, "Limit") : null)
        .withYears(span)
        .withReturnPeriods(
            span == null || Choices.isBlank(returnPeriods)
                ? List.of()
                : FarTailOptions.parsePeriods(returnPeriods));
  }

  interface Years extends ParameterReference<String> {}

  static final class HasNoYears implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(Years.class).isEqualTo("");
    }
  }
}
