package org.extremereg.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Matrices;

/** Finds the total, average, count and the like in the first and last rows of a column. */
record Margins(Profile column, IntToDoubleFunction markChance) {
  /** A spreadsheet's status bar offers six statistics; reports add the median and deviation. */
  private static final int DEPTH = 8;

  private static final int FEWEST_ROWS = 3;

  /** The statistics and the two ends at which each might have been found. */
  private static final int TRIALS = 8;

  /** The column must be complete. */
  Optional<Suspects> find() {
    int size = column.present();
    int depth = Math.min(DEPTH, (size - FEWEST_ROWS) / 2);
    if (depth < 1) {
      return Optional.empty();
    }
    Block core = new Block(column.values(), depth, size - depth);
    double step = Resolution.step(Matrices.select(column.values(), inner(size, depth)));
    List<Optional<Suspects>> candidates = new ArrayList<>();
    for (int head = 0; head <= depth; head++) {
      for (int foot = head == 0 ? 1 : 0; foot <= depth; foot++) {
        candidates.add(around(core.widened(head, size - foot), head, size - foot, step));
      }
    }
    return Suspects.likeliest(candidates);
  }

  /** The step is the data's, which an average with more decimals must not hide. */
  private static int[] inner(int size, int depth) {
    int margin = size > 4 * depth ? depth : 1;
    return Arrays.stream(Profile.spaced(size - 2 * margin, 1_000)).map(i -> i + margin).toArray();
  }

  private Optional<Suspects> around(Block body, int from, int to, double step) {
    double[] values = column.values();
    int[] outside =
        IntStream.concat(IntStream.range(0, from), IntStream.range(to, values.length)).toArray();
    Map<Integer, Block.Match> matches = new TreeMap<>();
    for (int row : outside) {
      body.match(values[row], column, step).ifPresent(match -> matches.put(row, match));
    }
    long sums = matches.values().stream().filter(m -> m.kind() == Block.Kind.SUM).count();
    // One row may be the median, or unknown; beside a sum, which fixes the body, any may.
    if ((sums == 0 && outside.length - matches.size() > 1)
        || matches.values().stream().allMatch(match -> match.kind() == Block.Kind.PICKED)) {
      return Optional.empty();
    }
    double chance = chance(matches, sums > 0);
    if (chance > Suspects.LIKELY) {
      return Optional.empty();
    }
    List<Integer> rows = new ArrayList<>();
    for (int row : outside) {
      boolean marked = markChance.applyAsDouble(row) <= RowMarks.LABELLED;
      // A zero leaves the sum as it is, so it may be the last row of data.
      boolean matched =
          values[row] != 0 && (matches.containsKey(row) || body.hasMedian(values[row], column));
      if (marked || matched || (values[row] == 0 && isBetween(row, matches.keySet(), from))) {
        rows.add(row);
      } else {
        chance *= TRIALS;
      }
    }
    String finding =
        rows.size() == 1
            ? sums > 0 ? "is the sum of the other rows" : "is a statistic of the other rows"
            : sums > 0
                ? "are the sum and other statistics of the other rows"
                : "are statistics of the other rows, such as their average";
    return Optional.of(new Suspects(rows.stream().mapToInt(r -> r).toArray(), chance, finding));
  }

  /** Whether a matching row lies between this one and the body. */
  private boolean isBetween(int row, Set<Integer> matching, int from) {
    return matching.stream()
        .filter(other -> column.values()[other] != 0)
        .anyMatch(other -> row < from ? other > row && other < from : other < row && other >= from);
  }

  private double chance(Map<Integer, Block.Match> matches, boolean hasSum) {
    double numbers = 1;
    double marks = 1;
    Set<Double> counted = new HashSet<>();
    for (Map.Entry<Integer, Block.Match> entry : matches.entrySet()) {
      Block.Match match = entry.getValue();
      // Missing cells filled with the mean are one coincidence, however many they are.
      if (match.kind() != Block.Kind.PICKED && counted.add(column.values()[entry.getKey()])) {
        numbers *= Math.min(1, (match.kind() == Block.Kind.SUM ? 2 : TRIALS) * match.chance());
        marks = Math.min(marks, markChance.applyAsDouble(entry.getKey()));
      }
    }
    boolean lone = !hasSum && counted.size() == 1;
    return lone && marks > RowMarks.LABELLED ? 1 : numbers * marks * (hasSum ? 1 : TRIALS);
  }
}
