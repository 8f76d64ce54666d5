package org.extremereg.core.backtest.input;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.ForecastSign;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Gives a forecast the row, the sign and the unit of its actual value. */
final class AlignedForecasts {
  private static final double PERCENT = 100;

  /** A value at risk that is off by more than this factor would leave its unit in doubt. */
  private static final double LEEWAY = 2;

  /** A return as a fraction lies below this, even far out in its tail. */
  private static final double LARGEST_FRACTION = 0.3;

  private AlignedForecasts() {}

  /** For one series' rows in time order. */
  static Table of(
      Table rows, BacktestPlan plan, Forecast forecast, ForecastSign sign, Consumer<Message> tell) {
    double[] actual = rows.numbers(plan.actual());
    double[] quantile = rows.numbers(forecast.quantile());
    boolean opposite =
        sign == ForecastSign.OPPOSITE
            || (sign == ForecastSign.NEXT && isWrittenAsLoss(forecast.level(), actual, quantile));
    double unit = unit(forecast, actual, quantile);
    if (unit != 1) {
      tell.accept(
          Message.note(
              "%s is taken to be in percent and %s in fractions, as they differ about a hundredfold.",
              Words.quote(unit < 1 ? forecast.quantile() : plan.actual()),
              Words.quote(unit < 1 ? plan.actual() : forecast.quantile())));
    }
    double factor = opposite ? -unit : unit;
    int lag = sign == ForecastSign.NEXT ? plan.horizon() : 0;
    Table aligned = rows;
    for (String name : forecast.columns()) {
      double[] given = rows.numbers(name);
      double[] values =
          IntStream.range(0, given.length)
              .mapToDouble(t -> t < lag ? Double.NaN : factor * given[t - lag] + 0.0)
              .toArray();
      aligned = aligned.with(new NumberColumn(name, values));
    }
    return aligned;
  }

  private static boolean isWrittenAsLoss(TailLevel level, double[] actual, double[] quantile) {
    int sign = level.tail().sign();
    return Arrays.stream(quantile).noneMatch(q -> sign * q > 0)
        && Arrays.stream(actual).anyMatch(y -> sign * y > 0);
  }

  private static double unit(Forecast forecast, double[] actual, double[] quantile) {
    double[] outcomes = Arrays.stream(actual).filter(Double::isFinite).toArray();
    double[] forecasts = Arrays.stream(quantile).filter(Double::isFinite).toArray();
    double share = forecast.level().share();
    if (Math.min(outcomes.length, forecasts.length) < PlausibilityCheck.FEWEST_ROWS
        || share > PlausibilityCheck.TAIL_SHARE
        || !PlausibilityCheck.liesAboutZero(outcomes, PlausibilityCheck.RARER_SIGN)
        || PlausibilityCheck.liesAboutZero(forecasts, Double.MIN_VALUE)
        || ForecastColumns.levelInName(forecast.quantile()).isPresent()) {
      return 1;
    }
    // Both tails together hold twice the share.
    double seen = PlausibilityCheck.size(outcomes, 2 * share);
    double said = PlausibilityCheck.size(forecasts, 0.5);
    double smaller = Math.min(seen, said);
    double off = Math.abs(Math.log(Math.max(seen, said) / smaller / PERCENT));
    boolean sure = smaller < LARGEST_FRACTION && off < Math.log(LEEWAY);
    return !sure ? 1 : said > seen ? 1 / PERCENT : PERCENT;
  }
}
