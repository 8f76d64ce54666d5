package org.extremereg.core.portfolio;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.input.ClockTimes;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.text.Typing;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.forecast.PriceReturns;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** The prices of the positions and of the market on one calendar, from a wide or a long table. */
final class Prices {
  private static final double FARTHEST_EAST = 14 * DateColumn.DAY / 24;

  private final Layout layout;
  private final double[] times;
  private final Column labels;
  private final boolean calendar;

  /** The last time at which the table has any price, held or not. */
  private final int end;

  /** NaN where there is none. Under the first of the prices' spellings. */
  private final Map<String, double[]> byName = new HashMap<>();

  /**
   * One name's cells: the rows that are its own, in time order, and the column that they are in.
   */
  private record Cells(String name, int[] rows, double[] values) {}

  Prices(
      Table given,
      Table holdings,
      Layout layout,
      PortfolioOptions options,
      Consumer<Message> tell) {
    this.layout = layout;
    List<String> columns = layout.priceColumns(given, holdings, options);
    MissingCodes codes = MissingCodes.parse(options.forecast().series().missingValueCodes());
    codes.requireColumns(given.schema());
    Table table = codes.apply(typed(given, columns, tell), columns);
    TimeOrder order = order(table, columns, options.forecast().series().order(), tell);
    List<Cells> all = cells(table, order, columns, holdings, options);
    this.calendar = order.times() instanceof DateColumn;
    // Markets close at different hours of one day.
    boolean daily = calendar && all.stream().allMatch(one -> isDaily(one, order));
    IntToDoubleFunction time = row -> daily ? day(order.timeOf(row)) : order.timeOf(row);
    IntToDoubleFunction eastern = row -> day(order.timeOf(row) + FARTHEST_EAST);
    List<Cells> east = all.stream().filter(one -> daily && isEastern(one, order)).toList();
    int[] rows = order.rows();
    int[] firsts =
        IntStream.range(0, rows.length)
            .filter(k -> k == 0 || time.applyAsDouble(rows[k]) != time.applyAsDouble(rows[k - 1]))
            .toArray();
    this.times =
        DoubleStream.concat(
                Arrays.stream(firsts).mapToDouble(k -> time.applyAsDouble(rows[k])),
                east.stream()
                    .flatMapToDouble(one -> Arrays.stream(one.rows()).mapToDouble(eastern)))
            .sorted()
            .distinct()
            .toArray();
    this.labels =
        order.labels() instanceof DateColumn || !east.isEmpty()
            ? new DateColumn(order.labels().name(), times)
            : order.labels().select(firsts);
    all.forEach(one -> byName.put(one.name(), aligned(one, east.contains(one) ? eastern : time)));
    List<Column> any =
        layout.key() != null
            ? table.keep(columns).columns()
            : table.columns().stream()
                .filter(c -> c.type() == ColumnType.NUMBER && !c.name().equals(labels.name()))
                .filter(c -> columns.contains(c.name()) || !TimeColumn.speaksOfTime(c.name()))
                .toList();
    double latest =
        Arrays.stream(rows)
            .filter(row -> any.stream().anyMatch(c -> !c.isMissing(row)))
            .mapToDouble(time)
            .max()
            .orElse(Double.NaN);
    this.end = Arrays.binarySearch(times, latest);
    if (rows.length < table.rows()) {
      tell.accept(
          Message.warning(
              "Skipped %s of prices with no value in %s.",
              Words.count(table.rows() - rows.length, "row"), Words.quote(labels.name())));
    }
  }

  /** Numbers may arrive as text, as they do in KNIME beside an "NA". */
  static Table typed(Table raw, List<String> numbers, Consumer<Message> tell) {
    Typing typing = Typing.of(raw, numbers, List.of(), Execution.sequential());
    typing.messages().forEach(tell);
    return typing.apply(raw);
  }

  private TimeOrder order(
      Table table, List<String> columns, @Nullable String given, Consumer<Message> tell) {
    List<String> used = Stream.concat(columns.stream(), Stream.ofNullable(layout.key())).toList();
    String named = given == null ? null : table.schema().require(given, "order").name();
    Table timed = ClockTimes.joined(table, named, used);
    String time = named != null ? named : TimeColumn.require(timed, used, tell).orElse(null);
    if (time == null && layout.key() != null) {
      throw new InputException(
          Message.stop(
                  "The prices list one position in each row, but no column is recognised as their time.")
              .withRemedy("Choose it for %s.", Words.setting("Order")));
    }
    return TimeOrder.of(timed, time);
  }

