package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.portfolio.BookRisk;
import org.extremereg.core.portfolio.BookRisk.Position;
import org.extremereg.core.portfolio.MarketRisk;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;
import org.extremereg.report.parts.ModelParts;

/** The tables of a book's page. */
record BookListings(PortfolioResult result) {
  private static final int MOST_POSITIONS = 25;

  private BookReading words() {
    return new BookReading(result);
  }

  /** The positions that matter most either way, the others in one row, and the sum. */
  Optional<Listing> contributions() {
    if (!words().several()) {
      return Optional.empty();
    }
    List<Position> all = words().main().positions();
    List<Position> shown =
        all.size() <= MOST_POSITIONS + 1
            ? all
            : ModelParts.top(all, MOST_POSITIONS, one -> Math.abs(one.shortfallContribution()));
    List<Position> others = all.stream().filter(one -> !shown.contains(one)).toList();
    List<List<String>> rows = new ArrayList<>();
    shown.forEach(one -> rows.add(row(one.name(), List.of(one))));
    if (!others.isEmpty()) {
      rows.add(row(Words.count(others.size(), "other position"), others));
    }
    rows.add(row("All positions", all));
    List<String> names = List.of("Position", "Value", "Contribution", "Share", "On its own");
    return Optional.of(
        Listing.of(
                "Contributions to the " + words().level() + " expected shortfall",
                names,
                j -> j > 0,
                rows)
            .noting(
                "A contribution is the position's average loss when the book's loss exceeds its value at risk. A hedge's is negative, and so is a short position's value.")
            .noting(others.isEmpty() ? "" : "The table of positions lists them all."));
  }

  private List<String> row(String name, List<Position> some) {
    return List.of(
        name,
        cell(sum(some, Position::value)),
        cell(sum(some, Position::shortfallContribution)),
        fixed(100 * sum(some, Position::share), 1) + "%",
        cell(sum(some, Position::standAlone)));
  }

  /** Each level's figures. */
  Listing levels() {
    boolean several = words().several();
    List<String> names = new ArrayList<>(List.of("Level", "Value at risk", "Expected shortfall"));
    names.addAll(
        several ? List.of("Positions on their own", "Saved", "Stressed") : List.of("Stressed"));
    List<List<String>> rows = new ArrayList<>();
    for (BookRisk risk : result.next()) {
      List<Double> amounts = new ArrayList<>(List.of(risk.valueAtRisk(), risk.expectedShortfall()));
      if (several) {
        amounts.addAll(List.of(risk.standAloneSum(), risk.diversificationGain()));
      }
      amounts.add(risk.stress().expectedShortfall());
      rows.add(
          Stream.concat(
                  Stream.of(ForecastPlan.confidenceOf(risk.level())),
                  amounts.stream().map(this::cell))
              .toList());
    }
    return Listing.of(several ? "Diversification and stress" : "Each level", names, j -> true, rows)
        .noting(words().diversification().orElse(""))
        .noting(RiskReading.DEFINITIONS)
        .noting(
            "The stressed figure is the expected shortfall of today's book in its worst period.");
  }

  Optional<Listing> market() {
    MarketRisk market = result.market();
    if (market == null) {
      return Optional.empty();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Average loss", cell(market.meanLoss()), ""));
    for (int k = 0; k < result.next().size(); k++) {
      BookRisk risk = result.next().get(k);
      rows.add(
          List.of(
              ForecastPlan.confidenceOf(risk.level()) + " value at risk",
              cell(market.valuesAtRisk().get(k)),
              cell(risk.valueAtRisk())));
    }
    return Optional.of(
        Listing.of(
                "In " + words().worstPeriods(market),
                List.of("The book", "When the market falls", "At any time"),
                j -> j > 0,
                rows)
            .noting("At the coming volatility. A negative loss is a gain."));
  }

  Optional<Listing> record() {
    if (result.record().isEmpty()) {
      return Optional.empty();
    }
    List<List<String>> rows = new ArrayList<>();
    for (BacktestSeries past : result.record()) {
      List<String> row = new ArrayList<>();
      row.add(ForecastPlan.confidenceOf(past.forecast().level()));
      row.add(
          Words.format(
              "%,d (%s expected)",
              past.exceedances().length, ExceedanceCharts.expected(past.expectedExceedances())));
      row.addAll(ForecastListings.recent(past));
      rows.add(row);
    }
    BacktestSeries first = result.record().get(0);
    List<String> names =
        List.of(
            "Level",
            "Exceedances in " + Words.count(first.rows(), words().period()),
            "In the last " + first.recentRows(),
            "Traffic light");
    return Optional.of(
        Listing.of(
                "The record since " + BacktestSeries.stamp(first.labels(), 0),
                names,
                j -> j < 3,
                rows)
            .noting(String.join(" ", new RecordParts(result.backtest()).supervisory()))
            .noting(
                result.options().horizon() == 1
                    ? ""
                    : "The spans overlap, so exceedances come in runs. The traffic light allows for that."));
  }

  /** With the same decimals throughout, so that a column can be added up. */
  String cell(double amount) {
    double size = Math.abs(words().main().expectedShortfall());
    int decimals = size > 0 ? Math.max(0, 3 - (int) Math.floor(Math.log10(size))) : 0;
    return Double.isNaN(amount) ? "" : fixed(amount, decimals) + (result.weights() ? "%" : "");
  }

  /** Never "-0". */
  private static String fixed(double value, int decimals) {
    boolean vanishes = Math.abs(value) < 0.5 * Math.pow(10, -decimals);
    return Words.format("%,." + decimals + "f", vanishes ? 0 : value);
  }

  private static double sum(List<Position> some, ToDoubleFunction<Position> part) {
    return some.stream().mapToDouble(part).sum();
  }
}
