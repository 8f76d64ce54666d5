package org.extremereg.tests.bridge;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A KNIME table in plain Java values. */
public record Sheet(List<String> rowIds, List<Column> columns) implements Serializable {
  /** The cell types; cells are the boxed primitives, strings and {@code java.time} values. */
  public enum Type {
    BOOLEAN,
    INT,
    LONG,
    DOUBLE,
    STRING,
    DATE,
    DATE_TIME,
    ZONED_DATE_TIME,
    DURATION
  }

  /** A missing cell; the reason is empty if it has none. */
  public record Missing(String reason) implements Serializable {}

  public record Column(String name, Type type, List<Object> cells) implements Serializable {}

  public static final Missing MISSING = new Missing("");

  /** A table without columns, whose row IDs are not KNIME's defaults. */
  public static Sheet ofRows(int rows) {
    return new Sheet(IntStream.range(0, rows).mapToObj(row -> "case " + row).toList(), List.of());
  }

  /** Appends a column, or replaces the one of that name in its place. */
  public Sheet with(String name, Type type, IntFunction<Object> cellOfRow) {
    var column = new Column(name, type, IntStream.range(0, rows()).mapToObj(cellOfRow).toList());
    var changed = new ArrayList<>(columns);
    if (names().contains(name)) {
      changed.set(names().indexOf(name), column);
    } else {
      changed.add(column);
    }
    return new Sheet(rowIds, changed);
  }

  public Sheet select(String... names) {
    return new Sheet(rowIds, List.of(names).stream().map(this::column).toList());
  }

  /** The given number of rows, each taken from the position that the function names. */
  public Sheet pick(int rows, IntFunction<Integer> position) {
    Sheet picked = ofRows(rows);
    for (Column column : columns) {
      picked = picked.with(column.name, column.type, row -> column.cells.get(position.apply(row)));
    }
    return picked;
  }

  public Sheet head(int rows) {
    return pick(rows, row -> row);
  }

  public int rows() {
    return rowIds.size();
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  public Column column(String name) {
    return columns.stream()
        .filter(column -> column.name.equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No column " + name + " in " + names()));
  }

  public List<Object> cells(String name) {
    return column(name).cells;
  }

  public double number(String name, int row) {
    return ((Number) cells(name).get(row)).doubleValue();
  }
}
