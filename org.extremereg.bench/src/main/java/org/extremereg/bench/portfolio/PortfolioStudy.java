package org.extremereg.bench.portfolio;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.MarketScript;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.forecast.ForecastInput;
import org.extremereg.core.forecast.ForecastMethod;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.portfolio.BookRisk;
import org.extremereg.core.portfolio.PortfolioForecaster;
import org.extremereg.core.portfolio.PortfolioOptions;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Loss;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The portfolio forecaster on real prices, against filtered GJR-GARCH on each book's profit. */
@Command(
    name = "portfolio",
    description = "The portfolio forecaster on random books of real prices.")
public final class PortfolioStudy extends Study {
  private static final String PROFIT = PortfolioOptions.PROFIT_AND_LOSS;
  private static final double SHORTS = 0.25;

  @Option(names = "--horizon", paramLabel = "H", description = "Default: 1.")
  private int horizon = 1;

  /** The exceedance rate at 1%, and the FZ0 loss at 1% and 2.5% less that of GARCH. */
  private record Outcome(double rate, double[] losses) {}

  public PortfolioStudy() {
    super(40);
  }

  @Override
  protected void print(PrintWriter out) {
    Map<String, Map<String, double[]>> tables = MarketScript.prices();
    Map<String, double[]> held = tables.remove("holdings");
    Map<String, double[]> shares = tables.get("shares");
    MarkdownTable table =
        new MarkdownTable(
            "Prices",
            "Books",
            "Stopped",
            "99% VaR exceeded",
            "Least and most",
            "Within 0.7–1.35%",
            "FZ0 less GARCH's, 1%",
            "2.5%",
            "Lower at 2.5% in");
    if (held != null && shares != null) {
      Table book =
          Books.holdings(
              List.copyOf(held.keySet()),
              "shares",
              held.values().stream().mapToDouble(one -> one[0]).toArray());
      table.add(line("shares, the shared book", List.of(outcome(Books.table(shares), book))));
    }
    int cell = 0;
    for (Map.Entry<String, Map<String, double[]>> set : tables.entrySet()) {
      Table prices = Books.table(set.getValue());
      table.add(
          line(
              set.getKey(),
              replicate(
                  cell++,
                  random ->
                      outcome(prices, Books.random(prices.schema().names(), SHORTS, random)))));
    }
    out.println(table);
    if (shares != null) {
      out.println(listings(shares, cell));
    }
  }

  private Optional<Outcome> outcome(Table prices, Table holdings) {
    PortfolioResult result;
    try {
      result = Books.forecast(prices, holdings, horizon);
    } catch (InputException stop) {
      return Optional.empty();
    }
    Table daily = (horizon == 1 ? result : Books.forecast(prices, holdings, 1)).predictions();
    double[] profits = Arrays.copyOf(daily.numbers(PROFIT), result.periods());
    Table garch =
        RiskForecaster.of(PROFIT)
            .withInput(ForecastInput.RETURNS)
            .withMethod(ForecastMethod.GARCH)
            .withHorizon(horizon)
            .run(Table.of(new NumberColumn(PROFIT, profits)), Execution.sequential())
            .appended();
    double[] actual = result.predictions().numbers(PROFIT);
    double[] losses =
        result.options().levels().stream()
            .mapToDouble(
                level ->
                    fz0(actual, result.predictions(), "", level)
                        - fz0(actual, garch, " (" + PROFIT + ")", level))
            .toArray();
    BacktestSeries farthest = result.record().get(0);
    return Optional.of(
        new Outcome((double) farthest.exceedances().length / farthest.rows(), losses));
  }

  /** Over the rows that both have forecast. */
  private static double fz0(double[] actual, Table forecasts, String suffix, TailLevel level) {
    String name = " " + ForecastPlan.confidenceOf(level) + suffix;
    double[] quantiles = forecasts.numbers("VaR" + name);
    double[] shortfalls = forecasts.numbers("ES" + name);
    return IntStream.range(0, actual.length)
        .mapToDouble(t -> Loss.fz0(level).of(actual[t], -quantiles[t], -shortfalls[t]))
        .filter(Double::isFinite)
        .average()
        .orElseThrow();
  }

  private static List<String> line(String title, List<Optional<Outcome>> all) {
    List<Outcome> done = all.stream().flatMap(Optional::stream).toList();
    DoubleSummaryStatistics rates =
        done.stream().mapToDouble(one -> 100 * one.rate()).summaryStatistics();
    IntFunction<String> loss =
        k ->
            Words.format(
                "%+.3f",
                done.stream().mapToDouble(one -> one.losses()[k]).average().orElse(Double.NaN));
    return List.of(
        title,
        "" + done.size(),
        "" + (all.size() - done.size()),
        Words.format("%.2f%%", rates.getAverage()),
        Words.format("%.2f–%.2f%%", rates.getMin(), rates.getMax()),
        "" + done.stream().filter(one -> one.rate() >= 0.007 && one.rate() <= 0.0135).count(),
        loss.apply(0),
        loss.apply(1),
        "" + done.stream().filter(one -> one.losses()[1] < 0).count());
  }

  /** Hides the early prices of a book's first third, and compares with what all prices give. */
  private MarkdownTable listings(Map<String, double[]> shares, int cell) {
    List<String> old =
        shares.keySet().stream()
            .filter(name -> !Double.isNaN(Objects.requireNonNull(shares.get(name))[0]))
            .toList();
    Table prices = Books.table(shares);
    MarkdownTable table =
        new MarkdownTable(
            "Days listed",
            "Next ES: median ratio",
            "Middle 80%",
            "Stressed ES: median ratio",
            "Middle 80%");
    for (int days : new int[] {30, 120, 750}) {
      List<double[]> ratios =
          replicate(
              cell,
              random -> {
                Table holdings = Books.random(old, SHORTS, random);
                Table known =
                    prices.select(
                        IntStream.range(0, random.nextInt(3_200, prices.rows())).toArray());
                Table cut = known;
                for (int i = 0; i < holdings.rows(); i += 3) {
                  String name = holdings.column("name").text(i);
                  double[] late = known.numbers(name).clone();
                  Arrays.fill(late, 0, late.length - days, Double.NaN);
                  cut = cut.with(new NumberColumn(name, late));
                }
                PortfolioForecaster asTrue =
                    PortfolioForecaster.of().withInput(ForecastInput.PRICES).withHorizon(horizon);
                BookRisk whole = asTrue.run(known, holdings, Execution.sequential()).next().get(1);
                BookRisk young = asTrue.run(cut, holdings, Execution.sequential()).next().get(1);
                return new double[] {
                  young.expectedShortfall() / whole.expectedShortfall(),
                  young.stress().expectedShortfall() / whole.stress().expectedShortfall()
                };
              });
      List<String> line = new ArrayList<>(List.of("" + days));
      for (int k = 0; k < 2; k++) {
        double[] sorted =
            Arrays.stream(Columns.row(ratios.toArray(double[][]::new), k)).sorted().toArray();
        int tenth = sorted.length / 10;
        line.add(Words.format("%.2f", sorted[sorted.length / 2]));
        line.add(Words.format("%.2f–%.2f", sorted[tenth], sorted[sorted.length - 1 - tenth]));
      }
      table.add(line);
    }
    return table;
  }
}
