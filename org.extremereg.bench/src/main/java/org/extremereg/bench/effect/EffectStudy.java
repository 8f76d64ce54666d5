package org.extremereg.bench.effect;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Levels;
import org.extremereg.core.effect.ArmEffects;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Spread;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The intervals and the band of effects that are planted on real outcomes. */
@Command(name = "effects", description = "Coverage of a 20%% cut that is planted on real outcomes.")
public final class EffectStudy extends Study {
  private static final Levels LEVELS = Levels.of(0.1, 0.5, 0.9, 0.95);

  @Mixin private Populations populations = new Populations();

  @Option(
      names = "--designs",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Planted.Design> designs = List.of(Planted.Design.values());

  @Option(names = "--rows", paramLabel = "N", description = "In each sample. Default: 2000.")
  private int rows = 2000;

  public EffectStudy() {
    super(500);
  }

  @Override
  protected void print(PrintWriter out) {
    List<String> headings = new ArrayList<>(List.of("Design", "Table"));
    for (String measure : List.of("Q ", "ES ")) {
      LEVELS.values().forEach(level -> headings.add(measure + level));
    }
    headings.addAll(
        List.of("Band", "Length, Q 0.9", "Length, ES 0.9", "Bias, ES 0.9", "Trimmed", "Stops"));
    MarkdownTable table = new MarkdownTable(headings.toArray(String[]::new));
    for (Planted.Design design : designs) {
      for (Outcomes outcomes : populations.tables) {
        Planted planted = new Planted(outcomes, outcomes.read(populations.data), design, 0.8);
        List<GroupResult> results =
            replicate(
                100 * List.of(Planted.Design.values()).indexOf(design) + outcomes.cell(),
                random -> run(planted, random));
        List<String> row = new ArrayList<>(List.of(Words.option(design), outcomes.file()));
        row.addAll(cells(planted, results));
        table.add(row);
      }
    }
    out.println(
        Words.format(
            "Coverage in percent, %,d samples of %,d rows. Lengths are medians, and the bias is in standard deviations.%n",
            replications(), rows));
    out.println(table);
  }

  private GroupResult run(Planted planted, SplittableRandom random) {
    TailEffect analysis = planted.analysis().withLevels(LEVELS).withSeed(random.nextLong());
    try {
      return analysis.run(planted.draw(rows, random), Execution.sequential()).groups().get(0);
    } catch (InputException e) {
      return GroupResult.failed("", e.stop());
    }
  }

  private static List<String> cells(Planted planted, List<GroupResult> results) {
    List<ArmEffects> arms = results.stream().flatMap(one -> one.comparisons().stream()).toList();
    List<String> cells = new ArrayList<>();
    for (int k = 0; k < 2 * LEVELS.values().size(); k++) {
      int index = k;
      List<Effect> bounded =
          arms.stream().map(arm -> arm.effects().get(index)).filter(e -> e.pValue() >= 0).toList();
      cells.add(percent(bounded, effect -> !misses(effect.effect(), planted.truth(effect))));
    }
    cells.add(
        percent(
            arms,
            arm ->
                Stream.concat(arm.effects().stream(), arm.curve().stream())
                    .noneMatch(effect -> misses(effect.band(), planted.truth(effect)))));
    for (Measure measure : List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL)) {
      cells.add(
          median(
              arms.stream()
                  .map(arm -> arm.effect(measure, 0.9).effect())
                  .mapToDouble(interval -> interval.upper() - interval.lower())));
    }
    double[] errors =
        arms.stream()
            .map(arm -> arm.effect(Measure.EXPECTED_SHORTFALL, 0.9))
            .mapToDouble(effect -> effect.effect().estimate() - planted.truth(effect))
            .toArray();
    double mean = Arrays.stream(errors).average().orElseThrow();
    cells.add(Words.format("%.2f", mean / Spread.of(errors).deviation()));
    cells.add(percent(results, one -> one.overlap() != null));
    cells.add(percent(results, one -> one.failure() != null));
    return cells;
  }

  /** The margin is for a tied truth, which a bound meets but for rounding. */
  private static boolean misses(Interval interval, double truth) {
    double margin = 1e-9 * Math.abs(truth);
    return truth < interval.lower() - margin || truth > interval.upper() + margin;
  }

  static String median(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? "" : Words.rounded(sorted[sorted.length / 2]);
  }

  static <T> String percent(List<T> all, Predicate<T> counts) {
    return Words.format("%.1f", 100.0 * (double) all.stream().filter(counts).count() / all.size());
  }
}
