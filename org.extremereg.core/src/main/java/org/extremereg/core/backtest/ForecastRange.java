package org.extremereg.core.backtest;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.extremereg.core.backtest.input.ForecastColumns;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Words;

/** Two quantile forecasts of one model, on either side of the median. */
public record ForecastRange(Forecast lower, Forecast upper) {
  /** Drops the shortfalls, which may be missing in rows that have a range. */
  public ForecastRange {
    lower = new Forecast(lower.level(), lower.quantile(), null);
    upper = new Forecast(upper.level(), upper.quantile(), null);
  }

  /**
   * For each symmetric pair of levels, or else for the outermost pair, the ranges of all models.
   * The widest come first.
   */
  static List<List<ForecastRange>> in(BacktestPlan plan) {
    List<TailLevel> lows = outermostFirst(plan, Tail.LOWER);
    List<TailLevel> highs = outermostFirst(plan, Tail.UPPER);
    List<List<ForecastRange>> found = new ArrayList<>();
    for (TailLevel low : lows) {
      highs.stream()
          .filter(high -> high.share() == low.share())
          .forEach(high -> found.add(between(plan, low, high)));
    }
    if (found.isEmpty() && !lows.isEmpty() && !highs.isEmpty()) {
      found.add(between(plan, lows.get(0), highs.get(0)));
    }
    return found.stream().filter(ranges -> !ranges.isEmpty()).toList();
  }

  /** The share of the rows that it should hold. */
  public double nominal() {
    return BigDecimal.valueOf(upper.level().level())
        .subtract(BigDecimal.valueOf(lower.level().level()))
        .doubleValue();
  }

  /** Such as "90% range". */
  public String label() {
    return Words.percent(nominal()) + " range";
  }

  /** Such as "90% range (y)" for the predictor's columns, and "low to high" for others. */
  public String name() {
    String model = ForecastColumns.withoutLevel(upper.quantile());
    return model.equals(upper.quantile()) ? lower.quantile() + " to " + model : label() + model;
  }

  private static List<TailLevel> outermostFirst(BacktestPlan plan, Tail tail) {
    return plan.levels().stream()
        .filter(level -> level.tail() == tail && level.share() < 0.5)
        .sorted(Comparator.comparingDouble(TailLevel::share))
        .toList();
  }

  private static List<ForecastRange> between(BacktestPlan plan, TailLevel low, TailLevel high) {
    List<Forecast> lowers = plan.forecastsAt(low);
    List<Forecast> uppers = plan.forecastsAt(high);
    List<ForecastRange> ranges = new ArrayList<>();
    if (lowers.size() == uppers.size()) {
      lowers.forEach(lower -> ranges.add(new ForecastRange(lower, uppers.get(ranges.size()))));
      return ranges;
    }
    // If some model has only one end, a range's upper end is the next column after its lower.
    List<Forecast> ends = new ArrayList<>(lowers);
    ends.addAll(uppers);
    ends.sort(Comparator.comparingInt(end -> plan.consulted().indexOf(end.quantile())));
    for (int k = 1; k < ends.size(); k++) {
      if (lowers.contains(ends.get(k - 1)) && uppers.contains(ends.get(k))) {
        ranges.add(new ForecastRange(ends.get(k - 1), ends.get(k)));
      }
    }
    return ranges;
  }
}
