package org.extremereg.bench.portfolio;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.SimulatedMarket;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Table;
import org.extremereg.core.portfolio.PortfolioForecaster;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;

/** The time for a large simulated book, a third of which is listed late. */
@Command(
    name = "portfolio-speed",
    description = "The portfolio forecaster's time for 500 positions.")
public final class PortfolioSpeed extends Study {
  private static final int DAYS = 2_500;

  public PortfolioSpeed() {
    super(500);
  }

  @Override
  protected void print(PrintWriter out) {
    double[] market = replicate(0, 1, random -> SimulatedMarket.GJR.draw(DAYS, random)).get(0);
    Map<String, double[]> prices = new LinkedHashMap<>();
    replicate(1, random -> prices(market, random))
        .forEach(one -> prices.put("share " + prices.size(), one));
    Table holdings =
        Books.holdings(
            List.copyOf(prices.keySet()),
            "value",
            IntStream.range(0, prices.size()).mapToDouble(i -> i % 5 == 4 ? -1e6 : 1e6).toArray());
    MarkdownTable table =
        new MarkdownTable("Positions", "Days", "Horizon", "Seconds (clock, every core)");
    for (int horizon : new int[] {1, 10}) {
      long start = System.nanoTime();
      PortfolioForecaster.of()
          .withHorizon(horizon)
          .run(Books.table(prices), holdings, Execution.of(0, Monitor.NONE));
      table.add(
          "" + prices.size(),
          "" + DAYS,
          "" + horizon,
          Words.format("%.1f", (System.nanoTime() - start) / 1e9));
    }
    out.println(table);
  }

  private static double[] prices(double[] market, SplittableRandom random) {
    double beta = random.nextDouble(0.5, 1.5);
    double[] prices = new double[DAYS];
    Arrays.setAll(
        prices,
        t ->
            t == 0
                ? 100
                : prices[t - 1] * Math.exp((beta * market[t] + random.nextGaussian()) / 100));
    Arrays.fill(prices, 0, random.nextInt(3) == 0 ? random.nextInt(DAYS - 50) : 0, Double.NaN);
    return prices;
  }
}
