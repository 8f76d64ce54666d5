package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import picocli.CommandLine.Command;

/** How often the self-check warns of a model that is right, and of one that is not. */
@Command(name = "self-check", description = "False alarms and power of the self-check.")
public final class SelfCheckStudy extends Study {
  private static final int FEATURES = 4;
  private static final int CLUSTER_ROWS = 10;
  private static final List<Integer> SIZES = List.of(300, 3_000);

  /** The target from the first feature, which is uniform on 0 to 1, and a normal error. */
  private record Case(
      String name, Learner learner, FitOptions options, DoubleBinaryOperator target) {}

  public SelfCheckStudy() {
    super(300);
  }

  private static List<Case> cases() {
    Learner quantile = QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
    Learner shortfall = ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE);
    FitOptions y = Textbook.of("y").withFeatures(List.of("x0", "x1", "x2", "x3", "kind"));
    return List.of(
        new Case("Quantile, growing spread", quantile, y, (x, z) -> x + (1 + 2 * x) * z),
        new Case(
            "Quantile at 0.99, lognormal",
            quantile,
            y.withLevels(Levels.of(0.99)),
            (x, z) -> x + Math.exp(z)),
        new Case(
            "Quantile, weights and clusters",
            quantile,
            y.withWeights("weight").withCluster("cluster"),
            (x, z) -> x + z),
        new Case("Shortfall at 0.9, lognormal", shortfall, y, (x, z) -> x + (1 + x) * Math.exp(z)),
        new Case(
            "Shortfall at 0.05, normal", shortfall, y.withLevels(Levels.of(0.05)), (x, z) -> x + z),
        new Case(
            "Time series at 0.1",
            TimeSeriesLearner.withDefaults(),
            y.withLevels(Levels.of(0.1)),
            (x, z) -> x + z),
        new Case(
            "Wrong: a line through a parabola",
            quantile,
            y,
            (x, z) -> 6 * (x - 0.5) * (x - 0.5) + z));
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table = new MarkdownTable("Model", "300 rows", "3,000 rows");
    List<Case> cases = cases();
    for (int k = 0; k < cases.size(); k++) {
      List<String> row = new ArrayList<>(List.of(cases.get(k).name()));
      for (int rows : SIZES) {
        Case one = cases.get(k);
        List<Boolean> missed = replicate(rows + k, random -> misses(one, rows, random));
        row.add(
            Words.format("%.1f%%", 100.0 * Collections.frequency(missed, true) / missed.size()));
      }
      table.add(row);
    }
    out.println("The share of fits that the self-check warns of:\n");
    out.print(table);
  }

  private static boolean misses(Case one, int rows, SplittableRandom random) {
    try {
      TailModel model =
          new Analysis(one.learner(), one.options())
              .fit(simulate(one, rows, random), Execution.sequential());
      return model.fits().get(0).facts().all(Fact.Verdict.class).stream()
          .anyMatch(verdict -> verdict.outcome() == Fact.Verdict.Outcome.MISSED);
    } catch (InputException tooThin) {
      return false;
    }
  }

  /** With clusters, the rows of each share half of the error's variance. */
  private static Table simulate(Case one, int rows, SplittableRandom random) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < FEATURES; j++) {
      columns.add(new NumberColumn("x" + j, random.doubles(rows).toArray()));
    }
    double[] x = ((NumberColumn) columns.get(0)).values();
    double[] shocks =
        DoubleStream.generate(random::nextGaussian).limit(rows / CLUSTER_ROWS).toArray();
    double shared = one.options().cluster() == null ? 0 : Math.sqrt(0.5);
    columns.add(
        new NumberColumn(
            "y",
            IntStream.range(0, rows)
                .mapToDouble(
                    i ->
                        one.target()
                            .applyAsDouble(
                                x[i],
                                shared * shocks[i / CLUSTER_ROWS]
                                    + Math.sqrt(1 - shared * shared) * random.nextGaussian()))
                .toArray()));
    columns.add(
        TextColumn.of("kind", random.ints(rows, 0, 3).mapToObj(code -> "k" + code).toList()));
    columns.add(
        new NumberColumn("weight", random.doubles(rows).map(u -> Math.exp(2 * u)).toArray()));
    columns.add(
        new NumberColumn(
            "cluster",
            IntStream.range(0, rows).map(i -> i / CLUSTER_ROWS).asDoubleStream().toArray()));
    return Table.of(columns);
  }
}
