package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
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
 * @param mixed whether they are in different units
 */
record ForecastListings(ForecastOptions options, List<SeriesForecast> series, boolean mixed) {
  private static final int MOST_ROWS = 40;

  Listing next() {
    boolean grouped = options.group() != null;
    List<String> names =
        new ArrayList<>(
            grouped ? List.of(Objects.requireNonNull(options.group()), "After") : List.of());
    if (mixed) {
      names.add("Taken for");
    }
    int labels = names.size();
    names.addAll(List.of("Level", "Value at risk", "Expected shortfall"));
    names.addAll(List.of("Exceedances in the last 250", "Traffic light"));
    List<List<String>> rows = new ArrayList<>();
    for (SeriesForecast one : series) {
      RiskReading words = new RiskReading(options, one);
      for (int k = 0; k < one.next().size(); k++) {
        NextRisk next = one.next().get(k);
        List<String> row =
            new ArrayList<>(grouped ? List.of(one.group(), one.lastPeriod()) : List.of());
        if (mixed) {
          row.add(one.takenFor());
        }
        row.add(ForecastPlan.confidenceOf(next.level()));
        row.add(words.loss(next.valueAtRisk()));
        row.add(words.loss(next.expectedShortfall()));
        row.addAll(one.record().isEmpty() ? List.of("", "") : recent(one.record().get(k)));
        rows.add(row);
      }
    }
    String title =
        "The next " + (options.horizon() == 1 ? "period" : options.horizon() + " periods");
    List<List<String>> shown = rows.subList(0, Math.min(rows.size(), MOST_ROWS));
    Listing listing = Listing.of(title, names, j -> j >= labels && j < names.size() - 1, shown);
    return shown.size() == rows.size()
        ? listing
        : listing.noting(
            Words.format(
                "The first %d of %,d rows, alarms first. The summary table holds them all.",
                shown.size(), rows.size()));
  }

  static List<String> recent(BacktestSeries past) {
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
      return new Listing("", List.of(), List.of(), "", false);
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
    String title = "Ranking of the methods at " + ForecastPlan.confidenceOf(first.level());
    String loss = single ? first.loss() + " loss" : "Best in";
    List<String> names =
        List.of(
            "Method", "What it is", single ? "Rank" : "Mean rank", "Exceeded in", loss, "Verdict");
    return Listing.of(title, names, j -> j >= 2 && j <= 4, rows)
        .noting(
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
}
