package org.extremereg.core.data.text;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.extremereg.core.run.Words;

/**
 * A column's distinct texts read in two rival ways, such as with a decimal point and with a decimal
 * comma. Each array has a value for each text, NaN where that way cannot read it.
 */
final class Readings {
  /** As categories, this many numbers would be a mistake. */
  private static final int MANY_VALUES = SpellingTally.EXAMPLES;

  private static final int FEW_WORDS = 5;

  private final Spellings spellings;

  private final CellFormat.Values firstWay;
  private final CellFormat.Values secondWay;
  private final double[] first;
  private final double[] second;

  /** The codes of the texts that are not missing. */
  private final int[] present;

  Readings(
      Spellings spellings,
      Predicate<String> isMissing,
      CellFormat.Values firstWay,
      CellFormat.Values secondWay) {
    List<String> texts = spellings.texts();
    this.spellings = spellings;

    this.firstWay = firstWay;
    this.secondWay = secondWay;
    this.first = read(texts, isMissing, firstWay);
    this.second = read(texts, isMissing, secondWay);
    this.present =
        IntStream.range(0, texts.size()).filter(code -> !isMissing.test(texts.get(code))).toArray();
  }

  Spellings spellings() {
    return spellings;
  }

  /** Whether most cells that are not missing can be read one way or the other. */
  boolean mostlyReadable() {
    return 2 * count(this::isReadable) > count(code -> true);
  }

  /**
   * Whether many different texts can be read, and only a few words cannot, however common those
   * are.
   */
  boolean readableButForFewWords() {
    long readable = IntStream.of(present).filter(this::isReadable).count();
    return readable >= MANY_VALUES && present.length - readable <= FEW_WORDS;
  }

  private boolean isReadable(int code) {
    return !Double.isNaN(first[code]) || !Double.isNaN(second[code]);
  }

  /** A sentence with the first few other texts that cannot be read; empty if there is none. */
  String otherStrays(boolean theFirstWay) {
    int named = firstStray(theFirstWay);
    List<String> others =
        IntStream.of(present)
            .filter(code -> code != named && Double.isNaN(values(theFirstWay)[code]))
            .limit(FEW_WORDS)
            .mapToObj(spellings.texts()::get)
            .toList();
    return others.isEmpty() ? "" : " Other such cells hold " + Words.list(others) + ".";
  }

  /** Whether every cell is missing. */
  boolean isBlank() {
    return present.length == 0;
  }

  /** Positive if more cells can be read only the first way than only the second. */
  long evidence() {
    return count(code -> !Double.isNaN(first[code])) - count(code -> !Double.isNaN(second[code]));
  }

  /** The code of the first cell that both ways can read, with different results; or -1. */
  int firstAmbiguous() {
    return firstCell(code -> Math.abs(first[code] - second[code]) > 0);
  }

  /** The code of the first cell that the chosen way cannot read; or -1. */
  int firstStray(boolean theFirstWay) {
    double[] chosen = values(theFirstWay);
    return firstCell(code -> Double.isNaN(chosen[code]));
  }

  CellFormat.Values format(boolean theFirstWay) {
    return theFirstWay ? firstWay : secondWay;
  }

  /** The value of each text. */
  double[] values(boolean theFirstWay) {
    return theFirstWay ? first : second;
  }

  private static double[] read(
      List<String> texts, Predicate<String> isMissing, CellFormat.Values way) {
    return texts.stream()
        .mapToDouble(text -> isMissing.test(text) ? Double.NaN : way.value(text))
        .toArray();
  }

  private long count(IntPredicate test) {
    return IntStream.of(present).filter(test).mapToLong(code -> spellings.counts()[code]).sum();
  }

  /** The code of the first cell that is not missing and passes the test; or -1. */
  int firstCell(IntPredicate test) {
    return spellings.first(code -> test.test(code) && Arrays.binarySearch(present, code) >= 0);
  }
}
