package org.extremereg.core.forecast;

import java.util.List;
import java.util.regex.Pattern;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@link RiskForecaster}, each with its check and with the help that both doors
 * show.
 *
 * @param levels each is kept as its tail's share, so 0.99 is 0.01
 * @param window null for each method's own
 * @param series how the rows form series, and how their forecasts are tested
 */
public record ForecastOptions(
    String target,
    ForecastInput input,
    Levels levels,
    ForecastMethod method,
    @Nullable Integer window,
    List<String> features,
    BacktestOptions series) {
  /** The Basel levels of the value at risk and of the expected shortfall. */
  public static final String DEFAULT_LEVELS = "99%, 97.5%";

  public static final int SHORTEST_WINDOW = RollingForecasts.FEWEST;
  public static final int LONGEST_WINDOW = 100_000;

  public static final String TARGET_HELP =
      "The column of prices, of returns, or of each period's profit and loss.";
  public static final String ORDER_HELP = BacktestOptions.ORDER_HELP;
  public static final String GROUP_HELP =
      "A column that tells several series apart, such as a ticker or a desk. Each is forecast on its own.";
  public static final String INPUT_HELP =
      "What the column holds. The risk of prices is given in percent; that of returns or profit and loss in their own unit; that of a running total or a rate as a change. Auto tells them apart by the first year, and says what it found. It allows for clear splits and wrong prices, and stops at a jump that may be a crash: prices then takes every move as true, and unadjusted leaves such jumps out.";
  public static final String LEVELS_HELP =
      "How rare a loss to forecast. A value at risk at 0.99 and one at 0.01 both mean the loss that is exceeded in 1 period of 100. Each level also gets its expected shortfall, the average loss in those periods.";
  public static final String TAIL_HELP =
      "Auto and lower count a fall as a loss. Choose upper if a rise is a loss: for a short position, or a column that lists losses as positive numbers.";
  public static final String METHOD_HELP =
      "Historical takes the last year's returns as they were. Ewma, garch, regression and har rescale past returns to today's volatility, each in its own way. Average is the mean of the first three of those; combined weighs all four by how well they fit. The ranking scores every method.";
  public static final String WINDOW_HELP =
      "The most past periods that a forecast learns from. Unless it is given: 2,000, and 250 for historical simulation.";
  public static final String HORIZON_HELP =
      "The number of periods over which the loss builds up: 10 for a ten-day value at risk from daily rows.";
  public static final String FEATURES_HELP =
      "Numeric columns that may foretell risk, such as an implied volatility. The tail regression takes each from the row before.";

  private static final Pattern WORDS = Pattern.compile("(?i)c?var|es");

  /** Such as the 99 of "99 VaR". */
  private static final Pattern BARE_PERCENT =
      Pattern.compile("(?<![\\d.])([5-9]\\d(?:\\.\\d+)?)(?![\\d.]|\\s*%)");

  public ForecastOptions {
    levels =
        new Levels(
            levels.values().stream().map(level -> TailChoice.AUTO.at(level).share()).toList());
    if (levels.values().contains(0.5)) {
      throw new InputException(
          "The level 0.5 is the middle of the returns, not a tail. Give one such as 0.01, or 99%.");
    }
    if (window != null) {
      Limits.requireBetween("The window", window, SHORTEST_WINDOW, LONGEST_WINDOW);
    }

    features = List.copyOf(features);
  }

  public static ForecastOptions defaults(String target) {
    return new ForecastOptions(
        target,
        ForecastInput.AUTO,
        parseLevels(DEFAULT_LEVELS),
        ForecastMethod.COMBINED,
        null,
        List.of(),
        BacktestOptions.DEFAULTS);
  }

  ForecastOptions withTarget(String target) {
    return new ForecastOptions(target, input, levels, method, window, features, series);
  }

  ForecastOptions withInput(ForecastInput input) {
    return new ForecastOptions(target, input, levels, method, window, features, series);
  }

  public ForecastOptions withLevels(Levels levels) {
    return new ForecastOptions(target, input, levels, method, window, features, series);
  }

  ForecastOptions withMethod(ForecastMethod method) {
    return new ForecastOptions(target, input, levels, method, window, features, series);
  }

  ForecastOptions withWindow(@Nullable Integer window) {
    return new ForecastOptions(target, input, levels, method, window, features, series);
  }

  ForecastOptions withFeatures(List<String> features) {
    return new ForecastOptions(target, input, levels, method, window, features, series);
  }

  public ForecastOptions withSeries(BacktestOptions series) {
    return new ForecastOptions(target, input, levels, method, window, features, series);
  }

  public @Nullable String group() {
    return series.group();
  }

  public int horizon() {
    return series.horizon();
  }

  public double confidence() {
    return series.confidence();
  }

  /** Reads levels as a risk manager writes them: "99% VaR", "ES 97.5", "0.99" or "0.01". */
  public static Levels parseLevels(String text) {
    String numbers = WORDS.matcher(text).replaceAll(" ");
    return Levels.parse(BARE_PERCENT.matcher(numbers).replaceAll("$1%"), TailChoice.AUTO);
  }

  /** The side of the returns on which the losses lie. */
  public Tail lossTail() {
    return series.tail() == TailChoice.UPPER ? Tail.UPPER : Tail.LOWER;
  }

  /** The levels in that tail, the farthest out first. */
  public List<TailLevel> tailLevels() {
    return levels.values().stream()
        .map(share -> new TailLevel(share, Tail.LOWER))
        .map(low -> lossTail() == Tail.LOWER ? low : new TailLevel(low.upperLevel(), Tail.UPPER))
        .toList();
  }

  public double[] shares() {
    return levels.values().stream().mapToDouble(Double::doubleValue).toArray();
  }
}
