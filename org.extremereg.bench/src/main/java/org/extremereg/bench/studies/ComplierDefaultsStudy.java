package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The automatic complier weights, beside the paper's own, in designs that are harder than the
 * paper's. The treatment has no effect, and the errors are standard normal.
 */
@Command(name = "complier-defaults", description = "Complier effects in harder designs.")
public final class ComplierDefaultsStudy extends Study {
  private static final double LEVEL = 0.25;
  private static final int ROWS = 2_000;

  /**
   * Features are alternately normal and ±1, and each adds half of itself to the target.
   *
   * @param tilt each feature's part in the log odds of an offer
   * @param gap how much better always-takers do than compliers, and how much worse never-takers
   */
  private record Design(
      String name, int features, double tilt, double always, double never, double gap) {}

  private static final List<Design> DESIGNS =
      List.of(
          new Design("One-sided, never-takers fill the tail", 1, 0, 0, 0.35, 1.2),
          new Design("Ten features that move the offer", 10, 0.2, 0.15, 0.2, 0.7));

  @Option(names = "--replicates", paramLabel = "N", description = "Bootstrap samples. Default: 50.")
  private int replicates = 50;

  public ComplierDefaultsStudy() {
    super(150);
  }

  @Override
  protected void print(PrintWriter out) {
    out.println(
        Words.format(
            "The expected shortfall effect at level %s, n = %,d: %,d replications with %,d bootstrap replicates each.\n",
            Words.exact(LEVEL), ROWS, replications(), replicates));
    MarkdownTable table = new MarkdownTable("Design", "Weights", "Bias", "SD", "Coverage");
    List<String> methods = List.of("automatic", "features named", "as treated");
    for (int k = 0; k < DESIGNS.size(); k++) {
      Design design = DESIGNS.get(k);
      List<List<Coefficient>> samples = replicate(k, random -> effects(design, random));
      for (int m = 0; m < methods.size(); m++) {
        int method = m;
        EffectAccuracy accuracy =
            EffectAccuracy.of(samples.stream().map(sample -> sample.get(method)).toList(), 0);
        table.add(
            design.name(),
            methods.get(m),
            Words.format("%.3f", accuracy.bias()),
            Words.format("%.3f", Math.sqrt(accuracy.variance())),
            Words.format("%.3f", accuracy.coverage()));
      }
    }
    out.print(table);
  }

  private List<Coefficient> effects(Design design, SplittableRandom random) {
    List<String> features = IntStream.range(0, design.features()).mapToObj(j -> "X" + j).toList();
    Table table = simulate(design, features, random);
    FitOptions options = Textbook.of("Y").withLevels(Levels.of(LEVEL)).withSeed(random.nextLong());
    ComplierLearner learner = ComplierLearner.withDefaults("D", "V").withReplicates(replicates);
    List<Coefficient> automatic = ComplierStudy.fit(learner, options, table);
    List<Coefficient> named =
        ComplierStudy.fit(learner.withWeightFeatures(features), options, table);
    return List.of(
        pick(automatic, Measure.EXPECTED_SHORTFALL),
        pick(named, Measure.EXPECTED_SHORTFALL),
        pick(automatic, Measure.AS_TREATED_EXPECTED_SHORTFALL));
  }

  private static Coefficient pick(List<Coefficient> effects, Measure measure) {
    return effects.stream().filter(effect -> effect.measure() == measure).findFirst().orElseThrow();
  }

  private static Table simulate(Design design, List<String> features, SplittableRandom random) {
    List<NumberColumn> columns = new ArrayList<>();
    double[] sum = new double[ROWS];
    for (int j = 0; j < features.size(); j++) {
      double[] x = new double[ROWS];
      for (int i = 0; i < ROWS; i++) {
        x[i] = j % 2 == 0 ? random.nextGaussian() : 2 * random.nextInt(2) - 1;
        sum[i] += x[i];
      }
      columns.add(new NumberColumn(features.get(j), x));
    }
    double[] v = new double[ROWS];
    double[] d = new double[ROWS];
    double[] y = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      double draw = random.nextDouble();
      int side = draw < design.always() ? 1 : draw < design.always() + design.never() ? -1 : 0;
      v[i] = random.nextDouble() < 1 / (1 + Math.exp(-design.tilt() * sum[i])) ? 1 : 0;
      d[i] = side == 0 ? v[i] : Math.max(0, side);
      y[i] = 0.5 * sum[i] + side * design.gap() + random.nextGaussian();
    }
    columns.addAll(
        List.of(new NumberColumn("V", v), new NumberColumn("D", d), new NumberColumn("Y", y)));
    return Table.of(columns);
  }
}
