package org.extremereg.report.risk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.Check;
import org.extremereg.core.backtest.Ranking;
import org.extremereg.core.backtest.Score;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.forecast.ForecastInput;
import org.extremereg.core.forecast.ForecastOptions;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.forecast.NextRisk;
import org.extremereg.core.forecast.SeriesForecast;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Phrases;

/** One series' forecast and record in a risk manager's words. */
record RiskReading(ForecastOptions options, SeriesForecast series) {
  static final String DEFINITIONS =
      "The value at risk is the loss that is exceeded with the stated chance; the expected shortfall is the average loss when it is.";

  /** The middle third of past forecasts counts as usual. */
  private static final double UNUSUAL = 2.0 / 3;

  /** What a row is, if its dates tell: a day, a week or a month. */
  String period() {
    return series.record().isEmpty() ? "period" : series.record().get(0).recent().period();
  }

  static String span(int horizon, String period) {
    return horizon == 1 ? period : Words.count(horizon, period);
  }

  /** A loss to three digits, with its percent sign if it has one. */
  String loss(double loss) {
    return Phrases.number(loss, Math.abs(loss) / 10) + (prices() ? "%" : "");
  }

  /** Supervisors pair the value at risk at the farthest level with the shortfall at the next. */
  static <T> T ofShortfall(List<T> levels) {
    return levels.get(Math.min(1, levels.size() - 1));
  }

  static String headline(
      String span,
      String last,
      TailLevel far,
      String valueAtRisk,
      TailLevel near,
      String shortfall) {
    return Words.format(
        "For the %s after %s, the %s value at risk is %s and the %s expected shortfall is %s.",
        span,
        last,
        ForecastPlan.confidenceOf(far),
        valueAtRisk,
        ForecastPlan.confidenceOf(near),
        shortfall);
  }

  String headline() {
    NextRisk far = series.next().get(0);
    NextRisk near = ofShortfall(series.next());
    return headline(
        span(options.horizon(), period()),
        series.lastPeriod(),
        far.level(),
        loss(far.valueAtRisk()),
        near.level(),
        loss(near.expectedShortfall()));
  }

  String input() {
    return Words.format(
        "%s was taken for %s, and a %s counts as a loss. Losses are given in %s.",
        Words.quote(options.target()),
        series.takenFor(),
        options.lossTail() == Tail.LOWER ? "fall" : "rise",
        series.unit(options.target()));
  }

  String next(NextRisk next) {
    String where =
        series.input() == ForecastInput.RETURNS
            ? ""
            : Words.format(
                ", which would take %s from %s to %s %s",
                Words.quote(options.target()),
                level(series.lastValue(), next),
                Phrases.side(options.lossTail()),
                level(next.quantile(), next));
    return Words.format(
        "There is a %s chance of losing more than %s%s. If that happens, the loss averages %s.%s",
        Phrases.percent(next.level().share()),
        loss(next.valueAtRisk()),
        where,
        loss(next.expectedShortfall()),
        next.valueAtRisk() < 0 ? " A negative loss is a gain." : "");
  }

  private static String level(double value, NextRisk next) {
    return Phrases.number(value, Math.abs(next.shortfall() - next.quantile()) / 2);
  }

  /** How the coming risk compares with the past's, and how the past forecasts fared. */
  List<String> record() {
    if (series.record().isEmpty()) {
      return List.of();
    }
    BacktestSeries past = series.record().get(0);
    String level = ForecastPlan.confidenceOf(past.forecast().level());
    double risk = series.next().get(0).valueAtRisk();
    long lower =
        Arrays.stream(past.quantile()).filter(q -> options.lossTail().sign() * q < risk).count();
    String now =
        Words.format(
            "The %s value at risk is %s.%s",
            level,
            standing((double) lower / past.rows()),
            series.justExceeded()
                ? " The latest loss exceeded its " + level + " value at risk."
                : "");
    String before =
        Words.format(
            "Over %s since %s, each forecast from earlier rows alone, the loss exceeded the %s value at risk %s; correct forecasts would give about %s.%s",
            Words.count(past.rows(), period()),
            BacktestSeries.stamp(past.labels(), 0),
            level,
            Words.count(past.exceedances().length, "time"),
            ExceedanceCharts.expected(past.expectedExceedances()),
            clusters(past)
                ? " Those exceedances came in runs: the forecasts lag when turbulence sets in."
                : "");
    return List.of(now, before, rank(series.league().get(series.league().size() - 1)));
  }

  private String standing(double lowerThanNow) {
    double larger = Math.max(lowerThanNow, 1 - lowerThanNow);
    return larger < UNUSUAL
        ? "about as high as usual"
        : Words.format(
            "%s than in %.0f%% of past %ss",
            lowerThanNow > 0.5 ? "higher" : "lower", Math.floor(100 * larger), period());
  }

  private boolean clusters(BacktestSeries past) {
    return Stream.of(Check.INDEPENDENCE, Check.DYNAMIC_QUANTILE)
        .map(past::result)
        .allMatch(test -> test.isPresent() && test.get().pValue() < 1 - options.confidence());
  }

  private String rank(Ranking ranking) {
    String chosen = Words.option(options.method());
    Score own =
        ranking.scores().stream()
            .filter(s -> s.forecast().quantile().equals(chosen))
            .findFirst()
            .orElseThrow();
    String best = Words.quote(ranking.scores().get(0).forecast().quantile());
    String place =
        own.rank() == 1
            ? "has the best record"
            : own.beaten(options.confidence())
                ? "did worse than " + best + " by more than chance: consider that method"
                : "trails " + best + " by no more than chance";
    return Words.format(
        "Among %d methods at %s, the one used here (%s) %s.",
        ranking.scores().size(),
        ForecastPlan.confidenceOf(ranking.level()),
        Words.quote(chosen),
        place);
  }

  String axis() {
    return prices()
        ? "Return in percent"
        : series.input() == ForecastInput.TOTALS
            ? "Change in " + options.target()
            : options.target();
  }

  private boolean prices() {
    return series.input() == ForecastInput.PRICES;
  }
}
