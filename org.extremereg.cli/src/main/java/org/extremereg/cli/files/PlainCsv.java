package org.extremereg.cli.files;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.Stream;
import org.extremereg.cli.files.ReadFlags.DateOrder;
import org.extremereg.cli.files.ReadFlags.Decimal;
import org.extremereg.core.run.InputException;

/**
 * What the cells of a CSV file mean when another program splits it. Nothing is detected: the first
 * line holds the names, and what the flags leave open is UTF-8 with commas and decimal points.
 */
public final class PlainCsv implements Serializable {
  private static final long serialVersionUID = 1L;

  private final char delimiter;
  private final String encoding;
  private final Decimal decimal;
  private final boolean decimalStated;
  private final DateOrder dateOrder;
  private final MissingTexts missing;

  public PlainCsv(ReadFlags flags) {
    if (flags.sheet != null || flags.headerRow != null) {
      throw new InputException(
          "Here --sheet and --header-row do not apply. Give a CSV file whose first line holds the names.");
    }
    delimiter = flags.delimiter == null ? ',' : Delimiters.named(flags.delimiter);
    encoding = TextEncoding.named(flags.encoding).name();
    decimal = Objects.requireNonNullElse(flags.decimal, Decimal.POINT);
    decimalStated = flags.decimal != null;
    dateOrder = Objects.requireNonNullElse(flags.dateOrder, DateOrder.DMY);
    missing = MissingTexts.of(flags.missingTexts);
  }

  /** Whether any flag about reading text is given. */
  public static boolean isAddressedBy(ReadFlags flags) {
    return Stream.of(
            flags.delimiter,
            flags.encoding,
            flags.decimal,
            flags.dateOrder,
            flags.missingTexts,
            flags.sheet,
            flags.headerRow)
        .anyMatch(Objects::nonNull);
  }

  public char delimiter() {
    return delimiter;
  }

  public String encoding() {
    return encoding;
  }

  /** NaN if the cell is no number. Without --decimal, a comma could mean either thing. */
  public double number(String cell) {
    return decimalStated || cell.indexOf(',') < 0 ? NumberText.parse(cell, decimal) : Double.NaN;
  }

  /** Whether the number is one that --na names. */
  public boolean isMissing(double number) {
    return missing.codes().contains(number);
  }

  public boolean isMissingAmongNumbers(String cell) {
    return cell.isEmpty() || missing.isMissingNumber(cell);
  }

  /** The cell's category; empty if it is missing. */
  public String category(String cell) {
    if (missing.isMissingText(cell)) {
      return "";
    }
    return cell.equalsIgnoreCase("true") ? "true" : cell.equalsIgnoreCase("false") ? "false" : cell;
  }

  /** Milliseconds since 1970, or NaN. */
  public double date(String cell) {
    return DateText.parse(cell, dateOrder);
  }

  /** Whether the cell is a number under either decimal mark. */
  public static boolean looksNumeric(String cell) {
    return NumberText.isNumber(cell);
  }

  public static boolean looksLikeDate(String cell) {
    return DateText.isDate(cell);
  }

  /** Whether a number would lose the cell's leading zeros or last digits. */
  public static boolean isCode(String cell) {
    return ColumnTyper.CODE.matcher(cell).matches();
  }
}
