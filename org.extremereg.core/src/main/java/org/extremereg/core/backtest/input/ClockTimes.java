package org.extremereg.core.backtest.input;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.jspecify.annotations.Nullable;

/** Joins a date with the time of day that stands beside it, as trading platforms write them. */
public final class ClockTimes {

  private static final Pattern NAME =
      Pattern.compile("\\W*(time|hour|hr|(uhr)?zeit|stunde|heure|hora|время|時刻|时间)\\W*");

  /** Such as 9:30, 09:30:15 or 9:30 pm. */
  private static final Pattern CLOCK =
      Pattern.compile("(\\d\\d?):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))? ?([ap]m)?");

  private ClockTimes() {}

  static List<String> columns(Schema schema) {
    return schema.names().stream().filter(n -> NAME.matcher(Spelling.key(n)).matches()).toList();
  }

  /** The table with the times of day added to its dates, or as it is if it lacks either. */
  public static Table joined(Table table, @Nullable String order, List<String> used) {
    for (String clock : columns(table.schema())) {
      double[] millis = used.contains(clock) ? new double[0] : millis(table.column(clock));
      if (Arrays.stream(millis).noneMatch(Double::isFinite)) {
        continue;
      }
      for (String name : order == null ? table.schema().names() : List.of(order)) {
        if ((order != null || !used.contains(name))
            && TimeColumn.holdsCalendarTimes(table.column(name))) {
          TimeOrder days = TimeOrder.of(table, name);
          if (days.times() instanceof DateColumn dates
              && days.repeats() > 0
              && Arrays.stream(dates.millis()).allMatch(day -> day % DateColumn.DAY == 0)) {
            Arrays.setAll(millis, row -> days.timeOf(row) + millis[row]);
            List<String> others =
                table.schema().names().stream().filter(n -> !n.equals(clock)).toList();
            return table.keep(others).with(new DateColumn(name, millis));
          }
        }
      }
    }
    return table;
  }

  /** Since midnight; empty unless every cell that is filled is a time of day. */
  private static double[] millis(Column column) {
    TextColumn texts = column.asCategories();
    // Bare numbers are hours, or else 930 or 93000 for half past nine.
    double largest = texts.categories().stream().mapToDouble(Spelling::number).max().orElse(0);
    double hour = largest <= 24 ? 1 : largest <= 2400 ? 100 : 10_000;
    double[] seconds = texts.categories().stream().mapToDouble(t -> seconds(t, hour)).toArray();
    return Arrays.stream(seconds).allMatch(s -> s >= 0 && 1000 * s <= DateColumn.DAY)
        ? Arrays.stream(texts.codes())
            .mapToDouble(code -> code < 0 ? Double.NaN : 1000 * seconds[code])
            .toArray()
        : new double[0];
  }

  private static double seconds(String text, double hour) {
    Matcher clock = CLOCK.matcher(Spelling.key(text));
    if (!clock.matches()) {
      double digits = Spelling.number(text) * (10_000 / hour);
      double minutes = Math.floor(digits / 100) % 100;
      return minutes < 60 && digits % 100 < 60
          ? 3600 * Math.floor(digits / 10_000) + 60 * minutes + digits % 100
          : Double.NaN;
    }
    int hours = Integer.parseInt(clock.group(1));
    if (clock.group(4) != null) {
      hours = hours % 12 + (clock.group(4).equals("pm") ? 12 : 0);
    }
    double seconds = clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3));
    return 3600 * hours + 60 * Integer.parseInt(clock.group(2)) + seconds;
  }
}
