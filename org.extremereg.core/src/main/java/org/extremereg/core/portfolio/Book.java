package org.extremereg.core.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.forecast.CombinedForecast;
import org.extremereg.core.forecast.ForecastInput;
import org.extremereg.core.forecast.PriceReturns;
import org.extremereg.core.forecast.Span;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Today's positions on the returns of every past period. A period ends at each time at which a
 * position has a new price; one that has none then is unchanged, and catches up with its next.
 */
final class Book {
  /** A month's returns tell a volatility to within about a sixth. */
  static final int FEWEST_RETURNS = 20;

  /** Beyond the longest holidays. */
  private static final int MOST_PERIODS_WITHOUT_PRICE = 10;

  /** Weekdays are 69% of all days; prices at alternating times have half the periods each. */
  private static final double LEAST_PRICED = 0.6;

  /** The share of the gross value whose prices may be rarer than that. */
  private static final double MOST_THIN = 0.1;

  /** Positions that bring a smaller share of the gross value wait for the next regular fit. */
  private static final double MATERIAL = 0.01;

  private static final double WEEK_DECAY = 0.8;

  /**
   * One position by period.
   *
   * @param losses at today's value; NaN where the return is not known
   * @param priced the periods that end with a price
   */
  record Line(String name, double value, double[] losses, BitSet priced) {
    int first() {
      return IntStream.range(0, losses.length)
          .filter(t -> !Double.isNaN(losses[t]))
          .findFirst()
          .orElse(losses.length);
    }

    double loss(int period) {
      return Double.isNaN(losses[period]) ? 0 : losses[period];
    }
  }

  private final Prices prices;
  private final ForecastInput input;

  /** The row of the prices at which each period ends. */
  private final int[] rows;

  private final List<Line> lines;
  private final double gross;

  Book(
      List<Holdings.Position> held,
      Prices prices,
      ForecastInput input,
      Consumer<Message> tell,
      Execution execution) {
    this.prices = prices;
    this.input = input;
    this.gross = held.stream().mapToDouble(one -> Math.abs(one.value())).sum();
    List<PriceReturns> returns = new ArrayList<>();
    Repairs repairs = new Repairs();
    for (Holdings.Position one : held) {
      execution.checkCancelled();
      returns.add(returns(one.name(), said -> repairs.add(one.name(), said)));
    }
    repairs.list().forEach(tell);
    this.rows =
        IntStream.range(0, prices.times().length)
            .filter(row -> endsPeriod(row, held, returns))
            .toArray();
    if (rows.length < CombinedForecast.FEWEST) {
      throw new InputException(
          Message.stop(
                  "The book has %s to learn from, and a forecast needs at least %d.",
                  Words.count(rows.length, "period"), CombinedForecast.FEWEST)
              .withRemedy("Use a longer history."));
    }
    this.lines =
        IntStream.range(0, held.size())
            .mapToObj(i -> line(held.get(i).name(), held.get(i).value(), returns.get(i)))
            .toList();
    requireFresh(lines, tell);
    requireCommonTimes();
    reportEstimates(tell);
  }

  private PriceReturns returns(String name, Consumer<Message> tell) {
    double[] own = prices.of(name);
    long count = Arrays.stream(own).filter(Double::isFinite).count();
    if (count > FEWEST_RETURNS) {
      PriceReturns returns =
          PriceReturns.of(
              name, own, prices.times(), prices.isCalendar(), prices.labels(), input, tell);
      if (returns.standsStill()) {
        throw stale(
            Message.stop(
                "The price of %s has not moved since %s.",
                Words.quote(name), prices.stamp(lastMove(own))));
      }
      count = returns.ends().cardinality() + 1L;
      if (count > FEWEST_RETURNS) {
        return returns;
      }
    }
    throw new InputException(
        Message.stop(
                "%s has %s, and its risk cannot be told from fewer than %d.",
                Words.quote(name), Words.count(Math.max(0, count - 1), "return"), FEWEST_RETURNS)
            .withRemedy(
                "Give it the earlier returns of something like it, or hold that in its place."));
  }

  private static int lastMove(double[] prices) {
    int moved = -1;
    for (int row = 0; row < prices.length; row++) {
      moved =
          !Double.isNaN(prices[row]) && (moved < 0 || prices[row] != prices[moved]) ? row : moved;
    }
    return moved;
  }

  /** A weekend on which less than half the book moves is part of Monday. */
  private boolean endsPeriod(int row, List<Holdings.Position> held, List<PriceReturns> returns) {
    if (!(prices.isCalendar() && PriceReturns.isWeekend(prices.times()[row]))) {
      return returns.stream().anyMatch(one -> one.ends().get(row));
    }
    double moving = 0;
    double listed = 0;
    for (int i = 0; i < held.size(); i++) {
      PriceReturns one = returns.get(i);
      double size = Math.abs(held.get(i).value());
      listed += one.priced().nextSetBit(0) < row ? size : 0;
      moving += one.ends().get(row) && one.logs()[row] != 0 ? size : 0;
    }
    return 2 * moving > listed;
  }

  private Line line(String name, double value, PriceReturns returns) {
    double[] losses = new double[rows.length];
    BitSet priced = new BitSet();
    for (int t = 0, row = 0; t < rows.length; t++) {
      double log = Double.NaN;
      for (; row <= rows[t]; row++) {
        double move = returns.logs()[row];
        log = Double.isNaN(move) ? log : Double.isNaN(log) ? move : log + move;
        priced.set(t, priced.get(t) || returns.priced().get(row));
      }
      losses[t] = -value * Math.expm1(log);
    }
    return new Line(name, value, losses, priced);
  }

