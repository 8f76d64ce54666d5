package org.extremereg.core.portfolio;

import java.util.Arrays;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Matrices;

/**
 * Euler allocation: a position's part is its mean loss in the book's tail scenarios. Those are few,
 * so each part is drawn towards the position's regression on the book over all scenarios, which is
 * exact for normal returns, as far as chance explains the difference (James and Stein).
 */
final class Contributions {
  /** Fewer scenarios do not show their own scatter. */
  private static final int FEWEST = 5;

  private final double[][] scenarios;
  private final double[] book;
  private final int[] ascending;
  private final double[] slopes;
  private final double[] intercepts;

  /** Takes each position's losses in the same scenarios. */
  Contributions(double[][] scenarios) {
    this.scenarios = scenarios;
    this.book = sum(scenarios);
    this.ascending = Rows.ascending(book);
    this.slopes = slopes(scenarios, book);
    this.intercepts = new double[slopes.length];
    double mean = mean(book);
    Arrays.setAll(intercepts, i -> mean(scenarios[i]) - slopes[i] * mean);
  }

  /** The shares of the expected shortfall, which add up to 1. */
  double[] ofShortfall(double share) {
    return among(0, share);
  }

  /** Those of the value at risk, from the scenarios on both sides of it. */
  double[] ofValueAtRisk(double share) {
    return among(share / 2, 3 * share / 2);
  }

  /** In the scenarios between two shares of all, counted from the worst. */
  private double[] among(double from, double to) {
    int end = book.length - (int) (from * book.length);
    int count = Math.max(FEWEST, (int) ((to - from) * book.length));
    int[] tail = Arrays.copyOfRange(ascending, end - count, end);
    double loss = mean(Matrices.select(book, tail));
    if (!(loss > 0)) {
      return slopes;
    }
    double[] departures = new double[slopes.length];
    double chance = 0;
    for (int i = 0; i < slopes.length; i++) {
      double[] residuals = new double[count];
      for (int k = 0; k < count; k++) {
        residuals[k] = scenarios[i][tail[k]] - intercepts[i] - slopes[i] * book[tail[k]];
      }
      departures[i] = mean(residuals);
      chance +=
          (Matrices.dot(residuals, residuals) / count - departures[i] * departures[i])
              / (count - 1);
    }
    double seen = Matrices.dot(departures, departures);
    double kept = seen > chance && seen > 0 ? 1 - chance / seen : 0;
    double[] shares = new double[slopes.length];
    Arrays.setAll(shares, i -> slopes[i] + (intercepts[i] + kept * departures[i]) / loss);
    return shares;
  }

  /**
   * Scales the parts to a total. The scenarios have the window's correlations and the total has
   * today's, so a part could pass the {@code most} that its position can lose alone: that excess
   * goes to the others, as far as each is from its own.
   */
  static double[] split(double total, double[] parts, double[] most) {
    double[] split = Matrices.scaled(parts, total / Arrays.stream(parts).sum());
    double excess = 0;
    double room = 0;
    for (int i = 0; i < split.length; i++) {
      excess += Math.max(0, split[i] - most[i]);
      split[i] = Math.min(split[i], most[i]);
      room += most[i] - split[i];
    }
    double filled = room > 0 ? excess / room : 0;
    Arrays.setAll(split, i -> split[i] + filled * (most[i] - split[i]));
    return split;
  }

  static double[] sum(double[][] losses) {
    double[] sum = new double[losses[0].length];
    for (double[] own : losses) {
      for (int t = 0; t < sum.length; t++) {
        sum[t] += own[t];
      }
    }
    return sum;
  }

  /** Each position's slope on the book, over as many periods as that has. They add up to 1. */
  static double[] slopes(double[][] losses, double[] book) {
    double mean = mean(book);
    double[] centred = Arrays.stream(book).map(loss -> loss - mean).toArray();
    double squares = Matrices.dot(centred, centred);
    return Arrays.stream(losses)
        .mapToDouble(own -> squares > 0 ? Matrices.dot(centred, own) / squares : 0)
        .toArray();
  }

  static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }
}
