package org.extremereg.core.backtest.suite;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.inference.Bootstrap;
import org.extremereg.core.inference.Resampling;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.run.Execution;

/**
 * The test of McNeil and Frey (2000): where y exceeds q, is y − e positive on average? The t
 * statistic of these skewed residuals is compared with its bootstrap distribution about their mean.
 */
final class ExceedanceResiduals {
  /** Two values have no resamples but themselves and constants. */
  static final int FEWEST = 3;

  /** With the statistic itself, 1,000, as in {@link DynamicQuantile}. */
  private static final int REPLICATES = 999;

  /** Here a skewness of 5 moves a p-value of 0.05 by less than the bootstrap's own error. */
  private static final int ENOUGH_FOR_NORMAL = 20_000;

  private ExceedanceResiduals() {}

  static TestStatistic test(Outcomes outcomes, long seed, Execution execution) {
    int count = outcomes.count();
    if (count < FEWEST) {
      return TestStatistic.undefined("it needs at least " + FEWEST + " exceedances");
    }
    double[] residuals =
        Arrays.stream(outcomes.exceedances())
            .mapToDouble(t -> outcomes.actual()[t] - outcomes.shortfall()[t])
            .toArray();
    double mean = Arrays.stream(residuals).sum() / count;
    double[] centred = Arrays.stream(residuals).map(residual -> residual - mean).toArray();
    double spread = Math.sqrt(Arrays.stream(centred).map(r -> r * r).sum() / (count - 1));
    if (spread <= 1e-12 * Math.abs(mean)) {
      return TestStatistic.undefined("the exceedances do not vary about the shortfall forecast");
    }
    double statistic = mean / spread * Math.sqrt(count);
    if (count >= ENOUGH_FOR_NORMAL) {
      return TestStatistic.of(statistic, StandardNormal.cdf(-statistic));
    }
    Bootstrap.Statistic studentized = (weights, random, inner) -> studentized(centred, weights);
    List<double[]> draws =
        new Bootstrap(REPLICATES, seed, Resampling.ROWS, count)
            .run(1, () -> studentized, execution.inner())
            .draws();
    long reached = draws.stream().filter(draw -> draw[0] >= statistic).count();
    return TestStatistic.of(statistic, (reached + 1.0) / (draws.size() + 1));
  }

  private static double[] studentized(double[] values, double[] weights) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i];
      squares += weights[i] * values[i] * values[i];
    }
    double variation = squares - sum * sum / values.length;
    // A sample of one repeated value has an infinite statistic, which still counts on its side.
    variation = Math.max(variation, 1e-20 * squares);
    return new double[] {sum / Math.sqrt(variation * values.length / (values.length - 1))};
  }
}
