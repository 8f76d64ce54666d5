package org.extremereg.core.backtest.suite;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;

/**
 * The dynamic quantile test of Engle and Manganelli (2004): can exceedances be predicted? With Hₜ =
 * 1{exceedance at t} − α and Xₜ = (1, forecastₜ, Hₜ₋₁, …, Hₜ₋ₗ), the statistic is H′X(X′X)⁻¹X′H /
 * α(1 − α). The sums run over the exceedances alone, which makes simulation cheap.
 */
public final class DynamicQuantile {
  /** As Engle and Manganelli have it. */
  private static final int FORECAST_LAGS = 4;

  /** Box and Jenkins' rule: no more lags than a quarter of the rows. */
  private static final int ROWS_PER_LAG = 4;

  /** With the statistic itself, 1,000: a test at 5% or 1% is then exact. */
  private static final int DRAWS = 999;

  /**
   * Until this many consecutive exceedances are expected, χ² rejects too often; {@code ./bench
   * backtest} shows the size on both sides of it.
   */
  private static final double PAIRS_FOR_CHI_SQUARED = 10;

  /** The same for a fit, whose number of exceedances is fixed. */
  private static final double PAIRS_IN_A_FIT = 0.5;

  /** In X′X the constant and the forecast come first, then the exceedance at lag 0, 1 and so on. */
  private static final int LAG_ZERO = 2;

  private final double[] forecast;
  private final double forecastSquares;
  private final double share;
  private final int lags;

  private record Projection(double statistic, int rank) {}

  private DynamicQuantile(double[] quantile, double share, int lags) {
    double first = quantile[lags];
    double mean = Arrays.stream(quantile).skip(lags).map(q -> q - first).average().orElse(0);
    this.forecast = Arrays.stream(quantile).map(q -> q - first - mean).toArray();
    this.forecastSquares = Arrays.stream(forecast).skip(lags).map(q -> q * q).sum();
    this.share = share;
    this.lags = lags;
  }

  /**
   * For a quantile fitted to these same rows. The fit makes H orthogonal to the constant and to the
   * fitted values, so only the lags count as restrictions, and α is the observed rate. Where
   * exceedances are sparse, the p-value comes from placing as many at random.
   */
  public static TestStatistic ofFit(
      int rows, int[] exceedances, int lags, long seed, Execution execution) {
    String obstacle = obstacle(rows, exceedances, lags);
    if (!obstacle.isEmpty()) {
      return TestStatistic.undefined(obstacle);
    }
    int count = exceedances.length;
    double share = (double) count / rows;
    DynamicQuantile test = new DynamicQuantile(new double[rows], share, lags);
    Projection seen = test.project(exceedances);
    if (seen.rank() <= 1) {
      return TestStatistic.undefined("there are too few exceedances");
    }
    if (count * share >= PAIRS_IN_A_FIT) {
      return TestStatistic.chiSquared(seen.statistic(), seen.rank() - 1);
    }
    double pValue =
        test.simulate(
            seen.statistic(),
            random -> random.ints(0, rows).distinct().limit(count).sorted().toArray(),
            seed,
            execution);
    return new TestStatistic(seen.statistic(), seen.rank() - 1, pValue, "");
  }

  /** For forecasts. Where exceedances are sparse, the p-value is simulated (Dufour 2006). */
  static TestStatistic ofForecasts(Outcomes outcomes, long seed, Execution execution) {
    String obstacle = obstacle(outcomes.rows(), outcomes.exceedances(), FORECAST_LAGS);
    if (!obstacle.isEmpty()) {
      return TestStatistic.undefined(obstacle);
    }
    double share = outcomes.share();
    DynamicQuantile test = new DynamicQuantile(outcomes.quantile(), share, FORECAST_LAGS);
    Projection seen = test.project(outcomes.exceedances());
    double rarer = Math.min(share, 1 - share);
    if (outcomes.rows() * rarer * rarer >= PAIRS_FOR_CHI_SQUARED) {
      return TestStatistic.chiSquared(seen.statistic(), seen.rank());
    }
    double pValue = test.simulate(seen.statistic(), test::independentExceedances, seed, execution);
    return new TestStatistic(seen.statistic(), seen.rank(), pValue, "");
  }

  private static String obstacle(int rows, int[] exceedances, int lags) {
    if (exceedances.length == 0 || exceedances.length == rows) {
      return exceedances.length == 0 ? "there is no exceedance" : "every row is an exceedance";
    }
    return rows < ROWS_PER_LAG * lags
        ? "it needs at least " + Words.count((long) ROWS_PER_LAG * lags, "row")
        : "";
  }

  private double simulate(
      double statistic,
      Function<SplittableRandom, int[]> exceedances,
      long seed,
      Execution execution) {
    SplittableRandom random = Seeds.stream(seed, 0);
    // Equal statistics count as reaching it, whatever the rounding.
    double threshold = statistic * (1 - 1e-9);
    int reached = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      execution.checkCancelled();
      reached += project(exceedances.apply(random)).statistic() >= threshold ? 1 : 0;
    }
    return (reached + 1.0) / (DRAWS + 1);
  }

  private int[] independentExceedances(SplittableRandom random) {
    IntStream.Builder positions = IntStream.builder();
    double rate = -Math.log1p(-share);
    double position = Math.floor(random.nextExponential() / rate);
    while (position < forecast.length) {
      positions.add((int) position);
      position += 1 + Math.floor(random.nextExponential() / rate);
    }
    return positions.build().toArray();
  }

  private Projection project(int[] exceedances) {
    double[][] products = crossProducts(exceedances);
    int[] regressors = IntStream.range(0, products.length).filter(j -> j != LAG_ZERO).toArray();
    int[] used = Cholesky.independentColumns(Matrices.select(products, regressors));
    Arrays.setAll(used, k -> regressors[used[k]]);
    double[] scores = new double[used.length];
    Arrays.setAll(scores, k -> products[used[k]][LAG_ZERO] - share * products[used[k]][0]);
    double[] whitened = Cholesky.of(Matrices.select(products, used)).whiten(scores);
    return new Projection(Matrices.dot(whitened, whitened) / (share * (1 - share)), used.length);
  }

  /** The sums of products over the rows that have every lag. */
  private double[][] crossProducts(int[] exceedances) {
    int rows = forecast.length;
    double[][] sums = new double[LAG_ZERO + lags + 1][LAG_ZERO + lags + 1];
    sums[0][0] = rows - lags;
    sums[1][1] = forecastSquares;
    for (int k = 0; k < exceedances.length; k++) {
      int at = exceedances[k];
      for (int t = Math.max(at, lags); t <= at + lags && t < rows; t++) {
        double[] row = sums[LAG_ZERO + t - at];
        row[0]++;
        row[1] += forecast[t];
        for (int m = k; m < exceedances.length && exceedances[m] <= t; m++) {
          row[LAG_ZERO + t - exceedances[m]]++;
        }
      }
    }
    for (int j = 0; j < sums.length; j++) {
      for (int k = 0; k < j; k++) {
        sums[k][j] = sums[j][k];
      }
    }
    return sums;
  }
}
