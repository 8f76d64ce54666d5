package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.run.Words;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The record of the fans that would have been drawn in the past, each from the rows known then. */
@Command(name = "fan-record", description = "A real series' fans, out of sample.")
public final class FanRecordStudy implements Runnable {
  /** The first fan is drawn after this share of the rows. */
  private static final double FIRST_WINDOW = 1.0 / 3;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "DATA", description = "Complete rows, earliest first.")
  private Path data = Path.of("");

  @Option(names = "--target", required = true)
  private String target = "";

  @Option(names = "--features", split = ",", description = "Default: all other columns.")
  private @Nullable List<String> features;

  @Option(names = "--horizons", split = ",", description = "Default: 1,4,8.")
  private List<Integer> horizons = List.of(1, 4, 8);

  @Option(names = "--average")
  private boolean average;

  @Option(names = "--below", description = "Default: 0.")
  private double below;

  /** One forecast, with the outcomes that were known when it was made, ascending. */
  private record Case(FanPoint fan, double outcome, double[] past) {
    double quantile(int k) {
      return fan.quantiles().get(k).forecast().estimate();
    }

    double inside(int lower, int upper) {
      return quantile(lower) <= outcome && outcome <= quantile(upper) ? 1 : 0;
    }

    double pinball(ToDoubleFunction<FanPoint.Value> forecast) {
      return fan.quantiles().stream()
          .mapToDouble(
              value -> {
                double error = outcome - forecast.applyAsDouble(value);
                return error * (value.level() - (error < 0 ? 1 : 0));
              })
          .sum();
    }
  }

  @Override
  public void run() {
    Table table =
        DataFile.read(data, new ReadFlags(), warning -> {}).table(List.of(target), warning -> {});
    FitOptions options =
        features == null ? FitOptions.of(target) : FitOptions.of(target).withFeatures(features);
    TimeSeriesLearner learner =
        TimeSeriesLearner.withDefaults()
            .withHorizons(horizons)
            .withAverage(average)
            .withBelow(below);
    int first = (int) (FIRST_WINDOW * table.rows());
    List<List<FanPoint>> fans =
        IntStream.range(first, table.rows())
            .mapToObj(rows -> table.select(IntStream.range(0, rows).toArray()))
            .map(known -> FanStudy.fan(learner, options, known))
            .toList();
    MarkdownTable result =
        new MarkdownTable(
            "Horizon",
            "Fans",
            "In 90%",
            "In 50%",
            "Below 5%",
            "Pinball skill",
            "Mean chance",
            "Fell below",
            "Brier skill");
    double[] y = table.numbers(target);
    for (int k = 0; k < fans.get(0).size(); k++) {
      int horizon = fans.get(0).get(k).horizon();
      int from = average ? 1 : horizon;
      double[] outcomes =
          IntStream.range(0, y.length - horizon)
              .mapToDouble(t -> Arrays.stream(y, t + from, t + horizon + 1).average().orElseThrow())
              .toArray();
      List<Case> cases = new ArrayList<>();
      for (int origin = first - 1; origin < outcomes.length; origin++) {
        double[] past = Arrays.stream(outcomes, 0, origin + 1 - horizon).sorted().toArray();
        cases.add(new Case(fans.get(origin + 1 - first).get(k), outcomes[origin], past));
      }
      result.add(line(horizon, cases));
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        "In percent. A skill is the loss saved over the quantiles or the base rate so far.\n");
    out.println(result);
    out.flush();
  }

  private List<String> line(int horizon, List<Case> cases) {
    ToDoubleFunction<Case> fell = one -> one.outcome() < below ? 1 : 0;
    ToDoubleFunction<Case> chance = one -> one.fan().chance().estimate();
    ToDoubleFunction<Case> base =
        one ->
            (double) Arrays.stream(one.past()).filter(y -> y < below).count() / one.past().length;
    double pinball =
        mean(cases, one -> one.pinball(value -> value.forecast().estimate()))
            / mean(
                cases, one -> one.pinball(v -> one.past()[(int) (v.level() * one.past().length)]));
    double brier =
        mean(cases, one -> Math.pow(chance.applyAsDouble(one) - fell.applyAsDouble(one), 2))
            / mean(cases, one -> Math.pow(base.applyAsDouble(one) - fell.applyAsDouble(one), 2));
    List<String> line = new ArrayList<>(List.of("" + horizon, "" + cases.size()));
    DoubleStream.of(
            mean(cases, one -> one.inside(0, 4)),
            mean(cases, one -> one.inside(1, 3)),
            mean(cases, one -> one.outcome() < one.quantile(0) ? 1 : 0),
            1 - pinball,
            mean(cases, chance),
            mean(cases, fell),
            1 - brier)
        .forEach(share -> line.add(Words.format("%.0f", 100 * share)));
    return line;
  }

  private static double mean(List<Case> cases, ToDoubleFunction<Case> value) {
    return cases.stream().mapToDouble(value).average().orElseThrow();
  }
}
