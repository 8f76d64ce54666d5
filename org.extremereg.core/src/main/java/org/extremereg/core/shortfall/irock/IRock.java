package org.extremereg.core.shortfall.irock;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.Exceedances;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallOptions;
import org.extremereg.core.shortfall.step.Fitter;
import org.extremereg.core.shortfall.step.Influence;
import org.extremereg.core.shortfall.step.QuantileStage;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;
import org.jspecify.annotations.Nullable;

/**
 * i-Rock and its relatives (Li, Zhang and He). The shortfall at level τ is the τ-quantile of the
 * shortfalls at all levels, so i-Rock estimates each bin's shortfall on a grid of levels and takes
 * the quantile regression of those: Algorithm 1 for discrete features, and Algorithm 2 otherwise.
 *
 * <p>Where those would have thin bins, fuller ones get Algorithm 1 on the residuals of the
 * τ-quantile fit, plus that fit's mean in the bin. The residuals share their τ-quantile, so a bin's
 * estimate at τ is the mean of its rows' shortfalls, which is the shortfall at their mean features.
 * Each bin finds that quantile anew, and so does not inherit the fit's miss.
 */
public final class IRock implements Fitter {

  /** The automatic grid is thinned to keep the bins' curves within this many values, or 64 MB. */
  private static final int MOST_CURVE_VALUES = 1 << 23;

  /** Leaves five levels beyond a τ of 0.9. */
  private static final int COARSEST_GRID = 50;

  /**
   * A bin enters through the inverse of its estimated curve, which is not linear in its errors.
   * With k tail rows in a bin, that adds about this many k-ths to the variance (found by
   * simulation).
   */
  private static final double CURVATURE = 3;

  private final ShortfallOptions options;
  private final FeatureBins bins;

  /** Whether each bin has its own sample shortfalls, and no path of quantile fits is needed. */
  private final boolean byCell;

  private final int intervals;

  /** The level to name in refusing a fit that passes some bin by far; null to check nothing. */
  private final @Nullable TailLevel guardedAt;

  public IRock(
      TailProblem problem, TailLevel level, ShortfallOptions options, Execution execution) {
    this(
        problem,
        options,
        FeatureBins.of(problem, options.bins(), problem.rows(), execution),
        level);
  }

  private IRock(
      TailProblem problem,
      ShortfallOptions options,
      FeatureBins bins,
      @Nullable TailLevel guardedAt) {
    this.options = options;
    this.bins = bins;
    this.guardedAt = guardedAt;
    byCell =
        bins.recursive()
            || (bins.continuous().length == 0 && Arrays.equals(problem.basis(), problem.columns()));
    intervals = options.grid() > 0 ? options.grid() : automaticGrid(problem.rows());
  }

  /**
   * What samples of {@code sampled} rows estimate, if the quantile was fitted to their population.
   * Where the shortfall is not linear that depends on the bins, so these are as coarse as a
   * sample's.
   */
  public static double[] limit(
      QuantileFit quantile, ShortfallOptions options, int sampled, Execution execution) {
    Design design = quantile.design();
    TailProblem problem = new TailProblem(design, design.columns(), quantile.level().upperLevel());
    QuantileStage stage = QuantileStage.of(problem, quantile.solution(), execution);
    FeatureBins bins = FeatureBins.of(problem, options.bins(), sampled, execution);
    return new IRock(problem, options, bins, null).fit(problem, stage, execution).coefficients();
  }

