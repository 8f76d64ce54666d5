package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.core.complier.ComplierInference;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Tables 1 and 2 of Wei, Tan and He (2024), in the design of their Section 5. */
@Command(
    name = "complier",
    description = "Complier effects: Tables 1 and 2 of Wei, Tan and He (2024).")
public final class ComplierStudy extends Study {
  private static final double[] LEVELS = {0.1, 0.2, 0.3, 0.4, 0.5};
  private static final int[] SIZES = {500, 3_000};
  private static final List<String> STATISTICS =
      List.of("Bias", "Variance", "Bootstrap variance", "Coverage");

  /**
   * In thousandths. Two lines for each level, one for each size; in a line, each statistic of the
   * oracle, proposed and naive method's β₁ and γ₁.
   */
  private static final String PAPER =
      """
      -6 23 -36 -47 -197 -208  123 262 124 247 80 161  143 244 140 230 88 156  955 931 948 931 892 896
      0 -3 -15 -18 -195 -200  22 47 21 43 13 29  22 43 22 42 14 27  938 945 946 931 624 756
      1 -22 -39 -69 -201 -210  52 118 56 117 29 71  62 120 63 116 33 73  961 943 946 935 789 874
      2 -2 -11 -14 -196 -197  9 19 9 21 5 12  10 21 10 20 5 13  954 954 947 939 242 574
      1 1 -11 -23 -207 -202  33 80 34 80 14 46  38 79 39 77 16 46  955 943 968 943 625 824
      1 2 -15 -14 -202 -198  5 12 6 14 2 8  6 13 6 13 2 8  965 965 938 937 26 376
      -5 -8 -21 -28 -211 -207  23 55 22 53 9 32  25 55 25 54 9 31  944 938 955 948 396 766
      -7 -8 -12 -7 -208 -207  3 9 4 9 1 5  4 9 4 9 2 5  958 960 951 951 0 160
      7 5 -34 -31 -204 -195  15 45 14 39 5 24  17 41 17 41 6 22  952 935 952 953 263 723
      1 -4 -18 -17 -209 -206  3 7 3 7 1 4  3 7 3 7 1 4  949 943 937 940 0 77
      """;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Bootstrap samples. Default: 100.")
  private int replicates = 100;

  @Option(
      names = "--joint",
      description = "Table 2, against the joint regression, in place of Table 1.")
  private boolean joint;

  /** One sample's coefficients of the treatment, by method. */
  private record Effects(
      List<Coefficient> oracle, List<Coefficient> proposed, List<Coefficient> uncalibrated) {}

  private record Cell(Function<Effects, List<Coefficient>> method, Measure measure) {}

  private static final List<Cell> COLUMNS =
      List.of(
          new Cell(Effects::oracle, Measure.QUANTILE),
          new Cell(Effects::oracle, Measure.EXPECTED_SHORTFALL),
          new Cell(Effects::proposed, Measure.QUANTILE),
          new Cell(Effects::proposed, Measure.EXPECTED_SHORTFALL),
          new Cell(Effects::proposed, Measure.AS_TREATED_QUANTILE),
          new Cell(Effects::proposed, Measure.AS_TREATED_EXPECTED_SHORTFALL),
          new Cell(Effects::uncalibrated, Measure.QUANTILE),
          new Cell(Effects::uncalibrated, Measure.EXPECTED_SHORTFALL));

  public ComplierStudy() {
    super(500);
  }

  @Override
  protected void print(PrintWriter out) {
    if (joint) {
      List<double[][]> samples =
          replicate(
              1,
              random ->
                  ComplierJointTable.effects(
                      simulate(ComplierJointTable.ROWS, random), LEVELS, random));
      out.printf(
          "γ₁ in %d replications. The joint fits are headed by G₁(z), G₂(z).%n%n%s",
          replications(), ComplierJointTable.of(samples, LEVELS));
      return;
    }
    out.println(
        Words.format(
            "%,d replications with %,d bootstrap replicates each. The paper's figures, from 1,000 and 1,000, are in brackets.",
            replications(), replicates));
    for (int size = 0; size < SIZES.length; size++) {
      int rows = SIZES[size];
      out.println(Words.format("\nn = %,d\n", rows));
      out.print(table(size, replicate(size, random -> effects(rows, random))));
      out.flush();
    }
  }

