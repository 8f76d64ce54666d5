package org.extremereg.core.numeric;

import java.util.function.DoubleUnaryOperator;

/** Finds the edge of a likelihood's confidence region along one ray from its maximum. */
public final class ProfileEdge {
  private static final int MOST_STEPS = 30;

  /** In the root of the deviance, which is about 2 on the edge. */
  private static final double ACCURACY = 1e-3;

  private ProfileEdge() {}

  /**
   * The distance, in about standard errors, at which the deviance is the square of {@code
   * critical}. Its root is nearly proportional to the distance, which guides a bisection.
   */
  public static double distance(DoubleUnaryOperator deviance, double critical) {
    double inside = 0;
    double outside = Double.POSITIVE_INFINITY;
    double distance = critical;
    for (int step = 0; step < MOST_STEPS; step++) {
      double root = Math.sqrt(Math.max(0, deviance.applyAsDouble(distance)));
      if (Math.abs(root - critical) < ACCURACY) {
        return distance;
      }
      if (root < critical) {
        inside = distance;
      } else {
        outside = distance;
      }
      double guess = distance * Math.min(2, critical / root);
      boolean trusted =
          guess > inside && guess < outside && (step % 3 < 2 || Double.isInfinite(outside));
      distance = trusted ? guess : (inside + outside) / 2;
    }
    return inside;
  }
}