  private List<Cells> cells(
      Table table,
      TimeOrder order,
      List<String> columns,
      Table holdings,
      PortfolioOptions options) {
    String key = layout.key();
    if (key == null) {
      return columns.stream()
          .filter(
              name ->
                  IntStream.range(0, table.rows())
                      .anyMatch(row -> !table.column(name).isMissing(row)))
          .map(name -> new Cells(name, order.rows(), numbers(table, name)))
          .toList();
    }
    List<List<String>> wanted = layout.wanted(holdings, options);
    Map<String, Integer> index = new HashMap<>();
    IntStream.range(0, wanted.size())
        .forEach(k -> wanted.get(k).forEach(name -> index.put(name, k)));
    TextColumn names = table.column(key).asCategories();
    int[] owner =
        names.categories().stream().mapToInt(name -> index.getOrDefault(name, -1)).toArray();
    int[] rows = order.rows();
    int[][] own =
        Rows.byCode(
            Arrays.stream(rows)
                .map(row -> names.isMissing(row) ? -1 : owner[names.codes()[row]])
                .toArray());
    double[] values = numbers(table, columns.get(0));
    return IntStream.range(0, own.length)
        .mapToObj(
            k ->
                new Cells(
                    wanted.get(k).get(0),
                    Arrays.stream(own[k]).map(at -> rows[at]).toArray(),
                    values))
        .toList();
  }

  private static double[] numbers(Table table, String column) {
    return table.numbers(table.schema().requireNumber(column, "price").name());
  }

  private static boolean isDaily(Cells cells, TimeOrder order) {
    double before = Double.NaN;
    for (int row : cells.rows()) {
      if (Double.isFinite(cells.values()[row])) {
        double time = order.timeOf(row);
        if (time != before && day(time) == day(before)) {
          return false;
        }
        before = time;
      }
    }
    return true;
  }

  /** Midnight east of Greenwich is the day before in UTC, so such a week ends on Thursday. */
  private static boolean isEastern(Cells cells, TimeOrder order) {
    double[] late =
        Arrays.stream(cells.rows())
            .filter(row -> Double.isFinite(cells.values()[row]))
            .mapToDouble(order::timeOf)
            .filter(time -> day(time + FARTHEST_EAST) > time)
            .toArray();
    return Arrays.stream(late).anyMatch(PriceReturns::isWeekend)
        && Arrays.stream(late).noneMatch(time -> PriceReturns.isWeekend(time + FARTHEST_EAST));
  }

  private static double day(double millis) {
    return DateColumn.DAY * Math.floor(millis / DateColumn.DAY);
  }

  /** A price of zero is a blank. */
  private double[] aligned(Cells cells, IntToDoubleFunction time) {
    double[] prices = new double[times.length];
    Arrays.fill(prices, Double.NaN);
    String name = Words.quote(cells.name());
    for (int row : cells.rows()) {
      double price = cells.values()[row];
      int at = Arrays.binarySearch(times, time.applyAsDouble(row));
      if (price == 0 || !Double.isFinite(price)) {
        continue;
      } else if (price < 0) {
        throw new InputException(
            Message.stop(
                    "The price of %s is %s at %s, so it has no returns in percent.",
                    name, Words.exact(price), stamp(at))
                .withRemedy(
                    "Give prices, not returns. If that value is wrong, give it for %s.",
                    Words.setting(MissingCodes.TITLE)));
      } else if (!Double.isNaN(prices[at]) && prices[at] != price) {
        throw new InputException(
            Message.stop(
                    "%s has two prices at %s: %s and %s.",
                    name, stamp(at), Words.exact(prices[at]), Words.exact(price))
                .withRemedy(
                    "Keep one, or choose a column with a time for each price for %s.",
                    Words.setting("Order")));
      }
      prices[at] = price;
    }
    return prices;
  }

  double[] times() {
    return times;
  }

  /** The times for a chart: dates if they are those of a calendar. */
  Column axis() {
    return calendar ? new DateColumn(labels.name(), times) : new NumberColumn(labels.name(), times);
  }

  boolean isCalendar() {
    return calendar;
  }

  /** The time stamps as the table gives them. */
  Column labels() {
    return labels;
  }

  String stamp(int row) {
    return BacktestSeries.stamp(labels, row);
  }

  /** Empty for a name without a column or rows. */
  double[] of(String name) {
    List<String> found = layout.find(name);
    return found.isEmpty() ? new double[0] : byName.getOrDefault(found.get(0), new double[0]);
  }

  boolean has(String name) {
    return !Double.isNaN(last(name));
  }

  boolean moves(String name) {
    return Arrays.stream(of(name)).filter(Double::isFinite).distinct().limit(2).count() == 2;
  }

  /** NaN if there is none. */
  double last(String name) {
    int row = lastRow(name);
    return row < 0 ? Double.NaN : of(name)[row];
  }

  /** The number of later times at which the table has other prices. */
  int age(String name) {
    return end - lastRow(name);
  }

  int lastRow(String name) {
    double[] prices = of(name);
    int row = prices.length - 1;
    while (row >= 0 && Double.isNaN(prices[row])) {
      row--;
    }
    return row;
  }
}
