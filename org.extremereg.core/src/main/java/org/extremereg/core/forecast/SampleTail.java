package org.extremereg.core.forecast;

import java.util.Arrays;
import org.extremereg.core.numeric.Largest;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.jspecify.annotations.Nullable;

/** The upper tail of a sample: by its own largest values, or by a generalized Pareto law. */
public final class SampleTail {
  /** McNeil and Frey's (2000) share of the sample for the Pareto tail. */
  private static final double PARETO_SHARE = 0.1;

  /** The window reaches a level that has this many values beyond it, as 1% of a year has. */
  private static final double FEWEST_BEYOND = 2.5;

  /** The shape is drawn towards that of daily returns over their volatility, as by 100 excesses. */
  private static final double USUAL_SHAPE = 0.15;

  private static final double USUAL_SHAPE_ROWS = 100;

  /** Losses have no end (a shape below 0), and do have a variance (a shape below 1/2). */
  private static final double HEAVIEST_SHAPE = 0.5;

  private final double[] values;
  private final int paretoRows;
  private @Nullable GeneralizedPareto pareto;

  /** A quantile with its shortfall. */
  public record Risk(double quantile, double shortfall) {}

  /** Takes values whose largest come last, in ascending order. */
  SampleTail(double[] values) {
    this.values = values;
    this.paretoRows = (int) (PARETO_SHARE * values.length);
  }

  /** Sorts as much of the array as shares up to {@code widest} need. */
  public static SampleTail of(double[] values, double widest) {
    int count = Math.min(values.length, (int) (Math.max(widest, PARETO_SHARE) * values.length) + 2);
    Largest.moveToEnd(values, count);
    Arrays.sort(values, values.length - count, values.length);
    return new SampleTail(values);
  }

  /** Whether so many values show a level without the Pareto law. */
  static boolean reaches(int rows, double share) {
    return share * (rows + 1) >= FEWEST_BEYOND;
  }

  /** A new value exceeds the k-th largest of n with the probability k/(n + 1): R's type 6. */
  public Risk at(double share) {
    if (!reaches(values.length, share)) {
      return byPareto(share);
    }
    double position = share * (values.length + 1);
    int beyond = (int) position;
    double sum = 0;
    for (int k = 1; k <= beyond; k++) {
      sum += largest(k);
    }
    double quantile =
        largest(beyond) + (position - beyond) * (largest(beyond + 1) - largest(beyond));
    return new Risk(quantile, sum / beyond);
  }

  /** The mean of the sample's answer and the Pareto law's, which is steadier than either. */
  Risk smoothedAt(double share) {
    Risk plain = at(share);
    if (share > PARETO_SHARE / 2) {
      return plain;
    }
    Risk fitted = byPareto(share);
    return new Risk(
        (plain.quantile() + fitted.quantile()) / 2, (plain.shortfall() + fitted.shortfall()) / 2);
  }

  private Risk byPareto(double share) {
    double threshold = largest(paretoRows + 1);
    if (pareto == null) {
      double[] excesses = new double[paretoRows];
      Arrays.setAll(excesses, k -> largest(k + 1) - threshold);
      double own =
          GeneralizedPareto.fit(excesses).map(GeneralizedPareto::shape).orElse(USUAL_SHAPE);
      double drawn =
          (own * paretoRows + USUAL_SHAPE * USUAL_SHAPE_ROWS) / (paretoRows + USUAL_SHAPE_ROWS);
      double shape = Math.max(0, Math.min(HEAVIEST_SHAPE, drawn));
      pareto =
          new GeneralizedPareto((1 - shape) * Arrays.stream(excesses).sum() / paretoRows, shape);
    }
    double beyond = share * (values.length + 1) / (paretoRows + 1);
    return new Risk(
        threshold + pareto.quantileBeyond(beyond), threshold + pareto.shortfallBeyond(beyond));
  }

  private double largest(int rank) {
    return values[values.length - rank];
  }
}
