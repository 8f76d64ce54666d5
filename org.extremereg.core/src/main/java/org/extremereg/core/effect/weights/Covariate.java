package org.extremereg.core.effect.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.effect.Balance;

/** A numeric feature, or the indicator of one category. Its values are made when needed. */
public record Covariate(Column column, int category) {
  /** A rarer category is neither matched nor shown; the boosted models still see it. */
  private static final double RAREST = 0.01;

  /** Of a feature with two categories, the second says it all. The commonest is never too rare. */
  public static List<Covariate> of(List<Column> features) {
    List<Covariate> all = new ArrayList<>();
    for (Column feature : features) {
      int[] counts =
          feature instanceof TextColumn text ? text.counts() : new int[] {feature.size()};
      int most = Arrays.stream(counts).max().orElse(0);
      IntStream.range(counts.length == 2 ? 1 : 0, counts.length)
          .filter(k -> counts.length == 2 || counts[k] >= Math.min(most, RAREST * feature.size()))
          .forEach(k -> all.add(new Covariate(feature, k)));
    }
    return all;
  }

  public String name() {
    return column instanceof TextColumn text
        ? text.name() + "=" + text.categories().get(category)
        : column.name();
  }

  public double[] values() {
    return column instanceof TextColumn text
        ? Arrays.stream(text.codes()).mapToDouble(code -> code == category ? 1 : 0).toArray()
        : ((NumberColumn) column).values();
  }

  /** The weighted mean and variance of some rows. */
  public record Moments(double mean, double variance) {
    public static Moments of(double[] values, double[] weights, int[] rows) {
      // From one of the values, so that a constant has no variance from rounding.
      double origin = values[rows[0]];
      double total = 0;
      double sum = 0;
      for (int row : rows) {
        total += weights[row];
        sum += weights[row] * (values[row] - origin);
      }
      double squares = 0;
      for (int row : rows) {
        double deviation = values[row] - origin - sum / total;
        squares += weights[row] * deviation * deviation;
      }
      return new Moments(origin + sum / total, squares / total);
    }

    /** A difference of means in the two samples' pooled standard deviation. */
    public double standardise(double difference, Moments other) {
      return difference == 0 ? 0 : difference / Math.sqrt((variance + other.variance) / 2);
    }
  }

  /** How this covariate differs between an assigned arm and the control's, before and after. */
  public Balance balance(Weighting weighting, int assigned) {
    double[] values = values();
    double[] raw = weighting.cases().weights();
    Moments control = Moments.of(values, raw, weighting.rows(0));
    Moments arm = Moments.of(values, raw, weighting.rows(assigned));
    double weightedControl = Moments.of(values, weighting.weights(), weighting.rows(0)).mean();
    double weightedArm = Moments.of(values, weighting.weights(), weighting.rows(assigned)).mean();
    return new Balance(
        name(),
        control.mean(),
        arm.mean(),
        weightedControl,
        weightedArm,
        control.standardise(arm.mean() - control.mean(), arm),
        control.standardise(weightedArm - weightedControl, arm));
  }
}
