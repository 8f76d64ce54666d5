package org.extremereg.core.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Units;
import org.extremereg.core.forecast.CombinedForecast;
import org.extremereg.core.forecast.Risks;
import org.extremereg.core.forecast.SampleTail;
import org.extremereg.core.forecast.Span;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Reads a book, forecasts its profit and loss, and splits and tests the forecasts. */
final class PortfolioRun {
  /** The Basel Committee's twelve months of stress. */
  private static final int STRESSED_PERIODS = 250;

  /** For each price: itself, its return, its loss, that loss filled, and its scenario. */
  private static final double BYTES_PER_PRICE = 48;

  private final PortfolioOptions options;
  private final List<Message> messages = new ArrayList<>();
  private final boolean weights;
  private final List<Holdings.Position> positions;
  private final Book book;
  private final List<Span> spans;
  private final HoldingPeriod holding;

  /** One fit's losses, and each position's share in their variance. */
  private record Window(double[] losses, double[] slopes) {}

  PortfolioRun(
      Table priceTable, Table holdingTable, PortfolioOptions options, Execution execution) {
    this.options = options;
    Layout layout = Layout.of(priceTable, holdingTable, options);
    Prices prices = new Prices(priceTable, holdingTable, layout, options, messages::add);
    Holdings holdings = new Holdings(holdingTable, layout, prices, options, messages::add);
    this.weights = holdings.areWeights();
    this.positions = holdings.positions();
    Limits.requireMemory(BYTES_PER_PRICE * positions.size() * prices.times().length, "This book");
    this.book =
        new Book(
            positions.stream().filter(Holdings.Position::risky).toList(),
            prices,
            options.input(),
            messages::add,
            execution);
    this.spans = book.spans();
    this.holding =
        new HoldingPeriod(
            book.lines().stream().mapToDouble(Book.Line::value).toArray(), options.horizon());
  }

  PortfolioResult result(Execution execution) {
    List<Window> windows =
        execution
            .phase("Valuing the book", 0, 0.1)
            .map(spans.size(), (s, part) -> window(spans.get(s)));
    CombinedForecast whole =
        CombinedForecast.of(
            spans,
            windows.stream().map(Window::losses).toList(),
            book.lines().size() > 1 && options.horizon() == 1
                ? new double[][] {book.unrest()}
                : new double[0][],
            options.forecast(),
            execution.phase("Forecasting the book", 0.1, 0.4));
    BookRecord record = new BookRecord(book, holding, compounded(whole.risks(), windows), options);
    double[][] history = Backfill.losses(book.lines(), 0, book.periods(), book.periods());
    List<CombinedForecast> alone =
        execution
            .phase("Forecasting the positions", 0.4, 0.9)
            .map(history.length, (i, part) -> latest(history[i], part));
    Contributions contributions =
        new Contributions(alone.stream().map(CombinedForecast::scenarios).toArray(double[][]::new));
    double[] outcomes = holding.outcomes(history);
    List<BookRisk> next = new ArrayList<>();
    for (int k = 0; k < options.levels().size(); k++) {
      TailLevel level = options.levels().get(k);
      SampleTail.Risk risk = record.next(k);
      next.add(
          new BookRisk(
              level,
              risk.quantile(),
              risk.shortfall(),
              parts(k, contributions, alone, whole.next(k), risk),
              stress(outcomes, level.share())));
    }
    String name = options.market();
    MarketRisk market =
        name == null
            ? null
            : market(name, whole, windows.get(windows.size() - 1), execution.silent());
    List<BacktestSeries> tested =
        record.backtest(messages::add, execution.phase("Testing the forecasts", 0.9, 1));

    return new PortfolioResult(
        options,
        weights,
        book.periods(),
        book.stamp(book.periods() - 1),
        next,
        market,
        record.table(),
        tested,
        messages);
  }

  private Window window(Span span) {
    double[][] losses = Backfill.losses(book.lines(), span.from(), span.origin(), span.to() - 1);
    double[] sum = Contributions.sum(losses);
    double[] known = Arrays.copyOf(sum, span.known());
    double gross = Arrays.stream(holding.values()).map(Math::abs).sum();
    if (Arrays.stream(known)
        .limit(Book.FEWEST_RETURNS)
        .allMatch(loss -> Math.abs(loss) < 1e-14 * gross)) {
      throw new InputException(
          Message.stop(
                  "The book's value does not change after %s, so it has no risk to forecast.",
                  book.stamp(span.from()))
              .withRemedy(
                  "Check whether its positions cancel each other, or their prices are stale."));
    }
    // Refuses values whose squares would overflow or vanish.
    Units.of(PortfolioOptions.PROFIT_AND_LOSS, known);
    return new Window(sum, Contributions.slopes(losses, known));
  }

