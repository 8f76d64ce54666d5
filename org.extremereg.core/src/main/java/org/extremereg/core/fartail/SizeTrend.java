package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Units;
import org.extremereg.core.fartail.years.Dispersion;
import org.extremereg.core.fartail.years.LogLinear;
import org.extremereg.core.fartail.years.ObservedYears;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;

/**
 * The yearly move of all claims on the linked scale, from a smoothed median regression on time.
 * Inflation moves small and large claims alike, and the middle ones show it most clearly.
 *
 * @param reach of the slope's interval
 * @param pValue NaN if no trend was looked for
 */
record SizeTrend(LogLinear line, double reach, double pValue) {
  static final SizeTrend NONE = new SizeTrend(LogLinear.FLAT, 0, Double.NaN);

  /** The bandwidth and the fit are tuned to each other so many times. */
  private static final int ROUNDS = 2;

  /** The design's one term is the rows' {@code times}. */
  static SizeTrend of(
      TailSample outcomes,
      double[] times,
      ObservedYears years,
      double confidence,
      Execution execution) {
    Design design = outcomes.design();
    double share = outcomes.eligibleShare() / 2;
    double[] fit = {outcomes.ranked(design.target()).quantile(share), 0};
    SmoothQuantile loss = new SmoothQuantile(outcomes, share, fit, execution);
    for (int round = 0; round < ROUNDS; round++) {
      fit = loss.minimise(fit, new double[2][2], execution);
      loss = round + 1 < ROUNDS ? new SmoothQuantile(outcomes, share, fit, execution) : loss;
    }
    double[][] gram = Columns.gram(design.columns(), design.weights(), execution);
    Units units = design.termUnits().get(0);
    double slope = fit[1] / units.scale();
    double variance =
        Cholesky.of(loss.information(gram)).inverse()[1][1] / (units.scale() * units.scale());
    double[] scores = loss.scores(fit, execution);
    double[] sums = years.sums(times, row -> scores[row]);
    double[] squares = years.sums(times, row -> scores[row] * scores[row]);
    double[] residuals =
        IntStream.range(0, sums.length)
            .filter(y -> squares[y] > 0)
            .mapToDouble(y -> sums[y] * sums[y] / squares[y])
            .toArray();
    Dispersion dispersion = new Dispersion(Arrays.stream(residuals).sum(), residuals.length - 2);
    return new SizeTrend(
        new LogLinear(0, slope, units.restore(gram[0][1] / gram[0][0])),
        dispersion.reach(variance, confidence),
        dispersion.pValue(slope * slope / variance));
  }

  SizeTrend flat() {
    return new SizeTrend(LogLinear.FLAT, 0, pValue);
  }

  boolean isSloped() {
    return line.slope() != 0;
  }
}
