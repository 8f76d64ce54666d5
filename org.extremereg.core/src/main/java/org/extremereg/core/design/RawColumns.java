package org.extremereg.core.design;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;

/** Complete columns of raw features, on which expressions are evaluated. */
public final class RawColumns {
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final int rows;

  /** Columns that do not hold numbers are read as categories. */
  public RawColumns(List<Column> columns, int rows) {
    columns.forEach(
        column ->
            this.columns.put(
                column.name(), column instanceof NumberColumn ? column : column.asCategories()));
    this.rows = rows;
  }

  public Collection<Column> all() {
    return columns.values();
  }

  public int rows() {
    return rows;
  }

  /** The expression in every row. The array may be a column's own: do not change it. */
  public double[] values(Expression expression) {
    if (expression instanceof Expression.Product product) {
      double[] values = values(product.left()).clone();
      double[] right = values(product.right());
      for (int i = 0; i < rows; i++) {
        values[i] *= right[i];
      }
      return values;
    }
    // Plain terms are most of a large design, and need no call for each row.
    Column first = column(expression.features().get(0));
    if (expression instanceof Expression.Value && first instanceof NumberColumn numbers) {
      return numbers.values();
    }
    if (expression instanceof Expression.Indicator dummy && first instanceof TextColumn text) {
      int code = text.categories().indexOf(dummy.category());
      double[] values = new double[rows];
      for (int i = 0; i < rows; i++) {
        values[i] = text.codes()[i] == code ? 1 : 0;
      }
      return values;
    }
    return evaluate(expression, expression::bind);
  }

  /** In every row, a function that is bound to the features which the expression reads. */
  double[] evaluate(
      Expression expression, Function<List<Feature>, ToDoubleFunction<double[]>> bind) {
    List<Column> read = expression.features().stream().map(this::column).toList();
    ToDoubleFunction<double[]> function =
        bind.apply(read.stream().map(Feature::withoutRange).toList());
    double[] row = new double[read.size()];
    double[] values = new double[rows];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < row.length; j++) {
        Column column = read.get(j);
        row[j] =
            column instanceof NumberColumn numbers
                ? numbers.values()[i]
                : ((TextColumn) column).codes()[i];
      }
      values[i] = function.applyAsDouble(row);
    }
    return values;
  }

  Column column(String feature) {
    return Objects.requireNonNull(columns.get(feature));
  }

  boolean holds(String feature) {
    return columns.containsKey(feature);
  }
}
