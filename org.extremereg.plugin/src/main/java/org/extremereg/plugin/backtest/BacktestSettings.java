package org.extremereg.plugin.backtest;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.backtest.ForecastSign;
import org.extremereg.core.backtest.input.ForecasterOutput;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.node.Bounds;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Guess;
import org.extremereg.plugin.node.ImageSettings;
import org.extremereg.plugin.node.MissingChoices;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider.StateProviderInitializer;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings that the backtest and the scorer share: the forecasts, and what happened. */
@LoadDefaultsForAbsentFields
public final class BacktestSettings extends ImageSettings {
  @Widget(
      title = "Actual values",
      description =
          BacktestOptions.ACTUAL_HELP
              + " The first guess is the column that the Tail Regression Predictor has predicted.")
  @ChoicesProvider(Choices.Numeric.class)
  @ValueReference(Actual.class)
  @ValueProvider(GuessedActual.class)
  @Layout(Main.class)
  public String actual = "";

  @Widget(
      title = "Quantile forecast",
      description =
          "A forecast of the quantile, or value at risk. Automatic takes every quantile and expected shortfall that Tail Regression Predictors have appended.")
  @ChoicesProvider(Choices.NumericOrAuto.class)
  @ValueReference(Quantile.class)
  @Layout(Main.class)
  public String quantile = Choices.AUTO;

  @Widget(
      title = "Expected shortfall forecast",
      description =
          "The forecast of the average beyond the chosen quantile forecast, if you have one.")
  @ChoicesProvider(Shortfalls.class)
  @Layout(Main.class)
  public String shortfall = Choices.NONE;

