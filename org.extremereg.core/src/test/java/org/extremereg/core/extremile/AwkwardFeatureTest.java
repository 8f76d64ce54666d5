package org.extremereg.core.extremile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.extremile.Curves.estimate;
import static org.extremereg.core.extremile.Curves.options;
import static org.extremereg.core.extremile.Curves.pareto;
import static org.extremereg.core.extremile.Curves.point;
import static org.extremereg.core.extremile.Curves.points;
import static org.extremereg.core.extremile.Curves.predict;
import static org.extremereg.core.extremile.Curves.simulate;
import static org.extremereg.core.model.Measure.EXTREMILE;
import static org.extremereg.core.model.Measure.EXTREMILE_SLOPE;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

/** Gaps, ties, outliers and edges of the feature, and settings that cannot work. */
class AwkwardFeatureTest {
  private static final ExtremileLearner LOCAL = ExtremileLearner.withDefaults();
  private static final ExtremeTailLearner FAR = ExtremeTailLearner.withDefaults();

  @Test
  void drawsNothingAcrossAGapOrOutsideTheData() {
    Table table =
        simulate(1_000, 1, u -> u < 0.5 ? u : u + 2, x -> 1, random -> pareto(random, 0.3));
    CurveGrid grid = CurveGrid.at(-1, 0.25, 0.6, 1.5, 2.75, 4);
    for (Learner learner :
        List.of(LOCAL.withGrid(grid), LOCAL.withGrid(grid).withBandwidth(5), FAR.withGrid(grid))) {
      TailModel model = fit(learner, options("y", 0.95), table);
      String outside = "Missing: outside the data";
      String gap = "Missing: in a gap in the data";
      assertThat(points(model, EXTREMILE, 0.95))
          .extracting(CurvePoint::reason)
          .containsExactly(outside, "", gap, gap, "", outside);
      assertThat(predict(model, -0.01, 0.51, 2.49, 3.01)).containsOnly(Double.NaN);
      assertThat(Arrays.stream(predict(model, table.numbers("x")))).allMatch(Double::isFinite);
      assertThat(model.warnings())
          .filteredOn(w -> w.contains(gap))
          .singleElement()
          .asString()
          .contains("\"x\" 0.4");
      assertThat(model.warnings()).anyMatch(w -> w.startsWith(outside));
    }
  }

  @Test
  void keepsPredictionsOutOfAGapInOneOfSeveralFeatures() {
    Table one = simulate(2_000, 2, u -> u < 0.5 ? u : u + 2, x -> 1, random -> pareto(random, 0.3));
    Table table = one.with(column("z", one.rows(), i -> i % 50));
    TailModel model =
        fit(
            FAR.withGrid(CurveGrid.at(0.2)),
            options("y", 0.99).withFeatures(List.of("x", "z")),
            table);
    Table rows =
        Table.of(
            new NumberColumn("x", new double[] {0.45, 0.6, 2.4, 2.55}), column("z", 4, i -> 25));
    assertThat(
            Arrays.stream(Results.predict(model, rows).numbers("Quantile 0.99 (y)"))
                .mapToObj(Double::isNaN))
        .containsExactly(false, true, true, false);
  }

  @Test
  void fitsEachValueOfADiscreteFeatureOnItsOwnRows() {
    double level = Math.sqrt(0.5);
    Table table =
        simulate(
            4_000, 3, u -> Math.floor(4 * u), x -> 10 * (x % 2), SplittableRandom::nextGaussian);
    TailModel model = fit(LOCAL, options("y", level), table);
    assertThat(points(model, EXTREMILE, level))
        .hasSize(4)
        .allSatisfy(
            p -> {
              double truth = 10 * (p.at().get(0) % 2) + 1 / Math.sqrt(Math.PI);
              assertThat(p.value().estimate()).isCloseTo(truth, within(0.12));
              assertThat(p.value().upper() - p.value().lower()).isLessThan(0.3);
            });
    TailModel narrow = fit(LOCAL.withBandwidth(0.5), options("y", level), table);
    assertThat(estimate(narrow, EXTREMILE, level, 1.0)).isCloseTo(10.56, within(0.12));
    assertThat(point(narrow, EXTREMILE_SLOPE, level, 1.0).reason()).contains("share one value");
    assertThat(predict(narrow, 1.2)).containsExactly(Double.NaN);
  }

