package org.extremereg.core.backtest.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.suite.Coverage;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Largest;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Loss;

/**
 * Actual values y with their quantile and shortfall forecasts q and e, in time order and signed so
 * that the upper tail is the one at risk.
 *
 * @param share the probability α of an exceedance under correct forecasts
 * @param shortfall empty when only the quantile is forecast
 * @param exceedances the positions at which y &gt; q
 */
public record Outcomes(
    double share, double[] actual, double[] quantile, double[] shortfall, int[] exceedances) {
  /** Cochran's rule for a count that a χ² test can judge. */
  private static final double FEW_EXPECTED = 5;

  /** Basel's year at 99% expects 2.5, so only fewer than this need attention. */
  private static final double VERY_FEW_EXPECTED = 2;

  public static Outcomes facing(
      TailLevel level, double[] actual, double[] quantile, double[] shortfall) {
    double[] y = facing(level, actual);
    double[] q = facing(level, quantile);
    // A fitted quantile passes through some of its own rows, but only to within rounding.
    double[] distances = new double[y.length];
    Arrays.setAll(distances, t -> Math.abs(y[t] - q[t]));
    double rounding = y.length == 0 ? 0 : 1e-12 * Largest.middle(distances, y.length);
    int[] exceedances =
        IntStream.range(0, y.length)
            .filter(t -> y[t] - q[t] > rounding + 4 * Math.ulp(q[t]))
            .toArray();
    return new Outcomes(level.share(), y, q, facing(level, shortfall), exceedances);
  }

  private static double[] facing(TailLevel level, double[] values) {
    int sign = level.tail().sign();
    return Arrays.stream(values).map(value -> sign * value + 0.0).toArray();
  }

  public int rows() {
    return actual.length;
  }

  public int count() {
    return exceedances.length;
  }

  /** The number of actual values that equal their quantile. */
  public int ties() {
    return (int) IntStream.range(0, rows()).filter(t -> actual[t] == quantile[t]).count();
  }

  /**
   * Whether ties, as of counts or zeros, move the number of exceedances by more than chance does.
   * Correct forecasts are then exceeded with a probability below α.
   */
  public boolean oftenTied() {
    return ties() >= Math.max(FEW_EXPECTED, Math.sqrt(expected() * (1 - share)));
  }

  public double expected() {
    return rows() * share;
  }

  public boolean hasShortfall() {
    return shortfall.length > 0;
  }

  /** The rows {@code first}, {@code first + step} and so on. */
  public Outcomes every(int step, int first) {
    if (step == 1 && first == 0) {
      return this;
    }
    int[] rows = IntStream.iterate(first, t -> t < rows(), t -> t + step).toArray();
    return new Outcomes(
        share,
        Matrices.select(actual, rows),
        Matrices.select(quantile, rows),
        hasShortfall() ? Matrices.select(shortfall, rows) : shortfall,
        Arrays.stream(exceedances)
            .filter(t -> t >= first && (t - first) % step == 0)
            .map(t -> (t - first) / step)
            .toArray());
  }

  public Coverage coverage(int horizon) {
    return new Coverage(rows(), exceedances, share, horizon);
  }

  /** The level at which these values have their losses. */
  public TailLevel level() {
    return new TailLevel(new TailLevel(share, Tail.LOWER).upperLevel(), Tail.UPPER);
  }

  public double[] losses(Loss loss) {
    return loss.rows(actual, quantile, shortfall);
  }

  public double pinballScore() {
    return Loss.mean(losses(Loss.pinball(level())), null);
  }

  /** NaN unless every e is positive. */
  public double fz0Score() {
    return Loss.mean(losses(Loss.fz0(level())), null);
  }

  /** The message for a series that is too short for its level, if it is. */
  public List<Message> fewExpected(TailLevel level, int horizon) {
    if (expected() / horizon >= FEW_EXPECTED) {
      return List.of();
    }
    return List.of(
        Message.warning(
                "At level %s, only %s exceedances are expected in %s%s, so the tests can tell little.",
                Words.exact(level.level()),
                Words.rounded(expected()),
                Words.count(rows(), "row"),
                horizon == 1 ? "" : " that overlap")
            .as(expected() / horizon < VERY_FEW_EXPECTED ? Message.Kind.WARNING : Message.Kind.NOTE)
            .withRemedy("Use more rows or a level nearer 0.5."));
  }
}
