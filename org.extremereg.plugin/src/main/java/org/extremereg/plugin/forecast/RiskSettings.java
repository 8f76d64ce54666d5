package org.extremereg.plugin.forecast;

import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Collectors;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.forecast.ForecastOptions;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.node.Bounds;
import org.extremereg.plugin.node.Hint;
import org.extremereg.plugin.node.Settings;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings that the forecasters of a series and of a book share. */
public abstract class RiskSettings implements Settings {
  @Widget(title = "Levels (99% VaR, or 0.01)", description = ForecastOptions.LEVELS_HELP)
  @ValueReference(Typed.class)
  @Layout(Risk.class)
  public String levels = ForecastOptions.DEFAULT_LEVELS;

  @TextMessage(Meaning.class)
  @Layout(Risk.class)
  @Nullable Void meaning;

  @Widget(title = "Horizon (periods ahead)", description = ForecastOptions.HORIZON_HELP)
  @NumberInputWidget(minValidation = Bounds.One.class, maxValidation = Bounds.LongestHorizon.class)
  @Layout(Risk.class)
  public int horizon = 1;

  @Widget(
      title = "Output flow variables",
      description =
          "Adds the next period's figures, the alarm and the traffic light as flow variables, for a scheduled workflow.")
  @Layout(More.class)
  public boolean variables = true;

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

  protected final Levels chosenLevels() {
    return ForecastOptions.parseLevels(Objects.toString(levels, ""));
  }

  static String meaningOf(String levels) {
    return ForecastOptions.parseLevels(levels).values().stream()
        .map(TailChoice.AUTO::at)
        .sorted(Comparator.comparingDouble(TailLevel::share))
        .map(
            level ->
                Words.format(
                    "%s VaR is exceeded in %s of the periods.",
                    ForecastPlan.confidenceOf(level), Words.percent(level.share())))
        .distinct()
        .collect(Collectors.joining(" "));
  }

  /** What is forecast. */
  @Section(title = "Data")
  public interface Data {}

  /** Which figures are wanted. */
  @Section(title = "Risk")
  @After(Data.class)
  public interface Risk {}

  /** How they are made. */
  @Section(title = "Method")
  @After(Risk.class)
  @Advanced
  public interface Tuning {}

  /** The rest. */
  @Section(title = "More settings")
  @After(Tuning.class)
  @Advanced
  public interface More {}

  interface Typed extends ParameterReference<String> {}

  static final class Meaning extends Hint<String> {
    Meaning() {
      super(Typed.class, "Each with its expected shortfall", RiskSettings::meaningOf);
    }
  }
}
