package org.extremereg.bench.effect;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.effect.ArmEffects;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The power of trials whose size was planned from a pilot. */
@Command(name = "trial-size", description = "The power of trials that are planned for a 20%% cut.")
public final class TrialSizeStudy extends Study {
  private static final double LEVEL = 0.9;
  private static final double FACTOR = 0.8;
  private static final List<Measure> MEASURES =
      List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL);

  @Mixin private Populations populations = new Populations();

  @Option(names = "--rows", paramLabel = "N", description = "In each pilot. Default: 2000.")
  private int rows = 2000;

  @Option(
      names = "--design",
      paramLabel = "NAME",
      description = "Such as ADJUSTED. Default: RANDOMISED.")
  private Planted.Design design = Planted.Design.RANDOMISED;

  @Option(
      names = "--one-pilot",
      description = "Plans all trials from the same pilot, which may then be large.")
  private boolean onePilot;

  private record Trial(double rowsPerArm, boolean significant) {}

  public TrialSizeStudy() {
    super(500);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table =
        new MarkdownTable("Table", "Rows, Q 0.9", "Power", "Rows, ES 0.9", "Power");
    for (Outcomes outcomes : populations.tables) {
      Table whole = outcomes.read(populations.data);
      Planted pilots = new Planted(outcomes, whole, design, 1);
      Planted trials = new Planted(outcomes, whole, design, FACTOR);
      ArmEffects shared = replicate(100, 1, random -> pilot(pilots, random)).get(0);
      List<List<Trial>> results =
          replicate(
              outcomes.cell(),
              random -> run(onePilot ? shared : pilot(pilots, random), trials, random));
      List<String> cells = new ArrayList<>(List.of(outcomes.file()));
      for (int k = 0; k < MEASURES.size(); k++) {
        int index = k;
        List<Trial> planned =
            results.stream()
                .map(pair -> pair.get(index))
                .filter(one -> one.rowsPerArm() > 0)
                .toList();
        cells.add(EffectStudy.median(planned.stream().mapToDouble(Trial::rowsPerArm)));
        cells.add(EffectStudy.percent(planned, Trial::significant));
      }
      table.add(cells);
    }
    out.println(
        Words.format(
            "%,d trials, planned for a power of 90%% from pilots of %,d rows. Rows are medians, in each arm.%n",
            replications(), rows));
    out.println(table);
  }

  private ArmEffects pilot(Planted pilots, SplittableRandom random) {
    return effects(
        pilots.analysis().withLevels(Levels.of(LEVEL)).withDetect(new EffectSize(FACTOR - 1, true)),
        pilots.draw(rows, random));
  }

  private static List<Trial> run(ArmEffects pilot, Planted trials, SplittableRandom random) {
    TailEffect analysis = trials.analysis().withLevels(Levels.of(LEVEL));
    List<Trial> results = new ArrayList<>();
    for (Measure measure : MEASURES) {
      double needed = pilot.effect(measure, LEVEL).rowsNeeded();
      results.add(
          new Trial(
              needed,
              needed > 0
                  && effects(analysis, trials.draw(2 * (int) needed, random))
                      .effect(measure, LEVEL)
                      .significant()));
    }
    return results;
  }

  static ArmEffects effects(TailEffect analysis, Table table) {
    return analysis.run(table, Execution.sequential()).groups().get(0).comparisons().get(0);
  }
}
