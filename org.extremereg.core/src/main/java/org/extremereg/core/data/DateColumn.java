package org.extremereg.core.data;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;

/** A column of dates or times, as milliseconds since 1970 in UTC; NaN is a missing cell. */
public record DateColumn(String name, double[] millis) implements Column {
  /** In milliseconds. */
  public static final double DAY = 86_400_000;

  public static double toMillis(LocalDateTime time) {
    return (double) time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  public static double toMillis(LocalDate date) {
    return toMillis(date.atStartOfDay());
  }

  /** The ISO form of a date, with its time of day unless that is midnight. */
  public static String toText(double millis) {
    LocalDateTime time =
        LocalDateTime.ofInstant(Instant.ofEpochMilli((long) millis), ZoneOffset.UTC);
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }

  @Override
  public ColumnType type() {
    return ColumnType.DATE;
  }

  @Override
  public int size() {
    return millis.length;
  }

  @Override
  public boolean isMissing(int row) {
    return !Double.isFinite(millis[row]);
  }

  @Override
  public String text(int row) {
    return isMissing(row) ? "" : toText(millis[row]);
  }

  @Override
  public DateColumn select(int[] rows) {
    return new DateColumn(name, NumberColumn.pick(millis, rows));
  }

  @Override
  public DateColumn renamed(String name) {
    return new DateColumn(name, millis);
  }

  @Override
  public TextColumn asCategories() {
    return NumberColumn.categories(name, millis, DateColumn::toText);
  }
}
