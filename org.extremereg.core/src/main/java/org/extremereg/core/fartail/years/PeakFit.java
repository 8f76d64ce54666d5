package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.ProfileEdge;
import org.extremereg.core.pareto.ExtremeValueLaw;
import org.extremereg.core.run.Execution;

/** The most likely law of some {@link Peaks}, and the edge of those that they do not reject. */
public final class PeakFit {
  /** The scale of a Cauchy prior on the shape, about 0. It allows the heavy tail of a loss. */
  private static final double PRIOR_OF_MAXIMA = 0.5;

  /**
   * The deviation of a normal one. Readings are physical, and their shapes differ about as much as
   * in the prior of Martins and Stedinger (2000).
   */
  private static final double PRIOR_OF_STORMS = 0.15;

  /** For each parameter beyond the second. An interval then loses about 1% of its reach. */
  private static final int RAYS = 1_500;

  private static final double ACCURACY = 1e-11;
  private static final int MOST_STEPS = 2_000;
  private static final double FIRST_STEP = 0.2;
  private static final double DIFFERENCE = 1e-4;

  private final Peaks peaks;
  private final Drift drift;
  private final boolean prior;

  /** The Gumbel law of the right size, from which the parameters are measured. */
  private final ExtremeValueLaw start;

  private final double centre;
  private final double span;
  private final double[] best;

  /** A short record needs the {@code prior}; without it, this is R's {@code evd::fgev}. */
  public PeakFit(Peaks peaks, Drift drift, boolean prior) {
    this.peaks = peaks;
    this.drift = drift;
    this.prior = prior;
    List<Peaks.Year> years = peaks.years();
    centre = years.stream().mapToDouble(y -> y.exposure() * y.time()).sum() / peaks.exposure();
    span = years.get(years.size() - 1).time() - years.get(0).time();
    double[] values = peaks.values();
    double mean = Arrays.stream(values).average().orElseThrow();
    double scale = Arrays.stream(values).map(v -> Math.abs(v - mean)).average().orElseThrow();
    start =
        new ExtremeValueLaw(
            mean + scale * (Math.log(values.length / peaks.exposure()) - 1), scale, 0);
    // The simplex may flatten before it arrives, so it starts anew.
    best = climb(climb(climb(new double[drift == Drift.NONE ? 3 : 4])));
  }

  public DriftingLaw law() {
    return law(best);
  }

  public double logLikelihood() {
    return logLikelihood(best);
  }

  public Dispersion dispersion() {
    return peaks.dispersion(law());
  }

  /**
   * The laws whose log-likelihood is this {@code lowest}; none if it is higher than any. A figure's
   * least and greatest value among them is its profile-likelihood interval.
   */
  public List<DriftingLaw> edge(double lowest, Execution execution) {
    double highest = logLikelihood();
    double critical = Math.sqrt(2 * (highest - lowest));
    double[][] axes = axes();
    return execution.map(
        highest > lowest ? RAYS * (best.length - 2) : 0,
        (ray, unused) -> {
          double[] direction = Matrices.times(axes, direction(ray));
          DoubleFunction<double[]> along =
              distance -> Matrices.sum(best, Matrices.scaled(direction, distance));
          DoubleUnaryOperator deviance = t -> 2 * (highest - logLikelihood(along.apply(t)));
          return law(along.apply(ProfileEdge.distance(deviance, critical)));
        });
  }

  /** Fixed, since they are no part of a sample. */
  private double[] direction(int ray) {
    SplittableRandom random = new SplittableRandom(ray);
    double[] normal = DoubleStream.generate(random::nextGaussian).limit(best.length).toArray();
    double length = Math.sqrt(Matrices.dot(normal, normal));
    return Arrays.stream(normal).map(value -> value / length).toArray();
  }

  /** Its columns are uncorrelated steps of one standard error, as far as a curvature is known. */
  private double[][] axes() {
    double[][] curvature = new double[best.length][best.length];
    for (int j = 0; j < best.length; j++) {
      for (int k = 0; k <= j; k++) {
        double second =
            moved(j, 1, k, -1) + moved(j, -1, k, 1) - moved(j, 1, k, 1) - moved(j, -1, k, -1);
        curvature[j][k] = Double.isFinite(second) ? second / (4 * DIFFERENCE * DIFFERENCE) : 0;
        curvature[k][j] = curvature[j][k];
      }
    }
    EigenDecomposition parts = new EigenDecomposition(new Array2DRowRealMatrix(curvature));
    double[][] axes = parts.getV().getData();
    for (double[] row : axes) {
      Arrays.setAll(row, k -> row[k] / Math.sqrt(Math.max(1, parts.getRealEigenvalue(k))));
    }
    return axes;
  }

  private double moved(int one, int oneSign, int other, int otherSign) {
    double[] point = best.clone();
    point[one] += oneSign * DIFFERENCE;
    point[other] += otherSign * DIFFERENCE;
    return logLikelihood(point);
  }

  private double[] climb(double[] from) {
    return new SimplexOptimizer(new SimpleValueChecker(0, ACCURACY, MOST_STEPS))
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(this::logLikelihood),
            GoalType.MAXIMIZE,
            new InitialGuess(from),
            new NelderMeadSimplex(from.length, FIRST_STEP))
        .getPoint();
  }

  /** Below a shape of −1 it has no bound. */
  private double logLikelihood(double[] point) {
    return point[2] <= -1
        ? Double.NEGATIVE_INFINITY
        : peaks.logLikelihood(law(point)) - (prior ? penalty(point[2]) : 0);
  }

  private double penalty(double shape) {
    return peaks.maxima()
        ? Math.log1p(Math.pow(shape / PRIOR_OF_MAXIMA, 2))
        : Math.pow(shape / PRIOR_OF_STORMS, 2) / 2;
  }

  private DriftingLaw law(double[] point) {
    // One unit of each parameter moves the law by about its scale.
    double unit =
        switch (drift) {
          case SHIFT -> start.scale();
          case FACTOR -> start.scale() / (start.scale() + Math.abs(start.location()));
          case NONE, COUNT -> 1;
        };
    return new DriftingLaw(
        new ExtremeValueLaw(
            start.location() + start.scale() * point[0],
            start.scale() * Math.exp(point[1]),
            point[2]),
        drift,
        drift == Drift.NONE ? 0 : unit * point[3] / span,
        centre);
  }
}
