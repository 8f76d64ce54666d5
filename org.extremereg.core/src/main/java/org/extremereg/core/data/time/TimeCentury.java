package org.extremereg.core.data.time;

import java.util.stream.IntStream;

/**
 * The hundred years that a column's two-digit years lie in. They start after the longest stretch of
 * years that do not occur, so that 98, 99, 00 and 26, 27, …, 99, 00, …, 23 both stay in order.
 */
record TimeCentury(int firstYear) {
  /** The last year is put between 1969 and 2068, as POSIX does with any two-digit year. */
  private static final int EARLIEST_LAST_YEAR = 1969;

  static TimeCentury of(IntStream shortYears) {
    int[] years = shortYears.distinct().sorted().toArray();
    int last = 0;
    int longest = 0;
    for (int k = 0; k < years.length; k++) {
      int stretch = (k + 1 < years.length ? years[k + 1] : years[0] + 100) - years[k];
      if (stretch > longest) {
        longest = stretch;
        last = years[k];
      }
    }
    return new TimeCentury(new TimeCentury(EARLIEST_LAST_YEAR).year(last) - 99);
  }

  int year(int shortYear) {
    return firstYear + Math.floorMod(shortYear - firstYear, 100);
  }
}
