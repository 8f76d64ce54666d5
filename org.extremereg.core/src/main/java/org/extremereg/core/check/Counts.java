package org.extremereg.core.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Frequency weights: a column that says how many identical cases each row stands for. */
public final class Counts {
  public static final String TITLE = "Counts";
  public static final String HELP =
      "A column of whole numbers that says how many identical cases each row stands for. The results, intervals included, are those of the table with each row repeated that often.";

  /** A fit of this many rows takes seconds, and about a gigabyte. */
  static final long MOST_CASES = 10_000_000;

  private static final Pattern NAME =
      Pattern.compile(
          "counts?|cnt|freq|frequency|anzahl|häufigkeit|effectifs?|fréquence|frecuencia|frequenza"
              + "|frequência|aantal|liczba|количество|частота|频数|度数|件数");

  /** Where this many pairs of equal rows would arise by chance, having none is no accident. */
  private static final int EXPECTED_PAIRS = 10;

  /** A table of counts is short; a longer one is not worth the search for equal rows. */
  private static final int LONGEST_TALLY = 100_000;

  private Counts() {}

  /**
   * Each row as often as it counts. One without a count stays once, to be skipped as incomplete.
   */
  static int[] repeatedRows(NumberColumn counts, int columns, IntUnaryOperator sourceRow) {
    double[] values = counts.values();
    double total = 0;
    for (int row = 0; row < values.length; row++) {
      if (!counts.isMissing(row) && (values[row] < 0 || !Resolution.isWhole(values[row]))) {
        throw new InputException(
            Words.format(
                "The count column %s holds %s in data row %,d. Counts must be whole numbers, zero or more; for other weights use %s.",
                Words.quote(counts.name()),
                counts.text(row),
                sourceRow.applyAsInt(row) + 1,
                Words.setting("Weights")));
      }
      total += counts.isMissing(row) ? 1 : values[row];
    }
    requireFeasible(counts.name(), total, columns);
    int[] rows = new int[(int) total];
    for (int row = 0, next = 0; row < values.length; row++) {
      int times = counts.isMissing(row) ? 1 : (int) values[row];
      Arrays.fill(rows, next, next + times, row);
      next += times;
    }
    return rows;
  }

  private static void requireFeasible(String column, double total, int columns) {
    if (total == 0) {
      throw new InputException(
          "Every count in " + Words.quote(column) + " is zero. Choose another column, or none.");
    }
    if (total > MOST_CASES) {
      throw new InputException(
          Words.format(
              "The counts in %s add up to %,.0f cases; the limit is %,d. Use the column in %s instead, which gives the same estimates with wider intervals.",
              Words.quote(column), total, MOST_CASES, Words.setting("Weights")));
    }
    Limits.requireMemory(
        8 * total * (columns + 1), Words.format("Repeating the rows %,.0f times in all", total));
  }

  /** Whole weights that are named as counts, or that stand on a table of distinct combinations. */
  static boolean resemble(Profile weights, Profile target, List<Column> features) {
    if (weights.low() < 0
        || weights.high() <= Math.max(1, weights.low())
        || target.present() == 0
        || !Arrays.stream(weights.sample()).allMatch(Resolution::isWhole)) {
      return false;
    }
    String name = Spelling.key(weights.name());
    // "n" is also the size of a group whose average is the target: a true weight.
    boolean named = NAME.matcher(name).matches() || name.equals("n");
    double cells = 2 * target.spread() / target.step();
    if (named && cells <= 10.0 * target.present() && target.step() >= 1) {
      return true;
    }
    int rows = target.values().length;
    if (rows > LONGEST_TALLY || !Double.isFinite(cells)) {
      return false;
    }
    double expected = equalPairs(features, rows) / Math.max(cells, target.distinctInSample());
    List<Column> all = Stream.concat(features.stream(), Stream.of(target.column())).toList();
    return expected >= EXPECTED_PAIRS && equalPairs(all, rows) == 0;
  }

  /** The pairs of rows that agree in all these columns. */
  private static double equalPairs(List<Column> columns, int rows) {
    long[] combination = new long[rows];
    Map<Long, Long> numbers = new HashMap<>();
    for (Column column : columns) {
      int[] codes = column.asCategories().codes();
      numbers.clear();
      for (int row = 0; row < rows; row++) {
        long key = combination[row] * (rows + 1L) + codes[row] + 1;
        combination[row] = numbers.computeIfAbsent(key, unseen -> (long) numbers.size());
      }
      if (numbers.size() == rows) {
        return 0;
      }
    }
    int[] earlier = new int[rows];
    double pairs = 0;
    for (long kind : combination) {
      pairs += earlier[(int) kind]++;
    }
    return pairs;
  }

  static Message warning(String weights) {
    return Message.warning(
            "The weights in %s look like counts of identical cases.", Words.quote(weights))
        .withDetail("As weights, each row is one case, so the intervals are too wide.")
        .withRemedy("If they are counts, choose the column in %s instead.", Words.setting(TITLE));
  }
}
