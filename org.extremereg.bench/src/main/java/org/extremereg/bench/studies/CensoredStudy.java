package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * y = 10 + 4x + 2d + (2 + 2x)·e, with x uniform, d a fair dummy and e exponential, cut off in
 * several ways.
 */
@Command(name = "censored", description = "Bias and coverage where the target is cut off.")
public final class CensoredStudy extends Study {
  private static final double[] SHARES = {0.1, 0.3};

  /** A way to cut off a share of the rows, and the measures that it leaves to be found. */
  private record Design(String title, Cut cut, List<Output> outputs) {}

  @FunctionalInterface
  private interface Cut {
    Recorded apply(Table truth, double share, FitOptions options, SplittableRandom random);
  }

  private record Recorded(Table table, FitOptions options) {}

  private static final List<Design> DESIGNS =
      List.of(
          new Design(
              "Open at random",
              (truth, share, options, random) ->
                  open(truth, share, options, x -> random.nextExponential()),
              List.of(quantile(0.5), quantile(0.9), shortfall(0.9))),
          new Design(
              "Open sooner at large x",
              (truth, share, options, random) ->
                  open(truth, share, options, x -> random.nextExponential() / (0.5 + x)),
              List.of(shortfall(0.1), quantile(0.9), shortfall(0.9))),
          new Design(
              "A cap",
              (truth, share, options, random) -> bounded(truth, 1 - share, options),
              List.of(quantile(0.5), quantile(0.75))),
          new Design(
              "A floor",
              (truth, share, options, random) -> bounded(truth, share, options),
              List.of(quantile(0.25), quantile(0.5))));

  @Option(names = "--rows", paramLabel = "N", description = "Default: 1000.")
  private int rows = 1_000;

  @Option(names = "--design", paramLabel = "WORD", description = "Only those with this word.")
  private String word = "";

  public CensoredStudy() {
    super(500);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table =
        new MarkdownTable(
            "Design", "Cut off", "Measure", "Level", "Given", "Slope of x", "Truth", "Coverage");
    int cell = 0;
    for (Design design : DESIGNS) {
      for (double share : SHARES) {
        cell++;
        if (design.title().contains(word)) {
          List<List<Coefficient>> fits = replicate(cell, random -> fit(design, share, random));
          design.outputs().forEach(output -> table.add(row(design, share, output, fits)));
        }
      }
    }
    out.println(
        Words.format(
            "Coverage in percent (intercept / x / d) where an interval is given, %,d rows, %,d replications.%n",
            rows, replications()));
    out.println(table);
  }

  private List<Coefficient> fit(Design design, double share, SplittableRandom random) {
    double[] x = random.doubles(rows).toArray();
    double[] d = random.ints(rows, 0, 2).asDoubleStream().toArray();
    double[] y = new double[rows];
    Arrays.setAll(y, i -> 10 + 4 * x[i] + 2 * d[i] + (2 + 2 * x[i]) * random.nextExponential());
    Table truth =
        Table.of(new NumberColumn("x", x), new NumberColumn("d", d), new NumberColumn("y", y));
    double[] levels =
        design.outputs().stream()
            .mapToDouble(output -> output.level().level())
            .distinct()
            .toArray();
    FitOptions options =
        Textbook.of("y").withLevels(Levels.of(levels)).withSeed(random.nextLong()).withFolds(0);
    Recorded recorded = design.cut().apply(truth, share, options, random);
    Learner learner =
        design.outputs().stream().allMatch(output -> output.measure() == Measure.QUANTILE)
            ? QuantileLearner.withDefaults().withReplicates(FEW_REPLICATES)
            : ShortfallLearner.withDefaults().withReplicates(FEW_REPLICATES);
    return new Analysis(learner, recorded.options())
        .fit(recorded.table(), Execution.sequential())
        .fits()
        .get(0)
        .coefficients();
  }

  /** Each row is followed from 10 on, for a time that is drawn given x and scaled to the share. */
  private static Recorded open(
      Table truth, double share, FitOptions options, DoubleUnaryOperator time) {
    double[] y = truth.numbers("y");
    double[] times = Arrays.stream(truth.numbers("x")).map(time).toArray();
    double[] needed = new double[y.length];
    Arrays.setAll(needed, i -> (y[i] - 10) / times[i]);
    double scale = new Percentile().evaluate(needed, 100 * (1 - share));
    double[] shown = new double[y.length];
    double[] open = new double[y.length];
    Arrays.setAll(shown, i -> Math.min(y[i], 10 + scale * times[i]));
    Arrays.setAll(open, i -> shown[i] < y[i] ? 1 : 0);
    return new Recorded(
        truth.with(new NumberColumn("y", shown)).with(new NumberColumn("open", open)),
        options.withCensored("open"));
  }

  /** Cut off at the target's quantile at that level, on its shorter side. */
  private static Recorded bounded(Table truth, double level, FitOptions options) {
    double[] y = truth.numbers("y");
    double limit = new Percentile().evaluate(y, 100 * level);
    Bounds bounds = Bounds.NONE.with(level > 0.5 ? Tail.UPPER : Tail.LOWER, limit);
    return new Recorded(
        truth.with(new NumberColumn("y", Arrays.stream(y).map(bounds::hold).toArray())),
        options.withLimit(limit));
  }

  private static List<String> row(
      Design design, double share, Output output, List<List<Coefficient>> fits) {
    List<List<Coefficient>> given =
        fits.stream()
            .map(
                fit ->
                    fit.stream()
                        .filter(row -> new Output(row.measure(), row.level()).equals(output))
                        .toList())
            .filter(fit -> !Double.isNaN(fit.get(0).lower()))
            .toList();
    double error = ofError(output);
    double[] truth = {10 + 2 * error, 4 + 2 * error, 2};
    IntFunction<String> coverage =
        j ->
            Words.format(
                "%.1f",
                mean(
                    given,
                    fit ->
                        fit.get(j).lower() <= truth[j] && truth[j] <= fit.get(j).upper()
                            ? 100
                            : 0));
    return List.of(
        design.title(),
        Words.percent(share),
        output.measure().label(),
        Words.exact(output.level().level()),
        Words.format("%.0f%%", 100.0 * given.size() / fits.size()),
        Words.format("%.2f", mean(given, fit -> fit.get(1).estimate())),
        Words.format("%.2f", truth[1]),
        IntStream.range(0, truth.length).mapToObj(coverage).collect(Collectors.joining(" / ")));
  }

  private static double mean(
      List<List<Coefficient>> fits, ToDoubleFunction<List<Coefficient>> figure) {
    return fits.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  /** The measure of the exponential error. */
  private static double ofError(Output output) {
    double level = output.level().level();
    double quantile = -Math.log1p(-level);
    if (output.measure() == Measure.QUANTILE) {
      return quantile;
    }
    return output.level().tail() == Tail.UPPER ? quantile + 1 : 1 - quantile * (1 - level) / level;
  }

  private static Output quantile(double level) {
    return new Output(Measure.QUANTILE, TailChoice.AUTO.at(level));
  }

  private static Output shortfall(double level) {
    return new Output(Measure.EXPECTED_SHORTFALL, TailChoice.AUTO.at(level));
  }
}
