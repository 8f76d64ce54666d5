package org.extremereg.core.data.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.numeric.Extremes;
import org.jspecify.annotations.Nullable;

/** A time that is spread over columns: a year, with its quarter, or its month and perhaps day. */
public final class TimeParts {
  public static final String YEARS = "year|yr|jahr|ann[ée]e|anno|año|ano|jaar|år|rok|год|年|年份";
  static final String QUARTERS = "quarter|qtr|quartal|trimestre|kwartaal|kvartal|квартал|季度";
  static final String MONTHS = "month|monat|mois|mes|mês|mese|maand|månad|месяц|月";
  static final String DAYS = "day|tag|jour|d[ií]a|giorno|dag|день|日";

  /** Such as 3, Q3 or M03. */
  private static final Pattern NUMBERED = Pattern.compile("[mqtk]? ?(\\d\\d?)");

  /** Days that all lie below this are those of the week. */
  private static final int SHORTEST_MONTH = 28;

  private TimeParts() {}

  /** The columns whose names say that they divide the order column's years; none for any other. */
  public static List<String> beside(Schema schema, @Nullable String order) {
    if (order == null || !Spelling.key(order).matches(YEARS)) {
      return List.of();
    }
    return named(schema, MONTHS)
        .map(month -> Stream.concat(Stream.of(month), named(schema, DAYS).stream()).toList())
        .orElseGet(() -> named(schema, QUARTERS).stream().toList());
  }

  /** Whether the column is the month of the year, and has been through all twelve. */
  public static boolean isMonthOfYear(Column column) {
    return column instanceof NumberColumn numbers
        && named(new Schema(List.of(column.spec())), MONTHS).isPresent()
        && Extremes.of(numbers.values()).high() == 12;
  }

  /** The dates that the named column and its parts spell, or else that column as it is. */
  public static Column joined(Table table, String order) {
    Column years = table.column(order);
    List<Column> parts = beside(table.schema(), years.name()).stream().map(table::column).toList();
    if (parts.isEmpty()) {
      return years;
    }
    try {
      boolean quarters = Spelling.key(parts.get(0).name()).matches(QUARTERS);
      int[] year = read(years, TimeParts::year);
      int[] month = read(parts.get(0), quarters ? text -> 3 * number(text) - 2 : TimeParts::month);
      if (isFiscal(year, month, quarters ? 3 : 1)) {
        return years;
      }
      int[] day = days(parts);
      double[] millis = new double[table.rows()];
      Arrays.setAll(
          millis,
          row ->
              year[row] == 0 || month[row] == 0 || day[row] == 0
                  ? Double.NaN
                  : DateColumn.toMillis(LocalDate.of(year[row], month[row], day[row])));
      return new DateColumn(years.name(), millis);
    } catch (DateTimeException noDates) {
      return years;
    }
  }

  private static Optional<String> named(Schema schema, String words) {
    return schema.columns().stream()
        .filter(column -> column.type() != ColumnType.DATE)
        .map(ColumnSpec::name)
        .filter(name -> Spelling.key(name).matches(words))
        .findFirst();
  }

  /** The days of the month; the first, if the table gives none, or those of the week. */
  private static int[] days(List<Column> parts) {
    if (parts.size() > 1 && parts.get(1) instanceof NumberColumn days) {
      int[] day = read(days, TimeParts::number);
      if (Arrays.stream(day).anyMatch(d -> d >= SHORTEST_MONTH)) {
        return day;
      }
    }
    return IntStream.generate(() -> 1).limit(parts.get(0).size()).toArray();
  }

  /** Whether the year mostly changes between neighbouring months, as from June to July. */
  private static boolean isFiscal(int[] year, int[] month, int step) {
    int balance = 0;
    for (int row = 1; row < year.length; row++) {
      int change = year[row] - year[row - 1];
      if (Math.abs(change) == 1) {
        balance += month[row] - month[row - 1] == change * step ? 1 : -1;
      }
    }
    return balance > 0;
  }

  /** Zero where the cell is missing. */
  private static int[] read(Column column, ToIntFunction<String> reader) {
    TextColumn texts = column.asCategories();
    int[] values = texts.categories().stream().map(Spelling::key).mapToInt(reader).toArray();
    return Arrays.stream(texts.codes()).map(code -> code < 0 ? 0 : values[code]).toArray();
  }

  private static int year(String text) {
    if (!text.matches("[12]\\d{3}")) {
      throw new DateTimeException(text);
    }
    return Integer.parseInt(text);
  }

  private static int month(String text) {
    return text.matches("\\p{L}{3,}\\.?")
        ? MonthNames.named(text.replace(".", "")).getValue()
        : number(text);
  }

  private static int number(String text) {
    Matcher match = NUMBERED.matcher(text);
    int number = match.matches() ? Integer.parseInt(match.group(1)) : 0;
    if (number == 0) {
      throw new DateTimeException(text);
    }
    return number;
  }
}
