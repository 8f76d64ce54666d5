package org.extremereg.cli.files.xlsx;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.text.NumberText;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Turns a workbook's cells into text. A formula gives the value that was last saved. */
final class XlsxCells {

  /** The built-in date formats (ECMA-376, 18.8.30): Western, East Asian and Thai. */
  private static final Pattern BUILT_IN_DATE =
      Pattern.compile("1[4-7]|22|2[7-9]|3[016]|5[0-8]|7[1-47]|81");

  private static final Pattern BUILT_IN_TIME = Pattern.compile("3[2-5]|7[5689]|80");

  private static final Pattern ELAPSED_TIME = Pattern.compile("(?i)\\[(h+|m+|s+)]");
  private static final Pattern TIME_FORMAT = Pattern.compile("(?i).*(h\\W?m|m\\W?s).*");
  private static final Pattern FORMAT_LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|(?i:standard)");
  private static final Pattern DATE_FORMAT = Pattern.compile("(?i).*(d|y|mmm).*");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final double SECONDS_A_DAY = 86_400;

  /** Excel counts a 29 February 1900, its day 60, which never was. */
  private static final int PHANTOM_LEAP_DAY = 60;

  /** The last day of the year 9999, after which a spreadsheet shows no date either. */
  private static final int LAST_DAY = 2_958_465;

  private final boolean from1904;
  private final boolean uncalculated;
  private final boolean textResults;

  /** Dates and durations are stored as days, and only a format tells them, or a currency. */
  private final Map<Integer, DoubleFunction<String>> formats = new HashMap<>();

  /**
   * Prepares for one workbook.
   *
   * @param from1904 whether the days count from 1904, as old Macs did
   * @param uncalculated whether the program that wrote it left the formulas to be calculated
   * @param textResults whether some formula gives a text, which may be empty
   */
  XlsxCells(boolean from1904, boolean uncalculated, boolean textResults) {
    this.from1904 = from1904;
    this.uncalculated = uncalculated;
    this.textResults = textResults;
  }

  String text(Cell cell) {
    String saved = cell.getRawValue();
    // Such a program saves nothing, or a zero.
    if (cell.getFormula() != null
        && (saved == null
            || (saved.isEmpty() && !textResults)
            || (uncalculated && saved.equals("0")))) {
      return Row.UNSAVED;
    }
    if (cell.getValue() instanceof BigDecimal number) {
      Integer format = cell.getDataFormatId();
      return format == null
          ? Words.exact(number.doubleValue())
          : formats
              .computeIfAbsent(format, id -> format(id, cell.getDataFormatString()))
              .apply(number.doubleValue());
    }
    return ESCAPE
        .matcher(Objects.toString(cell.getValue(), ""))
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private DoubleFunction<String> format(int id, @Nullable String code) {
    String bare = code == null ? "" : FORMAT_LITERALS.matcher(code).replaceAll("");
    String builtIn = code == null ? String.valueOf(id) : "";
    if (BUILT_IN_DATE.matcher(builtIn).matches() || DATE_FORMAT.matcher(bare).matches()) {
      return days -> Math.abs(days) <= LAST_DAY ? date(days) : Words.exact(days);
    }
    if (BUILT_IN_TIME.matcher(builtIn).matches()
        || TIME_FORMAT.matcher(bare).matches()
        || (code != null && ELAPSED_TIME.matcher(code).find())) {
      return days -> Duration.ofMillis(Math.round(1e3 * SECONDS_A_DAY * days)).toString();
    }
    // In [$€-407] the dollar sign only opens the bracket.
    String currency = code == null ? "" : NumberText.currency(code.replace("[$", "["));
    return currency.isEmpty() ? Words::exact : value -> currency + unambiguous(value);
  }

  /** Never with three decimals, which could be read as thousands. */
  private static String unambiguous(double value) {
    BigDecimal number = new BigDecimal(Words.exact(value));
    return (number.scale() == 3 ? number.setScale(4) : number).toString();
  }

  private String date(double value) {
    LocalDate origin =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, value >= 0 && value < PHANTOM_LEAP_DAY ? 31 : 30);
    return DateColumn.toText(DateColumn.toMillis(origin) + 1e3 * Math.rint(value * SECONDS_A_DAY));
  }
}