  /** From sums of each period's loss to the losses of positions that are left alone. */
  private Risks compounded(Risks sums, List<Window> windows) {
    double[][] quantiles = Matrices.scaled(sums.quantiles(), 1);
    double[][] shortfalls = Matrices.scaled(sums.shortfalls(), 1);
    for (int s = 0; s < spans.size(); s++) {
      double[] slopes = windows.get(s).slopes();
      for (int k = 0; k < quantiles.length; k++) {
        for (int t = spans.get(s).origin(); t < spans.get(s).to(); t++) {
          quantiles[k][t] = holding.total(slopes, quantiles[k][t]);
          shortfalls[k][t] = Math.max(quantiles[k][t], holding.total(slopes, shortfalls[k][t]));
        }
      }
    }
    return new Risks(quantiles, shortfalls);
  }

  /** The next forecast of another series, on the periods of the book's last fit. */
  private CombinedForecast latest(double[] losses, Execution execution) {
    int from = spans.get(spans.size() - 1).from();
    return CombinedForecast.of(
        spans,
        List.of(Arrays.copyOfRange(losses, from, losses.length)),
        new double[0][],
        options.forecast(),
        execution);
  }

  /** Splits the {@code whole} risk, which is compounded from that of the {@code sum}. */
  private List<BookRisk.Position> parts(
      int level,
      Contributions contributions,
      List<CombinedForecast> alone,
      SampleTail.Risk sum,
      SampleTail.Risk whole) {
    double share = options.levels().get(level).share();
    double[] own = new double[alone.size()];
    Arrays.setAll(own, i -> holding.compounded(i, alone.get(i).next(level).shortfall()));
    // Separate forecasts of positions that move as one may add up to a little less than the book's.
    double[] most = Matrices.scaled(own, Math.max(1, whole.shortfall() / Arrays.stream(own).sum()));
    double[] ofShortfall =
        Contributions.split(
            whole.shortfall(),
            holding.parts(contributions.ofShortfall(share), sum.shortfall()),
            most);
    double[] ofQuantile =
        Contributions.split(
            whole.quantile(),
            holding.parts(contributions.ofValueAtRisk(share), sum.quantile()),
            most);
    List<BookRisk.Position> parts = new ArrayList<>();
    for (int i = 0; i < own.length; i++) {
      Book.Line line = book.lines().get(i);
      parts.add(
          new BookRisk.Position(
              line.name(),
              line.value(),
              most[i],
              ofShortfall[i],
              ofQuantile[i],
              ofShortfall[i] / whole.shortfall()));
    }
    positions.stream()
        .filter(one -> !one.risky())
        .forEach(one -> parts.add(new BookRisk.Position(one.name(), one.value(), 0, 0, 0, 0)));
    parts.sort(Comparator.comparingDouble(BookRisk.Position::shortfallContribution).reversed());
    return parts;
  }

  /** Of the windows that hold the same worst losses, the one that starts last before them. */
  private BookRisk.Stress stress(double[] outcomes, double share) {
    if (outcomes.length < CombinedForecast.FEWEST / 2) {
      return new BookRisk.Stress(Double.NaN, "", "");
    }
    int length = Math.min(STRESSED_PERIODS, outcomes.length);
    double worst = Double.NEGATIVE_INFINITY;
    int first = 0;
    for (int t = 0; t + length <= outcomes.length; t++) {
      double shortfall =
          SampleTail.of(Arrays.copyOfRange(outcomes, t, t + length), share).at(share).shortfall();
      if (shortfall >= worst) {
        worst = shortfall;
        first = t;
      }
    }
    return new BookRisk.Stress(
        worst, book.stamp(first), book.stamp(first + length + options.horizon() - 2));
  }

  private MarketRisk market(String name, CombinedForecast whole, Window last, Execution execution) {
    Book.Line market = book.market(name, messages::add);
    int from = spans.get(spans.size() - 1).from();
    int[] known =
        IntStream.range(0, book.periods() - from)
            .filter(t -> market.priced().get(from + t) && !Double.isNaN(market.losses()[from + t]))
            .toArray();
    if (known.length < CombinedForecast.FEWEST) {
      throw new InputException(
          Message.stop(
                  "The market %s has %s beside the book's, and its worst days need at least %d.",
                  Words.quote(name), Words.count(known.length, "return"), CombinedForecast.FEWEST)
              .withRemedy("Choose one with a longer history for %s.", Words.setting("Market")));
    }
    double[] losses = Backfill.losses(List.of(market), 0, book.periods(), book.periods())[0];
    double[] shares = options.forecast().shares();
    // One period's scenarios are stretched to the forecast, which may be for many.
    double[] scenarios = whole.scenarios();
    int widest = shares.length - 1;
    double stretch =
        whole.next(widest).shortfall()
            / SampleTail.of(scenarios.clone(), shares[widest]).at(shares[widest]).shortfall();
    return MarketRisk.of(
        name,
        Matrices.select(latest(losses, execution).scenarios(), known),
        Arrays.stream(known)
            .mapToDouble(t -> holding.total(last.slopes(), stretch * scenarios[t]))
            .toArray(),
        shares);
  }
}
