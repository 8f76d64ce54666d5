package org.extremereg.core.data;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.extremereg.core.run.Words;

/** A column of numbers; NaN is a missing cell. */
public record NumberColumn(String name, double[] values) implements Column {
  @Override
  public ColumnType type() {
    return ColumnType.NUMBER;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public boolean isMissing(int row) {
    return !Double.isFinite(values[row]);
  }

  @Override
  public int nextMissing(int row) {
    while (row < values.length && Double.isFinite(values[row])) {
      row++;
    }
    return row;
  }

  @Override
  public String text(int row) {
    return Words.exact(values[row]);
  }

  @Override
  public NumberColumn select(int[] rows) {
    return new NumberColumn(name, pick(values, rows));
  }

  @Override
  public NumberColumn renamed(String name) {
    return new NumberColumn(name, values);
  }

  @Override
  public TextColumn asCategories() {
    return categories(name, values, Words::exact);
  }

  public static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = rows[i] < 0 ? Double.NaN : values[rows[i]];
    }
    return picked;
  }

  static TextColumn categories(String name, double[] values, DoubleFunction<String> label) {
    // Adding zero turns -0 into 0, which sorts and searches as the same value.
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).map(v -> v + 0.0).toArray();
    Arrays.sort(sorted);
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    double[] distinct = Arrays.copyOf(sorted, count);
    int[] codes = new int[values.length];
    Arrays.setAll(codes, i -> Math.max(-1, Arrays.binarySearch(distinct, values[i] + 0.0)));
    return new TextColumn(name, codes, Arrays.stream(distinct).mapToObj(label).toList());
  }
}
