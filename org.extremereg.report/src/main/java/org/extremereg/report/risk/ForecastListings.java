package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.Ranking;
import org.extremereg.core.backtest.Score;
import org.extremereg.core.forecast.ForecastMethod;
import org.extremereg.core.forecast.ForecastOptions;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.forecast.NextRisk;
import org.extremereg.core.forecast.SeriesForecast;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;
import org.extremereg.report.parts.Phrases;

/**
 * The tables of the risk manager's page.
 *
 * @param series the most urgent first
 */
record ForecastListings(ForecastOptions options, List<SeriesForecast> series) {
  private static final int MOST_ROWS = 40;

  Listing next() {
    boolean grouped = options.group() != null;
    List<String> names =
        new ArrayList<>(
            List.of(
                "Level",
                "Value at risk",
                "Expected shortfall",
                "Exceedances in the last 250",
                "Traffic light"));
    if (grouped) {
      names.addAll(0, List.of(Objects.requireNonNull(options.group()), "After"));
    }
    List<List<String>> rows = new ArrayList<>();
    for (SeriesForecast one : series) {
      for (int k = 0; k < one.next().size(); k++) {
        NextRisk next = one.next().get(k);
        List<String> row =
            new ArrayList<>(grouped ? List.of(one.group(), one.lastPeriod()) : List.of());
        row.addAll(
            List.of(
                ForecastPlan.confidenceOf(next.level()),
                new RiskReading(options, one).loss(next.valueAtRisk()),
                new RiskReading(options, one).loss(next.expectedShortfall())));
        row.addAll(one.record().isEmpty() ? List.of("", "") : recent(one.record().get(k)));
        rows.add(row);
      }
    }
    int labels = grouped ? 2 : 0;
    return listing(
        "The next " + (options.horizon() == 1 ? "period" : options.horizon() + " periods"),
        names,
        j -> j >= labels && j < names.size() - 1,
        rows,
        "");
  }

  private static List<String> recent(BacktestSeries past) {
    return List.of(
        Words.format(
            "%d (%s expected)",
            past.recentExceedances(),
            ExceedanceCharts.expected(past.recentRows() * past.forecast().level().share())),
        Phrases.capitalised(Words.option(past.recentTrafficLight())));
  }

  /**
   * At the nearest level, which has the most exceedances to tell methods apart; over groups, means.
   */
  Listing ranking() {
    List<Ranking> rankings =
        series.stream()
            .filter(one -> !one.league().isEmpty())
            .map(one -> one.league().get(one.league().size() - 1))
            .toList();
    if (rankings.isEmpty()) {
      return new Listing("", List.of(), List.of(), "");
    }
    Map<ForecastMethod, List<Score>> scores = new EnumMap<>(ForecastMethod.class);
    for (ForecastMethod method : ForecastMethod.values()) {
      scores.put(
          method,
          rankings.stream()
              .flatMap(r -> r.scores().stream())
              .filter(s -> s.forecast().quantile().equals(Words.option(method)))
              .toList());
    }
    Ranking first = rankings.get(0);
    boolean single = rankings.size() == 1;
    List<List<String>> rows =
        scores.entrySet().stream()
            .sorted(Comparator.comparingDouble(entry -> mean(entry.getValue(), Score::rank)))
            .map(entry -> rankingRow(entry.getKey(), entry.getValue()))
            .toList();
    return listing(
        "Ranking of the methods at " + ForecastPlan.confidenceOf(first.level()),
        List.of(
            "Method",
            "What it is",
            single ? "Rank" : "Mean rank",
            "Exceeded in",
            single ? first.loss() + " loss" : "Best in",
            "Verdict"),
        j -> j >= 2 && j <= 4,
        rows,
        Words.format(
            "A correct forecast is exceeded in %s of periods; a lower loss is better.%s",
            Phrases.percent(first.level().share()),
            single ? " Scored on the last " + Words.count(first.rows(), "period") + "." : ""));
  }

  private List<String> rankingRow(ForecastMethod method, List<Score> scores) {
    boolean single = scores.size() == 1;
    long beaten = scores.stream().filter(score -> score.beaten(options.confidence())).count();
    return List.of(
        Words.option(method) + (method == options.method() ? " (used here)" : ""),
        method.label(),
        Words.format(single ? "%.0f" : "%.1f", mean(scores, Score::rank)),
        Words.format("%.2f%%", 100 * mean(scores, score -> score.exceedanceRate().estimate())),
        single
            ? Words.format("%.4f", scores.get(0).loss())
            : scores.stream().filter(score -> score.rank() == 1).count() + " series",
        single
            ? scores.get(0).verdict()
            : Words.format(
                "Beaten by more than chance in %,d of %,d series.", beaten, scores.size()));
  }

  private static double mean(List<Score> scores, ToDoubleFunction<Score> value) {
    return scores.stream().mapToDouble(value).average().orElseThrow();
  }

  private static Listing listing(
      String title,
      List<String> names,
      IntPredicate numeric,
      List<List<String>> rows,
      String note) {
    int shown = Math.min(rows.size(), MOST_ROWS);
    return new Listing(
        title,
        IntStream.range(0, names.size())
            .mapToObj(j -> new Listing.Heading(names.get(j), numeric.test(j)))
            .toList(),
        rows.subList(0, shown),
        shown == rows.size()
            ? note
            : Words.format(
                "The %d most urgent of %,d rows. The summary table holds them all.",
                shown, rows.size()));
  }
}
