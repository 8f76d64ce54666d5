package org.extremereg.core.quantile;

import java.util.Arrays;
import org.extremereg.core.data.Rows;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.numeric.Spread;
import org.extremereg.core.run.Execution;

/** Estimates of each row's conditional density at its quantile. */
final class Densities {
  /** Two planes closer than this, where the target's spread is about 1, touch or cross. */
  static final double TOUCHING = Math.sqrt(Math.ulp(1.0));

  private Densities() {}

  /** Hall and Sheather's (1988) bandwidth in levels, halved until τ ± h stays inside (0, 1). */
  static double bandwidth(double level, long rows) {
    double z = StandardNormal.quantile(level);
    double density = StandardNormal.density(z);
    double critical = StandardNormal.quantile(0.975);
    double h = Math.cbrt(critical * critical * 1.5 * density * density / (2 * z * z + 1) / rows);
    while (level - h <= 0 || level + h >= 1) {
      h /= 2;
    }
    return h;
  }

  /** 2h / (Q(τ + h) − Q(τ − h)) for every row, where Q is the residuals' quantile function. */
  static double[] common(QuantileFit fit, Execution execution) {
    double[] residuals = fit.solution().residuals(execution);
    double level = fit.level().upperLevel();
    double h = bandwidth(level, residuals.length);
    double[] weights = new double[residuals.length];
    Arrays.setAll(weights, fit.design()::weight);
    // The basis is fitted exactly: all but one of its rows would coincide at the point of interest.
    Arrays.stream(fit.solution().basis()).sorted().skip(1).forEach(row -> weights[row] = 0);
    int[] order = Rows.ascending(residuals);
    double gap =
        weightedQuantile(residuals, weights, order, level + h)
            - weightedQuantile(residuals, weights, order, level - h);
    Arrays.fill(residuals, gap > TOUCHING ? 2 * h / gap : 0);
    return residuals;
  }

  /** 2h / x′(β(τ + h) − β(τ − h)), and 0 where those planes cross. */
  static double[] hendricksKoenker(QuantileFit fit, Execution execution) {
    double level = fit.level().upperLevel();
    double h = bandwidth(level, fit.design().rows());
    double[] difference = fit.coefficientsAt(level + h, execution);
    double[] below = fit.coefficientsAt(level - h, execution);
    Arrays.setAll(difference, j -> difference[j] - below[j]);
    double[] gaps = Columns.times(fit.design().columns(), difference, execution);
    Arrays.setAll(gaps, i -> gaps[i] > TOUCHING ? 2 * h / gaps[i] : 0);
    return gaps;
  }

  /** φ(r/b)/b, where b is the bandwidth in levels carried over to the residuals' scale. */
  static double[] powell(QuantileFit fit, Execution execution) {
    double[] residuals = fit.solution().residuals(execution);
    double level = fit.level().upperLevel();
    double h = bandwidth(level, residuals.length);
    double spread = Spread.of(residuals).ignoring(TOUCHING).silverman();
    double width =
        spread * (StandardNormal.quantile(level + h) - StandardNormal.quantile(level - h));
    Arrays.setAll(
        residuals,
        i -> width > TOUCHING ? StandardNormal.density(residuals[i] / width) / width : 0);
    return residuals;
  }

  /** Interpolates between the sorted values, each of which stands at the middle of its weight. */
  private static double weightedQuantile(
      double[] values, double[] weights, int[] order, double level) {
    double wanted = level * Arrays.stream(weights).sum();
    double below = 0;
    double lastPosition = Double.NaN;
    double last = Double.NaN;
    for (int row : order) {
      if (weights[row] > 0) {
        double position = below + weights[row] / 2;
        if (position >= wanted) {
          return Double.isNaN(last)
              ? values[row]
              : last + (values[row] - last) * (wanted - lastPosition) / (position - lastPosition);
        }
        below += weights[row];
        lastPosition = position;
        last = values[row];
      }
    }
    return last;
  }
}
