package org.extremereg.bench.studies;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The whole forecaster against fGarch's share of the same work, and its time for many series. */
@Command(
    name = "forecast-speed",
    description = "The forecaster's time against R's fGarch, and for 500 series.")
public final class ForecastSpeed extends Study {
  private static final int LONG_SERIES = 8_600;
  private static final int DAYS = 2_500;
  private static final int REPEATS = 5;

  @Option(
      names = "--windows",
      paramLabel = "N",
      description = "The windows that R fits, of 168. Default: 12.")
  private int windows = 12;

  public ForecastSpeed() {
    super(500);
  }

  @Override
  protected void print(PrintWriter out) {
    double[] returns =
        replicate(0, 1, random -> SimulatedMarket.GJR.draw(LONG_SERIES, random)).get(0);
    Table table = Table.of(new NumberColumn("return", returns));
    double[] ours = IntStream.range(0, REPEATS).mapToDouble(k -> cpuSeconds(table)).toArray();
    double best = Arrays.stream(ours).min().orElseThrow();
    String[] peer = fGarch(returns);
    double theirs = Double.parseDouble(peer[0]) * Double.parseDouble(peer[1]);
    MarkdownTable lines = new MarkdownTable("Job", "Seconds", "fGarch takes");
    lines.add(
        Words.format("fGarch: the %s GARCH fits of %,d days (CPU)", peer[0], LONG_SERIES),
        Words.format("%.1f", theirs),
        "");
    lines.add(
        "All seven methods, backtest and ranking: first run (CPU)",
        Words.format("%.2f", ours[0]),
        Words.format("%.0f×", theirs / ours[0]));
    lines.add(
        "The same, compiled (CPU)",
        Words.format("%.2f", best),
        Words.format("%.0f×", theirs / best));
    lines.add(
        Words.format("%,d series of %,d days (clock, every core)", replications(), DAYS),
        Words.format("%.1f", manySeries()),
        "");
    out.println(lines);
  }

  private static double cpuSeconds(Table table) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    RiskForecaster.of("return").run(table, Execution.sequential());
    return (threads.getCurrentThreadCpuTime() - start) / 1e9;
  }

  private String[] fGarch(double[] returns) {
    try {
      Path file = Files.createTempFile("extremereg-returns", ".txt");
      try {
        Files.write(file, Arrays.stream(returns).mapToObj(Double::toString).toList());
        return MarketScript.run("garch", file.toString(), "" + windows).get(0);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private double manySeries() {
    double[] returns =
        replicate(1, random -> SimulatedMarket.GJR.draw(DAYS, random)).stream()
            .flatMapToDouble(Arrays::stream)
            .toArray();
    Table table =
        Table.of(
            new NumberColumn(
                "series",
                IntStream.range(0, returns.length)
                    .map(row -> row / DAYS)
                    .asDoubleStream()
                    .toArray()),
            new NumberColumn(
                "day",
                IntStream.range(0, returns.length)
                    .map(row -> row % DAYS)
                    .asDoubleStream()
                    .toArray()),
            new NumberColumn("return", returns));
    long start = System.nanoTime();
    RiskForecaster.of("return")
        .withGroup("series")
        .withOrder("day")
        .run(table, Execution.of(0, Monitor.NONE));
    return (System.nanoTime() - start) / 1e9;
  }
}
