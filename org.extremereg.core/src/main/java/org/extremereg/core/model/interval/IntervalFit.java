package org.extremereg.core.model.interval;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * One group's interval model.
 *
 * @param later null unless the rows have a time, and a feature reads it
 * @param guesses one for each feature
 */
public record IntervalFit(
    ConditionalDistribution distribution,
    @Nullable Later later,
    List<Guess> guesses,
    IntervalFindings findings) {
  /**
   * The distribution of rows outside the period of the training rows. The other one knows what
   * happened on their days, and would be too narrow here.
   *
   * @param feature the position of the one that holds the time
   */
  public record Later(
      int feature, double first, double last, ConditionalDistribution distribution) {
    public boolean appliesTo(double time) {
      return time < first || time > last;
    }
  }

  public IntervalFit {
    guesses = List.copyOf(guesses);
  }

  /**
   * The rows' distributions.
   *
   * @param values for each feature the rows' numbers, or the codes of their categories
   * @param guessed for each row, the features whose values stand in for unknown ones
   */
  public RowDistribution[] at(double[][] values, BitSet[] guessed) {
    int rows = guessed.length;
    RowDistribution[] all = new RowDistribution[rows];
    IntPredicate isLater = row -> later != null && later.appliesTo(values[later.feature()][row]);
    fill(all, distribution, values, isLater.negate());
    if (later != null) {
      fill(all, later.distribution(), values, isLater);
    }
    for (int row = 0; row < rows; row++) {
      for (int j = guessed[row].nextSetBit(0); j >= 0; j = guessed[row].nextSetBit(j + 1)) {
        all[row] = all[row].with(guesses.get(j));
      }
    }
    return all;
  }

  private static void fill(
      RowDistribution[] all, ConditionalDistribution from, double[][] values, IntPredicate chosen) {
    int[] rows = IntStream.range(0, all.length).filter(chosen).toArray();
    if (rows.length > 0) {
      IntFunction<RowDistribution> some =
          from.at(
              Arrays.stream(values)
                  .map(column -> Matrices.select(column, rows))
                  .toArray(double[][]::new),
              rows.length);
      IntStream.range(0, rows.length).forEach(k -> all[rows[k]] = some.apply(k));
    }
  }
}
