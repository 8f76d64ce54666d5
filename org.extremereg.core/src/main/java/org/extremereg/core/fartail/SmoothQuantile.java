package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.numeric.Newton.Rule;
import org.extremereg.core.numeric.Newton.Step;
import org.extremereg.core.run.Execution;

/**
 * The loss of a quantile regression, smoothed by a logistic kernel (Fernandes, Guerre and Horta
 * 2021). Where the features only shift the linked target, smoothing leaves the slopes unbiased and
 * makes them steadier. A row far below the plane counts the same wherever it lies, so zeros need no
 * logarithm.
 */
final class SmoothQuantile {
  /** The kernel's scale over the {@link #spread}: its deviation is 0.4 of a normal residual's. */
  private static final double SMOOTHING = 0.2;

  /** Beyond this share of its own fit, one Newton step says little of leaving a row out. */
  private static final double MOST_LEVERAGE = 0.5;

  private static final Newton NEWTON = new Newton(60, 40);

  /** A step that gains less log-likelihood than this is within Newton's quadratic range. */
  private static final double SAFE_GAIN = 1e-3;

  /** After a step that gains less than this, the error is about as small, in standard errors. */
  private static final double LAST_GAIN = 1e-9;

  private final Design design;
  private final boolean[] censored;
  private final double share;
  private final double bandwidth;
  private final double offset;

  /** For a censored row, its expected place above the plane (Buckley and James 1979). */
  private final double[] expected;

  private final double dispersion;
  private final double meanCurvature;

  /** The loss at some coefficients, with each row's weighted first and second derivative. */
  private record Point(double[] coefficients, double loss, double[] scores, double[] curvatures)
      implements Newton.Point {
    Point penalised(double[][] penalty) {
      double total = loss + Matrices.quadraticForm(penalty, coefficients) / 2;
      return new Point(coefficients, total, scores, curvatures);
    }
  }

  /**
   * The loss for the level that leaves {@code share} beyond it, tuned to the residuals of a fit.
   */
  SmoothQuantile(TailSample outcomes, double share, double[] coefficients, Execution execution) {
    this.design = outcomes.design();
    this.censored = outcomes.censored();
    this.share = share;
    double[] residuals = Columns.times(design.columns(), coefficients, execution);
    Arrays.setAll(residuals, i -> design.target()[i] - residuals[i]);
    SurvivalCurve ranking = outcomes.ranked(residuals);
    bandwidth = SMOOTHING * spread(ranking, share, outcomes);
    offset = ranking.quantile(share);
    expected = expectedPlaces(ranking);
    Point point = at(coefficients, execution);
    double curvature = Arrays.stream(point.curvatures()).sum();
    dispersion = Matrices.dot(point.scores(), point.scores()) / curvature;
    meanCurvature = curvature / IntStream.range(0, design.rows()).mapToDouble(design::weight).sum();
  }

  /**
   * The distance between two quantiles around the level; for normal values, about one deviation.
   */
  static double spread(SurvivalCurve ranking, double share, TailSample outcomes) {
    double inner = ranking.quantile(1.8 * share);
    double spread = ranking.quantile(share / 3) - inner;
    spread = spread > 0 ? spread : ranking.value(ranking.size() - 1) - inner;
    if (!(spread > 0 && Double.isFinite(spread))) {
      throw PooledTail.tooFewRows(outcomes);
    }
    return spread;
  }

  double bandwidth() {
    return bandwidth;
  }

  /** How far the level's quantile lies above the plane that the loss was tuned to. */
  double offset() {
    return offset;
  }

  /** The censored rows' mean expected place, from 0 below the plane to 1 above; 1 without any. */
  double placeOfCensored() {
    return IntStream.range(0, censored.length)
        .filter(i -> censored[i])
        .mapToDouble(i -> expected[i])
        .average()
        .orElse(1);
  }

  /** The expected information, given X′WX. Unlike the observed, it is sound for a rare category. */
  double[][] information(double[][] gram) {
    return Matrices.scaled(gram, meanCurvature / dispersion);
  }

  /** Each row's part in the gradient of the log-likelihood, before it is multiplied by x. */
  double[] scores(double[] coefficients, Execution execution) {
    return Arrays.stream(at(coefficients, execution).scores())
        .map(score -> score / dispersion)
        .toArray();
  }

