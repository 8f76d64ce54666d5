package org.extremereg.core.learn;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.core.testing.Results.column;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final FitOptions OPTIONS = Textbook.of("y");

  @Test
  void refusesTooManyCategoriesCoefficientsAndGroups() {
    Table table =
        Table.of(column("code", 20_002, i -> Math.floorDiv(i, 2)), column("y", 20_002, i -> i));
    assertRefused(
        table,
        OPTIONS.withNominal(List.of("code")),
        "\"code\" has 10,001 categories; the limit is 1,000");
    assertRefused(table, OPTIONS.withGroup("code"), "between 1 and 10,000");
    assertRefused(wide(10, 2_000), OPTIONS, "2,001 coefficients; the limit is 2,000");
  }

  @Test
  void refusesAJobThatWillNotFitTheHeapBeforeStartingIt() {
    int rows = (int) (Runtime.getRuntime().maxMemory() / (8 * 1_500));
    assertRefused(wide(rows, 1_999), OPTIONS, "MB are free. Use fewer rows");
  }

  @Test
  void refusesValuesThatWouldOverflow() {
    assertRefused(Table.of(column("y", 50, i -> 1e298 * i)), OPTIONS, "\"y\" are too large");
  }

  /** Its features share one array, so the table itself takes little memory. */
  private static Table wide(int rows, int features) {
    Column target = column("y", rows, i -> i);
    List<Column> columns = new ArrayList<>(List.of(target));
    IntStream.range(0, features).forEach(j -> columns.add(target.renamed("x" + j)));
    return Table.of(columns);
  }

  private static void assertRefused(Table table, FitOptions options, String message) {
    assertThatThrownBy(() -> Results.fit(QuantileLearner.withDefaults(), options, table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
