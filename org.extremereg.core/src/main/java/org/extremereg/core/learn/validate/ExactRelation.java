package org.extremereg.core.learn.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.Columns;

/** Tells whether a column is, up to rounding, a constant plus multiples of some expressions. */
final class ExactRelation {
  /**
   * The largest miss, in typical spreads of the column. A logarithm that was rounded to two
   * decimals stays within it; two measurements of one thing hardly ever do.
   */
  private static final double ROUNDING = 0.05;

  /**
   * The curvature must explain this many times more than what it leaves, or the column is just a
   * copy.
   */
  private static final double BEND_OVER_MISS = 5;

  /** A part with a smaller share of its own repeats the earlier ones. */
  private static final double OWN_SHARE = 1e-12;

  /** Orthonormal, and spanning the constant and the parts; empty if those are of no use. */
  private final List<double[]> basis = new ArrayList<>();

  ExactRelation(List<Expression> parts, RawColumns rows) {
    double[] constant = new double[rows.rows()];
    Arrays.fill(constant, 1 / Math.sqrt(constant.length));
    basis.add(constant);
    for (Expression part : parts) {
      double[] values = rows.values(part);
      double[] own = residuals(values);
      double size = Columns.dot(own, own);
      if (!(size > OWN_SHARE * variation(values)) || size == 0) {
        basis.clear();
        return;
      }
      double factor = 1 / Math.sqrt(size);
      Arrays.setAll(own, i -> own[i] * factor);
      basis.add(own);
    }
  }

  /** The column less its mean, at length one; NaN if it is constant. */
  static double[] normalised(double[] column) {
    double mean = Arrays.stream(column).sum() / column.length;
    double length = Math.sqrt(variation(column));
    return Arrays.stream(column).map(value -> (value - mean) / length).toArray();
  }

  /** A quick test, which a {@link #normalised} column must pass to be worth {@link #confirm}. */
  boolean mayHold(double[] normalised) {
    double explained = 0;
    for (int k = 1; k < basis.size(); k++) {
      double part = Columns.dot(basis.get(k), normalised);
      explained += part * part;
    }
    return 1 - explained < ROUNDING * ROUNDING;
  }

  /** The constant and each part's factor, if they make the column and the straight parts do not. */
  static Optional<List<Double>> confirm(
      Expression column, List<Expression> parts, List<Expression> straight, RawColumns rows) {
    ExactRelation curved = new ExactRelation(parts, rows);
    double[] values = rows.values(column);
    if (curved.basis.isEmpty()) {
      return Optional.empty();
    }
    double spread = Units.of(column.name(), values).scale();
    double miss = largest(curved.residuals(values));
    double straightMiss = largest(new ExactRelation(straight, rows).residuals(values));
    return miss <= ROUNDING * spread
            && straightMiss > BEND_OVER_MISS * miss + Math.sqrt(OWN_SHARE) * spread
            && distinctRows(straight, rows) > parts.size() + (straight.size() == 1 ? 1 : 0)
        ? Optional.of(curved.factors(values, parts, rows))
        : Optional.empty();
  }

  /** Back substitution, as each basis vector spans only the parts up to its own. */
  private List<Double> factors(double[] column, List<Expression> parts, RawColumns rows) {
    double[] rest = column.clone();
    Double[] factors = new Double[basis.size()];
    for (int k = parts.size(); k > 0; k--) {
      double[] part = rows.values(parts.get(k - 1));
      double factor = Columns.dot(basis.get(k), rest) / Columns.dot(basis.get(k), part);
      Arrays.setAll(rest, i -> rest[i] - factor * part[i]);
      factors[k] = factor;
    }
    factors[0] = Arrays.stream(rest).sum() / rest.length;
    return List.of(factors);
  }

  private double[] residuals(double[] column) {
    double[] rest = column.clone();
    for (double[] direction : basis) {
      double part = Columns.dot(direction, rest);
      for (int i = 0; i < rest.length; i++) {
        rest[i] -= part * direction[i];
      }
    }
    return rest;
  }

  private static long distinctRows(List<Expression> parts, RawColumns rows) {
    List<double[]> columns = parts.stream().map(rows::values).toList();
    return IntStream.range(0, rows.rows())
        .mapToObj(i -> columns.stream().map(column -> column[i]).toList())
        .distinct()
        .count();
  }

  private static double variation(double[] column) {
    double mean = 0;
    for (double value : column) {
      mean += value;
    }
    mean /= column.length;
    double sum = 0;
    for (double value : column) {
      sum += (value - mean) * (value - mean);
    }
    return sum;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
