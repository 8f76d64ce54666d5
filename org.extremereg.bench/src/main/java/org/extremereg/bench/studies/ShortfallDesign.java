package org.extremereg.bench.studies;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.bench.Textbook;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.shortfall.ShortfallLearner;

/**
 * A simulation design from the papers on shortfall regression. Its table has the target "y".
 *
 * @param truth the upper-tail shortfall's intercept and slopes, in the order of the columns
 */
record ShortfallDesign(
    List<String> features,
    Function<SplittableRandom, double[]> treated,
    Function<SplittableRandom, double[]> control,
    double level,
    double[] truth) {
  private static final double SKEWNESS = 2;

  /** Peng and Wang's Section 3.1, with a treatment "D" whose coefficient in the model is η. */
  static ShortfallDesign scenario(int number, double level, double eta) {
    double error = errorShortfall(number, level);
    double[] truth =
        switch (number) {
          case 1 -> new double[] {5 + error, eta, 1};
          case 2 -> new double[] {5 + error, 0.25 * error - eta, 1 + 2 * error};
          default ->
              new double[] {5 + error, eta + (number == 4 ? 0.2 * error : 0), 1, 1, 1, 1, 1, 1};
        };
    List<String> features =
        number <= 2 ? List.of("D", "x") : List.of("D", "x2", "x3", "x4", "x5", "x6", "x7");
    return new ShortfallDesign(
        features,
        random -> subject(number, 1, eta, random),
        random -> subject(number, 0, eta, random),
        level,
        truth);
  }

  /** The η at which the treatment does not move the shortfall. */
  static double noEffect(int scenario, double level) {
    double error = errorShortfall(scenario, level);
    return scenario == 2 ? 0.25 * error : scenario == 4 ? -0.2 * error : 0;
  }

  /** Li, Zhang and He's Case 5.1, equation (23). */
  static ShortfallDesign linear(double level) {
    double mean = 1 + (1 + level) / 2;
    return untreated(
        random -> {
          double x1 = 4 * random.nextDouble();
          double x2 = random.nextInt(2);
          return new double[] {x1, x2, (1 + random.nextDouble()) * (1 + 2 * x1 + 3 * x2)};
        },
        level,
        mean,
        2 * mean,
        3 * mean);
  }

  /** Their Case 5.2, equation (24), whose quantiles are not linear. */
  static ShortfallDesign curved() {
    double level = 0.9;
    double positive = SKEWNESS * SKEWNESS / (1 + SKEWNESS * SKEWNESS);
    double shortfall = SKEWNESS * new Student(5).shortfall((1 - level) / positive / 2);
    return untreated(
        random -> {
          double x1 = random.nextDouble(-1, 2);
          double x2 = random.nextDouble(-1, 2);
          double size = Math.abs(new Student(5).draw(random));
          double error = random.nextDouble() < positive ? SKEWNESS * size : -size / SKEWNESS;
          double scale = 24 * x1 * x1 + 12 * x2 * x2 + 5;
          return new double[] {x1, x2, -1 + 2 * x1 - 3 * x2 + scale * (error - shortfall)};
        },
        level,
        -1,
        2,
        -3);
  }

  /** Their Case 5.3, equation (25), whose spread varies sixtyfold. */
  static ShortfallDesign discrete(double level) {
    double exponential = 1 - Math.log(1 - level);
    return untreated(
        random -> {
          double x1 = random.nextInt(2) + random.nextInt(2);
          double x2 = random.nextInt(2) + random.nextInt(2);
          double u = random.nextDouble();
          double e = -Math.log(1 - u);
          return new double[] {x1, x2, 1 + e + (2 + 2 * u) * x1 + (3 + 30 * e) * x2};
        },
        level,
        1 + exponential,
        3 + level,
        3 + 30 * exponential);
  }

  /** Draws a table; where there is a treatment, half the rows have it. */
  Table draw(int rows, SplittableRandom random) {
    double[][] drawn = new double[rows][];
    Arrays.setAll(drawn, i -> (i < rows / 2 ? treated : control).apply(random));
    return Table.of(
        IntStream.rangeClosed(0, features.size())
            .mapToObj(
                j ->
                    new NumberColumn(
                        j < features.size() ? features.get(j) : "y", Columns.row(drawn, j)))
            .toList());
  }

  /** The shortfall rows of a fit to one of its tables; empty if the fit is refused. */
  List<Coefficient> fit(ShortfallLearner learner, Table table) {
    try {
      return new Analysis(learner, Textbook.of("y").withLevels(Levels.of(level)).withFolds(0))
          .fit(table, Execution.sequential()).fits().get(0).coefficients().stream()
              .filter(row -> row.measure() == Measure.EXPECTED_SHORTFALL)
              .toList();
    } catch (InputException refusal) {
      return List.of();
    }
  }

  /** Whether the fit's interval holds coefficient j; a refusal or a missing interval does not. */
  boolean covers(List<Coefficient> fit, int j) {
    return !fit.isEmpty() && fit.get(j).lower() <= truth[j] && truth[j] <= fit.get(j).upper();
  }

  private static ShortfallDesign untreated(
      Function<SplittableRandom, double[]> row, double level, double... truth) {
    return new ShortfallDesign(List.of("x1", "x2"), row, row, level, truth);
  }

  private static double[] subject(
      int scenario, int treatment, double eta, SplittableRandom random) {
    double error = scenario == 4 ? new Student(3).draw(random) / 2 : random.nextGaussian();
    if (scenario == 1) {
      double x = random.nextGaussian(2.5, 0.5);
      return new double[] {treatment, x, 5 + eta * treatment + x + error};
    }
    if (scenario == 2) {
      double c;
      do {
        c = random.nextGaussian(0.5 * treatment, 0.5);
      } while (c < -0.5);
      return new double[] {
        treatment, c, 5 - eta * treatment + c + (1 + 0.25 * treatment + 2 * c) * error
      };
    }
    double shared = random.nextGaussian();
    double[] row = {
      treatment,
      random.nextDouble() < 0.4 ? 1 : 0,
      Math.exp(random.nextGaussian()),
      Math.exp(random.nextGaussian()),
      2 + shared,
      2 + 0.8 * shared + 0.6 * random.nextGaussian(),
      Math.pow(random.nextGaussian(), 2),
      0
    };
    double scale = scenario == 4 ? 1 + 0.2 * treatment : 1;
    row[7] = 5 + eta * treatment + Arrays.stream(row, 1, 7).sum() + scale * error;
    return row;
  }

  private static double errorShortfall(int scenario, double level) {
    return scenario == 4
        ? new Student(3).shortfall(1 - level) / 2
        : StandardNormal.density(StandardNormal.quantile(level)) / (1 - level);
  }
}
