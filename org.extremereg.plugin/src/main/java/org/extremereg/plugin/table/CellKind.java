package org.extremereg.plugin.table;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Optional;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DataValue;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.NominalValue;
import org.knime.core.data.StringValue;
import org.knime.core.data.date.DateAndTimeValue;
import org.knime.core.data.time.duration.DurationValue;
import org.knime.core.data.time.localdate.LocalDateValue;
import org.knime.core.data.time.localdatetime.LocalDateTimeValue;
import org.knime.core.data.time.localtime.LocalTimeValue;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeValue;
import org.knime.core.data.v2.RowRead;

/** The kinds of KNIME column that can be read. The type decides: domains are never consulted. */
enum CellKind {
  // A boolean cell is a number too, so the order matters.
  BOOLEAN(ColumnType.TEXT, BooleanValue.class),
  WHOLE_NUMBER(ColumnType.NUMBER, LongValue.class),
  NUMBER(ColumnType.NUMBER, DoubleValue.class),
  /** In seconds. */
  DURATION(ColumnType.NUMBER, DurationValue.class),
  ZONED_DATE_TIME(ColumnType.DATE, ZonedDateTimeValue.class),
  DATE_TIME(ColumnType.DATE, LocalDateTimeValue.class),
  DATE(ColumnType.DATE, LocalDateValue.class),
  TIME(ColumnType.DATE, LocalTimeValue.class),
  LEGACY_DATE_TIME(ColumnType.DATE, DateAndTimeValue.class),
  STRING(ColumnType.TEXT, StringValue.class);

  private final ColumnType type;
  private final Class<? extends DataValue> value;

  CellKind(ColumnType type, Class<? extends DataValue> value) {
    this.type = type;
    this.value = value;
  }

  static Optional<CellKind> of(DataColumnSpec column) {
    DataType type = column.getType();
    if (type.isMissingValueType()) {
      return Optional.empty();
    }
    // XML, JSON and the like can be read as strings, but are no categories.
    return Arrays.stream(values())
        .filter(kind -> type.isCompatible(kind.value))
        .filter(kind -> kind != STRING || type.isCompatible(NominalValue.class))
        .findFirst();
  }

  ColumnType type() {
    return type;
  }

  /** Adds a cell of this kind, which must not be missing. */
  void read(RowRead row, int index, ColumnBuffer buffer) {
    switch (this) {
      case BOOLEAN ->
          buffer.addText(Boolean.toString(row.<BooleanValue>getValue(index).getBooleanValue()));
      case WHOLE_NUMBER -> buffer.addWhole(row.<LongValue>getValue(index).getLongValue());
      case NUMBER -> buffer.addNumber(row.<DoubleValue>getValue(index).getDoubleValue());
      case DURATION -> {
        Duration duration = row.<DurationValue>getValue(index).getDuration();
        buffer.addNumber((1e9 * (double) duration.getSeconds() + duration.getNano()) / 1e9);
      }
      case STRING -> buffer.addText(row.<StringValue>getValue(index).getStringValue());
      case ZONED_DATE_TIME -> {
        ZonedDateTime time = row.<ZonedDateTimeValue>getValue(index).getZonedDateTime();
        buffer.addNumber((double) time.toInstant().toEpochMilli());
      }
      case DATE_TIME ->
          buffer.addNumber(
              DateColumn.toMillis(row.<LocalDateTimeValue>getValue(index).getLocalDateTime()));
      case DATE ->
          buffer.addNumber(DateColumn.toMillis(row.<LocalDateValue>getValue(index).getLocalDate()));
      case TIME ->
          buffer.addNumber(
              DateColumn.toMillis(
                  row.<LocalTimeValue>getValue(index).getLocalTime().atDate(LocalDate.EPOCH)));
      case LEGACY_DATE_TIME ->
          buffer.addNumber(
              (double) ((DateAndTimeValue) row.getAsDataCell(index)).getUTCTimeInMillis());
    }
  }
}
