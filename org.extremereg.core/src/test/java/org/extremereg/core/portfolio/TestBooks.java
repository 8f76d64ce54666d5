package org.extremereg.core.portfolio;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;

/** A short stretch of the example's prices, in which "Software" is listed on row 300. */
final class TestBooks {
  static final int ROWS = 480;
  static final Table PRICES =
      ExampleData.SHARES.table().select(IntStream.range(600, 600 + ROWS).toArray());
  static final Table HOLDINGS = ExampleData.HOLDINGS.table();
  static final PortfolioForecaster DEFAULTS = PortfolioForecaster.of();
  static final PortfolioResult SOUND = run(PRICES, HOLDINGS);

  private TestBooks() {}

  static PortfolioResult run(Table prices, Table holdings) {
    return DEFAULTS.run(prices, holdings, Execution.sequential());
  }

  static double valueAtRisk(PortfolioResult result) {
    return result.next().get(0).valueAtRisk();
  }

  static BookRisk.Position position(PortfolioResult result, int level, String name) {
    return result.next().get(level).positions().stream()
        .filter(one -> one.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The table with each of a column's cells made from its row and its value. */
  static Table changed(Table table, String name, BiFunction<Integer, Double, Double> change) {
    double[] values = table.numbers(name);
    return table.with(
        new NumberColumn(
            name,
            IntStream.range(0, values.length)
                .mapToDouble(t -> change.apply(t, values[t]))
                .toArray()));
  }

  /**
   * From lines such as "name,value", with every cell as text unless its whole column is numbers.
   */
  static Table table(String... lines) {
    List<String[]> rows = Arrays.stream(lines).map(line -> line.split(",", -1)).toList();
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < rows.get(0).length; j++) {
      int at = j;
      List<String> cells = rows.stream().skip(1).map(row -> row[at]).toList();
      boolean numbers =
          cells.stream().allMatch(cell -> cell.isEmpty() || !Double.isNaN(Spelling.number(cell)));
      columns.add(
          numbers
              ? new NumberColumn(
                  rows.get(0)[j], cells.stream().mapToDouble(Spelling::number).toArray())
              : TextColumn.of(rows.get(0)[j], cells));
    }
    return Table.of(columns);
  }

  static void assertStops(Table prices, Table holdings, String... words) {
    assertThatThrownBy(() -> run(prices, holdings))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