  private static MarkdownTable table(int size, List<Effects> samples) {
    MarkdownTable table =
        new MarkdownTable(
            "Level",
            "Statistic",
            "Oracle β₁",
            "Oracle γ₁",
            "Proposed β₁",
            "Proposed γ₁",
            "Naive β₁",
            "Naive γ₁",
            "Uncalibrated β₁",
            "Uncalibrated γ₁");
    for (int k = 0; k < LEVELS.length; k++) {
      double level = LEVELS[k];
      String[] paper = PAPER.lines().toList().get(2 * k + size).split(" +", -1);
      int published = paper.length / STATISTICS.size();
      List<double[]> ours = COLUMNS.stream().map(c -> statistics(samples, c, level)).toList();
      for (int s = 0; s < STATISTICS.size(); s++) {
        List<String> line = new ArrayList<>(List.of(Words.exact(level), STATISTICS.get(s)));
        for (int c = 0; c < COLUMNS.size(); c++) {
          String figure = Double.isNaN(ours.get(c)[s]) ? "" : Words.format("%.3f", ours.get(c)[s]);
          line.add(
              c < published
                  ? Words.format(
                      "%s (%.3f)", figure, Integer.parseInt(paper[s * published + c]) / 1e3)
                  : figure);
        }
        table.add(line);
      }
    }
    return table;
  }

  private static double[] statistics(List<Effects> samples, Cell cell, double level) {
    boolean quantile =
        cell.measure() == Measure.QUANTILE || cell.measure() == Measure.AS_TREATED_QUANTILE;
    double truth = quantile ? 0.5 * Math.exp(0.3 * level) : shortfallEffect(level);
    List<Coefficient> all =
        samples.stream()
            .flatMap(sample -> cell.method().apply(sample).stream())
            .filter(c -> c.measure() == cell.measure() && c.level().level() == level)
            .toList();
    EffectAccuracy result = EffectAccuracy.of(all, truth);
    return new double[] {
      result.bias(), result.variance(), result.estimatedVariance(), result.coverage()
    };
  }

  static double shortfallEffect(double level) {
    return 0.5 * Math.expm1(0.3 * level) / (0.3 * level);
  }

  private Effects effects(int rows, SplittableRandom random) {
    Table table = simulate(rows, random);
    double[] complier = table.numbers("complier");
    Table compliers =
        table.select(IntStream.range(0, rows).filter(i -> complier[i] == 1).toArray());
    FitOptions options =
        Textbook.of("Y")
            .withFeatures(List.of("D", "X1", "X2"))
            .withLevels(Levels.of(LEVELS))
            .withTail(TailChoice.LOWER)
            .withSeed(random.nextLong());
    Learner twoStep =
        ShortfallLearner.withDefaults()
            .withInference(ShortfallInference.BOOTSTRAP)
            .withReplicates(replicates);
    ComplierLearner proposed = ComplierLearner.withDefaults("D", "V").withReplicates(replicates);
    Learner uncalibrated =
        proposed.withWeightFeatures(List.of("X1", "X2")).withInference(ComplierInference.NONE);
    return new Effects(
        fit(twoStep, options, compliers),
        fit(proposed, options, table),
        fit(uncalibrated, options, table));
  }

  /** The coefficients of the treatment "D". */
  static List<Coefficient> fit(Learner learner, FitOptions options, Table table) {
    return new Analysis(learner, options.withFolds(0))
        .fit(table, Execution.sequential()).fits().get(0).coefficients().stream()
            .filter(coefficient -> coefficient.variable().equals("D"))
            .toList();
  }

  private static Table simulate(int rows, SplittableRandom random) {
    List<String> names = List.of("X1", "X2", "V", "D", "Y", "complier");
    double[][] columns = new double[names.size()][rows];
    for (int row = 0; row < rows; row++) {
      int type = random.nextInt(6);
      boolean complier = type >= 2;
      double x1 = random.nextDouble();
      double x2 = random.nextInt(2);
      double logit = 0.1 * x2 + x1 * x1 + x1 * x2 + 0.5 * random.nextGaussian();
      double v = random.nextDouble() < 1 / (1 + Math.exp(-logit)) ? 1 : 0;
      double d = complier ? v : type;
      double rank = 1 - random.nextDouble();
      double y =
          complier
              ? Math.log(rank) - 0.2 * x1 - 0.3 * x2 + 0.5 * Math.exp(0.3 * rank) * d
              : -0.1 * x1 - 0.2 * x2 + 0.2 * d + 0.5 * random.nextGaussian();
      double[] values = {x1, x2, v, d, y, complier ? 1 : 0};
      for (int j = 0; j < values.length; j++) {
        columns[j][row] = values[j];
      }
    }
    return Table.of(
        IntStream.range(0, names.size())
            .mapToObj(j -> new NumberColumn(names.get(j), columns[j]))
            .toList());
  }
}
