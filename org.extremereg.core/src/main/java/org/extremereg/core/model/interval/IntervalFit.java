package org.extremereg.core.model.interval;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.design.Feature;
import org.extremereg.core.linear.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * One group's interval model.
 *
 * @param later null unless the rows have a time, and a feature reads it
 * @param effects one for each feature
 */
public record IntervalFit(
    ConditionalDistribution distribution,
    @Nullable Later later,
    List<FeatureEffect> effects,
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
    effects = List.copyOf(effects);
  }

  /**
   * The rows' distributions.
   *
   * @param values for each feature the rows' numbers, or the codes of their categories
   * @param guesses one for each row
   */
  public RowDistribution[] at(double[][] values, Guess[] guesses) {
    int rows = guesses.length;
    RowDistribution[] all = new RowDistribution[rows];
    IntPredicate isLater = row -> later != null && later.appliesTo(values[later.feature()][row]);
    fill(all, distribution, values, isLater.negate());
    if (later != null) {
      fill(all, later.distribution(), values, isLater);
    }
    Arrays.setAll(all, row -> all[row].with(guesses[row]));
    return all;
  }

  /**
   * For a value beyond a feature's training range; later times have a distribution of their own.
   */
  public Guess outside(int feature, Feature.Range range, double value) {
    return later != null && later.feature() == feature
        ? Guess.NONE
        : effects.get(feature).outside(range, value);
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
