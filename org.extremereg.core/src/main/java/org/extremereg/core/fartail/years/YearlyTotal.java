package org.extremereg.core.fartail.years;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.extremereg.core.numeric.Bisection;

/**
 * The distribution of the sum of a year's claims, whose number is Poisson, negative binomial or
 * binomial. It is found on a grid by the Fourier transform, with exponential tilting so that a
 * heavy tail does not wrap around (Grübel and Hermesmeier 1999).
 */
public final class YearlyTotal {
  private static final int CELLS = 1 << 15;

  /** With more claims a year, a cell would hold many of them. */
  private static final double MANY_CLAIMS = 20_000;

  private static final int CELLS_FOR_MANY = 1 << 17;

  /** What wraps around is damped by e to this power. Only the grid's first half is read. */
  private static final double TILT = 20;

  /** A quantile that lies fewer cells from zero gets a finer grid. */
  private static final int FEWEST_CELLS = 400;

  /** The grid starts so many cells below zero, where the correction of the variance spills over. */
  private static final int MARGIN = 32;

  private final YearlyClaims claims;
  private final double variation;
  private final double count;
  private final List<Grid> grids = new ArrayList<>();

  /** The chance of each multiple of the width, and of at most it. */
  private record Grid(double width, double[] chances, double[] upTo) {
    int cell(double level) {
      return Bisection.countBelow(upTo, level);
    }

    double quantile(double level) {
      int cell = cell(level);
      return Math.max(0, width * (cell - MARGIN + 0.5 - (upTo[cell] - level) / chances[cell]));
    }
  }

  /** The number of claims has this {@link CountTrend#variation}. */
  public YearlyTotal(YearlyClaims claims, double variation) {
    this.claims = claims;
    // A binomial count has a whole number of trials, and no fewer than its mean.
    this.variation =
        variation < 0
            ? -1 / Math.ceil(Math.max(-1 / variation, claims.sum(size -> 1) * (1 - 1e-9)))
            : variation;
    count = claims.sum(size -> size > 0 ? 1 : 0);
  }

  public double mean() {
    return claims.sum(size -> size);
  }

  /** The total that this share of the years lies beyond. */
  public double quantile(double share) {
    return isZero(share) ? 0 : grid(share).quantile(1 - share);
  }

  /** The mean of those years. */
  public double shortfall(double share) {
    if (isZero(share)) {
      return mean() / share;
    }
    Grid grid = grid(share);
    int cell = grid.cell(1 - share);
    double below = Arrays.stream(grid.upTo(), 0, cell).sum() * grid.width();
    double total = (cell - MARGIN) * grid.width();
    return total + (mean() - total + below) / share;
  }

  private boolean isZero(double share) {
    return ofCount(new Complex(-count)).getReal() >= 1 - share;
  }

  private Grid grid(double share) {
    for (Grid grid : grids) {
      int cell = grid.cell(1 - share);
      if (cell >= FEWEST_CELLS && cell < grid.upTo().length) {
        return grid;
      }
    }
    // Cantelli's inequality bounds the quantile of the claims that half this share does not pass.
    double largest = claims.level(share / 2);
    double mean = claims.sum(size -> Math.min(size, largest));
    double variance =
        claims.sum(size -> Math.pow(Math.min(size, largest), 2))
            + Math.max(0, variation) * mean * mean;
    Grid grid = compute(mean + Math.sqrt(2 * variance / share));
    while (grid.cell(1 - share) < FEWEST_CELLS) {
      grid = compute(2 * grid.width() * FEWEST_CELLS);
    }
    grids.add(grid);
    return grid;
  }

  /** Up to this total, which no larger claim can be a part of. */
  private Grid compute(double range) {
    int cells = count > MANY_CLAIMS ? CELLS_FOR_MANY : CELLS;
    double width = 2 * range / cells;
    double[][] data = new double[2][cells];
    double[] rates = data[0];
    double spread = 0;
    double all = 0;
    for (int k = 0; k < claims.sizes().length; k++) {
      double place = claims.sizes()[k] / width;
      double rate = claims.rates()[k];
      if (place < cells - 1) {
        // Shared between two cells, a claim keeps its mean and gains a variance.
        int cell = (int) place;
        double part = place - cell;
        rates[cell] += rate * (1 - part);
        rates[cell + 1] += rate * part;
        spread += rate * part * (1 - part);
      }
      all += rate;
    }
    // A second difference takes that variance out again, as it adds up over many claims.
    rates[0] += spread - all;
    rates[1] -= spread / 2;
    for (int j = 0; j < cells; j++) {
      rates[j] *= Math.exp(-TILT * j / cells);
    }
    rates[cells - 1] -= spread / 2 * Math.exp(TILT / cells);
    FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int j = 0; j < cells; j++) {
      Complex total = ofCount(new Complex(data[0][j], data[1][j]));
      data[0][j] = total.getReal();
      data[1][j] = total.getImaginary();
    }
    FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.INVERSE);
    double[] chances = new double[MARGIN + cells / 2 + 1];
    Arrays.setAll(
        chances,
        j -> data[0][Math.floorMod(j - MARGIN, cells)] * Math.exp(TILT * (j - MARGIN) / cells));
    double[] upTo = new double[chances.length];
    Arrays.setAll(upTo, j -> chances[j] + (j == 0 ? 0 : upTo[j - 1]));
    return new Grid(width, chances, upTo);
  }

  /** The count's generating function at z, given its mean times z − 1. */
  private Complex ofCount(Complex exponent) {
    return variation == 0
        ? exponent.exp()
        : Complex.ONE.subtract(exponent.multiply(variation)).pow(-1 / variation);
  }
}