  @Test
  void aFarOutlierOfTheFeatureLeavesTheRestAlone() {
    Table table = simulate(1_000, 4, u -> u, x -> Math.sin(6 * x), SplittableRandom::nextGaussian);
    Table spoiled =
        table.with(column("x", table.rows(), i -> i == 0 ? 1e6 : table.numbers("x")[i]));
    ExtremileLearner learner = LOCAL.withGrid(CurveGrid.at(0.25, 1e3, 1e6));
    CurvePoint clean = point(fit(learner, options("y", 0.9), table), EXTREMILE, 0.9, 0.25);
    TailModel model = fit(learner, options("y", 0.9), spoiled);
    assertThat(estimate(model, EXTREMILE, 0.9, 0.25))
        .isCloseTo(clean.value().estimate(), within(clean.standardError()));
    assertThat(predict(model, 1e3, 1e6)).containsOnly(Double.NaN);
  }

  @Test
  void flagsTheThinEndOfASkewedFeature() {
    Table table = simulate(1_000, 5, u -> -Math.log1p(-u), x -> x, SplittableRandom::nextGaussian);
    TailModel model = fit(LOCAL.withBandwidth(0.3), options("y", 0.9), table);
    assertThat(points(model, EXTREMILE, 0.9))
        .allMatch(p -> p.at().get(0) < 5 || !p.reason().isEmpty())
        .allMatch(
            p ->
                !p.reason().isEmpty()
                    || Math.abs(p.value().estimate() - p.at().get(0) - 1.3) < 1.5);
  }

  @Test
  void noCurvePassesTheZeroThatTheTargetKeeps() {
    Table errors = simulate(300, 8, u -> u, x -> 0, random -> random.nextExponential());
    double[] x = errors.numbers("x");
    Table table =
        errors.with(column("y", x.length, i -> Math.pow(x[i], 3) * errors.numbers("y")[i]));
    TailModel model = fit(LOCAL.withBandwidth(0.5), options("y", 0.5), table);
    assertThat(points(model, EXTREMILE, 0.5)).allMatch(point -> point.value().lower() >= 0);
    assertThat(predict(model, 0.02)).containsExactly(0);
  }

  @Test
  void givesNoIntervalWhereTheTargetHasNoScatter() {
    TailModel model =
        fit(LOCAL, options("y", 0.9), simulate(500, 6, u -> u, x -> 3 * x, random -> 0));
    assertThat(points(model, EXTREMILE, 0.9))
        .allSatisfy(
            p -> {
              assertThat(p.value().estimate()).isCloseTo(3 * p.at().get(0), within(1e-9));
              assertThat(p.value().lower()).isNaN();
            });
    assertThat(model.warnings()).anyMatch(warning -> warning.contains("No interval"));
  }

  @Test
  void aConstantFeatureGivesTheUnconditionalResult() {
    Table table = simulate(500, 7, u -> 3, x -> 0, random -> pareto(random, 0.3));
    for (Learner learner : List.of(LOCAL, FAR)) {
      TailModel model = fit(learner, options("y", 0.95), table);
      TailModel none = fit(learner, options("y", 0.95).withFeatures(List.of()), table);
      assertThat(estimate(model, EXTREMILE, 0.95, 3.0))
          .isCloseTo(estimate(none, EXTREMILE, 0.95), within(1e-12));
      assertThat(model.warnings())
          .anyMatch(warning -> warning.contains("\"x\" has a single value"));
    }
  }

  @Test
  void choosesTheFirstNumericFeatureUnlessFeaturesAreNamed() {
    Table stays = ExampleData.STAYS.table();
    TailModel model = fit(FAR, Textbook.of("cost"), stays);
    assertThat(model.spec().featureNames()).containsExactly("age");
    assertThat(model.warnings().get(0))
        .contains("\"age\"", "\"severity\", \"ward\", \"emergency\"");
    assertRefused(
        () -> fit(LOCAL, Textbook.of("cost").withFeatures(List.of("age", "severity")), stays),
        "at most 1 feature");
    assertRefused(
        () -> fit(FAR, Textbook.of("cost").withFeatures(List.of("ward")), stays), "group column");
  }

  @Test
  void refusesImpossibleBandwidthsAndPoints() {
    for (double bandwidth : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused(() -> LOCAL.withBandwidth(bandwidth), "half-width");
    }
    assertRefused(() -> CurveGrid.of(1), "grid points");
    assertRefused(() -> CurveGrid.parse("20, thirty"), "\"thirty\"");
    assertRefused(() -> CurveGrid.parse(" "), "one or more");
    Table table = simulate(3_000, 8, u -> u, x -> 0, random -> pareto(random, 0.3));
    assertRefused(
        () -> fit(LOCAL.withGrid(CurveGrid.parse("1; 2")), options("y", 0.9), table), "2 lists");
    assertRefused(
        () -> fit(LOCAL.withBandwidth(1e-9), options("y", 0.9), table), "wider bandwidth");
  }

  private static void assertRefused(Runnable call, String part) {
    assertThatThrownBy(call::run).isInstanceOf(InputException.class).hasMessageContaining(part);
  }
}
