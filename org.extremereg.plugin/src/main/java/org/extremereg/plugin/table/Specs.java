package org.extremereg.plugin.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.text.CellFormat;
import org.extremereg.core.data.time.DateText;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;

/** Column names and types, on KNIME's side and on core's. */
public final class Specs {
  private Specs() {}

  /** The columns that can be read; those of other types are left out. Strings are untyped. */
  public static Schema schema(DataTableSpec table) {
    return new Schema(
        table.stream()
            .flatMap(
                column ->
                    typeOf(column).map(type -> new ColumnSpec(column.getName(), type)).stream())
            .toList(),
        Map.of(),
        table.stream()
            .filter(column -> is(CellKind.STRING, column))
            .map(DataColumnSpec::getName)
            .collect(Collectors.toSet()));
  }

  /** Empty if the column cannot be read. */
  public static Optional<ColumnType> typeOf(DataColumnSpec column) {
    return CellKind.of(column).map(CellKind::type);
  }

  /** Whether neither its type nor the ends of its domain show that a column holds fractions. */
  public static boolean mayBeWhole(DataColumnSpec column) {
    return Stream.of(column.getDomain().getLowerBound(), column.getDomain().getUpperBound())
        .noneMatch(end -> end instanceof DoubleValue number && number.getDoubleValue() % 1 != 0);
  }

  /** Whether it holds numbers, or strings that its domain does not show to be words. */
  public static boolean mayHoldNumbers(DataColumnSpec column) {
    if (!is(CellKind.STRING, column)) {
      return typeOf(column).equals(Optional.of(ColumnType.NUMBER));
    }
    Set<DataCell> values = column.getDomain().getValues();
    return values == null
        || values.isEmpty()
        || values.stream()
            .map(cell -> cell.toString().strip())
            .anyMatch(text -> CellFormat.isValue(text) && !DateText.isDate(text));
  }

  public static boolean isBoolean(DataColumnSpec column) {
    return is(CellKind.BOOLEAN, column);
  }

  private static boolean is(CellKind kind, DataColumnSpec column) {
    return CellKind.of(column).equals(Optional.of(kind));
  }

  /** Names the unit of those of the columns that hold durations. */
  public static List<Message> units(DataTableSpec table, List<String> used) {
    return table.stream()
        .filter(column -> used.contains(column.getName()) && is(CellKind.DURATION, column))
        .map(column -> Words.quote(column.getName()))
        .map(name -> Message.note("The durations in %s were read as seconds.", name))
        .toList();
  }

  /** The values that a text column's domain lists, sorted. They only serve to fill a dialog. */
  public static List<String> domain(DataTableSpec table, String name) {
    return table.stream()
        .filter(column -> column.getName().equals(name))
        .filter(column -> typeOf(column).equals(Optional.of(ColumnType.TEXT)))
        .flatMap(column -> Stream.ofNullable(column.getDomain().getValues()))
        .flatMap(Set::stream)
        .map(DataCell::toString)
        .sorted()
        .toList();
  }

  /** The spec of the KNIME table that {@link TableWriter} makes. */
  public static DataTableSpec of(Schema schema) {
    return of(schema, Set.of());
  }

  /** The same where the {@code timed} dates have a time of day. */
  static DataTableSpec of(Schema schema, Set<String> timed) {
    return new DataTableSpec(
        schema.columns().stream()
            .map(
                column ->
                    new DataColumnSpecCreator(
                        column.name(),
                        timed.contains(column.name())
                            ? LocalDateTimeCellFactory.TYPE
                            : dataType(column.type())))
            .map(DataColumnSpecCreator::createSpec)
            .toArray(DataColumnSpec[]::new));
  }

  /** Columns to append, whose names also avoid those of the columns that core never sees. */
  public static DataTableSpec beside(DataTableSpec input, Schema appended) {
    Set<String> taken = new HashSet<>(input.stream().map(DataColumnSpec::getName).toList());
    List<ColumnSpec> columns = new ArrayList<>();
    for (ColumnSpec column : appended.columns()) {
      String name = Schema.uniqueName(column.name(), taken);
      taken.add(name);
      columns.add(new ColumnSpec(name, column.type()));
    }
    return of(new Schema(columns));
  }

  /** Says of each unreadable column that a refusal names why it counts as absent. */
  public static String explainAbsence(String refusal, DataTableSpec table) {
    return table.stream()
        .filter(
            column -> typeOf(column).isEmpty() && refusal.contains(Words.quote(column.getName())))
        .map(
            column ->
                Words.format(
                    " %s has the type %s, which cannot be used: convert it to a number, a string or a date.",
                    Words.quote(column.getName()), column.getType().toPrettyString()))
        .collect(Collectors.joining());
  }

  private static DataType dataType(ColumnType type) {
    return switch (type) {
      case NUMBER -> DoubleCell.TYPE;
      case TEXT -> StringCell.TYPE;
      case DATE -> LocalDateCellFactory.TYPE;
    };
  }
}
