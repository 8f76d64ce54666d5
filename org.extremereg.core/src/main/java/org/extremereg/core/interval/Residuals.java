package org.extremereg.core.interval;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.interval.PowerScale;
import org.extremereg.core.model.interval.ResidualLaw;
import org.extremereg.core.model.interval.ResidualLaws;
import org.extremereg.core.model.interval.RowDistribution;
import org.extremereg.core.model.interval.SidedSpread;
import org.extremereg.core.model.interval.TargetValues;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.jspecify.annotations.Nullable;

/**
 * Each held-out row's centre and spread, from which the distribution of the residuals is found.
 *
 * @param weights zero for a row that is on a mass
 * @param spreads null for an index model, whose residual is the scaled target itself
 */
record Residuals(
    PowerScale scale,
    double[] target,
    double[] weights,
    double[] centres,
    @Nullable IntFunction<SidedSpread> spreads) {
  /** A stretch of the centre has about so many rows or more. */
  private static final int ROWS_PER_STRETCH = 1_500;

  private static final int MOST_STRETCHES = 8;

  /** An index model has only its stretches to follow the centre with, so it has more. */
  private static final int ROWS_PER_INDEX_STRETCH = 150;

  private static final int MOST_INDEX_STRETCHES = 30;

  /** Its tails are short, as a gap may lie near one, and take their shapes from all rows. */
  private static final int INDEX_TAIL_ROWS = 5;

  private static final int FEWEST_TAIL_ROWS = 10;

  /** A tail holds this many times n^⅔ rows, the best rate where its bias falls with its share. */
  private static final double TAIL_ROWS = 0.6;

  private static final double WIDEST_TAIL = 0.25;

  /** The body has a knot for so many rows, so that it tells of no single one. */
  private static final int ROWS_PER_KNOT = 5;

  private static final int MOST_KNOTS = 400;

  /** The shape is drawn towards zero as by so many rows (compare Vehtari et al. 2024). */
  private static final double PRIOR_ROWS = 10;

  /** Between these, a tail has a regular likelihood and a finite mean. */
  private static final double LEAST_SHAPE = -0.5;

  private static final double LARGEST_SHAPE = 0.8;

  /** A tail passes through the rows' own quantile that this share of it lies beyond. */
  private static final double ANCHOR = 0.25;

  private static final GeneralizedPareto EXPONENTIAL = new GeneralizedPareto(1, 0);
  private static final TargetValues ANY = new TargetValues(Bounds.NONE, List.of(), 0, false);

  /** From these of the rows, in stretches of the centre that hold equally many. */
  ResidualLaws laws(int[] from) {
    int[] some = Arrays.stream(from).filter(row -> weights[row] > 0).toArray();
    int size = spreads == null ? ROWS_PER_INDEX_STRETCH : ROWS_PER_STRETCH;
    int most =
        Math.min(spreads == null ? MOST_INDEX_STRETCHES : MOST_STRETCHES, some.length / size);
    ResidualLaw whole = spreads == null && most > 1 ? law(some, null) : null;
    double[] edges =
        edges(Arrays.stream(Matrices.select(centres, some)).sorted().toArray(), most, size / 2);
    int[] stretchOf =
        Arrays.stream(some).map(row -> Bisection.countBelow(edges, centres[row])).toArray();
    return new ResidualLaws(
        Arrays.stream(edges).boxed().toList(),
        IntStream.rangeClosed(0, edges.length)
            .mapToObj(
                k ->
                    IntStream.range(0, some.length)
                        .filter(i -> stretchOf[i] == k)
                        .map(i -> some[i])
                        .toArray())
            .map(rows -> law(rows, whole))
            .toList());
  }

  /**
   * Between up to so many equal stretches. Ties stay together, and none has under the fewest rows.
   */
  private static double[] edges(double[] sorted, int most, int fewest) {
    DoubleStream.Builder edges = DoubleStream.builder();
    for (int k = 1, start = 0; k < most; k++) {
      int end = Bisection.countUpTo(sorted, sorted[(int) ((long) k * sorted.length / most)]);
      if (end - start >= fewest && sorted.length - end >= fewest) {
        edges.add(sorted[end - 1] + (sorted[end] - sorted[end - 1]) / 2);
        start = end;
      }
    }
    return edges.build().toArray();
  }

  private ResidualLaw law(int[] some, @Nullable ResidualLaw whole) {
    double[] values = Arrays.stream(some).mapToDouble(this::standardised).toArray();
    int[] order = Rows.ascending(values);
    int[] rows = Arrays.stream(order).map(k -> some[k]).toArray();
    double[] sorted = Matrices.select(values, order);
    int count = rows.length;
    double tailRows =
        whole != null
            ? INDEX_TAIL_ROWS
            : Math.max(FEWEST_TAIL_ROWS, TAIL_ROWS * Math.pow(count, 2.0 / 3));
    double share = Math.min(WIDEST_TAIL, tailRows / count);
    double[] levels = levels(rows);
    int knots = Math.max(2, Math.min(MOST_KNOTS, count / ROWS_PER_KNOT));
    List<Double> body =
        IntStream.rangeClosed(0, knots)
            .mapToObj(k -> interpolate(levels, sorted, share + (1 - 2 * share) * k / knots))
            .toList();
    ResidualLaw rough =
        new ResidualLaw(
            share,
            body,
            new ResidualLaw.End(reach(sorted, Tail.LOWER, body.get(0)), EXPONENTIAL),
            new ResidualLaw.End(reach(sorted, Tail.UPPER, body.get(knots)), EXPONENTIAL));
    return new ResidualLaw(
        share, body, end(rough, Tail.LOWER, rows, whole), end(rough, Tail.UPPER, rows, whole));
  }

  private double standardised(int row) {
    return spread(row).standardise(scale.apply(target[row]) - origin(row));
  }

  private double origin(int row) {
    return spreads == null ? 0 : centres[row];
  }

  private SidedSpread spread(int row) {
    return spreads == null ? SidedSpread.UNIT : spreads.apply(row);
  }

  /** With equal weights k / (n + 1), at which a new row is covered as often as it should be. */
  private double[] levels(int[] rows) {
    double total = Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
    double unit = Arrays.stream(rows).mapToDouble(row -> weights[row] * weights[row]).sum() / total;
    double[] levels = new double[rows.length];
    double below = unit / 2;
    for (int k = 0; k < rows.length; k++) {
      levels[k] = (below + weights[rows[k]] / 2) / (total + unit);
      below += weights[rows[k]];
    }
    return levels;
  }

  private static double shape(double[] excesses, double[] weights) {
    double fitted = GeneralizedPareto.fit(excesses, weights, null).orElse(EXPONENTIAL).shape();
    double shrunk = fitted * excesses.length / (excesses.length + PRIOR_ROWS);
    return Math.max(LEAST_SHAPE, Math.min(LARGEST_SHAPE, shrunk));
  }

  private static double interpolate(double[] levels, double[] sorted, double level) {
    int above = Bisection.countBelow(levels, level);
    if (above == 0 || above == levels.length) {
      return sorted.length == 0 ? 0 : sorted[Math.max(0, above - 1)];
    }
    double part = (level - levels[above - 1]) / (levels[above] - levels[above - 1]);
    return sorted[above - 1] + part * (sorted[above] - sorted[above - 1]);
  }

  /** The median excess; zero where no row passes the end. */
  private static double reach(double[] sorted, Tail side, double end) {
    double[] excesses =
        Arrays.stream(sorted).map(z -> side.sign() * (z - end)).filter(e -> e > 0).toArray();
    return excesses.length == 0 ? 0 : new Median().evaluate(excesses);
  }

  private ResidualLaw.End end(
      ResidualLaw rough, Tail side, int[] rows, @Nullable ResidualLaw whole) {
    double end = rough.quantile(side, rough.tailShare());
    IntToDoubleFunction excess =
        row ->
            new RowDistribution(scale, ANY, rough, origin(row), spread(row), new double[0])
                .standardExcess(side, target[row]);
    int[] beyond =
        Arrays.stream(rows)
            .filter(row -> side.sign() * (standardised(row) - end) > 0)
            .filter(
                row -> excess.applyAsDouble(row) > 0 && Double.isFinite(excess.applyAsDouble(row)))
            .toArray();
    if (beyond.length == 0) {
      return rough.end(side);
    }
    double[] excesses = Arrays.stream(beyond).mapToDouble(excess).toArray();
    double shape =
        whole != null
            ? whole.end(side).excess().shape()
            : shape(excesses, Matrices.select(weights, beyond));
    int[] order = Rows.ascending(excesses);
    double anchor =
        interpolate(
            levels(Arrays.stream(order).map(k -> beyond[k]).toArray()),
            Matrices.select(excesses, order),
            1 - ANCHOR);
    double size = anchor / new GeneralizedPareto(1, shape).quantileBeyond(ANCHOR);
    return new ResidualLaw.End(rough.end(side).reach(), new GeneralizedPareto(size, shape));
  }
}
