package org.extremereg.core.timeseries;

import java.util.List;
import java.util.function.Consumer;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link TimeSeriesLearner}, each with its check and with the help that both doors
 * show.
 *
 * @param order null for a time column that is recognised, or else the table's own order
 * @param trim null for the automatic one
 * @param horizons empty for no fan
 * @param below null if no chance is asked for
 */
public record TimeSeriesOptions(
    @Nullable String order,
    @Nullable String panel,
    int lag,
    TimeSeriesMeasure measure,
    TimeSeriesInference inference,
    @Nullable Double trim,
    int replicates,
    List<String> test,
    List<Integer> horizons,
    boolean average,
    @Nullable Double below) {
  public static final int LONGEST_LAG = 1_000_000;

  public static final TimeSeriesOptions DEFAULTS =
      new TimeSeriesOptions(
          null,
          null,
          0,
          TimeSeriesMeasure.BOTH,
          TimeSeriesInference.SELF_NORMALIZED,
          null,
          TimeSeriesLearner.DEFAULT_REPLICATES,
          List.of(),
          List.of(),
          false,
          null);

  public static final String ORDER_HELP =
      "A date, number or text column, such as 1973Q2, that orders the rows. Without one, a column that is recognised as the time does; failing that, the first row is the earliest.";
  public static final String PANEL_HELP =
      "A column, such as the country, whose values each have a series of their own. All are pooled in one fit, and a lag stays within each.";
  public static final String LAG_HELP =
      "Explains each period's target by the features this many periods earlier, which makes the model a forecast; the target's own past may then be one of them. With 0, by those of the same period.";
  public static final String MEASURE_HELP =
      "Whether to fit the quantile, the average beyond it (the expected shortfall), or both.";
  public static final String INFERENCE_HELP =
      "How a quantile's intervals allow for errors that carry over from one period to the next. Self-normalized compares the fits on ever longer stretches of the series, and gives bounds and p-values but no standard errors. HAC is a formula. The block bootstrap refits on resampled stretches. The expected shortfall's intervals are always self-normalized.";
  public static final String TRIM_HELP =
      "The share of the series in the shortest stretch that is fitted, such as 0.25. If not given, it is chosen from the rows in the tail.";
  public static final String HORIZONS_HELP =
      "The periods ahead to forecast from the latest row, such as 1,4,8 or 1-8. Each gets a regression of its own, and together they make a fan. The levels are then 0.05, 0.25, 0.5, 0.75 and 0.95 unless given, and the coefficients are those of the first horizon unless a lag is set.";
  public static final String AVERAGE_HELP =
      "Forecasts the average of the target over all the periods up to each horizon, rather than its value in that one period.";
  public static final String BELOW_HELP =
      "Also gives, at each horizon, the chance that the target falls below this value, such as 0 for a contraction.";

  public TimeSeriesOptions {
    Limits.requireBetween("The lag", lag, 0, LONGEST_LAG);
    if (trim != null && !(trim >= 0 && trim <= Trim.LARGEST)) {
      throw new InputException(
          Words.format(
              "The trim must be between 0 and %s, but is %s. Use a value such as 0.25, or leave it automatic.",
              Words.exact(Trim.LARGEST), trim.isNaN() ? "NaN" : Words.exact(trim)));
    }
    Limits.requireReplicates(replicates);
    test = List.copyOf(test);
    horizons = Horizons.checked(horizons);
    if (below != null && !Double.isFinite(below)) {
      throw new InputException(
          Words.format("Give a number, such as 0, in %s.", Words.setting("Below")));
    }
  }

  /** The lag of the model itself: a fan's first horizon stands in for none. */
  int modelLag() {
    return lag > 0 || horizons.isEmpty() ? lag : horizons.get(0);
  }

  /** A copy with what {@code change} sets, which the constructor checks. */
  TimeSeriesOptions with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return draft.done();
  }

  /** The components of a copy that is being made. */
  final class Draft {
    @Nullable String order = order();
    @Nullable String panel = panel();
    int lag = lag();
    TimeSeriesMeasure measure = measure();
    TimeSeriesInference inference = inference();
    @Nullable Double trim = trim();
    int replicates = replicates();
    List<String> test = test();
    List<Integer> horizons = horizons();
    boolean average = average();
    @Nullable Double below = below();

    private TimeSeriesOptions done() {
      return new TimeSeriesOptions(
          order, panel, lag, measure, inference, trim, replicates, test, horizons, average, below);
    }
  }
}
