package org.extremereg.core.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.extremereg.core.data.CategoryIndex;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.numeric.Extremes;
import org.jspecify.annotations.Nullable;

/**
 * An input column as a fit saw it.
 *
 * @param categories the categories seen, the reference first; empty for a numeric feature
 * @param range null for a nominal feature, and in a model of format version 1
 * @param source null if it is the raw column of its name, as it is
 */
public record Feature(
    String name, List<String> categories, @Nullable Range range, @Nullable Source source)
    implements Serializable {
  /**
   * Where a numeric feature's training values lay.
   *
   * @param typical a central one of them
   * @param held whether a value beyond the range is predicted as the nearest end of it
   */
  public record Range(double low, double typical, double high, boolean held)
      implements Serializable {
    public boolean contains(double value) {
      return value >= low && value <= high;
    }

    /** The value that the terms are computed from. */
    public double hold(double value) {
      return held ? Math.max(low, Math.min(value, high)) : value;
    }
  }

  /** A feature as an expression reads it: as a number if the category is null. */
  public record Use(String feature, @Nullable String category) {
    /** The feature as it is, or the category's dummy. */
    public Expression expression() {
      return category == null
          ? new Expression.Value(feature)
          : new Expression.Indicator(feature, category);
    }
  }

  public Feature {
    categories = List.copyOf(categories);
  }

  public Feature(String name, List<String> categories) {
    this(name, categories, null);
  }

  public Feature(String name, List<String> categories, @Nullable Range range) {
    this(name, categories, range, null);
  }

  public Feature withSource(@Nullable Source source) {
    return new Feature(name, categories, range, source);
  }

  /** The raw column that it is read from. */
  public ColumnSpec column() {
    if (source != null) {
      return new ColumnSpec(source.column(), source.type());
    }
    return nominal() ? ColumnSpec.text(name) : ColumnSpec.number(name);
  }

  /** Its values in a table that holds its raw {@link #column}; missing where it has none. */
  public Column in(Table raw) {
    Column cells = raw.column(column().name());
    if (source instanceof Source.Numeric numeric) {
      if (source instanceof Source.Filled && cells.nextMissing(0) == cells.size()) {
        return cells.name().equals(name) ? cells : cells.renamed(name);
      }
      double[] values = new double[cells.size()];
      Arrays.setAll(values, row -> numeric.number(cells, row));
      return new NumberColumn(name, values);
    }
    if (!(source instanceof Source.Nominal nominal)) {
      return cells.renamed(name);
    }
    CategoryIndex index = new CategoryIndex(categories);
    int other = nominal.other() == null ? -1 : categories.indexOf(nominal.other());
    Map<String, Integer> codeOf = new HashMap<>(Map.of("", -1));
    int[] codes = new int[cells.size()];
    Arrays.setAll(
        codes,
        row ->
            codeOf.computeIfAbsent(
                nominal.category(cells, row), category -> index.findOr(category, other)));
    return TextColumn.ofCodes(name, codes, categories);
  }

  /** The column must be complete. */
  public static Feature of(Column column, boolean held) {
    return column instanceof NumberColumn numbers && column.size() > 0
        ? of(numbers, Extremes.of(numbers.values()), held)
        : withoutRange(column);
  }

  static Feature withoutRange(Column column) {
    return new Feature(
        column.name(), column instanceof TextColumn text ? text.categories() : List.of());
  }

  /** The same, for a column whose extremes are known. */
  public static Feature of(NumberColumn column, Extremes extremes, boolean held) {
    double typical = Units.centreOf(column.values());
    return new Feature(
        column.name(), List.of(), new Range(extremes.low(), typical, extremes.high(), held));
  }

  /** Where the named feature stands in the list, which must hold it. */
  public static int position(List<Feature> features, String name) {
    return IntStream.range(0, features.size())
        .filter(j -> features.get(j).name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no feature " + name + "."));
  }

  public boolean nominal() {
    return !categories.isEmpty();
  }

  /** Whether an expression may read it in that way. */
  public boolean allows(Use use) {
    return name.equals(use.feature())
        && (use.category() == null ? !nominal() : categories.contains(use.category()));
  }
}
