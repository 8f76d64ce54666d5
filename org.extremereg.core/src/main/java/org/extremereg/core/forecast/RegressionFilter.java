package org.extremereg.core.forecast;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.extremereg.core.solver.QuantileSolution;
import org.extremereg.core.solver.QuantileSolver;
import org.jspecify.annotations.Nullable;

/**
 * The scale is the quantile regression of the worst tenth of losses on exponentially weighted
 * absolute returns A, on the same mean of losses alone, and on the user's features. Rows are
 * weighted by 1/A, so that calm and wild years count alike.
 */
final class RegressionFilter implements Filter {
  /** Far enough out to describe the tail, with rows enough beyond it to fit. */
  private static final double LEVEL = 0.9;

  /** Bounds in units of A, of which that quantile is about 1.5: a line can stray below zero. */
  private static final double LEAST = 0.6;

  private static final double MOST = 6;

  /** The constant, A and the mean of losses. */
  private static final int OWN_COLUMNS = 3;

  private final double[][] features;
  private int[] used = {};
  private @Nullable QuantileSolution last;

  /** Each feature's units are set once, so that one fit's coefficients can start the next. */
  private final Map<Integer, Units> units = new HashMap<>();

  /** A feature holds what was known before each loss, and NaN until it has had a value. */
  RegressionFilter(double[][] features) {
    this.features = features;
  }

  @Override
  public int parameters() {
    return OWN_COLUMNS + features.length;
  }

  @Override
  public Filtered fit(Window window, Execution execution) {
    double[] losses = window.losses();
    Span span = window.within();
    double[][] columns = columns(window);
    double[] sizes = columns[1];
    double[][] known =
        Arrays.stream(columns).map(c -> Arrays.copyOf(c, span.known())).toArray(double[][]::new);
    double[] weights = Arrays.stream(known[1]).map(size -> 1 / size).toArray();
    int[] independent = Cholesky.independentColumns(Columns.gram(known, weights, execution));
    QuantileSolver solver =
        QuantileSolver.of(
            Arrays.stream(independent).mapToObj(j -> known[j]).toArray(double[][]::new),
            Arrays.copyOfRange(losses, span.from(), span.origin()),
            weights);
    QuantileSolution solution =
        last != null && Arrays.equals(independent, used)
            ? solver.solve(LEVEL, last, execution)
            : solver.solve(LEVEL, execution);
    last = solution;
    used = independent;
    double[] coefficients = new double[columns.length];
    double[] fitted = solution.coefficients();
    for (int k = 0; k < used.length; k++) {
      coefficients[used[k]] = fitted[k];
    }
    double[] scales = Columns.times(columns, coefficients, execution);
    Arrays.setAll(scales, t -> Math.max(LEAST * sizes[t], Math.min(MOST * sizes[t], scales[t])));
    return Filtered.of(rule(coefficients, scales, losses, span), new double[][] {scales});
  }

  private double[][] columns(Window window) {
    Span span = window.span();
    double[][] columns = new double[OWN_COLUMNS + features.length][];
    columns[0] = new double[span.length()];
    Arrays.fill(columns[0], 1);
    columns[1] = average(1, window);
    columns[2] = average(0, window);
    for (int j = 0; j < features.length; j++) {
      double[] values = Arrays.copyOfRange(features[j], span.from(), span.to());
      double[] seen = Arrays.stream(values, 0, span.known()).filter(Double::isFinite).toArray();
      if (!units.containsKey(j)
          && 2 * seen.length > span.known()
          && !Units.of("a feature", seen).isConstant()) {
        units.put(j, Units.of("a feature", seen));
      }
      Units unit = units.get(j);
      columns[OWN_COLUMNS + j] =
          unit == null
              ? new double[span.length()]
              : Arrays.stream(unit.standardise(values)).map(v -> Double.isNaN(v) ? 0 : v).toArray();
    }
    return columns;
  }

  private static double[] average(double ofGains, Window window) {
    return new Volatility(false, List.of(Volatility.Memory.average(DECAY, 1, ofGains)))
        .filter(window.losses(), window.within())
        .scales();
  }

  /** How the scale moves on: both means share one decay, and the features' part fades with it. */
  private static Volatility rule(
      double[] coefficients, double[] scales, double[] losses, Span span) {
    double onLoss = Math.max(0, coefficients[1] + coefficients[2]);
    double onGain = Math.max(0, coefficients[1]);
    Volatility.Memory moving = Volatility.Memory.average(DECAY, onLoss, onGain);
    Volatility.Sides sides =
        new Volatility(false, List.of(moving)).sides(losses, span.from(), span.origin());
    double usual = Arrays.stream(scales, 0, span.known()).sum() / span.known();
    double drift = (1 - DECAY) * Math.max(0, usual - moving.settled(sides.losses(), sides.gains()));
    return new Volatility(
        false, List.of(new Volatility.Memory(drift, DECAY, moving.onLoss(), moving.onGain())));
  }
}
