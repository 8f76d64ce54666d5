package org.extremereg.core.extremile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.extremile.Curves.estimate;
import static org.extremereg.core.extremile.Curves.options;
import static org.extremereg.core.extremile.Curves.point;
import static org.extremereg.core.extremile.Curves.points;
import static org.extremereg.core.extremile.Curves.predict;
import static org.extremereg.core.extremile.Curves.simulate;
import static org.extremereg.core.model.Measure.EXPECTILE;
import static org.extremereg.core.model.Measure.EXTREMILE;
import static org.extremereg.core.model.Measure.EXTREMILE_SLOPE;
import static org.extremereg.core.model.Measure.QUANTILE;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.notes;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.smoothing.RoughWindows;
import org.extremereg.core.smoothing.SortedFeature;
import org.extremereg.core.smoothing.Windows;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtremileReferenceTest {
  private static final ExtremileLearner DEFAULTS = ExtremileLearner.withDefaults();

  /**
   * From R 4.2 with Epanechnikov weights w: {@code lm(y ~ u, weights = w * J(F))} for the two
   * estimates of F, quantreg's {@code rq(y ~ u, tau, weights = w)}, and {@code optim} on the
   * asymmetric squares.
   */
  @ParameterizedTest
  @CsvSource({
    "400, 0.1, 263.68337660214, 244.65046559724, 246.22285948253, 259.23233738825",
    "400, 0.9, 377.57661358637, 330.89408862308, 330.47535558946, 316.65891007195",
    "900, 0.1, 484.20975278304, 493.91875676731, 488.89057851822, 524.94614916238",
    "900, 0.9, 681.25468208278, 686.21575505546, 682.04548206595, 653.14897896682"
  })
  void matchesROnEngel(
      double x, double level, double kernel, double linear, double quantile, double expectile) {
    ExtremileLearner learner = DEFAULTS.withBandwidth(400).withGrid(CurveGrid.at(x));
    Table table = ExampleData.ENGEL.table();
    FitOptions options = options("foodexp", level);
    TailModel model = fit(learner.withComparisons(List.of(Comparison.values())), options, table);
    TailModel paper = fit(learner.withCdf(CdfEstimator.KERNEL), options, table);
    assertThat(estimate(paper, EXTREMILE, level, x)).isCloseTo(kernel, withinPercentage(1e-8));
    assertThat(estimate(model, EXTREMILE, level, x)).isCloseTo(linear, withinPercentage(1e-8));
    assertThat(estimate(model, QUANTILE, level, x)).isCloseTo(quantile, withinPercentage(1e-8));
    assertThat(estimate(model, EXPECTILE, level, x)).isCloseTo(expectile, withinPercentage(1e-6));
  }

  @Test
  void matchesTheReferenceOnTriceps() {
    Table expected = SharedData.expected("extremile_triceps");
    ExtremileLearner learner =
        DEFAULTS
            .withBandwidth(4)
            .withCdf(CdfEstimator.KERNEL)
            .withGrid(CurveGrid.at(5, 10, 20, 30, 40));
    FitOptions options = options("triceps", 0.1, 0.5, 0.9, 0.97);
    Table table = SharedData.data("triceps");
    TailModel ours = fit(learner, options, table);
    TailModel paper = fit(learner.withIntervalFormula(IntervalFormula.PAPER), options, table);
    for (int row = 0; row < expected.rows(); row++) {
      double level = expected.numbers("level")[row];
      double age = expected.numbers("age")[row];
      CurvePoint found = point(ours, EXTREMILE, level, age);
      assertThat(found.value().estimate())
          .isCloseTo(expected.numbers("extremile")[row], withinPercentage(1e-6));
      assertThat(found.standardError())
          .isCloseTo(expected.numbers("se_influence")[row], withinPercentage(15));
      assertThat(point(paper, EXTREMILE, level, age).standardError())
          .isCloseTo(expected.numbers("se_known_cdf")[row], withinPercentage(15));
    }
  }

  @Test
  void drawsTheTricepsCurvesAsThePaperDescribesThem() {
    double[] levels = {0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 0.99};
    TailModel model = fit(DEFAULTS, options("triceps", levels), SharedData.data("triceps"));
    assertInOrder(model, levels);
    double[] low = predictions(model, 0.1, 7, 35);
    double[] high = predictions(model, 0.9, 7, 35);
    assertThat(high[1] - low[1]).as("spread in adulthood").isGreaterThan(3 * (high[0] - low[0]));
    for (double level : levels) {
      double[] curve =
          points(model, EXTREMILE, level).stream().mapToDouble(p -> p.value().estimate()).toArray();
      double path =
          IntStream.range(1, curve.length)
              .mapToDouble(i -> Math.abs(curve[i] - curve[i - 1]))
              .sum();
      double range =
          Arrays.stream(curve).max().orElseThrow() - Arrays.stream(curve).min().orElseThrow();
      assertThat(path / range).as("wiggle at level " + level).isLessThan(4);
    }
  }

  @Test
  void drawsTheOhlssonCurvesWithoutCrossing() {
    double[] levels = {0.75, 0.9, 0.95, 0.97, 0.99, 0.992};
    FitOptions options = options("claim_cost", levels).withFeatures(List.of("owner_age"));
    assertInOrder(fit(DEFAULTS, options, SharedData.data("ohlsson_claims")), levels);
  }

  @Test
  void withoutAFeatureIsTheExpectedWorstOfTheRows() {
    // The highest of two draws from 1, 2, 3, 4 has mean 50/16, and the lowest 30/16.
    Table table = Table.of(column("y", 400, i -> 1 + i % 4));
    Levels levels = Levels.parse("lowest of 2, worst of 2", TailChoice.AUTO);
    TailModel model = fit(DEFAULTS, Textbook.of("y").withLevels(levels), table);
    assertThat(
            model.fits().get(0).curve().stream().mapToDouble(p -> p.value().estimate()).toArray())
        .containsExactly(new double[] {30.0 / 16, 50.0 / 16}, within(1e-12));
    assertThat(notes(model, "Meaning")).contains("The expected highest of 2 outcomes");
  }

  @Test
  void saysSoWhenTheLevelLiesInTheOtherTail() {
    FitOptions options = options("y", 0.1, 0.5, 0.9).withTail(TailChoice.LOWER);
    assertThat(fit(DEFAULTS, options, Table.of(column("y", 400, i -> i))).warnings())
        .singleElement()
        .asString()
        .contains("level 0.9 describes the upper tail", "use level 0.1");
  }

  @Test
  void findsTheValueAndSlopeUnderASteepTrend() {
    // The expected highest of two standard normals is 1/√π.
    double level = Math.sqrt(0.5);
    Table table = simulate(30_000, 1, u -> u, x -> 500 * x, SplittableRandom::nextGaussian);
    ExtremileLearner learner = DEFAULTS.withBandwidth(0.3).withGrid(CurveGrid.at(0.5));
    TailModel model = fit(learner, options("y", level), table);
    assertThat(estimate(model, EXTREMILE, level, 0.5))
        .isCloseTo(250 + 1 / Math.sqrt(Math.PI), within(0.03));
    assertThat(estimate(model, EXTREMILE_SLOPE, level, 0.5)).isCloseTo(500, within(0.25));
    assertThat(fit(learner.withCdf(CdfEstimator.KERNEL), options("y", level), table).warnings())
        .anyMatch(warning -> warning.contains("the trend across the window"));
  }

  @Test
  void slopeIntervalsHoldAtTheEdgesOfSkewedData() {
    ExtremileLearner learner = DEFAULTS.withBandwidth(0.3).withGrid(CurveGrid.at(0.02, 0.98));
    long covered =
        IntStream.range(0, 100)
            .mapToObj(
                seed ->
                    simulate(
                        600, seed, u -> u, x -> x, random -> Math.exp(0.8 * random.nextGaussian())))
            .flatMap(
                table ->
                    Curves.points(fit(learner, options("y", 0.1), table), EXTREMILE_SLOPE, 0.1)
                        .stream())
            .filter(point -> point.value().lower() <= 1 && 1 <= point.value().upper())
            .count();
    assertThat(covered).isGreaterThanOrEqualTo(180);
  }

  @Test
  void slopeFollowsASpreadThatGrows() {
    double level = Math.sqrt(0.5);
    Table noise = simulate(30_000, 2, u -> u, x -> 0, SplittableRandom::nextGaussian);
    Table table =
        noise.with(
            column(
                "y", noise.rows(), i -> (1 + 2 * noise.numbers("x")[i]) * noise.numbers("y")[i]));
    TailModel model =
        fit(DEFAULTS.withBandwidth(0.5).withGrid(CurveGrid.at(0.5)), options("y", level), table);
    CurvePoint slope = point(model, EXTREMILE_SLOPE, level, 0.5);
    assertThat(slope.standardError()).isLessThan(0.06);
    assertThat(slope.value().estimate())
        .isCloseTo(2 / Math.sqrt(Math.PI), within(3 * slope.standardError()));
  }

  @Test
  void bandwidthFactorsAreThoseOfSupplementB() {
    assertThat(Distortion.at(0.5).extremileBandwidthFactor()).isCloseTo(1, within(1e-12));
    assertThat(Distortion.at(0.9).extremileBandwidthFactor()).isCloseTo(1.1405, within(5e-5));
    assertThat(Distortion.at(0.1).extremileBandwidthFactor()).isCloseTo(1.1405, within(5e-5));
    assertThat(Distortion.at(0.5).quantileBandwidthFactor())
        .isCloseTo(Math.pow(Math.PI / 2, 0.2), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.001", "5, 0.001", "5, 0.5", "2000, 0.5"})
  void condensingMovesAnEstimateByASmallPartOfItsError(double trend, double x) {
    Table table =
        simulate(40_000, 3, u -> u, u -> trend * u, random -> Math.exp(random.nextGaussian()));
    SortedFeature axis = new SortedFeature(table.numbers("x"));
    Windows condensed = Windows.of(axis, table.numbers("y"), point -> 0.2, Execution.sequential());
    Windows exact = Windows.exact(axis, table.numbers("y"));
    assertThat(condensed.points()).isLessThan(table.rows() / 4);
    for (double level : new double[] {0.1, 0.5, 0.99}) {
      CurveValue full = read(exact, x, level);
      CurveValue quick = read(condensed, x, level);
      assertThat(quick.value().estimate())
          .isCloseTo(full.value().estimate(), within(0.1 * full.standardError()));
      assertThat(quick.standardError()).isCloseTo(full.standardError(), withinPercentage(2));
    }
  }

  @Test
  void predictsTheTableExactlyAndBetweenItsPointsClosely() {
    Table table = ExampleData.SKINFOLD.table();
    double[] ages = new SplittableRandom(4).doubles(60, 1.5, 49.5).sorted().toArray();
    TailModel listed = fit(DEFAULTS.withGrid(CurveGrid.at(ages)), options("skinfold", 0.9), table);
    double[] between =
        predict(fit(DEFAULTS.withGrid(CurveGrid.at(20)), options("skinfold", 0.9), table), ages);
    double[] at = predict(listed, ages);
    for (int i = 0; i < ages.length; i++) {
      CurvePoint point = point(listed, EXTREMILE, 0.9, ages[i]);
      assertThat(at[i]).isEqualTo(point.value().estimate());
      assertThat(between[i]).isCloseTo(at[i], within(0.1 * point.standardError()));
    }
  }

  private static CurveValue read(Windows windows, double x, double level) {
    RoughWindows rough = new RoughWindows(windows, windows, 0);
    return new ExtremileReader(
            rough,
            CdfEstimator.LOCAL_LINEAR,
            IntervalFormula.CORRECTED,
            PointwiseIntervals.at(0.95))
        .read(x, 0.2, Distortion.at(level))
        .value();
  }

  private static double[] predictions(TailModel model, double level, double... ages) {
    return Results.predict(model, Table.of(new NumberColumn("age", ages)))
        .numbers("Extremile " + level + " (triceps)");
  }

  private static void assertInOrder(TailModel model, double[] levels) {
    for (int k = 1; k < levels.length; k++) {
      List<CurvePoint> below = points(model, EXTREMILE, levels[k - 1]);
      List<CurvePoint> above = points(model, EXTREMILE, levels[k]);
      for (int i = 0; i < below.size(); i++) {
        assertThat(above.get(i).value().estimate()).isGreaterThan(below.get(i).value().estimate());
      }
    }
  }
}
