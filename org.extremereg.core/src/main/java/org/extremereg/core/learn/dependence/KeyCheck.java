package org.extremereg.core.learn.dependence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Rows;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.dependence.Pilot.Score;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether the scores are correlated within a key's subjects, or within blocks of its time, of
 * any length.
 *
 * @param effect the largest design effect that is clearly there; 1 if there is none
 * @param ofSlopes whether a feature's score shows one, and not only the intercept's
 * @param rows those that were tested
 */
public record KeyCheck(Keys.Key key, double effect, boolean ofSlopes, int rows) {
  /** The most that independent rows are taken for dependent, by Bonferroni's bound. */
  private static final double SIZE = 0.02;

  private static final int FEWEST_GROUPS = 6;

  /** Each length of block is so many times the last. */
  private static final int GROWTH = 3;

  /** A large table is tested on so many stretches of the key, each with all its rows. */
  private static final int STRETCHES = 100;

  /**
   * @param subjects the column, if any, whose own correlation is allowed for already
   */
  static KeyCheck of(
      Keys.Key key, Sample all, @Nullable String subjects, Function<Sample, List<Score>> pilot) {
    Sample sample = stretches(key, all);
    int rows = sample.table().rows();
    List<int[]> groupings = groupings(key, key.in(sample.table()));
    List<Score> scores = groupings.isEmpty() ? List.of() : pilot.apply(sample);
    double effect = 1;
    boolean ofSlopes = false;
    for (int[] groups : groupings) {
      int[] nested = subjects == null ? null : crossed(groups, sample.table().column(subjects));
      for (Score score : scores) {
        ScoreCorrelation found = ScoreCorrelation.within(groups, score.values());
        if (nested != null) {
          found = found.without(ScoreCorrelation.within(nested, score.values()));
        }
        if (found.pValue() * groupings.size() * scores.size() < SIZE) {
          effect = Math.max(effect, found.designEffect());
          ofSlopes |= score.slope();
        }
      }
    }
    return new KeyCheck(key, effect, ofSlopes, rows);
  }

  boolean isDependent() {
    return effect > 1;
  }

  /**
   * Numbers the rows by blocks of about {@code size} rows that follow one another in the key. Rows
   * with the same value stay together.
   */
  public static int[] blocks(double[] key, double size) {
    int[] order = Rows.ascending(key);
    int[] blocks = new int[key.length];
    int block = 0;
    int start = 0;
    for (int i = 1; i < order.length; i++) {
      if (key[order[i]] != key[order[i - 1]] && (int) (i / size) > (int) (start / size)) {
        block++;
        start = i;
      }
      blocks[order[i]] = block;
    }
    return blocks;
  }

  static int count(int[] blocks) {
    return Arrays.stream(blocks).max().orElse(0) + 1;
  }

  private static List<int[]> groupings(Keys.Key key, double[] values) {
    List<int[]> groupings = new ArrayList<>();
    int last = values.length;
    for (int size = 1; size == 1 || key.time(); size *= GROWTH) {
      int[] blocks = blocks(values, size);
      int count = count(blocks);
      if (count < FEWEST_GROUPS) {
        break;
      }
      if (count < last) {
        groupings.add(blocks);
      }
      last = count;
    }
    return groupings;
  }

  private static int[] crossed(int[] groups, Column subjects) {
    int[] codes = subjects.asCategories().codes();
    double[] both = new double[groups.length];
    Arrays.setAll(both, i -> (double) groups[i] * groups.length + codes[i]);
    return blocks(both, 1);
  }

  private static Sample stretches(Keys.Key key, Sample all) {
    int rows = all.table().rows();
    int length = Pilot.affordableRows(all) / STRETCHES;
    if (rows <= length * STRETCHES) {
      return all;
    }
    int[] order = Rows.ascending(key.in(all.table()));
    return all.select(
        Arrays.stream(Rows.evenly(rows, STRETCHES))
            .flatMap(start -> Arrays.stream(order, start, start + length))
            .toArray());
  }
}