  @Override
  public ShortfallFit fit(TailProblem problem, QuantileStage stage, Execution execution) {
    Diagnostics ofBins =
        guardedAt == null
            ? Diagnostics.NONE
            : new BinCheck(problem, bins, options.estimator()).run(execution);
    LocalFits fits = LocalFits.of(problem, bins, execution);
    double[] response = bins.recursive() ? stage.residuals() : problem.target();
    CellShortfalls cells = byCell ? cells(problem, response, execution) : null;
    double[] residuals =
        cells == null ? stage.residuals() : cellResiduals(problem, response, cells);
    double[] initial =
        fits.estimates(Exceedances.pseudoResponse(problem.target(), residuals, problem.level()));
    double[] linearized =
        new LeastSquares(fits.points(), fits.sizes(), execution).fit(initial, execution);
    if (options.estimator() == ShortfallEstimator.LINEARIZED) {
      return new ShortfallFit(
          linearized,
          stage,
          problem.weights(),
          () -> fits.influence(problem, fits.sizes(), residuals),
          ofBins);
    }
    double[] weights = fits.sizes().clone();
    if (options.estimator() == ShortfallEstimator.WEIGHTED_IROCK) {
      BinSpreads spreads = BinSpreads.of(problem, bins, residuals, execution);
      Arrays.setAll(weights, m -> weights[m] * spreads.gaps()[m] / spreads.variances()[m]);
    }
    double[] offsets = fits.estimates(problem.perRow(i -> problem.target()[i] - response[i]));
    CurveRegression.Curves curves =
        cells == null
            ? binCurves(problem, fits, execution)
            : (cell, j) -> offsets[cell] + cells.shortfall(cell, gridLevel(problem, j));
    double[] coefficients =
        new CurveRegression(fits.points(), weights, curves, intervals + 1)
            .solve(problem.level(), linearized, execution);
    if (guardedAt != null
        && bins.recursive()
        && Overshoot.isGross(problem, fits, initial, residuals, coefficients, execution)) {
      throw new InputException(
          Message.stop(
                  "At level %s, the shortfall is too far from linear in the features for %s.",
                  Words.exact(guardedAt.level()), Words.option(options.estimator()))
              .withDetail(
                  "It would follow the most extreme groups of rows and pass far beyond others.")
              .withRemedy("Use the two-step estimator.")
              .withRemedy(
                  "Or check the data for a faulty group of rows, or add curves or interactions."));
    }

    return new ShortfallFit(
        coefficients,
        stage,
        problem.weights(),
        () -> influence(problem, fits, weights, residuals, execution),
        ofBins.with("Grid levels", intervals + 1));
  }

  /** Refusing the replicates that stray furthest would make the intervals too narrow. */
  @Override
  public Fitter forReplicates(TailProblem problem) {
    return new IRock(problem, options, bins, null);
  }

  /** Theorem 4.1: to first order, least squares of the bins' estimates with weights 1/(ES − q). */
  private Influence influence(
      TailProblem problem,
      LocalFits fits,
      double[] weights,
      double[] residuals,
      Execution execution) {
    double[] gaps = BinSpreads.of(problem, bins, residuals, execution).gaps();
    double[] implicit = new double[weights.length];
    Arrays.setAll(implicit, m -> weights[m] / gaps[m]);
    double thinness = bins.filled(problem.share()) / (problem.rows() * problem.share());
    return fits.influence(problem, implicit, residuals).inflatedBy(1 + CURVATURE * thinness);
  }

  private CellShortfalls cells(TailProblem problem, double[] response, Execution execution) {
    int[][] rows = bins.recursive() ? FeatureBins.sortedBy(bins.ofRow(), response) : bins.rows();
    return new CellShortfalls(problem.design(), response, rows, execution);
  }

  private double[] cellResiduals(TailProblem problem, double[] response, CellShortfalls cells) {
    double[] quantiles = new double[bins.count()];
    Arrays.setAll(quantiles, cell -> cells.quantile(cell, problem.level()));
    return problem.perRow(i -> response[i] - quantiles[bins.ofRow()[i]]);
  }

  /** Below τ − δτ/2 each curve is continued by a constant (Algorithm 2, step 13). */
  private CurveRegression.Curves binCurves(
      TailProblem problem, LocalFits fits, Execution execution) {
    int first = (int) (intervals * problem.level() / 2);
    double[] levels =
        IntStream.rangeClosed(first, intervals).mapToDouble(j -> gridLevel(problem, j)).toArray();
    double[][] curves = BinShortfalls.along(problem, fits, levels, execution);
    return (bin, j) -> curves[bin][Math.max(0, j - first)];
  }

  /** The grid runs from τ − δτ to τ + δ(1 − τ). */
  private double gridLevel(TailProblem problem, int j) {
    return problem.level() + options.delta() * ((double) j / intervals - problem.level());
  }

  /** The paper's J = ⌈√(70 n log n)⌉. */
  private int automaticGrid(int rows) {
    int papers = (int) Math.ceil(Math.sqrt(70.0 * rows * Math.log(rows)));
    return byCell
        ? papers
        : Math.min(papers, Math.max(COARSEST_GRID, MOST_CURVE_VALUES / bins.count()));
  }
}
