package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;

/** y = x + d + (1 + 2x)·t₄, with x uniform and d a fair dummy. */
@Command(
    name = "quantile-coverage",
    description = "Coverage of quantile regression's 95%% intervals.")
public final class QuantileCoverage extends Study {
  private static final int DEGREES = 4;
  private static final List<QuantileInference> KINDS =
      List.of(
          QuantileInference.AUTO,
          QuantileInference.IID,
          QuantileInference.NID,
          QuantileInference.KERNEL);

  private record Cell(int rows, double level) {}

  private static final List<Cell> CELLS =
      List.of(
          new Cell(100, 0.5),
          new Cell(100, 0.9),
          new Cell(500, 0.9),
          new Cell(500, 0.98),
          new Cell(1_000, 0.5),
          new Cell(4_000, 0.9),
          new Cell(40_000, 0.99));

  public QuantileCoverage() {
    super(1_000);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table = new MarkdownTable("Rows", "Level", "auto", "iid", "nid", "kernel");
    for (int index = 0; index < CELLS.size(); index++) {
      Cell cell = CELLS.get(index);
      double error = new TDistribution(DEGREES).inverseCumulativeProbability(cell.level());
      double[] truth = {error, 1 + 2 * error, 1};
      List<List<List<Coefficient>>> fits = replicate(index, random -> fitEachKind(cell, random));
      List<String> row =
          new ArrayList<>(List.of(Words.format("%,d", cell.rows()), Words.exact(cell.level())));
      for (int kind = 0; kind < KINDS.size(); kind++) {
        int k = kind;
        row.add(coverage(fits.stream().map(fit -> fit.get(k)).toList(), truth));
      }
      table.add(row);
    }
    out.println(
        Words.format(
            "Coverage in percent (intercept / x / d), %,d replications.%n", replications()));
    out.println(table);
  }

  private static List<List<Coefficient>> fitEachKind(Cell cell, SplittableRandom random) {
    double[] x = random.doubles(cell.rows()).toArray();
    double[] d = random.ints(cell.rows(), 0, 2).asDoubleStream().toArray();
    double[] y =
        IntStream.range(0, cell.rows())
            .mapToDouble(i -> x[i] + d[i] + (1 + 2 * x[i]) * studentFour(random))
            .toArray();
    Table table =
        Table.of(new NumberColumn("x", x), new NumberColumn("d", d), new NumberColumn("y", y));
    FitOptions options =
        Textbook.of("y")
            .withLevels(Levels.of(cell.level()))
            .withSeed(random.nextLong())
            .withFolds(0);
    return KINDS.stream()
        .map(
            kind ->
                new Analysis(
                    QuantileLearner.withDefaults()
                        .withInference(kind)
                        .withReplicates(FEW_REPLICATES),
                    options))
        .map(analysis -> analysis.fit(table, Execution.sequential()).fits().get(0).coefficients())
        .toList();
  }

  private static double studentFour(SplittableRandom random) {
    double chiSquared = 2 * (random.nextExponential() + random.nextExponential());
    return random.nextGaussian() / Math.sqrt(chiSquared / DEGREES);
  }

  /** A missing interval counts as a miss. */
  private static String coverage(List<List<Coefficient>> fits, double[] truth) {
    List<String> shares = new ArrayList<>();
    for (int column = 0; column < truth.length; column++) {
      int j = column;
      long hits =
          fits.stream()
              .filter(fit -> fit.get(j).lower() <= truth[j] && truth[j] <= fit.get(j).upper())
              .count();
      shares.add(Words.format("%.1f", 100.0 * (double) hits / fits.size()));
    }
    return String.join(" / ", shares);
  }
}
