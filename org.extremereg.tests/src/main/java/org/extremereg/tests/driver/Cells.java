package org.extremereg.tests.driver;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.extremereg.tests.bridge.Sheet;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.MissingCell;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.data.time.duration.DurationValue;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;

/** Converts between KNIME's cells and plain values. */
final class Cells {
  private Cells() {}

  static DataType dataType(Sheet.Type type) {
    return switch (type) {
      case BOOLEAN -> BooleanCell.TYPE;
      case INT -> IntCell.TYPE;
      case LONG -> LongCell.TYPE;
      case DOUBLE -> DoubleCell.TYPE;
      case STRING -> StringCell.TYPE;
      case DATE -> LocalDateCellFactory.TYPE;
      case DATE_TIME -> LocalDateTimeCellFactory.TYPE;
      case ZONED_DATE_TIME -> ZonedDateTimeCellFactory.TYPE;
      case DURATION -> DurationCellFactory.TYPE;
    };
  }

  static DataCell toCell(Sheet.Type type, Object value) {
    if (value instanceof Sheet.Missing) {
      return DataType.getMissingCell();
    }
    return switch (type) {
      case BOOLEAN -> (Boolean) value ? BooleanCell.TRUE : BooleanCell.FALSE;
      case INT -> new IntCell((Integer) value);
      case LONG -> new LongCell((Long) value);
      case DOUBLE -> new DoubleCell((Double) value);
      case STRING -> new StringCell((String) value);
      case DATE -> LocalDateCellFactory.create((LocalDate) value);
      case DATE_TIME -> LocalDateTimeCellFactory.create((LocalDateTime) value);
      case ZONED_DATE_TIME -> ZonedDateTimeCellFactory.create((ZonedDateTime) value);
      case DURATION -> DurationCellFactory.create((Duration) value);
    };
  }

  private static Object toValue(Sheet.Type type, DataCell cell) {
    if (cell instanceof MissingCell missing) {
      return new Sheet.Missing(Objects.toString(missing.getError(), ""));
    }
    return switch (type) {
      case BOOLEAN -> Boolean.valueOf(cell.toString());
      case INT -> Integer.valueOf(cell.toString());
      case LONG -> Long.valueOf(cell.toString());
      case DOUBLE -> Double.valueOf(((DoubleValue) cell).getDoubleValue());
      case STRING -> cell.toString();
      case DATE -> LocalDate.parse(cell.toString());
      case DATE_TIME -> LocalDateTime.parse(cell.toString());
      case ZONED_DATE_TIME -> ZonedDateTime.parse(cell.toString());
      case DURATION -> ((DurationValue) cell).getDuration();
    };
  }

  static Sheet toSheet(DataTableSpec spec, Iterable<DataRow> rows) {
    var columns = new ArrayList<Sheet.Column>();
    for (DataColumnSpec column : spec) {
      columns.add(new Sheet.Column(column.getName(), typeOf(column), new ArrayList<>()));
    }
    var rowIds = new ArrayList<String>();
    for (DataRow row : rows) {
      rowIds.add(row.getKey().getString());
      for (int i = 0; i < columns.size(); i++) {
        columns.get(i).cells().add(toValue(columns.get(i).type(), row.getCell(i)));
      }
    }
    return new Sheet(rowIds, columns);
  }

  private static Sheet.Type typeOf(DataColumnSpec column) {
    return Arrays.stream(Sheet.Type.values())
        .filter(type -> dataType(type).equals(column.getType()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("Unknown cell type: " + column.getName()));
  }
}