  /** The market as a long position of 1, on the book's periods. */
  Line market(String name, Consumer<Message> tell) {
    if (!prices.has(name)) {
      throw new InputException(
          Message.stop("There are no prices for the market %s.", Words.quote(name))
              .withRemedy(
                  "Add them, or choose one of the prices' names for %s.", Words.setting("Market")));
    }
    Line market = line(name, 1, returns(name, tell));
    requireFresh(List.of(market), tell);
    return market;
  }

  private void requireFresh(List<Line> some, Consumer<Message> tell) {
    List<String> behind = new ArrayList<>();
    for (Line line : some) {
      String name = line.name();
      if (prices.age(name) > MOST_PERIODS_WITHOUT_PRICE) {
        throw stale(
            Message.stop(
                "The prices of %s end at %s, %s before the others.",
                Words.quote(name),
                prices.stamp(prices.lastRow(name)),
                Words.count(prices.age(name), "period")));
      } else if (line.priced().length() < rows.length - 1) {
        behind.add(line.name());
      }
    }
    if (!behind.isEmpty()) {
      tell.accept(
          Message.warning("The last periods have no new price for %s.", Words.list(behind))
              .withDetail("They are taken as holidays."));
    }
  }

  private static InputException stale(Message stop) {
    return new InputException(
        stop.withDetail("Stale prices do not tell its risk.")
            .withRemedy(
                "Bring them up to date, or take it out of the holdings. Call a line without risk \"cash\"."));
  }

  /** Prices from different times hide how the positions move together. */
  private void requireCommonTimes() {
    List<Line> thin =
        lines.stream()
            .filter(
                line ->
                    line.priced().cardinality()
                        < LEAST_PRICED
                            * Arrays.stream(line.losses()).filter(Double::isFinite).count())
            .toList();
    if (thin.stream().mapToDouble(line -> Math.abs(line.value())).sum() > MOST_THIN * gross) {
      throw new InputException(
          Message.stop(
                  "There is no price for %s in many of the periods in which other positions have one.",
                  Words.list(thin.stream().map(Line::name).toList()))
              .withRemedy("Give all prices at the same times: weekly, if some are weekly."));
    }
  }

  private void reportEstimates(Consumer<Message> tell) {
    List<String> broken =
        lines.stream()
            .filter(
                line ->
                    Arrays.stream(line.losses()).skip(line.first()).filter(Double::isNaN).count()
                        > MOST_PERIODS_WITHOUT_PRICE)
            .map(Line::name)
            .toList();
    if (!broken.isEmpty()) {
      tell.accept(
          Message.note("The prices of %s have gaps or stale stretches.", Words.list(broken))
              .withDetail(
                  "The record leaves those returns out, and the forecasts use estimates of them."));
    }
    List<Line> late =
        lines.stream().filter(line -> line.first() > MOST_PERIODS_WITHOUT_PRICE).toList();
    if (!late.isEmpty()) {
      tell.accept(
          Message.note(
                  "The returns of %s start late, %s %s.",
                  Words.list(late.stream().map(Line::name).toList()),
                  late.size() == 1 ? "at" : "the last at",
                  stamp(late.stream().mapToInt(Line::first).max().orElseThrow()))
              .withDetail(
                  "Until then the record is that of the other positions. The forecasts and the stressed period use earlier returns that are estimated from those."));
    }
  }

  /** Fits anew after the first return of what joins or returns to the book, and after its month. */
  List<Span> spans() {
    double[] joining = new double[rows.length];
    for (Line line : lines) {
      int unknown = 0;
      for (int t = 0; t < rows.length; t++) {
        boolean known = !Double.isNaN(line.losses()[t]);
        joining[t] += known && unknown > MOST_PERIODS_WITHOUT_PRICE ? Math.abs(line.value()) : 0;
        unknown = known ? 0 : unknown + 1;
      }
    }
    BitSet extra = new BitSet();
    for (int t = 0; t < rows.length; t++) {
      if (joining[t] > MATERIAL * gross) {
        extra.set(t + 1);
        extra.set(t + FEWEST_RETURNS);
      }
    }
    return CombinedForecast.spans(rows.length, extra);
  }

  /**
   * The size of the positions' returns in the week before each period, and before the next. Moves
   * that cancel in the book still show a storm, so this tells its volatility sooner than its own
   * losses do.
   */
  double[] unrest() {
    double[] unrest = new double[rows.length + 1];
    for (int t = 0; t < rows.length; t++) {
      double sizes = 0;
      double values = 0;
      for (Line line : lines) {
        if (line.priced().get(t) && !Double.isNaN(line.losses()[t])) {
          sizes += Math.abs(line.losses()[t]);
          values += Math.abs(line.value());
        }
      }
      unrest[t + 1] =
          values > 0 ? WEEK_DECAY * unrest[t] + (1 - WEEK_DECAY) * sizes / values : unrest[t];
    }
    return unrest;
  }

  List<Line> lines() {
    return lines;
  }

  int periods() {
    return rows.length;
  }

  String stamp(int period) {
    return prices.stamp(rows[period]);
  }

  /** The time stamps of some periods; a blank for −1. */
  Column labels(int[] periods) {
    return prices.labels().select(rows).select(periods);
  }

  Column axis(int[] periods) {
    return prices.axis().select(rows).select(periods);
  }
}
