package org.extremereg.spark;

import java.io.Serializable;
import org.extremereg.cli.files.PlainCsv;
import org.extremereg.core.data.ColumnType;

/** Counts what one column of a CSV file holds. As on the command line, most of its cells decide. */
final class CsvColumnCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Trying every form of a date is slow, so a partition tries only its first words. */
  private static final int WORDS_TRIED = 100;

  private long present;
  private long numeric;
  private long tried;
  private long dates;
  private boolean codes;
  private String firstStray = "";

  void add(String cell, PlainCsv csv) {
    if (csv.isMissingAmongNumbers(cell)) {
      return;
    }
    present++;
    if (!Double.isNaN(csv.number(cell))) {
      numeric++;
      codes = codes || PlainCsv.isCode(cell);
      return;
    }
    firstStray = firstStray.isEmpty() ? cell : firstStray;
    if (PlainCsv.looksNumeric(cell)) {
      numeric++;
    } else if (tried < WORDS_TRIED) {
      tried++;
      dates += PlainCsv.looksLikeDate(cell) ? 1 : 0;
    }
  }

  void merge(CsvColumnCounts later) {
    present += later.present;
    numeric += later.numeric;
    tried += later.tried;
    dates += later.dates;
    codes |= later.codes;
    firstStray = firstStray.isEmpty() ? later.firstStray : firstStray;
  }

  /** A {@code label} stays text where numbers would lose some of it. */
  ColumnType type(boolean label) {
    if (present == 0 || 2 * numeric > present) {
      return label && (codes || !firstStray.isEmpty()) ? ColumnType.TEXT : ColumnType.NUMBER;
    }
    return !label && 2 * dates > tried ? ColumnType.DATE : ColumnType.TEXT;
  }

  /** The first cell that is neither a number nor missing; empty if there is none. */
  String firstStray() {
    return firstStray;
  }
}
