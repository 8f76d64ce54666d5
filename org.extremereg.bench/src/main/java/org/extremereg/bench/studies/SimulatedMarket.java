package org.extremereg.bench.studies;

import java.util.SplittableRandom;

/** Simulated daily returns of several kinds. */
public enum SimulatedMarket {
  GJR("GJR-GARCH with t₆ shocks, as `garch` assumes"),
  GARCH("GARCH with t₅ shocks"),
  STOCHASTIC("Stochastic volatility"),
  REGIMES("Calm and wild regimes"),
  STEADY("Independent t₄");

  private final String title;

  SimulatedMarket(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  public double[] draw(int rows, SplittableRandom random) {
    if (this == GARCH) {
      return KnownReturns.draw(rows, random).returns();
    }
    double[] returns = new double[rows];
    double variance = 1;
    for (int t = 0; t < rows; t++) {
      int degrees = this == STEADY ? 4 : this == GJR ? 6 : 10;
      double r = Math.sqrt(variance * (degrees - 2) / degrees) * new Student(degrees).draw(random);
      returns[t] = r;
      variance =
          switch (this) {
            case GJR -> 0.02 + (r < 0 ? 0.13 : 0.03) * r * r + 0.9 * variance;
            case STOCHASTIC -> Math.exp(0.97 * Math.log(variance) + 0.2 * random.nextGaussian());
            case REGIMES -> random.nextDouble() < 0.007 ? 5 - variance : variance;
            case GARCH, STEADY -> variance;
          };
    }
    return returns;
  }
}
