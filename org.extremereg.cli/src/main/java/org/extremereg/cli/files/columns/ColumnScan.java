package org.extremereg.cli.files.columns;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.text.MissingTexts;

/**
 * Collects one column of a piece of a file: as text, or else for as long as it holds only plain
 * numbers, such as -12.5 or 3,1e-4, with one decimal mark. The second way is the fast one.
 */
public final class ColumnScan {
  /** A whole number with more digits may not be exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private final int position;
  private final MissingTexts missing;
  private final boolean asText;
  private final ArrayPool arrays;
  private final Map<String, Integer> codeOf = new LinkedHashMap<>();
  private int[] codes;
  private double[] values;
  private int rows;
  private int blanks;
  private boolean plain;
  private char mark;
  private boolean markIsSettled;
  private boolean someHaveNoMark;

  public ColumnScan(int position, boolean asText, MissingTexts missing, ArrayPool arrays) {
    this.arrays = arrays;
    this.position = position;
    this.missing = missing;
    this.asText = asText;
    this.plain = !asText;
    this.values = asText ? new double[0] : arrays.take();
    this.codes = new int[asText ? arrays.rows() : 0];
  }

  public void add(Row row) {
    int from = row.from(position);
    int to = row.to(position);
    blanks += from == to ? 1 : 0;
    if (asText) {
      codes = rows < codes.length ? codes : Arrays.copyOf(codes, 2 * rows + 1);
      codes[rows] = from == to ? -1 : code(CsvOutput.unguard(row.text(position)));
    } else if (plain) {
      double value = from == to ? Double.NaN : number(row.characters(), from, to);
      plain = !Double.isNaN(value) || from == to || missing.isMissingNumber(row.text(position));
      if (rows == values.length) {
        values = Arrays.copyOf(values, 2 * rows + 1);
      }
      values[rows] = value;
    }
    rows++;
  }

  int position() {
    return position;
  }

  public ColumnLook look() {
    return new ColumnLook(plain, mark, markIsSettled, someHaveNoMark, blanks);
  }

  /** The cells, which can be had once. Numbers mean nothing unless the {@link #look} is plain. */
  Column finish() {
    return asText
        ? new TextColumn("", Arrays.copyOf(codes, rows), List.copyOf(codeOf.keySet()))
        : new NumberColumn("", arrays.trim(values, rows));
  }

  private int code(String text) {
    return codeOf.computeIfAbsent(text, unseen -> codeOf.size());
  }

  /** NaN unless the cell is a plain number, with the column's mark, that loses no digit. */
  private double number(char[] text, int from, int to) {
    int start = text[from] == '-' ? from + 1 : from;
    int end = afterDigits(text, start, to);
    int whole = end - start;
    boolean marked = end < to && (text[end] == '.' || text[end] == ',');
    boolean code = (whole > 1 && text[start] == '0') || (!marked && whole > EXACT_DIGITS);
    // Java's syntax is wider: it has 1d, 0x1p3 and NaN.
    boolean decimal =
        (isDigit(text[to - 1]) || (whole > 0 && marked && end == to - 1))
            && (marked || end == to || text[end] == 'e' || text[end] == 'E');
    if (code || !decimal || (marked && mark != 0 && mark != text[end])) {
      return Double.NaN;
    }
    double value = parse(text, from, to, marked && text[end] == ',');
    if (marked && !markIsSettled) {
      mark = text[end];
      boolean threeDecimals = to - end == ".000".length() && afterDigits(text, end + 1, to) == to;
      markIsSettled = !threeDecimals || whole == 0 || whole > 3 || text[start] == '0';
    }
    someHaveNoMark |= !marked && value != 0;
    return value;
  }

  /** With FastDoubleParser, which Jackson ships. */
  private static double parse(char[] text, int from, int to, boolean comma) {
    try {
      return comma
          ? NumberInput.parseDouble(new String(text, from, to - from).replace(',', '.'), true)
          : NumberInput.parseDouble(text, from, to - from, true);
    } catch (NumberFormatException noNumber) {
      return Double.NaN;
    }
  }

  private static int afterDigits(char[] text, int from, int to) {
    int at = from;
    while (at < to && isDigit(text[at])) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }
}
