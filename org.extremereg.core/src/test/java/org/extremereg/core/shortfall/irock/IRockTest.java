package org.extremereg.core.shortfall.irock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.shortfall.Fits.at;
import static org.extremereg.core.shortfall.Fits.bare;
import static org.extremereg.core.shortfall.Fits.shortfall;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.shortfall.Exceedances;
import org.extremereg.core.shortfall.Fits;
import org.extremereg.core.shortfall.QuantileModel;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.shortfall.ShortfallOptions;
import org.extremereg.core.shortfall.ShortfallSetting;
import org.extremereg.core.shortfall.step.TailProblem;
import org.extremereg.core.solver.QuantileSolver;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IRockTest {
  private static final Execution ONE = Execution.sequential();
  private static final ShortfallLearner IROCK = bare(ShortfallEstimator.IROCK);

  @Test
  void mergingRunsReachesTheOptimumOfEveryBinAtEveryLevel() {
    for (int seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] points = {
        DoubleStream.generate(() -> 1).limit(9).toArray(), random.doubles(9).toArray()
      };
      double[] weights = random.doubles(9).map(w -> w < 0.1 ? 0 : w).toArray();
      double[][] curves = new double[9][];
      double coarseness = seed % 2 == 0 ? 5 : 1e9;
      Arrays.setAll(
          curves,
          m ->
              random
                  .doubles(100)
                  .map(v -> m % 3 + Math.rint(v * coarseness) / coarseness)
                  .sorted()
                  .toArray());
      double[] merged =
          new CurveRegression(points, weights, (m, j) -> curves[m][j], 100)
              .solve(0.8, new double[2], ONE);
      double[][] columns = {spread(k -> 1), spread(k -> points[1][k / 100])};
      double[] target = spread(k -> curves[k / 100][k % 100]);
      double[] mass = spread(k -> weights[k / 100]);
      double[] residuals = spread(k -> target[k] - merged[0] - merged[1] * columns[1][k]);
      assertThat(Matrices.dot(mass, spread(k -> residuals[k] * (residuals[k] < 0 ? -0.2 : 0.8))))
          .isCloseTo(
              QuantileSolver.of(columns, target, mass).solve(0.8, ONE).tally(ONE).loss(),
              within(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"IROCK", "WEIGHTED_IROCK", "LINEARIZED"})
  void aCoefficientForEachCellGivesTheCellsOwnShortfalls(ShortfallEstimator estimator) {
    Table table = Fits.simulated(400, 1).keep(List.of("d", "y"));
    // τ = 0.9 is then a level of the grid.
    ShortfallLearner learner =
        bare(estimator).withGrid(estimator.uses(ShortfallSetting.GRID) ? 100 : 0);
    double even = meanOfLargest(table, 0, 20);
    assertThat(shortfall(Results.fit(learner, at(0.9), table)))
        .containsExactly(new double[] {even, meanOfLargest(table, 1, 20) - even}, within(1e-10));
  }

  @Test
  void equalsAlgorithmOneWrittenOut() {
    Table drawn = Fits.simulated(900, 7).with(Results.column("x", 900, i -> i / 2 % 3));
    // Cell m has d = m % 2 and x = m / 2; the grid's 150 levels run from 0.4 to 0.9.
    double[] estimates = spread(k -> sampleShortfall(drawn, k / 150, 0.4 + 0.5 * (k % 150) / 149));
    double[][] columns = {
      spread(k -> 1), spread(k -> Math.floor(k / 300.0)), spread(k -> k / 150 % 2)
    };
    double[] expected = QuantileSolver.of(columns, estimates, null).solve(0.8, ONE).coefficients();
    assertThat(shortfall(Results.fit(IROCK.withGrid(149).withDelta(0.5), at(0.8), drawn)))
        .containsExactly(expected, within(1e-10));
  }

  @Test
  void runningSumsEqualALocalLineFittedAfreshAtEachLevel() {
    Table table = Fits.simulated(600, 2);
    Design design =
        DesignBuilder.build(
            (NumberColumn) table.column("y"),
            List.of(table.column("x"), table.column("d")),
            warning -> {},
            ONE);
    TailProblem problem = new TailProblem(design, design.columns(), 0.8);
    FeatureBins bins = FeatureBins.of(problem, 3, problem.rows(), ONE);
    LocalFits fits = LocalFits.of(problem, bins, ONE);
    double[] levels = {0.613, 0.707, 0.803, 0.897};
    double[][] curves = BinShortfalls.along(problem, fits, levels, ONE);
    assertThat(bins.count()).isEqualTo(6);
    for (int j = 0; j < levels.length; j++) {
      double[] residuals = problem.quantileSolver().solve(levels[j], ONE).residuals(ONE);
      double[] pseudo = Exceedances.pseudoResponse(design.target(), residuals, levels[j]);
      for (int bin = 0; bin < bins.count(); bin++) {
        SimpleRegression line = new SimpleRegression();
        Arrays.stream(bins.rows()[bin])
            .forEach(i -> line.addData(design.columns()[1][i], pseudo[i]));
        assertThat(curves[bin][j])
            .isCloseTo(line.predict(design.columns()[1][bins.central()[bin]]), within(1e-9));
      }
    }
  }

  @Test
  void theLimitForSamplesAsLargeAsTheTableIsItsFitAndSmallerOnesHaveFewerBins() {
    Table table = Fits.simulated(4_000, 3);
    Design design =
        DesignBuilder.build(
            (NumberColumn) table.column("y"),
            List.of(table.column("x"), table.column("d")),
            warning -> {},
            ONE);
    QuantileFit quantile = QuantileFit.of(design, new TailLevel(0.8, Tail.UPPER), ONE);
    ShortfallOptions options =
        ShortfallLearner.withDefaults().withEstimator(ShortfallEstimator.IROCK).options();
    TailModel model = Results.fit(IROCK, at(0.8), table);

    assertThat(Matrices.dot(design.contrast(1), IRock.limit(quantile, options, 4_000, ONE)))
        .isCloseTo(
            Results.coefficient(model, Measure.EXPECTED_SHORTFALL, 0.8, "x").estimate(),
            within(1e-9));
    // The paper's rule cuts x into 10 parts for 2,000 rows.
    TailProblem problem = new TailProblem(design, design.columns(), 0.8);
    assertThat(FeatureBins.of(problem, 0, 2_000, ONE).parts()).isEqualTo(10);
  }

  @Test
  void usesThePapersBinsAndGrid() {
    TailModel model = Results.fit(IROCK, at(0.8), Fits.simulated(2_000, 3));
    assertThat(Fits.note(model, "Bins per continuous feature")).isEqualTo(10);
    assertThat(Fits.note(model, "Grid levels")).isEqualTo(1_033);
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void aSplineQuantileRemovesTheBiasOfALinearOne() {
    SplittableRandom random = new SplittableRandom(4);
    double[] x = random.doubles(6_000, -1, 2).toArray();
    // The shortfall at 0.8 is x, while every quantile is a parabola.
    Table table =
        Table.of(
            new NumberColumn("x", x),
            Results.column(
                "y", x.length, i -> x[i] + (1 + 10 * x[i] * x[i]) * (random.nextDouble() - 0.9)));
    double[] linear = shortfall(Results.fit(IROCK.withGrid(200), at(0.8), table));
    double[] spline =
        shortfall(
            Results.fit(
                IROCK.withGrid(200).withQuantileModel(QuantileModel.SPLINE), at(0.8), table));
    assertThat(Math.abs(spline[0])).isLessThan(Math.abs(linear[0]));
    assertThat(spline[1]).isCloseTo(1, within(0.1));
  }

  @Test
  void namesTwoStepWhenBinsAreThin() {
    assertThat(Results.fit(IROCK.withBins(20), at(0.9), Fits.simulated(400, 5)).warnings())
        .anyMatch(warning -> warning.contains("thin") && warning.contains("two-step"));
    Table table = Fits.simulated(400, 5);
    for (int j = 0; j < 12; j++) {
      table =
          table.with(
              new NumberColumn("z" + j, new SplittableRandom(100 + j).doubles(400).toArray()));
    }
    Table wide = table;
    assertThatThrownBy(() -> Results.fit(IROCK.withBins(2), at(0.9), wide))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("too thin", "two-step");
  }

  @Test
  void namesACoefficientThatOnlyThinBinsBearOn() {
    Table table = Fits.simulated(2_000, 6).with(Results.column("rare", 2_000, i -> i < 60 ? 1 : 0));
    assertThat(Results.fit(IROCK.withBins(10), at(0.8), table).warnings())
        .anyMatch(warning -> warning.contains("only thin bins bear on \"rare\""));
    assertThat(Results.fit(IROCK, at(0.8), table).warnings()).isEmpty();
  }

  private static double[] spread(IntToDoubleFunction value) {
    return IntStream.range(0, 900).mapToDouble(value).toArray();
  }

  /** Rockafellar and Uryasev's minimum over q of the mean pseudo-response, in every sixth row. */
  private static double sampleShortfall(Table table, int first, double level) {
    double[] y =
        IntStream.range(0, table.rows() / 6)
            .mapToDouble(k -> table.numbers("y")[first + 6 * k])
            .toArray();
    double least = Double.POSITIVE_INFINITY;
    for (double q : y) {
      double excess = 0;
      for (double value : y) {
        excess += Math.max(value - q, 0);
      }
      least = Math.min(least, q + excess / y.length / (1 - level));
    }
    return least;
  }

  private static double meanOfLargest(Table table, int dummy, int count) {
    return -IntStream.range(0, table.rows())
        .filter(i -> table.numbers("d")[i] == dummy)
        .mapToDouble(i -> -table.numbers("y")[i])
        .sorted()
        .limit(count)
        .average()
        .orElseThrow();
  }

  @Test
  void aZeroWithAMinusSignLiesInTheBinOfZero() {
    SplittableRandom random = new SplittableRandom(1);
    Table table =
        Table.of(
            Results.column("d", 900, i -> i % 3 - 1),
            Results.column("y", 900, i -> (2 + i % 3) * random.nextGaussian()));
    Table signed = table.with(Results.column("d", 900, i -> i % 6 == 1 ? -0.0 : i % 3 - 1));
    FitOptions options = Textbook.of("y").withFolds(0);
    assertThat(Results.fit(IROCK, options, signed).fits().get(0).coefficients())
        .isEqualTo(Results.fit(IROCK, options, table).fits().get(0).coefficients());
  }
}
