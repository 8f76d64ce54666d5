package org.extremereg.core.effect.weights;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;

/** The standardised columns in which the arms are made alike. */
final class Controls {
  /** A far value would otherwise have to be matched, at the cost of all other rows' weights. */
  private static final double MOST_DEVIATIONS = 4;

  private Controls() {}

  static double[][] withIntercept(double[][] columns, int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return Stream.concat(Stream.of(ones), Arrays.stream(columns)).toArray(double[][]::new);
  }

  /** Empty for a constant. */
  static Optional<double[]> standardised(double[] values) {
    double origin = values[0];
    double mean = Arrays.stream(values).map(x -> x - origin).average().orElse(0);
    double[] centred = Arrays.stream(values).map(x -> x - origin - mean).toArray();
    double deviation = Math.sqrt(Columns.dot(centred, centred) / values.length);
    return deviation > 0 ? Optional.of(Matrices.scaled(centred, 1 / deviation)) : Optional.empty();
  }

  static Optional<double[]> clipped(double[] values) {
    return standardised(values)
        .map(
            z ->
                Arrays.stream(z)
                    .map(x -> Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, x)))
                    .toArray())
        .flatMap(Controls::standardised);
  }
}
