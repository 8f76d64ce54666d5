package org.extremereg.bench.effect;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ScoreVariance;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.solver.QuantileSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * Section 4.2 of Peng and Wang, on a pilot of their size from the JTPA study: trials are simulated
 * from a quantile regression and its residuals, with a signal added to the treated rows.
 */
@Command(
    name = "power-analysis",
    description = "Peng and Wang's search for a trial's size, beside --detect.")
public final class PowerAnalysisStudy extends Study {
  private static final double LEVEL = 0.75;
  private static final int CONTROLS = 337;
  private static final int TREATED = 183;
  private static final double EFFECT = 6000;
  private static final double[] MULTIPLES = {0.5, 0.75, 1, 1.25, 1.5};

  /** The residuals are drawn within the two values of the first. */
  private static final List<String> FEATURES =
      List.of("male", "age", "hsorged", "black", "married", "wkless13");

  @Mixin private Populations populations = new Populations();

  public PowerAnalysisStudy() {
    super(500);
  }

  /** The paper's equation 17. */
  private record Model(Table pilot, double[] untreated, double[] residuals, int[][] strata) {
    static Model of(Table pilot) {
      double[] ones = new double[pilot.rows()];
      Arrays.fill(ones, 1);
      double[][] columns =
          Stream.concat(
                  Stream.of(ones, pilot.numbers("treated")), FEATURES.stream().map(pilot::numbers))
              .toArray(double[][]::new);
      double[] y = pilot.numbers("y");
      double[] beta =
          QuantileSolver.of(columns, y, null).solve(LEVEL, Execution.sequential()).coefficients();
      double[] fitted = Columns.times(columns, beta, Execution.sequential());
      return new Model(
          pilot,
          IntStream.range(0, y.length)
              .mapToDouble(i -> fitted[i] - beta[1] * columns[1][i])
              .toArray(),
          IntStream.range(0, y.length).mapToDouble(i -> y[i] - fitted[i]).toArray(),
          pilot.column(FEATURES.get(0)).asCategories().rowsByCategory());
    }

    /** The fitted coefficient of the treatment and the added signal together are the effect. */
    Table draw(int rowsPerArm, SplittableRandom random) {
      int[] rows = new int[2 * rowsPerArm];
      double[] y = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        int treated = i % 2;
        rows[i] = treated == 0 ? random.nextInt(CONTROLS) : CONTROLS + random.nextInt(TREATED);
        int[] stratum = strata[(int) pilot.numbers(FEATURES.get(0))[rows[i]]];
        y[i] =
            untreated[rows[i]]
                + treated * EFFECT
                + residuals[stratum[random.nextInt(stratum.length)]];
      }
      return pilot.select(rows).with(new NumberColumn("y", y));
    }
  }

  @Override
  protected void print(PrintWriter out) {
    Table whole = Outcomes.JTPA.read(populations.data);
    Table pilot =
        replicate(
                0,
                1,
                random -> whole.select(random.ints(CONTROLS + TREATED, 0, whole.rows()).toArray()))
            .get(0)
            .with(
                new NumberColumn(
                    "treated",
                    IntStream.range(0, CONTROLS + TREATED)
                        .mapToDouble(i -> i < CONTROLS ? 0 : 1)
                        .toArray()));
    TailEffect analysis =
        TailEffect.of("y", "treated")
            .withRandomised(true)
            .withFeatures(FEATURES)
            .withLevels(Levels.of(LEVEL));
    double planned =
        shortfall(analysis.withDetect(new EffectSize(EFFECT, false)), pilot).rowsNeeded();
    Model model = Model.of(pilot);
    MarkdownTable table =
        new MarkdownTable("Rows in each arm", "Effect on the population", "Score test (S-NID)");
    for (int k = 0; k < MULTIPLES.length; k++) {
      int rows = (int) Math.round(MULTIPLES[k] * planned);
      List<List<Boolean>> found =
          replicate(
              k + 1,
              random -> {
                Table trial = model.draw(rows, random);
                return List.of(shortfall(analysis, trial).significant(), scoreTestRejects(trial));
              });
      table.add(
          Words.exact(rows),
          EffectStudy.percent(found, pair -> pair.get(0)),
          EffectStudy.percent(found, pair -> pair.get(1)));
    }
    out.printf(
        "The pilot plans %.0f rows in each arm for a power of 90%%. Power in percent, of %d trials.%n%n%s",
        planned, replications(), table);
  }

  private static Effect shortfall(TailEffect analysis, Table table) {
    return TrialSizeStudy.effects(analysis, table).effect(Measure.EXPECTED_SHORTFALL, LEVEL);
  }

  private static boolean scoreTestRejects(Table trial) {
    ShortfallLearner learner =
        ShortfallLearner.withDefaults()
            .withEstimator(ShortfallEstimator.FZ_TWO_STEP)
            .withInference(ShortfallInference.SCORE)
            .withScoreVariance(ScoreVariance.NID);
    FitOptions options =
        Textbook.of("y")
            .withFeatures(Stream.concat(Stream.of("treated"), FEATURES.stream()).toList())
            .withLevels(Levels.of(LEVEL))
            .withFolds(0);
    return new Analysis(learner, options)
        .fit(trial, Execution.sequential()).fits().get(0).coefficients().stream()
            .filter(
                row ->
                    row.measure() == Measure.EXPECTED_SHORTFALL && row.variable().equals("treated"))
            .anyMatch(row -> row.lower() > 0 || row.upper() < 0);
  }
}
