package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.FocusDesign.Confounders;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.numeric.Spread;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The intervals of a focus feature beside many controls, and beside many small groups. */
@Command(
    name = "focus",
    description = "Coverage of a focus feature's 95%% intervals beside a penalty.")
public final class FocusStudy extends Study {
  private static final List<FocusDesign> DESIGNS =
      List.of(
          new FocusDesign(Confounders.AR_SPARSE, false, 0, false),
          new FocusDesign(Confounders.AR_SPARSE, true, 0.5, true),
          new FocusDesign(Confounders.AR_DECAYING, false, 0.25, false),
          new FocusDesign(Confounders.AR_DECAYING, true, 0, false),
          new FocusDesign(Confounders.AR_DENSE, false, 0, false),
          new FocusDesign(Confounders.EQUAL_SPARSE, false, 0, true),
          new FocusDesign(Confounders.EQUAL_SPARSE, true, 0.5, false),
          new FocusDesign(Confounders.EQUAL_DECAYING, false, 0.25, true),
          new FocusDesign(Confounders.WIDE, false, 0, false),
          new FocusDesign(Confounders.BALANCED, false, 0, false),
          new FocusDesign(Confounders.BALANCED, true, 0, true),
          new FocusDesign(Confounders.BALANCED, false, 0.2, false),
          new FocusDesign(Confounders.BALANCED, true, 0.5, true),
          new FocusDesign(Confounders.UNBALANCED, true, 0.5, false),
          new FocusDesign(Confounders.CROSSED, false, 0, false),
          new FocusDesign(Confounders.CROSSED, false, 0.2, false));

  @Option(
      names = "--designs",
      split = ",",
      paramLabel = "N",
      description = "Rows of the table, from 1. Default: all.")
  private List<Integer> chosen = List.of();

  @Option(names = "--penalty", description = "A value saves the search for one. Default: auto.")
  private String penalty = "auto";

  public FocusStudy() {
    super(400);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table =
        new MarkdownTable(
            "Confounders",
            "Focus",
            "Spread effect",
            "Errors",
            "Quantile 0.5",
            "Quantile 0.95",
            "Quantile 0.9",
            "Shortfall 0.9");
    for (int index = 0; index < DESIGNS.size(); index++) {
      FocusDesign design = DESIGNS.get(index);
      if (chosen.isEmpty() || chosen.contains(index + 1)) {
        List<List<Coefficient>> fits = replicate(index, random -> fit(design, random));
        List<String> row =
            new ArrayList<>(
                List.of(
                    design.confounders().label,
                    design.binary() ? "binary" : "continuous",
                    Words.exact(design.spread()),
                    design.heavy() ? "t₄" : "normal"));
        IntStream.range(0, fits.get(0).size())
            .forEach(k -> row.add(cell(design, fits.stream().map(fit -> fit.get(k)).toList())));
        table.add(row);
      }
    }
    out.println(
        Words.format(
            "Coverage in percent (bias, standard deviation, mean standard error), %,d replications.%n",
            replications()));
    out.println(table);
  }

  private List<Coefficient> fit(FocusDesign design, SplittableRandom random) {
    Table table = design.draw(random);
    FitOptions options =
        FitOptions.of("y")
            .withFocus(List.of("d"))
            .withNominal(design.nominal())
            .withPenalty(Penalty.parse(penalty))
            .withSeed(random.nextLong())
            .withFolds(0);
    return Stream.of(
            new Analysis(
                QuantileLearner.withDefaults().withReplicates(FEW_REPLICATES),
                options.withLevels(Levels.of(0.5, 0.95))),
            new Analysis(
                ShortfallLearner.withDefaults().withReplicates(FEW_REPLICATES),
                options.withLevels(Levels.of(0.9))))
        .flatMap(
            analysis ->
                analysis.fit(table, Execution.sequential()).fits().get(0).coefficients().stream())
        .filter(row -> row.variable().equals("average effect of d"))
        .toList();
  }

  /** A missing interval counts as a miss. */
  private static String cell(FocusDesign design, List<Coefficient> rows) {
    double truth = design.truth(rows.get(0).measure(), rows.get(0).level().level());
    double[] errors = rows.stream().mapToDouble(row -> row.estimate() - truth).toArray();
    return Words.format(
        "%.1f (%.3f, %.3f, %.3f)",
        100.0
            * (double)
                rows.stream().filter(row -> row.lower() <= truth && truth <= row.upper()).count()
            / rows.size(),
        Arrays.stream(errors).average().orElseThrow(),
        Spread.of(errors).deviation(),
        rows.stream().mapToDouble(Coefficient::standardError).average().orElseThrow());
  }
}
