package org.extremereg.core.portfolio;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.SummaryLabels;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Reads the table of holdings as one value for each position. */
final class Holdings {
  /**
   * Values and quantities that differ by less of the gross value are the same book, a day apart.
   */
  private static final double AGREEMENT = 0.05;

  /** Weights that add up to less than this, long and short, are fractions and not percent. */
  private static final double MOST_LEVERAGE = 10;

  private static final Pattern CASH =
      Pattern.compile("(?<![a-z])(cash|kasse|barmittel|liquidität|liquidités|efectivo)(?![a-z])");
  private static final Pattern LONG = Pattern.compile("long|l|buy|b|bought|kauf");
  private static final Pattern SHORT = Pattern.compile("short|s|sell|sold|verkauf");
  private static final Pattern SIDE = Pattern.compile("side|direction|long|short|buy|^[lb].?s$");
  private static final Pattern CURRENCY = Pattern.compile("currency|ccy|währung|devise|moneda");
  private static final Pattern MULTIPLIER = Pattern.compile("multiplier|contract.?size");
  private static final Pattern TRADED =
      Pattern.compile("trade|purchase|buy|bought|acqui|open|entry|kauf|matur|expir|settle");

  /** A position as the prices name it. It has no prices if it is riskless. */
  record Position(String name, double value, boolean risky) {}

  private final Table table;
  private final Column names;
  private final Layout layout;
  private final Prices prices;
  private final List<Amounts> amounts;
  private final Consumer<Message> tell;

  Holdings(
      Table raw, Layout layout, Prices prices, PortfolioOptions options, Consumer<Message> tell) {
    this.amounts = Amounts.of(raw.schema(), layout.names(), options);
    this.table = Prices.typed(raw, amounts.stream().map(Amounts::column).toList(), tell);
    this.names = table.column(layout.names());
    this.layout = layout;
    this.prices = prices;

    this.tell = tell;
    amounts.forEach(one -> table.schema().requireNumber(one.column(), Words.option(one.kind())));
    if (options.value() == null) {
      requireOneCurrency();
    }
  }

  boolean areWeights() {
    return amounts.get(0).kind() == Amounts.Kind.WEIGHT;
  }

  /** In the order of their first rows. Throws {@link InputException} if one has no prices. */
  List<Position> positions() {
    int[] rows = heldRows();
    double[] values = values(rows);
    Map<String, Position> positions = new LinkedHashMap<>();
    Set<String> repeated = new LinkedHashSet<>();
    for (int k = 0; k < rows.length; k++) {
      String name = names.text(rows[k]);
      List<String> found = layout.find(name);
      String own = found.isEmpty() ? name : found.get(0);
      Position before = positions.get(own);
      double value = values[k] + (before == null ? 0 : before.value());
      positions.put(own, new Position(own, value, value != 0 && !isCash(name)));
      if (before != null) {
        repeated.add(own);
      }
    }
    if (!repeated.isEmpty()) {
      requireOneDate();
      tell.accept(Message.note("Added up the rows of %s in the holdings.", Words.list(repeated)));
    }
    List<String> cash = positions.keySet().stream().filter(this::isCash).toList();
    if (!cash.isEmpty()) {
      tell.accept(
          Message.note(
              "Took %s for cash in the prices' currency, without risk.", Words.list(cash)));
    }
    if (positions.values().stream().noneMatch(Position::risky)) {
      throw new InputException(
          Message.stop("The book holds nothing with a price, so it has no risk to forecast.")
              .withRemedy("Check %s in the holdings.", Words.quote(amounts.get(0).column())));
    }
    return List.copyOf(positions.values());
  }

  private boolean isCash(String name) {
    return CASH.matcher(Spelling.key(name)).find() && !prices.moves(name);
  }

  /** Without totals, blank lines and closed positions that have no prices. */
  private int[] heldRows() {
    IntStream.Builder held = IntStream.builder();
    Set<String> unpriced = new LinkedHashSet<>();
    double[] sizes = table.numbers(amounts.get(0).column());
    double sum = Arrays.stream(sizes).filter(Double::isFinite).sum();
    for (int row = 0; row < table.rows(); row++) {
      String name = names.text(row);
      int at = row;
      boolean known = prices.has(name) || isCash(name);
      if (!known
          && amounts.stream().allMatch(a -> isNothing(table.numbers(a.column())[at], name))) {
        continue;
      }
      if (known) {
        held.add(row);
      } else if (isTotal(row, sum - sizes[row], sizes[row])) {
        tell.accept(Message.note("Left out row %d of the holdings, as a total.", row + 1));
      } else {
        unpriced.add(name.isEmpty() ? "row " + (row + 1) : name);
      }
    }
    if (!unpriced.isEmpty()) {
      throw new InputException(
          Message.stop("There are no prices for %s in the holdings.", Words.list(unpriced))
              .withDetail("The book's risk cannot be told without them.")
              .withRemedy(
                  "Add their prices, or spell the names as the prices do. Call a line without risk \"cash\"."));
    }
    return held.build().toArray();
  }

  private static boolean isNothing(double amount, String name) {
    return amount == 0 || (Double.isNaN(amount) && (name.isEmpty() || SummaryLabels.matches(name)));
  }

