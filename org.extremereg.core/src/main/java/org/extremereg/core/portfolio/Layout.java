package org.extremereg.core.portfolio;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Where both tables name the positions: the two places that share the most names.
 *
 * @param names the holdings' column of names
 * @param key the prices' column of names; null if each position has a column of its own
 * @param known the names that the prices have, under their {@link Spelling#categoryKey}
 */
record Layout(String names, @Nullable String key, Map<String, List<String>> known) {
  /** A numeric code, such as a security's number, stands among a table's first columns. */
  private static final int LEADING_COLUMNS = 3;

  /** The best first: an adjusted close has no splits or dividends. */
  private static final List<Pattern> PRICE_NAMES =
      Stream.of(
              "adj.*(close|price)|(close|price).*adj|^adjusted$",
              "^\\W*(close|closing.price|schluss(kurs)?|clôture|cierre)\\W*$",
              "^(price|px.?last|last(.price)?|prc|nav|settle(ment)?|kurs|preis|prix|cours|precio|prezzo)$")
          .map(Pattern::compile)
          .toList();

  /** As yfinance and quantmod name their columns: "Close IBM", "IBM.Adjusted". The best last. */
  private static final List<Pattern> PRICE_AFFIXES =
      Stream.of("close|px_last", "adj[ ._]?close|adjusted")
          .map(word -> Pattern.compile("(?i)^(" + word + ")[ ._]|[ ._](" + word + ")$"))
          .toList();

  static Layout of(Table prices, Table holdings, PortfolioOptions options) {
    for (Table table : List.of(prices, holdings)) {
      if (table.rows() == 0) {
        throw new InputException(
            Message.stop("The table of %s has no rows.", table == prices ? "prices" : "holdings")
                .withRemedy("Check the filter or the file that it comes from."));
      }
    }
    List<Layout> places = new ArrayList<>();
    for (Column column : labels(prices)) {
      List<String> categories = column.asCategories().categories();
      if (2 * categories.size() <= prices.rows()) {
        places.add(new Layout("", column.name(), byKey(categories)));
      }
    }
    places.add(new Layout("", null, byPosition(prices.schema().names())));
    Layout best = null;
    long most = 0;
    for (Column column : labels(holdings)) {
      Set<String> held = byKey(column.asCategories().categories()).keySet();
      for (Layout place : places) {
        long shared = held.stream().filter(place.known::containsKey).count();
        // Amounts may equal a few prices by chance.
        boolean named = column.type() == ColumnType.TEXT || 2 * shared > held.size();
        if (shared > most && named && !Amounts.isAmount(column, options)) {
          best = new Layout(column.name(), place.key, place.known);
          most = shared;
        }
      }
    }
    if (best == null) {
      throw new InputException(
          Message.stop("No name in the holdings is among the prices.")
              .withDetail(
                  "The holdings start with %s, and the prices have the columns %s.",
                  Words.list(holdings.columns().stream().map(c -> c.text(0)).toList()),
                  Words.list(prices.schema().names()))
              .withRemedy(
                  "List one position in each row of the holdings, named as the prices name it."));
    }
    return best;
  }

  private static List<Column> labels(Table table) {
    return IntStream.range(0, table.columns().size())
        .filter(j -> j < LEADING_COLUMNS || table.columns().get(j).type() == ColumnType.TEXT)
        .mapToObj(table.columns()::get)
        .filter(column -> column.type() != ColumnType.DATE)
        .toList();
  }

  private static Map<String, List<String>> byKey(List<String> names) {
    return names.stream().collect(Collectors.groupingBy(Spelling::categoryKey));
  }

  /** Each column under its own name, and a column of prices under its position's too. */
  private static Map<String, List<String>> byPosition(List<String> columns) {
    Map<String, List<String>> known = new HashMap<>();
    for (Pattern affix : PRICE_AFFIXES) {
      known.putAll(
          columns.stream()
              .filter(name -> affix.matcher(name).find())
              .collect(
                  Collectors.groupingBy(
                      name -> Spelling.categoryKey(affix.matcher(name).replaceFirst("")))));
    }
    known.putAll(byKey(columns));
    return known;
  }

  /** The prices' spellings of a name. Of several columns, only that with the very name counts. */
  List<String> find(String name) {
    List<String> alike = known.getOrDefault(Spelling.categoryKey(name), List.of());
    if (key != null || alike.size() < 2) {
      return alike;
    }
    if (!alike.contains(name)) {
      throw new InputException(
          Message.stop("%s could be any of the prices %s.", Words.quote(name), Words.list(alike))
              .withRemedy("Spell it exactly as one of them."));
    }
    return List.of(name);
  }

  /** The columns that hold the prices of the positions and of the market. */
  List<String> priceColumns(Table prices, Table holdings, PortfolioOptions options) {
    if (key != null) {
      return List.of(priceColumn(prices.schema(), options));
    }
    return wanted(holdings, options).stream().flatMap(List::stream).toList();
  }

  /** The spellings of each position and of the market, as far as the prices have them. */
  List<List<String>> wanted(Table holdings, PortfolioOptions options) {
    return Stream.concat(
            holdings.column(names).asCategories().categories().stream(),
            Stream.ofNullable(options.market()))
        .map(this::find)
        .filter(found -> !found.isEmpty())
        .distinct()
        .toList();
  }

  private String priceColumn(Schema schema, PortfolioOptions options) {
    String given = options.price();
    if (given != null) {
      return schema.require(given, "price").name();
    }
    List<String> others = schema.names().stream().filter(name -> !name.equals(key)).toList();
    for (Pattern pattern : PRICE_NAMES) {
      List<String> named =
          others.stream().filter(n -> pattern.matcher(Spelling.key(n)).find()).toList();
      if (named.size() == 1) {
        return named.get(0);
      }
    }
    List<String> numbers =
        others.stream()
            .filter(name -> schema.require(name, "price").type() == ColumnType.NUMBER)
            .filter(name -> !TimeColumn.speaksOfTime(name))
            .filter(name -> !name.equals(options.forecast().series().order()))
            .toList();
    if (numbers.size() != 1) {
      throw new InputException(
          Message.stop(
                  "It is not clear which of %s holds the prices.",
                  Words.list(numbers.isEmpty() ? others : numbers))
              .withRemedy("Choose it for %s.", Words.setting("Price")));
    }
    return numbers.get(0);
  }
}
