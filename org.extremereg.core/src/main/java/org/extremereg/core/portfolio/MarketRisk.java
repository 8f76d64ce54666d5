package org.extremereg.core.portfolio;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Rows;
import org.extremereg.core.forecast.SampleTail;
import org.extremereg.core.linear.Matrices;

/**
 * The book's loss in the market's worst periods, at the coming volatility. A gain is negative.
 *
 * @param periods the number of those periods
 * @param meanLoss the marginal expected shortfall
 * @param valuesAtRisk at each level, the farthest out first: the loss that so large a share of
 *     those periods exceed (CoVaR)
 */
public record MarketRisk(String name, int periods, double meanLoss, List<Double> valuesAtRisk) {
  /** The share of the market's periods that count as its worst. */
  public static final double WORST = 0.05;

  public MarketRisk {
    valuesAtRisk = List.copyOf(valuesAtRisk);
  }

  /**
   * From scenarios of the same periods. They are few, so each of the market's losses is paired with
   * each of the book's departures from its line on them.
   */
  static MarketRisk of(String name, double[] market, double[] book, double[] shares) {
    int count = (int) (WORST * market.length);
    int[] worst = Arrays.copyOfRange(Rows.ascending(market), market.length - count, market.length);
    double[] falls = Matrices.select(market, worst);
    double[] losses = Matrices.select(book, worst);
    double slope = Contributions.slopes(new double[][] {losses}, falls)[0];
    double[] pairs = new double[count * count];
    Arrays.setAll(pairs, k -> losses[k % count] + slope * (falls[k / count] - falls[k % count]));
    SampleTail tail = SampleTail.of(pairs, shares[shares.length - 1]);
    return new MarketRisk(
        name,
        count,
        Contributions.mean(losses),
        Arrays.stream(shares).mapToObj(share -> tail.at(share).quantile()).toList());
  }
}
