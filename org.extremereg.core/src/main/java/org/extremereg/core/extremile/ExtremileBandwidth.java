package org.extremereg.core.extremile;

import java.util.List;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.run.Execution;
import org.extremereg.core.smoothing.BandwidthSearch;
import org.extremereg.core.smoothing.CrossValidation;
import org.extremereg.core.smoothing.ResistantLine;
import org.extremereg.core.smoothing.SortedFeature;

/**
 * The half-width of the window at each point and level. The automatic one follows Supplement B: a
 * cross-validated bandwidth for the mean, times a factor for the level. It widens where the rows
 * are sparse.
 *
 * @param central the bandwidth at level ½ where the rows are dense
 * @param least the bandwidth that reaches the next value of a discrete feature
 * @param fewestRows the rows that every window holds; 0 for a bandwidth that is used as given
 */
record ExtremileBandwidth(SortedFeature axis, double central, double least, int fewestRows) {

  /**
   * Theorem 1 needs a bandwidth below the one of least error. This and the sizes of windows below
   * were chosen on the designs of {@code ./bench extremile}.
   */
  private static final double UNDERSMOOTHING = 0.75;

  /** The rows that every window holds lie between these two multiples of √n. */
  private static final double FULLEST_WINDOW = 4;

  private static final double SPARSEST_WINDOW = 1;

  /** Each size of window that is tried is this share of the last: seven tries in all. */
  private static final double WINDOW_STEP = 0.8;

  /** Ten rows for each of a local line's two coefficients. */
  private static final int FEWEST_ROWS = 20;

  /** Fuller windows may cost as much cross-validated error as this many rows contribute. */
  private static final double TOLERATED_ROWS = 10;

  /** "The worst of r" needs several times r rows, up to a share of the table. */
  private static final double ROWS_PER_OUTCOME = 4;

  private static final double LARGEST_SHARE = 1.0 / 3;

  /** Reaches past the farthest row that a window must hold, whose weight would else be zero. */
  private static final double MARGIN = 1.05;

  /**
   * Bounds the search from below: narrower windows would fall between the bins that it works on.
   */
  private static final double LEAST_SHARE_OF_SPREAD = 0.05;

  /** The widest bandwidth spans the feature without this share at either end. */
  private static final double OUTLYING_SHARE = 0.02;

  static ExtremileBandwidth given(SortedFeature axis, double bandwidth) {
    return new ExtremileBandwidth(axis, bandwidth, bandwidth, 0);
  }

  /**
   * The mean alone is blind to a spread or a shape that changes along the feature. So those are
   * cross-validated too, and the narrowest choice is used.
   */
  static Diagnosed<ExtremileBandwidth> choose(
      SortedFeature axis, double[] target, Execution execution) {
    ExtremileBandwidth start =
        new ExtremileBandwidth(axis, 0, axis.leastBandwidth(), rows(axis, SPARSEST_WINDOW));
    ExtremileBandwidth mean = start.tuned(CrossValidation.ofMean(axis, target), execution);
    double[] aboutMean = CrossValidation.residuals(axis, target, mean::at);
    ExtremileBandwidth spread = start.tuned(CrossValidation.ofSpread(axis, aboutMean), execution);
    double[] aboutLine = ResistantLine.residuals(axis, target);
    ExtremileBandwidth shape =
        start.tuned(CrossValidation.ofDistribution(List.of(axis), aboutLine), execution);
    int rows = Math.min(mean.fewestRows, Math.min(spread.fewestRows, shape.fewestRows));
    return new Diagnosed<>(
        start.with(
            UNDERSMOOTHING * Math.min(mean.central, Math.min(spread.central, shape.central)), rows),
        Diagnostics.NONE
            .with("Cross-validated bandwidth of the mean", mean.central)
            .with("Cross-validated bandwidth of the spread", spread.central)
            .with("Cross-validated bandwidth of the distribution", shape.central)
            .with("Fewest rows in a window", rows));
  }

  /** At level ½. */
  double at(double point) {
    return at(point, 1, 0);
  }

  /** At a level whose bandwidth is {@code factor} times the mean's, and whose r is as given. */
  double at(double point, double factor, double outcomes) {
    if (fewestRows == 0) {
      return central;
    }
    int rows = (int) Math.min(ROWS_PER_OUTCOME * outcomes, LARGEST_SHARE * axis.rows());
    double reach =
        Math.max(factor * axis.reach(point, fewestRows), axis.reach(point, Math.max(1, rows)));
    return Math.max(dense(factor), MARGIN * reach);
  }

  /** The same, where the rows are dense. */
  double dense(double factor) {
    return fewestRows == 0 ? central : Math.max(least, factor * central);
  }

  /** The bandwidth of least error, with the most rows that its windows can hold at little cost. */
  private ExtremileBandwidth tuned(CrossValidation validation, Execution execution) {
    double best =
        BandwidthSearch.minimise(
            trial -> validation.localLinearError(with(trial, fewestRows)::at),
            Math.max(least, LEAST_SHARE_OF_SPREAD * axis.spread()),
            axis.quantile(1 - OUTLYING_SHARE) - axis.quantile(OUTLYING_SHARE),
            execution);
    ExtremileBandwidth sparsest = with(best, fewestRows);
    double tolerated =
        validation.localLinearError(sparsest::at) * (1 + TOLERATED_ROWS / axis.rows());
    for (double perRootOfRows = FULLEST_WINDOW;
        perRootOfRows > SPARSEST_WINDOW;
        perRootOfRows *= WINDOW_STEP) {
      ExtremileBandwidth fuller = with(best, rows(axis, perRootOfRows));
      if (validation.localLinearError(fuller::at) <= tolerated) {
        return fuller;
      }
    }
    return sparsest;
  }

  private ExtremileBandwidth with(double bandwidth, int rows) {
    return new ExtremileBandwidth(axis, bandwidth, least, rows);
  }

  private static int rows(SortedFeature axis, double perRootOfRows) {
    return (int)
        Math.min(axis.rows(), Math.max(FEWEST_ROWS, perRootOfRows * Math.sqrt(axis.rows())));
  }
}