  /** "Total" is a company too, so the amount must be the sum of all others or of those above it. */
  private boolean isTotal(int row, double others, double size) {
    String name = names.text(row);
    if (!name.isEmpty() && !SummaryLabels.matches(name)) {
      return false;
    }
    double[] sizes = table.numbers(amounts.get(0).column());
    DoublePredicate equal = sum -> Math.abs(sum - size) <= 0.005 * Math.abs(size);
    double net = 0;
    double gross = 0;
    for (int above = row - 1; above >= 0; above--) {
      if (prices.has(names.text(above)) || isCash(names.text(above))) {
        double amount = Double.isNaN(sizes[above]) ? 0 : sizes[above];
        net += side(above) < 0 ? -Math.abs(amount) : amount;
        gross += Math.abs(amount);
        if (equal.test(net) || equal.test(gross)) {
          return true;
        }
      }
    }
    return Double.isNaN(size) || equal.test(others);
  }

  /** By the first column of money, or else of units; any other must tell of the same book. */
  private double[] values(int[] rows) {
    Amounts first = amounts.stream().min(Comparator.comparing(Amounts::kind)).orElseThrow();
    double[] values = Arrays.stream(rows).mapToDouble(row -> value(first, row)).toArray();
    for (int k = 0; k < rows.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw new InputException(
            Message.stop(
                    "%s has no number in %s of the holdings.",
                    Words.quote(names.text(rows[k])), Words.quote(first.column()))
                .withRemedy("Fill it in, with 0 if nothing is held."));
      }
    }
    double gross = Arrays.stream(values).map(Math::abs).sum();
    for (Amounts other : amounts) {
      double apart =
          IntStream.range(0, rows.length)
              .mapToDouble(k -> Math.abs(value(other, rows[k]) - values[k]))
              .filter(Double::isFinite)
              .sum();
      if (apart > AGREEMENT * gross) {
        throw Amounts.doubt(
            Message.stop(
                "At the last prices, %s and %s in the holdings give different books.",
                Words.quote(first.column()), Words.quote(other.column())));
      }
    }
    if (areWeights()) {
      tell.accept(
          Message.note(
                  "%s holds weights, so every amount is in percent of the book.",
                  Words.quote(first.column()))
              .withRemedy("For money, list values or quantities."));
    }
    return areWeights() && gross < MOST_LEVERAGE ? Matrices.scaled(values, 100) : values;
  }

  private double value(Amounts amount, int row) {
    String name = names.text(row);
    double size = table.numbers(amount.column())[row];
    int side = side(row);
    if (side > 0 && size < 0) {
      throw new InputException(
          Message.stop(
                  "%s is marked as long, but its %s is negative.",
                  Words.quote(name), Words.quote(amount.column()))
              .withRemedy("Correct the sign or the side."));
    }
    size = side < 0 ? -Math.abs(size) : size;
    if (amount.kind() != Amounts.Kind.QUANTITY || !prices.has(name)) {
      return size;
    }
    return named(MULTIPLIER)
            .filter(column -> column.type() == ColumnType.NUMBER && !column.isMissing(row))
            .mapToDouble(column -> table.numbers(column.name())[row])
            .findFirst()
            .orElse(1)
        * size
        * prices.last(name);
  }

  /** 1 if a column calls the row long, −1 if short, and otherwise 0. */
  private int side(int row) {
    for (Column column : table.columns()) {
      if (column.type() == ColumnType.TEXT && column != names) {
        String word = Spelling.key(column.text(row));
        boolean titled = SIDE.matcher(Spelling.key(column.name())).find();
        if (titled ? SHORT.matcher(word).matches() : word.equals("short")) {
          return -1;
        } else if (titled && LONG.matcher(word).matches()) {
          return 1;
        }
      }
    }
    return 0;
  }

  private void requireOneCurrency() {
    for (Column column : named(CURRENCY).filter(c -> c.type() == ColumnType.TEXT).toList()) {
      List<String> currencies = column.asCategories().categories();
      if (currencies.stream().map(Spelling::key).distinct().count() > 1) {
        throw new InputException(
            Message.stop(
                    "The holdings are in several currencies: %s has %s.",
                    Words.quote(column.name()), Words.list(currencies))
                .withRemedy(
                    "Convert the prices to one currency, and remove that column or choose the values in that currency for %s.",
                    Words.setting("Value")));
      }
    }
  }

  /** Lots may have been bought on several days; but several days' books must not be added up. */
  private void requireOneDate() {
    for (Column column : table.columns()) {
      if ((column.type() == ColumnType.DATE || TimeColumn.speaksOfTime(column.name()))
          && !TRADED.matcher(Spelling.key(column.name())).find()
          && column.asCategories().categories().size() > 1) {
        throw new InputException(
            Message.stop(
                    "The holdings list a position more than once, and %s has several dates.",
                    Words.quote(column.name()))
                .withRemedy(
                    "Keep the rows of the latest date; or, if all rows are to be added up, remove that column."));
      }
    }
  }

  private Stream<Column> named(Pattern pattern) {
    return table.columns().stream().filter(c -> pattern.matcher(Spelling.key(c.name())).find());
  }
}
