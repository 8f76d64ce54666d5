package org.extremereg.core.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.TextColumn;

/** Evaluates expressions on raw columns, visiting only the rows of a dummy's own category. */
final class SparseEncoder {
  private static final int[] NO_ROWS = {};

  private final RawColumns raw;
  private final int[] allRows;
  private final Map<String, Categories> categories = new HashMap<>();
  private final Map<Expression, double[]> factors = new HashMap<>();

  /** A standardised column, which means nothing if its units are those of a constant. */
  record Encoded(Units units, SparseColumn column) {}

  private record Categories(int[] codes, Map<String, Integer> codeOf, int[][] rows) {
    static Categories of(TextColumn text) {
      Map<String, Integer> codeOf = new HashMap<>();
      text.categories().forEach(category -> codeOf.put(category, codeOf.size()));
      return new Categories(text.codes(), codeOf, text.rowsByCategory());
    }

    int[] rowsOf(String category) {
      int code = codeOf.getOrDefault(category, rows.length);
      return code < rows.length ? rows[code] : NO_ROWS;
    }

    IntToDoubleFunction dummy(String category) {
      int code = codeOf.getOrDefault(category, rows.length);
      return row -> codes[row] == code ? 1 : 0;
    }
  }

  SparseEncoder(RawColumns raw) {
    this.raw = raw;
    allRows = IntStream.range(0, raw.rows()).toArray();
  }

  SparseColumn ones() {
    return SparseColumn.of(allRows, row -> 1);
  }

  /** The rows outside which the expression is zero. */
  int[] support(Expression expression) {
    if (expression instanceof Expression.Indicator dummy) {
      return categories(dummy).rowsOf(dummy.category());
    }
    if (expression instanceof Expression.Product product) {
      int[] left = support(product.left());
      int[] right = support(product.right());
      return left.length <= right.length ? left : right;
    }
    return allRows;
  }

  /** In units of its own. A number is centred on a typical value, so a common one becomes zero. */
  Encoded encode(Expression expression) {
    int[] support = support(expression);
    IntToDoubleFunction values = values(expression);
    Units units =
        support.length == allRows.length
            ? Units.of(expression.name(), Arrays.stream(support).mapToDouble(values).toArray())
            : aboutZero(SparseColumn.of(support, values));
    return new Encoded(units, standardised(units.isConstant() ? NO_ROWS : support, values, units));
  }

  /** In the units that it has on other rows. */
  SparseColumn encode(Expression expression, Units units) {
    int[] support = units.centre() == 0 ? support(expression) : allRows;
    return standardised(support, values(expression), units);
  }

  private static SparseColumn standardised(int[] rows, IntToDoubleFunction values, Units units) {
    return SparseColumn.of(
        rows, row -> (values.applyAsDouble(row) - units.centre()) / units.scale());
  }

  private static Units aboutZero(SparseColumn column) {
    if (column.size() == 0) {
      return new Units(0, 0);
    }
    double typical = Units.centreOf(Arrays.stream(column.values()).map(Math::abs).toArray());
    return new Units(0, Math.scalb(1.0, Math.getExponent(typical)));
  }

  private IntToDoubleFunction values(Expression expression) {
    if (expression instanceof Expression.Indicator dummy) {
      return categories(dummy).dummy(dummy.category());
    }
    if (expression instanceof Expression.Product product) {
      IntToDoubleFunction left = factor(product.left());
      IntToDoubleFunction right = factor(product.right());
      return row -> left.applyAsDouble(row) * right.applyAsDouble(row);
    }
    double[] values = raw.values(expression);
    return row -> values[row];
  }

  /** A number is kept, since each dummy of an interaction asks for it again. */
  private IntToDoubleFunction factor(Expression expression) {
    if (expression instanceof Expression.Indicator) {
      return values(expression);
    }
    double[] values = factors.computeIfAbsent(expression, raw::values);
    return row -> values[row];
  }

  private Categories categories(Expression.Indicator dummy) {
    return categories.computeIfAbsent(
        dummy.feature(), feature -> Categories.of(raw.column(feature).asCategories()));
  }
}
