package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.timeseries.TimeSeriesInference;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.core.timeseries.TimeSeriesMeasure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * How often a fan's bounds hold the truth. Growth is 2 + 1.5x + u, where x is last period's value
 * of a persistent feature, and u has autocorrelated shocks with the tails of Student's t with 4
 * degrees of freedom. A second feature has no effect.
 */
@Command(name = "fan", description = "Coverage of the bounds of a fan's quantiles and chances.")
public final class FanStudy extends Study {
  private static final List<Integer> HORIZONS = List.of(1, 8);
  private static final double MEAN = 2;
  private static final double SLOPE = 1.5;
  private static final double PERSISTENCE = 0.8;
  private static final int BURN_IN = 50;

  /** The truth is read from a series of this length. */
  private static final int LONG = 400_000;

  @Option(names = "--rows", split = ",", description = "Default: 100,250.")
  private int[] lengths = {100, 250};

  @Option(names = "--rho", description = "The shocks' autocorrelation. Default: 0.3.")
  private double rho = 0.3;

  @Option(names = "--inference", description = "Default: SELF_NORMALIZED.")
  private TimeSeriesInference inference = TimeSeriesInference.SELF_NORMALIZED;

  private record Outcome(Interval found, double truth) {}

  public FanStudy() {
    super(400);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table =
        new MarkdownTable("Rows", "Horizon", "Quantile 0.05", "Median", "Chance below 0");
    int cell = 0;
    for (int rows : lengths) {
      for (boolean average : List.of(false, true)) {
        List<Integer> horizons = average ? HORIZONS.subList(1, HORIZONS.size()) : HORIZONS;
        for (int horizon : horizons) {
          double[] errors = errors(horizon, average);
          List<List<Outcome>> runs =
              replicate(cell++, random -> run(rows, horizon, average, errors, random));
          List<String> line =
              new ArrayList<>(List.of("" + rows, (average ? "average of " : "") + horizon));
          IntStream.range(0, runs.get(0).size())
              .forEach(k -> line.add(summary(runs.stream().map(run -> run.get(k)).toList())));
          table.add(line);
        }
      }
    }
    out.println(
        Words.format(
            "Coverage of 95%% bounds in percent of %,d series, and their median width.\n",
            replications()));
    out.println(table);
  }

  private List<Outcome> run(
      int rows, int horizon, boolean average, double[] errors, SplittableRandom random) {
    Table series = series(rows, random);
    TimeSeriesLearner learner =
        TimeSeriesLearner.withDefaults().withInference(inference).withAverage(average);
    FanPoint point =
        fan(learner.withHorizons(List.of(horizon)).withBelow(0.0), FitOptions.of("y"), series)
            .get(0);
    double centre = MEAN + slope(horizon, average) * series.numbers("x")[rows - 1];
    List<Outcome> outcomes = new ArrayList<>();
    for (FanPoint.Value value : point.quantiles()) {
      if (value.level() == 0.05 || value.level() == 0.5) {
        double truth = centre + errors[(int) (value.level() * errors.length)];
        outcomes.add(new Outcome(value.forecast(), truth));
      }
    }
    double below = Math.abs(Arrays.binarySearch(errors, -centre) + 1);
    outcomes.add(new Outcome(point.chance(), below / errors.length));
    return outcomes;
  }

  /** The quantiles and the chance, without the self-check. */
  static List<FanPoint> fan(TimeSeriesLearner learner, FitOptions options, Table rows) {
    return new Analysis(learner.withMeasure(TimeSeriesMeasure.QUANTILE), options.withFolds(0))
        .fit(rows, Execution.sequential())
        .fits()
        .get(0)
        .facts()
        .first(Fact.Fan.class)
        .orElseThrow()
        .points();
  }

  /** What the latest x leaves unexplained is independent of it. Ascending. */
  private double[] errors(int horizon, boolean average) {
    Table series = series(LONG, new SplittableRandom(horizon));
    double[] x = series.numbers("x");
    double[] y = series.numbers("y");
    int first = average ? 1 : horizon;
    return IntStream.range(0, LONG - horizon)
        .mapToDouble(
            t ->
                Arrays.stream(y, t + first, t + horizon + 1).average().orElseThrow()
                    - MEAN
                    - slope(horizon, average) * x[t])
        .sorted()
        .toArray();
  }

  private static double slope(int horizon, boolean average) {
    return IntStream.rangeClosed(average ? 1 : horizon, horizon)
        .mapToDouble(ahead -> SLOPE * Math.pow(PERSISTENCE, ahead - 1))
        .average()
        .orElseThrow();
  }

  private Table series(int rows, SplittableRandom random) {
    double[][] columns = new double[3][rows];
    double innovation = Math.sqrt(1 - PERSISTENCE * PERSISTENCE);
    double x = 0;
    double idle = 0;
    double shock = 0;
    for (int t = -BURN_IN; t < rows; t++) {
      double chiSquare = 2 * (random.nextExponential() + random.nextExponential());
      shock = rho * shock + 2 * random.nextGaussian() / Math.sqrt(chiSquare / 4);
      double y = MEAN + SLOPE * x + shock;
      x = PERSISTENCE * x + innovation * random.nextGaussian();
      idle = PERSISTENCE * idle + innovation * random.nextGaussian();
      if (t >= 0) {
        columns[0][t] = y;
        columns[1][t] = x;
        columns[2][t] = idle;
      }
    }
    return Table.of(
        new NumberColumn("y", columns[0]),
        new NumberColumn("x", columns[1]),
        new NumberColumn("idle", columns[2]));
  }

  private static String summary(List<Outcome> outcomes) {
    long held =
        outcomes.stream()
            .filter(one -> one.found().lower() <= one.truth() && one.truth() <= one.found().upper())
            .count();
    double[] widths =
        outcomes.stream()
            .mapToDouble(one -> one.found().upper() - one.found().lower())
            .sorted()
            .toArray();
    return Words.format("%.1f (%.2f)", 100.0 * held / outcomes.size(), widths[widths.length / 2]);
  }
}
