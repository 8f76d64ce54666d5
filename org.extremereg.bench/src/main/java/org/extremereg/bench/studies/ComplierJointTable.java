package org.extremereg.bench.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.core.complier.ComplierInference;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.solver.QuantileSolver;

/** Table 2 of Wei, Tan and He (2024): their two-stage estimator beside the joint regression. */
final class ComplierJointTable {
  static final int ROWS = 3_000;

  private static final List<JointRegression> JOINT =
      List.of(
          new JointRegression(1, true),
          new JointRegression(1, false),
          new JointRegression(0, true),
          new JointRegression(0, false));

  /**
   * For each level, the two-stage figure and the range over the four joint ones, as the paper does
   * not say which of them is which.
   */
  private static final String[][] PAPER = {
    {"-0.018; -0.029 to -0.004", "0.043; 0.045 to 0.199"},
    {"-0.014; -0.099 to -0.036", "0.021; 0.157 to 0.961"},
    {"-0.014; -0.120 to -0.010", "0.014; 0.014 to 1.374"},
    {"-0.007; -0.178 to -0.031", "0.009; 0.168 to 3.196"},
    {"-0.017; -0.343 to -0.091", "0.007; 0.415 to 4.466"}
  };

  private ComplierJointTable() {}

  /**
   * γ₁ by level and method, all under the default complier weights. As in the paper, each joint fit
   * starts from the two-stage estimate plus standard normal noise.
   */
  static double[][] effects(Table table, double[] levels, SplittableRandom random) {
    Execution one = Execution.sequential();
    double[] weights = weights(table);
    double[] y = table.numbers("Y");
    double[][] columns = {
      DoubleStream.generate(() -> 1).limit(y.length).toArray(),
      table.numbers("D"),
      table.numbers("X1"),
      table.numbers("X2")
    };
    double[][] effects = new double[levels.length][1 + JOINT.size()];
    for (int k = 0; k < levels.length; k++) {
      double level = levels[k];
      double[] residuals = QuantileSolver.of(columns, y, weights).solve(level, one).residuals(one);
      double[] pseudo = new double[y.length];
      Arrays.setAll(pseudo, i -> y[i] - residuals[i] + Math.min(residuals[i], 0) / level);
      double[] twoStage = new LeastSquares(columns, weights, one).fit(pseudo, one);
      double[] start =
          Arrays.stream(twoStage).map(value -> value + random.nextGaussian()).toArray();
      Arrays.setAll(
          effects[k],
          m ->
              m == 0
                  ? twoStage[1]
                  : JOINT.get(m - 1).shortfall(columns, y, weights, level, start)[1]);
    }
    return effects;
  }

  static MarkdownTable of(List<double[][]> samples, double[] levels) {
    MarkdownTable table =
        new MarkdownTable(
            Stream.of(
                    Stream.of("Level", "Statistic", "Two-stage"),
                    JOINT.stream().map(JointRegression::name),
                    Stream.of("Paper: two-stage; joint"))
                .flatMap(part -> part)
                .toArray(String[]::new));
    for (int k = 0; k < levels.length; k++) {
      List<String> bias = new ArrayList<>(List.of(Words.exact(levels[k]), "Bias"));
      List<String> variance = new ArrayList<>(List.of(Words.exact(levels[k]), "Variance"));
      for (int m = 0; m <= JOINT.size(); m++) {
        SummaryStatistics effect = new SummaryStatistics();
        for (double[][] sample : samples) {
          effect.addValue(sample[k][m]);
        }
        bias.add(Words.format("%.3f", effect.getMean() - ComplierStudy.shortfallEffect(levels[k])));
        variance.add(Words.format("%.3f", effect.getVariance()));
      }
      bias.add(PAPER[k][0]);
      variance.add(PAPER[k][1]);
      table.add(bias);
      table.add(variance);
    }
    return table;
  }

  private static double[] weights(Table table) {
    WeightRecorder recorder = new WeightRecorder(new ArrayList<>());
    new Analysis(recorder, Textbook.of("Y").withFeatures(List.of("X1", "X2")).withFolds(0))
        .fit(table, Execution.sequential());
    return recorder.weights().get(0);
  }

  /**
   * The complier learner, which also keeps the weights: a model holds nothing about single rows.
   */
  private record WeightRecorder(List<double[]> weights) implements Learner {
    private static final ComplierLearner LEARNER =
        ComplierLearner.withDefaults("D", "V").withInference(ComplierInference.NONE);

    @Override
    public Capabilities capabilities() {
      return LEARNER.capabilities();
    }

    @Override
    public Map<String, String> settings() {
      return LEARNER.settings();
    }

    @Override
    public Fit fit(Sample sample, Execution execution) {
      Fit fit = LEARNER.fit(sample, execution);
      weights.add(Objects.requireNonNull(fit.point().checkInputs().weights()));
      return fit;
    }
  }
}
