package org.extremereg.core.timeseries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;

/**
 * How long the scores xₜψₜ stay correlated, which sets the HAC bandwidth and the block length.
 *
 * <p>Each score is taken for an AR(1) process. Exceedances are too rare to show their own
 * autocorrelation, so it is derived from the residuals' as if these were normal, and multiplied by
 * the feature's (Galvao and Yoon 2024). A panel's are those of its means in each period.
 */
final class Persistence {
  /** Andrews's (1991) bound, which keeps a near unit root from taking over. */
  private static final double STRONGEST = 0.97;

  private static final int QUADRATURE_POINTS = 16;

  private Persistence() {}

  /**
   * (nα)^(1/5), for Andrews's α(2): the squared relative curvature of the spectrum at zero. The
   * best width of a smooth lag window is this times a constant of the window.
   */
  static double span(QuantileFit fit, Periods periods, Execution execution) {
    double residuals = autocorrelation(periods.means(fit.solution().residuals(execution)));
    double exceedances = ofExceedances(residuals, fit.level().upperLevel());
    double[][] columns = fit.design().columns();
    double curvature = 0;
    double height = 0;
    for (int j = 0; j < columns.length; j++) {
      double phi = exceedances * (j == 0 ? 1 : autocorrelation(periods.means(columns[j])));
      // At unit variance, so that the features' units do not matter.
      double spectrum = (1 + phi) / (1 - phi);
      curvature += Math.pow(spectrum * 2 * phi / ((1 - phi) * (1 - phi)), 2);
      height += spectrum * spectrum;
    }
    return Math.pow(periods.count() * curvature / height, 0.2);
  }

  /** The correlation of 1{U &gt; z} and 1{V &gt; z}, for standard normals of correlation ρ. */
  static double ofExceedances(double rho, double level) {
    double z = StandardNormal.quantile(level);
    double angle = Math.asin(rho);
    double covariance =
        angle
            / (2 * Math.PI)
            * new GaussIntegratorFactory()
                .legendre(QUADRATURE_POINTS, 0, 1)
                .integrate(u -> Math.exp(-z * z / (1 + Math.sin(u * angle))));
    return covariance / (level * (1 - level));
  }

  /** The autocorrelation at lag 1, with its bias of about −(1 + 3ρ)/n taken out. */
  static double autocorrelation(double[] values) {
    int n = values.length;
    double mean = Arrays.stream(values).sum() / n;
    double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
    double products =
        IntStream.range(1, n).mapToDouble(t -> (values[t] - mean) * (values[t - 1] - mean)).sum();
    double rho = squares > 0 ? products / squares : 0;
    return Math.max(-STRONGEST, Math.min(STRONGEST, rho + (1 + 3 * rho) / n));
  }
}
