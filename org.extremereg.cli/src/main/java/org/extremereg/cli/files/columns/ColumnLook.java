package org.extremereg.cli.files.columns;

/**
 * What a column's cells look like. The looks of a file's pieces add up to that of the whole.
 *
 * @param plain whether they were read as numbers, and each was a plain one or missing
 * @param mark the decimal mark seen, or 0 if there was none
 * @param markIsSettled whether some number's mark cannot be a thousands separator, as 1.234's can
 */
public record ColumnLook(
    boolean plain, char mark, boolean markIsSettled, boolean someHaveNoMark, long blanks) {
  public ColumnLook and(ColumnLook other) {
    return new ColumnLook(
        plain && other.plain && (mark == other.mark || mark == 0 || other.mark == 0),
        mark == 0 ? other.mark : mark,
        markIsSettled || other.markIsSettled,
        someHaveNoMark || other.someHaveNoMark,
        blanks + other.blanks);
  }

  /** 1 if the column is settled on a decimal point, -1 if on a comma, and otherwise 0. */
  public int evidence() {
    return !plain || !markIsSettled ? 0 : mark == '.' ? 1 : -1;
  }
}
