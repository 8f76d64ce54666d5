package org.extremereg.plugin.predict;

import java.util.Objects;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.predict.PredictOptions;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Settings;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the Tail Regression Predictor. */
@LoadDefaultsForAbsentFields
public final class PredictorSettings implements Settings {
  private static final String NEEDS_LAW =
      "The model must be that of the Prediction Interval Learner or the Far Tail Regression Learner.";

  @Widget(
      title = "Append intervals",
      description =
          """
          Adds a lower and an upper bound for each prediction, at the learner's confidence level. \
          They say how well the predicted measure is known, not where a single outcome will fall. \
          A prediction interval model has none, as its quantiles are themselves the range.\
          """)
  @Layout(Predictions.class)
  public boolean intervals = true;

  @Widget(title = "Column name", description = Predictor.COLUMN_NAME_HELP)
  @TextInputWidget(placeholder = "Automatic, such as Quantile 0.9 (cost)")
  @Layout(Predictions.class)
  public String columnName = "";

  @Widget(
      title = "Levels (for a prediction interval model)",
      description = PredictOptions.LEVELS_HELP)
  @TextInputWidget(placeholder = "Those of the model")
  @Layout(Predictions.class)
  public String levels = "";

  @Widget(
      title = "Above this value",
      description = "Adds the chance that the target is greater than this number. " + NEEDS_LAW)
  @TextInputWidget(placeholder = "None", patternValidation = TypedNumber.Signed.class)
  @Effect(predicate = HasNoAboveColumn.class, type = EffectType.SHOW)
  @Layout(Chances.class)
  public String above = "";

  @Widget(
      title = "Above each row's value in",
      description =
          "Adds the chance that the target is greater than the row's own value in this column. "
              + NEEDS_LAW)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @ValueReference(AboveColumn.class)
  @Layout(Chances.class)
  public String aboveColumn = Choices.NONE;

  @Widget(
      title = "Below this value",
      description = "Adds the chance that the target is less than this number. " + NEEDS_LAW)
  @TextInputWidget(placeholder = "None", patternValidation = TypedNumber.Signed.class)
  @Effect(predicate = HasNoBelowColumn.class, type = EffectType.SHOW)
  @Layout(Chances.class)
  public String below = "";

  @Widget(
      title = "Below each row's value in",
      description =
          "Adds the chance that the target is less than the row's own value in this column. "
              + NEEDS_LAW)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @ValueReference(BelowColumn.class)
  @Layout(Chances.class)
  public String belowColumn = Choices.NONE;

  @Widget(title = "Layer (from:to)", description = PredictOptions.LAYER_HELP)
  @TextInputWidget(placeholder = "None", patternValidation = TypedNumber.Span.class)
  @Layout(Costs.class)
  public String layer = "";

  @Widget(title = "Threads", description = SharedOptions.THREADS_HELP)
  @TextInputWidget(placeholder = "All cores", patternValidation = TypedNumber.Count.class)
  @Persistor(StoredNumber.Threads.class)
  @Layout(Computing.class)
  public String threads = "";

  PredictOptions options() {
    return PredictOptions.DEFAULTS
        .withIntervals(intervals)
        .withColumnName(Objects.toString(columnName, ""))
        .withLevels(Objects.toString(levels, ""))
        .withAbove(threshold(aboveColumn, above, "Above"))
        .withBelow(threshold(belowColumn, below, "Below"))
        .withLayer(Objects.toString(layer, ""));
  }

  /** A column replaces the value, which the dialog then hides. */
  private static String threshold(String column, String value, String title) {
    String chosen = Choices.chosen(column);
    if (chosen != null) {
      return chosen;
    }
    return TypedNumber.optional(value, title) == null ? "" : value.strip();
  }

  @Override
  public void check() {
    options();
    Execution.of(TypedNumber.threads(threads), Monitor.NONE);
  }

  @Section(title = "Predictions")
  interface Predictions {}

  @Section(title = "Chance that the target lies")
  @After(Predictions.class)
  interface Chances {}

  @Section(title = "Expected cost")
  @After(Chances.class)
  interface Costs {}

  @Section(title = "Computing")
  @After(Costs.class)
  @Advanced
  interface Computing {}

  interface AboveColumn extends ParameterReference<String> {}

  static final class HasNoAboveColumn implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(AboveColumn.class).isEqualTo(Choices.NONE);
    }
  }

  interface BelowColumn extends ParameterReference<String> {}

  static final class HasNoBelowColumn implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(BelowColumn.class).isEqualTo(Choices.NONE);
    }
  }
}