  @Widget(
      title = "Further forecasts",
      description =
          "Other forecasts of the same values at the same level, to compare with the first. Give a shortfall for all or for none.")
  @ArrayWidget(
      addButtonText = "Add a forecast to compare",
      elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
  @Effect(predicate = IsAutomatic.class, type = EffectType.HIDE)
  @Layout(Main.class)
  public Rival[] rivals = {};

  @Widget(title = "Level", description = BacktestOptions.LEVELS_HELP)
  @TextInputWidget(placeholder = "All of the predictor's")
  @Layout(Main.class)
  public String levels = "";

  @Widget(
      title = "Tail",
      description =
          "The side on which a value counts as an exceedance. Auto takes the lower tail at levels below 0.5, and otherwise the upper.")
  @ValueSwitchWidget
  @Layout(Main.class)
  public TailChoice tail = TailChoice.AUTO;

  @Widget(title = "Sign of the forecasts", description = BacktestOptions.SIGN_HELP)
  @ValueSwitchWidget
  @Layout(Main.class)
  public ForecastSign sign = ForecastSign.SAME;

  @Widget(title = "Order (time column)", description = BacktestOptions.ORDER_HELP)
  @ChoicesProvider(Choices.TimeColumns.class)
  @Layout(Main.class)
  public String order = Choices.NONE;

  @Widget(title = "Group (separately by)", description = SharedOptions.GROUP_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @Layout(Main.class)
  public String group = Choices.NONE;

  @Widget(
      title = "Output flow variables",
      description =
          "Adds the verdict and the main results as flow variables, so that a workflow can act on them. The node's description lists them.")
  @Layout(Main.class)
  public boolean variables = true;

  @Widget(title = "Horizon", description = BacktestOptions.HORIZON_HELP)
  @NumberInputWidget(minValidation = Bounds.One.class, maxValidation = Bounds.LongestHorizon.class)
  @Layout(More.class)
  public int horizon = 1;

  @Widget(title = "Confidence level", description = SharedOptions.CONFIDENCE_HELP)
  @TextInputWidget(patternValidation = TypedNumber.Share.class)
  @Persistor(StoredNumber.Confidence.class)
  @Layout(More.class)
  public String confidence = Words.exact(FitOptions.DEFAULT_CONFIDENCE);

  @Widget(title = MissingChoices.TITLE, description = SharedOptions.MISSING_HELP)
  @ChoicesProvider(MissingChoices.SkipOrFail.class)
  @Layout(More.class)
  public MissingValues missing = MissingValues.SKIP;

  @Widget(title = MissingCodes.TITLE, description = MissingCodes.HELP)
  @TextInputWidget(placeholder = "None")
  @Layout(More.class)
  public String missingValueCodes = "";

  @Widget(title = "Random seed", description = SharedOptions.SEED_HELP)
  @Layout(More.class)
  public long seed = Seeds.DEFAULT;

  @Widget(title = "Threads", description = SharedOptions.THREADS_HELP)
  @TextInputWidget(placeholder = "All cores", patternValidation = TypedNumber.Count.class)
  @Persistor(StoredNumber.Threads.class)
  @Layout(More.class)
  public String threads = "";

  Backtest backtest() {
    Backtest backtest =
        Backtest.of(actual)
            .withQuantiles(
                columns(quantile, rival -> Choices.filled(rival.quantile, "Further forecasts")))
            .withShortfalls(columns(shortfall, rival -> rival.shortfall))
            .withTail(tail)
            .withSign(sign)
            .withOrder(Choices.chosen(order))
            .withGroup(Choices.chosen(group))
            .withConfidence(TypedNumber.confidence(confidence))
            .withHorizon(horizon)
            .withMissing(missing)
            .withMissingValueCodes(Objects.toString(missingValueCodes, ""))
            .withSeed(seed);
    return Choices.isBlank(levels) ? backtest : backtest.withLevels(Levels.parse(levels, tail));
  }

  /** The first forecast's column and, unless the dialog hides them, the further ones'. */
  private List<String> columns(String first, Function<Rival, String> column) {
    Stream<Rival> shown = Choices.chosen(quantile) == null ? Stream.empty() : Stream.of(rivals);
    return Choices.listed(
        Stream.concat(Stream.of(first), shown.map(column)).toArray(String[]::new));
  }

  /**
   * Chooses the actual values if the user has not, and returns the warning that says so. A
   * forecaster's own table leaves no doubt.
   */
  List<Message> completeFrom(Schema schema) {
    if (Choices.chosen(actual) != null) {
      return List.of();
    }
    actual = Choices.required(guessActual(schema).orElse(null), "actual");
    if (schema.find(ForecasterOutput.NOTE).isPresent()) {
      return List.of();
    }
    return List.of(
        Message.warning(
            "The actual values were guessed to be %s, which the table predicts.",
            Words.quote(actual)));
  }

  @Override
  public void check() {
    super.check();
    backtest();
    Execution.of(TypedNumber.threads(threads), Monitor.NONE);
  }

  /** The last column for which the table holds the predictor's forecasts. */
  static Optional<String> guessActual(Schema schema) {
    return schema.names().stream()
        .filter(name -> isPredicted(name, schema))
        .reduce((earlier, later) -> later);
  }

  private static boolean isPredicted(String column, Schema schema) {
    try {
      return !Backtest.of(column).plan(schema).forecasts().isEmpty();
    } catch (InputException e) {
      return false;
    }
  }

  /** A row of the setting "Further forecasts". */
  public static final class Rival implements NodeParameters {
    @Widget(title = "Quantile forecast", description = "Another forecast of the same quantile.")
    @ChoicesProvider(Choices.Numeric.class)
    public String quantile = "";

    @Widget(
        title = "Its shortfall",
        description = "The expected shortfall that goes with it, if any.")
    @ChoicesProvider(Choices.NumericOrNone.class)
    public String shortfall = Choices.NONE;
  }

  interface Actual extends ParameterReference<String> {}

  static final class GuessedActual extends Guess {
    GuessedActual() {
      super(Actual.class, BacktestSettings::guessActual);
    }
  }

  interface Quantile extends ParameterReference<String> {}

  /** With the predictor's quantiles, naming no shortfall tests the predictor's too. */
  static final class Shortfalls implements StringChoicesProvider {
    private Supplier<String> quantile = () -> Choices.AUTO;

    @Override
    public void init(StateProviderInitializer initializer) {
      initializer.computeBeforeOpenDialog();
      quantile = initializer.computeFromValueSupplier(Quantile.class);
    }

    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      List<StringChoice> choices = new Choices.NumericOrNone().computeState(input);
      return Choices.chosen(quantile.get()) == null ? Choices.noneAsAutomatic(choices) : choices;
    }
  }

  static final class IsAutomatic implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(Quantile.class).isEqualTo(Choices.AUTO);
    }
  }
}
