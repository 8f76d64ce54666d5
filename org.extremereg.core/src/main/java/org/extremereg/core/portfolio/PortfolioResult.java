package org.extremereg.core.portfolio;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.forecast.RiskResult;
import org.extremereg.core.forecast.RiskSummary;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * What the portfolio forecaster found.
 *
 * @param weights whether the holdings are weights, so that all amounts are in percent of the book
 * @param periods the number of returns
 * @param lastPeriod the time stamp of the last of them
 * @param next for each level, the farthest out first
 * @param market null unless one was named
 * @param predictions each period's profit and loss with its forecasts, then the next period's
 * @param record each level's past forecasts and their tests; empty if there are none yet
 */
public record PortfolioResult(
    PortfolioOptions options,
    boolean weights,
    int periods,
    String lastPeriod,
    List<BookRisk> next,
    @Nullable MarketRisk market,
    Table predictions,
    List<BacktestSeries> record,
    List<Message> messages)
    implements RiskResult {
  public static final Schema POSITIONS =
      new Schema(
          List.of(
              ColumnSpec.text("Position"),
              ColumnSpec.number("Level"),
              ColumnSpec.number("Value"),
              ColumnSpec.number("Stand-alone ES"),
              ColumnSpec.number("ES contribution"),
              ColumnSpec.number("VaR contribution"),
              ColumnSpec.number("Share")));

  public PortfolioResult {
    next = List.copyOf(next);
    record = List.copyOf(record);
    messages = List.copyOf(messages);
  }

  /** Without figures, for a host that needs the tables' columns and the variables before a run. */
  public static PortfolioResult empty(PortfolioOptions options) {
    BookRisk.Stress none = new BookRisk.Stress(Double.NaN, "", "");
    List<BookRisk> next =
        options.levels().stream()
            .map(level -> new BookRisk(level, Double.NaN, Double.NaN, List.of(), none))
            .toList();
    return new PortfolioResult(options, false, 0, "", next, null, Table.of(), List.of(), List.of());
  }

  /** The unit of every amount, as the end of a sentence. */
  public String unit() {
    return weights ? "percent of the book" : "money";
  }

  /** The long positions less the short ones. */
  public double netValue() {
    return values().sum();
  }

  /** The long positions plus the short ones. */
  public double grossValue() {
    return values().map(Math::abs).sum();
  }

  private DoubleStream values() {
    return next.get(0).positions().stream().mapToDouble(BookRisk.Position::value);
  }

  @Override
  public BacktestResult backtest() {
    return new BacktestResult(options.backtest(), record, List.of());
  }

  public Table positions() {
    TableBuilder table = new TableBuilder(POSITIONS);
    for (BookRisk risk : next) {
      for (BookRisk.Position one : risk.positions()) {
        table.add(
            List.of(
                one.name(),
                risk.level().level(),
                one.value(),
                one.standAlone(),
                one.shortfallContribution(),
                one.valueAtRiskContribution(),
                one.share()));
      }
    }
    return table.build();
  }

  public Table summary() {
    RiskSummary summary = new RiskSummary(false);
    RiskSummary.Rows book = summary.rows("", Double.NaN);
    book.add("Unit of loss", unit());
    book.add("Horizon", options.horizon());
    book.add("Periods", periods);
    book.add("Last period", lastPeriod);
    book.add("Positions", next.get(0).positions().size());
    book.add("Net value", netValue());
    book.add("Gross value", grossValue());
    if (market != null) {
      book.add("Market", market.name());
      book.add("Share of the market's days that count as worst", MarketRisk.WORST);
      book.add("Mean loss on the market's worst days", market.meanLoss());
    }
    for (int k = 0; k < next.size(); k++) {
      BookRisk risk = next.get(k);
      RiskSummary.Rows level = summary.rows("", risk.level().level());
      level.addNext(risk.valueAtRisk(), risk.expectedShortfall());
      level.add("Sum of stand-alone shortfalls", risk.standAloneSum());
      level.add("Diversification gain", risk.diversificationGain());
      level.add("Stressed expected shortfall", risk.stress().expectedShortfall());
      level.add("Stressed period from", risk.stress().from());
      level.add("Stressed period to", risk.stress().to());
      if (market != null) {
        level.add("Value at risk on the market's worst days", market.valuesAtRisk().get(k));
      }
      if (!record.isEmpty()) {
        level.addRecord(record.get(k));
      }
    }
    return summary.table(warnings());
  }

  /** The forecaster's flow variables, and each level's stressed expected shortfall. */
  public Map<String, Object> variables() {
    Map<String, Object> variables =
        new LinkedHashMap<>(
            variables(
                k -> next.get(k).valueAtRisk(), k -> next.get(k).expectedShortfall(), lastPeriod));
    for (BookRisk risk : next) {
      variables.put(
          RiskResult.variable("stressed_es", risk.level()), risk.stress().expectedShortfall());
    }
    return Collections.unmodifiableMap(variables);
  }
}
