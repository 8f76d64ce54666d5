package org.extremereg.core.learn.censored;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.learn.censored.ProcessMean.Shortfall;
import org.extremereg.core.learn.censored.QuantileProcess.Step;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.run.Execution;

/**
 * A shortfall as the mean of the quantile process beyond its level. The process ends where the
 * first kind of row runs out of follow-up. So it gives each row's mean excess up to one factor,
 * which is the Kaplan-Meier mean of all rows' excesses in units of their own.
 *
 * @param design faces the side on which the rows are open
 */
record ProcessMean(Design design, boolean[] open, IntToDoubleFunction weights) {
  /** The share of the tail that the planes must cover. */
  private static final double COVERED = 0.4;

  /** The share of the tail that may lie beyond all follow-up, in any sample. */
  private static final double MOST_UNSEEN = 1.0 / 3;

  /** With k closed rows in the tail it is this over √k: the bias stays near a standard error. */
  private static final double UNSEEN_ERRORS = 2;

  private static final int ROWS_PER_COEFFICIENT = 5;
  private static final double NEGLIGIBLE = 1e-9;

  /**
   * @param unseen the share of the tail beyond all follow-up, which is taken to be exponential
   * @param closed the closed rows in the tail
   */
  record Shortfall(double[] plane, double unseen, int closed) {
    boolean isReached() {
      return unseen <= Math.min(MOST_UNSEEN, UNSEEN_ERRORS / Math.sqrt(closed));
    }
  }

  /** The last level whose plane is of use. Further out, too few closed rows hold it steady. */
  static double end(Design design, double level, boolean above) {
    double steady = (double) ROWS_PER_COEFFICIENT * design.width() / design.rows() / (1 - level);
    return above ? 1 - (1 - level) * Math.max(0.02, Math.min(0.3, steady)) : 0.001 * level;
  }

  /** Of the tail above the quantile, or below it; empty if the planes cover too little of it. */
  Optional<Shortfall> beyond(Step quantile, boolean above, List<Step> all, Execution execution) {
    int sign = above ? 1 : -1;
    DoubleUnaryOperator left = u -> above ? (1 - u) / (1 - quantile.level()) : u / quantile.level();
    List<Step> steps =
        all.stream()
            .filter(step -> left.applyAsDouble(step.level()) < 1 - NEGLIGIBLE)
            .filter(step -> sign * step.level() <= sign * end(design, quantile.level(), above))
            .sorted(Comparator.comparingDouble(step -> sign * step.level()))
            .toList();
    if (steps.isEmpty() || left.applyAsDouble(steps.get(steps.size() - 1).level()) > 1 - COVERED) {
      return Optional.empty();
    }
    // The area under the survival curve, which falls exponentially from one plane to the next.
    double[] start = sizes(quantile.plane(), execution);
    double[] excess = new double[start.length];
    double[] before = start;
    double leftBefore = 1;
    for (Step step : steps) {
      double[] now = sizes(step.plane(), execution);
      double leftNow = left.applyAsDouble(step.level());
      double height = (leftBefore - leftNow) / Math.log(leftBefore / leftNow);
      for (int i = 0; i < excess.length; i++) {
        excess[i] += (now[i] - before[i]) * height;
      }
      before = now;
      leftBefore = leftNow;
    }
    return above
        ? completed(start, excess, execution)
        : Optional.of(new Shortfall(plane(start, excess, 1, execution), 0, 0));
  }

  private Optional<Shortfall> completed(double[] start, double[] excess, Execution execution) {
    double[] values = Arrays.stream(design.target()).map(this::size).toArray();
    int[] tail =
        IntStream.range(0, values.length)
            .filter(i -> excess[i] > 0 && values[i] - start[i] > NEGLIGIBLE * excess[i])
            .toArray();
    boolean[] censored = new boolean[tail.length];
    int closed = 0;
    for (int k = 0; k < tail.length; k++) {
      censored[k] = open[tail[k]];
      closed += censored[k] ? 0 : 1;
    }
    if (closed == 0) {
      return Optional.empty();
    }
    SurvivalCurve curve =
        new SurvivalCurve(
            Arrays.stream(tail).mapToDouble(i -> (values[i] - start[i]) / excess[i]).toArray(),
            censored,
            k -> weights.applyAsDouble(tail[k]) * excess[tail[k]]);
    double area = 0;
    for (int k = 0; k < curve.size(); k++) {
      area += curve.beyond(k - 1) * (curve.value(k) - (k == 0 ? 0 : curve.value(k - 1)));
    }
    double unseen = curve.beyond(curve.size() - 1);
    return Optional.of(
        new Shortfall(plane(start, excess, area / (1 - unseen), execution), unseen, closed));
  }

  /** Exact on the target's own scale; on its logarithm, the plane nearest to the rows' means. */
  private double[] plane(double[] start, double[] excess, double factor, Execution execution) {
    double[] means = new double[start.length];
    double[] own = new double[start.length];
    Arrays.setAll(means, i -> linked(start[i] + factor * excess[i]));
    Arrays.setAll(own, i -> Double.isFinite(means[i]) ? weights.applyAsDouble(i) : 0);
    Arrays.setAll(means, i -> own[i] > 0 ? means[i] : 0);
    return new LeastSquares(design.columns(), own, execution).fit(means, execution);
  }

  private double[] sizes(double[] plane, Execution execution) {
    double[] fitted = Columns.times(design.columns(), plane, execution);
    Arrays.setAll(fitted, i -> size(fitted[i]));
    return fitted;
  }

  /** A value of the design on a scale that rises with it, and is linear in the target. */
  private double size(double linked) {
    double scale = design.targetUnits().scale();
    return design.link() == Link.IDENTITY ? linked : Math.exp(scale * linked) / scale;
  }

  private double linked(double size) {
    double scale = design.targetUnits().scale();
    return design.link() == Link.IDENTITY ? size : Math.log(scale * size) / scale;
  }
}