  /**
   * What leaving each row out would take from its fitted value, by one Newton step; 0 below the
   * tail.
   */
  double[] selfInfluence(
      double[] coefficients, double[][] penalty, double[] means, Execution execution) {
    Point point = at(coefficients, execution);
    double[][] hessian = Columns.gram(design.columns(), point.curvatures(), execution);
    Cholesky factor = Cholesky.of(Matrices.sum(hessian, Matrices.scaled(penalty, dispersion)));
    double[] influence = new double[design.rows()];
    for (int i = 0; i < influence.length; i++) {
      if (point.scores()[i] > 0) {
        double[] row = Columns.row(design.columns(), i);
        double[] move = factor.solve(row);
        double leverage = Matrices.dot(move, row);

        double own = Math.min(MOST_LEVERAGE, leverage * point.curvatures()[i]);
        double shift = (leverage - Matrices.dot(move, means)) * point.scores()[i] / (1 - own);
        influence[i] = Math.min(shift, bandwidth / SMOOTHING);
      }
    }
    return influence;
  }

  /** Minimises the loss, as a negative log-likelihood, plus ½β′Pβ, by Newton's method. */
  double[] minimise(double[] start, double[][] penalty, Execution execution) {
    double[][] scaled = Matrices.scaled(penalty, dispersion);
    return NEWTON
        .minimise(
            at(start, execution).penalised(scaled),
            coefficients -> at(coefficients, execution).penalised(scaled),
            point -> step(point, scaled, execution))
        .orElseThrow(SingularException::new)
        .coefficients();
  }

  private Step step(Point from, double[][] penalty, Execution execution) {
    double[] pull = Matrices.times(penalty, from.coefficients());
    double[] slope = Columns.transposeTimes(design.columns(), from.scores(), execution);
    Arrays.setAll(slope, j -> slope[j] - pull[j]);
    double[][] hessian = Columns.gram(design.columns(), from.curvatures(), execution);
    double[] change = Cholesky.of(Matrices.sum(hessian, penalty)).solve(slope);
    double gain = Matrices.dot(change, slope) / dispersion;
    return new Step(
        change, gain < LAST_GAIN ? Rule.LAST : gain < SAFE_GAIN ? Rule.TRUSTED : Rule.DAMPED);
  }

  private Point at(double[] coefficients, Execution execution) {
    double[] fitted = Columns.times(design.columns(), coefficients, execution);
    double[] scores = new double[fitted.length];
    double[] curvatures = new double[fitted.length];
    double[] loss =
        execution.sumBlocks(
            fitted.length, (from, to) -> new double[] {fill(fitted, scores, curvatures, from, to)});
    return new Point(coefficients, loss[0], scores, curvatures);
  }

  private double fill(double[] fitted, double[] scores, double[] curvatures, int from, int to) {
    double loss = 0;
    for (int i = from; i < to; i++) {
      double weight = design.weight(i);
      if (censored[i]) {
        scores[i] = weight * (expected[i] - share);
        loss -= scores[i] * fitted[i];
        continue;
      }
      double distance = (design.target()[i] - fitted[i]) / bandwidth;
      double odds = Math.exp(-Math.abs(distance));
      double above = (distance > 0 ? 1 : odds) / (1 + odds);
      scores[i] = weight * (above - share);
      curvatures[i] = weight * above * (1 - above) / bandwidth;
      loss +=
          weight * (bandwidth * (Math.max(distance, 0) + Math.log(1 + odds)) + share * fitted[i]);
    }
    return loss;
  }

  private double[] expectedPlaces(SurvivalCurve ranking) {
    double[] places = new double[ranking.size()];
    double sum = ranking.beyond(ranking.size() - 1);
    for (int rank = ranking.size() - 1; rank >= 0; rank--) {
      if (censored[ranking.row(rank)]) {
        places[ranking.row(rank)] = sum / ranking.beyond(rank);
      }
      sum +=
          (ranking.beyond(rank - 1) - ranking.beyond(rank))
              / (1 + Math.exp(-ranking.value(rank) / bandwidth));
    }
    return places;
  }
}
