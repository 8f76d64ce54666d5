package org.extremereg.core.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.input.ForecasterOutput;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.forecast.CombinedForecast;
import org.extremereg.core.forecast.Risks;
import org.extremereg.core.forecast.SampleTail;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;

/** The book's past forecasts beside what it then gained or lost. No outcome is an estimate. */
final class BookRecord {
  private static final int FIRST = CombinedForecast.FIRST;

  private final Book book;
  private final Risks risks;
  private final PortfolioOptions options;

  /** Over the horizon that starts with each period. */
  private final double[] profits;

  BookRecord(Book book, HoldingPeriod holding, Risks risks, PortfolioOptions options) {
    this.book = book;
    this.risks = risks;
    this.options = options;
    double[][] losses =
        book.lines().stream()
            .map(line -> IntStream.range(0, book.periods()).mapToDouble(line::loss).toArray())
            .toArray(double[][]::new);
    this.profits = Arrays.stream(holding.outcomes(losses)).map(loss -> 0 - loss).toArray();
  }

  SampleTail.Risk next(int level) {
    return risks.last(level);
  }

  /**
   * A row's forecast is for the horizon that ends with it; the last has the one that starts now.
   */
  Table table() {
    int periods = book.periods();
    int[] ends = IntStream.rangeClosed(0, periods).map(t -> t < periods ? t : -1).toArray();
    int[] starts =
        Arrays.stream(ends)
            .map(t -> t < 0 ? periods : Math.max(-1, t - options.horizon() + 1))
            .toArray();
    int[] ended = Arrays.stream(starts).map(t -> t < periods ? t : -1).toArray();
    List<Column> columns = numbers(NumberColumn.pick(profits, ended), starts, options.columns(), 1);
    List<String> notes = new ArrayList<>();
    for (int t = 0; t < periods; t++) {
      notes.add(starts[t] < FIRST ? "Too few earlier rows" : "");
    }
    notes.add(ForecasterOutput.next(options.horizon()));
    columns.add(TextColumn.of(ForecasterOutput.NOTE, notes));
    Column labels = book.labels(ends);
    columns.add(
        0,
        labels.renamed(
            Schema.uniqueName(labels.name(), columns.stream().map(Column::name).toList())));
    return Table.of(columns);
  }

  /** Empty, with a warning, if no forecast has met its outcome. */
  List<BacktestSeries> backtest(Consumer<Message> tell, Execution execution) {
    if (profits.length <= FIRST) {
      tell.accept(CombinedForecast.untested(book.periods()));
      return List.of();
    }
    int[] starts = IntStream.range(FIRST, profits.length).toArray();
    int[] ends = Arrays.stream(starts).map(t -> t + options.horizon() - 1).toArray();
    List<Forecast> named = options.backtest().forecasts();
    return Backtest.of(PortfolioOptions.PROFIT_AND_LOSS)
        .withLevels(options.forecast().levels())
        .withHorizon(options.horizon())
        .withSeed(options.forecast().series().seed())
        .runSeries(
            Table.of(numbers(NumberColumn.pick(profits, starts), starts, named, -1)),
            "",
            book.axis(ends),
            book.labels(ends),
            ends,
            execution);
  }

  private List<Column> numbers(double[] outcomes, int[] starts, List<Forecast> named, int sign) {
    List<Column> columns = new ArrayList<>();
    columns.add(new NumberColumn(PortfolioOptions.PROFIT_AND_LOSS, outcomes));
    for (int k = 0; k < named.size(); k++) {
      String shortfall = Objects.requireNonNull(named.get(k).shortfall());
      columns.add(
          new NumberColumn(named.get(k).quantile(), Matrices.scaled(risks.quantiles()[k], sign))
              .select(starts));
      columns.add(
          new NumberColumn(shortfall, Matrices.scaled(risks.shortfalls()[k], sign)).select(starts));
    }
    return columns;
  }
}
