package org.extremereg.plugin.forecast;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.forecast.ForecastInput;
import org.extremereg.core.forecast.ForecastMethod;
import org.extremereg.core.forecast.ForecastOptions;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Guess;
import org.extremereg.plugin.node.Labels;
import org.extremereg.plugin.node.MissingChoices;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the Tail Risk Forecaster. */
@LoadDefaultsForAbsentFields
public final class ForecasterSettings extends RiskSettings {
  @Widget(title = "Prices, returns, or profit and loss", description = ForecastOptions.TARGET_HELP)
  @ChoicesProvider(Choices.Numeric.class)
  @ValueReference(Series.class)
  @ValueProvider(GuessedSeries.class)
  @Layout(Data.class)
  public String target = "";

  @Widget(title = "Input (what that column holds)", description = ForecastOptions.INPUT_HELP)
  @ChoicesProvider(Inputs.class)
  @Layout(Data.class)
  public ForecastInput input = ForecastInput.AUTO;

  @Widget(title = "Order (time column)", description = ForecastOptions.ORDER_HELP)
  @ChoicesProvider(Choices.TimeColumns.class)
  @Layout(Data.class)
  public String order = Choices.NONE;

  @Widget(title = "Group (one series for each)", description = ForecastOptions.GROUP_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @Layout(Data.class)
  public String group = Choices.NONE;

  @Widget(title = "Tail (what counts as a loss)", description = ForecastOptions.TAIL_HELP)
  @ChoicesProvider(Losses.class)
  @Layout(Risk.class)
  public TailChoice tail = TailChoice.AUTO;

  @Widget(title = "Method", description = ForecastOptions.METHOD_HELP)
  @ChoicesProvider(Methods.class)
  @Layout(Tuning.class)
  public ForecastMethod method = ForecastMethod.COMBINED;

  @Widget(title = "Window", description = ForecastOptions.WINDOW_HELP)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Count.class)
  @Persistor(StoredNumber.Window.class)
  @Layout(Tuning.class)
  public String window = "";

  @Widget(title = "Features", description = ForecastOptions.FEATURES_HELP)
  @ChoicesProvider(Choices.Numeric.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Used")
  @Layout(Tuning.class)
  public String[] features = {};

  @Widget(
      title = "Confidence level",
      description =
          "The backtest's tests and the alarm are at one minus this level. It is not the level of the value at risk.")
  @TextInputWidget(patternValidation = TypedNumber.Share.class)
  @Persistor(StoredNumber.Confidence.class)
  @Layout(More.class)
  public String confidence = Words.exact(FitOptions.DEFAULT_CONFIDENCE);

  @Widget(title = MissingChoices.TITLE, description = SharedOptions.MISSING_HELP)
  @ChoicesProvider(MissingChoices.SkipOrFail.class)
  @Layout(More.class)
  public MissingValues missing = MissingValues.SKIP;

  RiskForecaster forecaster() {
    int periods = TypedNumber.count(window, "Window");
    return RiskForecaster.of(target)
        .withInput(input)
        .withOrder(Choices.chosen(order))
        .withGroup(Choices.chosen(group))
        .withLevels(chosenLevels())
        .withHorizon(horizon)
        .withTail(tail)
        .withMethod(method)
        .withWindow(periods == 0 ? null : periods)
        .withFeatures(Choices.listed(features))
        .withConfidence(TypedNumber.confidence(confidence))
        .withMissing(missing)
        .withMissingValueCodes(Objects.toString(missingValueCodes, ""))
        .withSeed(seed);
  }

  /** Chooses the target if the user has not, and returns the warning that says so. */
  List<Message> completeFrom(Schema schema) {
    if (Choices.chosen(target) != null) {
      return List.of();
    }
    String none = "The table has no numeric column. Prices and returns must be numbers.";
    target = guessTarget(schema).orElseThrow(() -> new InputException(none));
    return List.of(Message.warning("The series was guessed to be %s.", Words.quote(target)));
  }

  @Override
  public void check() {
    forecaster();
    Execution.of(TypedNumber.threads(threads), Monitor.NONE);
  }

  /**
   * The last closing price, since a download ends with its volume; or else the last numeric column.
   */
  static Optional<String> guessTarget(Schema schema) {
    return Guess.lastNumber(schema, name -> name.toLowerCase(Locale.ROOT).contains("close"))
        .or(() -> Guess.lastNumber(schema));
  }

  interface Series extends ParameterReference<String> {}

  static final class GuessedSeries extends Guess {
    GuessedSeries() {
      super(Series.class, ForecasterSettings::guessTarget);
    }
  }

  static final class Inputs extends Labels<ForecastInput>
      implements EnumChoicesProvider<ForecastInput> {
    Inputs() {
      super(ForecastInput.values(), ForecastInput::label);
    }
  }

  static final class Methods extends Labels<ForecastMethod>
      implements EnumChoicesProvider<ForecastMethod> {
    Methods() {
      super(ForecastMethod.values(), ForecastMethod::label);
    }
  }

  static final class Losses extends Labels<TailChoice> implements EnumChoicesProvider<TailChoice> {
    Losses() {
      super(
          TailChoice.values(),
          tail ->
              switch (tail) {
                case AUTO -> "A fall (auto)";
                case LOWER -> "A fall, whatever the column's name (lower)";
                case UPPER -> "A rise: short, or losses as positive (upper)";
              });
    }
  }
}
