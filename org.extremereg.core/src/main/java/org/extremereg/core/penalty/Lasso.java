package org.extremereg.core.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.design.SparseColumn;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.run.Execution;

/**
 * Minimises Σ wᵢ(yᵢ − xᵢ′β)² / (2 Σ wᵢ) + λ Σ sⱼ|βⱼ| on a design's columns, by coordinate descent
 * with active sets (Friedman, Hastie and Tibshirani 2010). The loading sⱼ is the design's deviation
 * of column j, and zero if that is free. Immutable, so threads may share one.
 */
public final class Lasso {
  /** A sweep has converged if no step explains more than this share of the response's variance. */
  private static final double TOLERANCE = 1e-10;

  private static final double ROUGH = 1e-7;

  /** Only nearly collinear columns need more, and then the fitted values have long settled. */
  private static final int MOST_SWEEPS = 5_000;

  /** A variance below this share of the mean square is rounding error. */
  private static final double CONSTANT = 1e-13;

  private final List<SparseColumn> columns;
  private final double[] shares;
  private final double[] means;
  private final double[] variances;
  private final double[] loadings;
  private final double tolerance;

  private Lasso(
      List<SparseColumn> columns,
      double[] shares,
      double[] means,
      double[] variances,
      double[] loadings,
      double tolerance) {
    this.columns = columns;
    this.shares = shares;
    this.means = means;
    this.variances = variances;
    this.loadings = loadings;
    this.tolerance = tolerance;
  }

  /** With the design's own weights. */
  public static Lasso of(SparseDesign design) {
    return of(design, design.weights());
  }

  /** With these weights in place of the design's. A weight of zero holds its row out. */
  public static Lasso of(SparseDesign design, double[] weights) {
    double[] loadings = new double[design.width()];
    Arrays.setAll(loadings, j -> design.free()[j] ? 0 : design.deviations()[j]);
    return of(design.columns(), weights, loadings);
  }

  /** On any columns, of which the first stands for the intercept. */
  public static Lasso of(List<SparseColumn> columns, double[] weights, double[] loadings) {
    double total = Arrays.stream(weights).sum();
    double[] shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
    double[] means = new double[columns.size()];
    double[] variances = new double[columns.size()];
    for (int j = 1; j < means.length; j++) {
      double square = columns.get(j).sumOfSquares(shares);
      means[j] = columns.get(j).dot(shares);
      double variance = square - means[j] * means[j];
      variances[j] = variance > CONSTANT * square ? variance : 0;
    }
    return new Lasso(columns, shares, means, variances, loadings, TOLERANCE);
  }

  /** With other loadings: zero frees a column, and infinity keeps its coefficient at zero. */
  public Lasso withLoadings(double[] loadings) {
    return new Lasso(columns, shares, means, variances, loadings, tolerance);
  }

  /** Stops sooner, which is enough for choosing columns or a penalty. */
  public Lasso rough() {
    return new Lasso(columns, shares, means, variances, loadings, ROUGH);
  }

  /** The coefficients of the design's columns, the intercept first, in the response's units. */
  public double[] fit(double[] response, double penalty) {
    return fit(response, penalty, new double[columns.size()]);
  }

  /** The same from a warm start, which is not changed. */
  public double[] fit(double[] response, double penalty, double[] start) {
    return new Descent(response, start).solve(penalty);
  }

  /** A fit for each penalty, each started from the last; quickest if the penalties descend. */
  public List<double[]> path(double[] response, double[] penalties) {
    Descent descent = new Descent(response, new double[columns.size()]);
    List<double[]> fits = new ArrayList<>();
    for (double penalty : penalties) {
      fits.add(descent.solve(penalty));
    }
    return fits;
  }

  /** The least penalty at which only the free columns have coefficients. */
  public double largestPenalty(double[] response) {
    Descent descent = new Descent(response, new double[columns.size()]);
    descent.solve(Double.POSITIVE_INFINITY);
    return Arrays.stream(descent.usable)
        .filter(j -> loadings[j] > 0)
        .mapToDouble(j -> Math.abs(descent.covariance(j)) / loadings[j])
        .max()
        .orElse(0);
  }

  /** Columns are centred in the formulas alone, so a step costs only a column's own values. */
  private final class Descent {
    private final int[] usable =
        IntStream.range(1, columns.size())
            .filter(j -> variances[j] > 0 && Double.isFinite(loadings[j]))
            .toArray();
    private final double[] slopes = new double[columns.size()];

    /** Each row's share of the weight, times its centred response less the slopes' part. */
    private final double[] residuals = new double[shares.length];

    private final double centre;
    private final double threshold;
    private double meanResidual;

    Descent(double[] response, double[] start) {
      centre = IntStream.range(0, response.length).mapToDouble(i -> shares[i] * response[i]).sum();
      double variance = 0;
      for (int i = 0; i < residuals.length; i++) {
        residuals[i] = shares[i] * (response[i] - centre);
        variance += residuals[i] * (response[i] - centre);
      }
      threshold = tolerance * variance;
      Arrays.stream(usable).forEach(j -> move(j, start[j]));
    }

    double[] solve(double penalty) {
      int sweeps = 0;
      while (sweep(usable, penalty) && sweeps++ < MOST_SWEEPS) {
        int[] active = Arrays.stream(usable).filter(j -> slopes[j] != 0).toArray();
        while (sweep(active, penalty) && sweeps < MOST_SWEEPS) {
          sweeps++;
        }
      }
      double[] coefficients = slopes.clone();
      coefficients[0] = centre + meanResidual;
      return coefficients;
    }

    /** Whether some coefficient still moved. */
    private boolean sweep(int[] some, double penalty) {
      Execution.checkInterrupted();
      boolean moved = false;
      for (int j : some) {
        double pull = covariance(j) + variances[j] * slopes[j];
        double excess = Math.abs(pull) - (loadings[j] == 0 ? 0 : penalty * loadings[j]);
        double slope = excess > 0 ? Math.copySign(excess, pull) / variances[j] : 0;
        moved |= variances[j] * (slope - slopes[j]) * (slope - slopes[j]) > threshold;
        move(j, slope);
      }
      return moved;
    }

    private double covariance(int j) {
      return columns.get(j).dot(residuals) - means[j] * meanResidual;
    }

    private void move(int j, double slope) {
      double step = slope - slopes[j];
      if (step != 0) {
        int[] rows = columns.get(j).rows();
        double[] values = columns.get(j).values();
        for (int k = 0; k < rows.length; k++) {
          residuals[rows[k]] -= step * shares[rows[k]] * values[k];
        }
        meanResidual -= step * means[j];
        slopes[j] = slope;
      }
    }
  }
}
