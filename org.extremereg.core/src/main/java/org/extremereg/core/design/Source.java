package org.extremereg.core.design;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.jspecify.annotations.Nullable;

/** How a {@link Feature} is read from a raw column, whose cell may be missing or a new category. */
public sealed interface Source extends Serializable {
  /** The raw column's name. */
  String column();

  /** The raw column's type. */
  ColumnType type();

  /** The source of a numeric feature. */
  sealed interface Numeric extends Source {
    /** NaN if the cell is missing and is not filled. */
    double number(Column raw, int row);
  }

  /** The source of a nominal feature. */
  sealed interface Nominal extends Source {
    /** Empty if the cell is missing and is not filled. */
    String category(Column raw, int row);

    /** What a category that the fit does not have counts as; null if it cannot be predicted. */
    @Nullable String other();
  }

  /** A number, or {@code fill} for a missing one unless that is NaN. */
  record Filled(String column, double fill) implements Numeric {
    @Override
    public ColumnType type() {
      return ColumnType.NUMBER;
    }

    @Override
    public double number(Column raw, int row) {
      return raw.isMissing(row) ? fill : ((NumberColumn) raw).values()[row];
    }
  }

  /** One where the cell is missing, and zero elsewhere. */
  record Gap(String column, ColumnType type) implements Numeric {
    @Override
    public double number(Column raw, int row) {
      return raw.isMissing(row) ? 1 : 0;
    }
  }

  /** A date as a year with a fraction, or {@code fill} for a missing one unless that is NaN. */
  record Trend(String column, double fill) implements Numeric {
    private static final double MILLIS_PER_YEAR = 365.2425 * 24 * 3600 * 1000;

    @Override
    public ColumnType type() {
      return ColumnType.DATE;
    }

    @Override
    public double number(Column raw, int row) {
      return raw.isMissing(row) ? fill : 1970 + ((DateColumn) raw).millis()[row] / MILLIS_PER_YEAR;
    }
  }

  /** Categories, with {@code fill} for a missing one unless that is empty. */
  record Pooled(String column, String fill, @Nullable String other) implements Nominal {
    /** The category of missing cells. */
    public static final String MISSING = "(missing)";

    /** The pool of rare and new ones. */
    public static final String OTHER = "(other)";

    @Override
    public ColumnType type() {
      return ColumnType.TEXT;
    }

    @Override
    public String category(Column raw, int row) {
      return raw.isMissing(row) ? fill : raw.text(row);
    }
  }

  /** One part of a date, with {@code other} for a missing date too. */
  record Calendar(String column, Part part, String other) implements Nominal {
    /** What recurs. */
    public enum Part {
      MONTH,
      WEEKDAY,
      HOUR;

      /** The shortest record in which it comes round again. */
      public Duration leastSpan() {
        return Duration.ofDays(
            switch (this) {
              case MONTH -> 360;
              case WEEKDAY -> 14;
              case HOUR -> 2;
            });
      }

      /** In their order in time. */
      public List<String> categories() {
        LocalDateTime start = LocalDateTime.of(2001, 1, 1, 0, 0);
        return IntStream.range(0, 24)
            .mapToObj(
                k ->
                    switch (this) {
                      case MONTH -> start.plusMonths(k);
                      case WEEKDAY -> start.plusDays(k);
                      case HOUR -> start.plusHours(k);
                    })
            .map(this::of)
            .distinct()
            .toList();
      }

      private String of(LocalDateTime time) {
        return switch (this) {
          case MONTH -> Integer.toString(time.getMonthValue());
          case WEEKDAY -> time.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH);
          case HOUR -> Integer.toString(time.getHour());
        };
      }
    }

    @Override
    public ColumnType type() {
      return ColumnType.DATE;
    }

    @Override
    public String category(Column raw, int row) {
      if (raw.isMissing(row)) {
        return other;
      }
      return part.of(
          LocalDateTime.ofInstant(
              Instant.ofEpochMilli((long) ((DateColumn) raw).millis()[row]), ZoneOffset.UTC));
    }
  }
}
