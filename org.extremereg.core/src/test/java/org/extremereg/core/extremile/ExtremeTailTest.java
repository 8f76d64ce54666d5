package org.extremereg.core.extremile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.extremile.Curves.estimate;
import static org.extremereg.core.extremile.Curves.options;
import static org.extremereg.core.extremile.Curves.pareto;
import static org.extremereg.core.extremile.Curves.point;
import static org.extremereg.core.extremile.Curves.points;
import static org.extremereg.core.model.Measure.EXPECTED_SHORTFALL;
import static org.extremereg.core.model.Measure.EXTREMILE;
import static org.extremereg.core.model.Measure.QUANTILE;
import static org.extremereg.core.model.Measure.TAIL_INDEX;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;
import static org.extremereg.core.testing.Results.notes;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.StabilityPoint;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class ExtremeTailTest {
  private static final ExtremeTailLearner DEFAULTS = ExtremeTailLearner.withDefaults();
  private static final ExtremeTailLearner PAPER = DEFAULTS.withTailLaw(TailLaw.POWER);

  /**
   * From equations (11) to (14) in R 4.2, with {@code cumsum}, {@code gamma} and {@code digamma}.
   */
  @Test
  void matchesROnEngel() {
    ExtremeTailLearner learner = DEFAULTS.withBandwidth(400).withK(50).withGrid(CurveGrid.at(900));
    FitOptions options = options("foodexp", 0.99);
    TailModel model = fit(learner, options, ExampleData.ENGEL.table());
    TailModel paper =
        fit(learner.withIntervalFormula(IntervalFormula.PAPER), options, ExampleData.ENGEL.table());
    double[] found = {
      1000 * estimate(model, TAIL_INDEX, 0.99, 900.0),
      estimate(model, QUANTILE, 0.99, 900.0),
      estimate(model, EXTREMILE, 0.99, 900.0),
      estimate(model, EXPECTED_SHORTFALL, 0.99, 900.0),
      point(model, EXTREMILE, 0.99, 900.0).value().upper(),
      point(paper, EXTREMILE, 0.99, 900.0).standardError()
    };
    double[] expected = {
      101.26913536502,
      926.03430996959,
      954.44568063413,
      1030.3800018548,
      1099.535664186,
      59.136922534619
    };
    assertThat(found).containsExactly(expected, within(1e-6));
  }

  @Test
  void matchesTheReferenceOnOhlsson() {
    Table expected = SharedData.expected("extrapolated_ohlsson");
    Table table = SharedData.data("ohlsson_claims");
    for (int row = 0; row < expected.rows(); row++) {
      double age = expected.numbers("owner_age")[row];
      double level = expected.numbers("level")[row];
      ExtremeTailLearner learner =
          PAPER
              .withBandwidth(7.16)
              .withK((int) expected.numbers("k")[row])
              .withGrid(CurveGrid.at(age));
      TailModel model =
          fit(learner, options("claim_cost", level).withFeatures(List.of("owner_age")), table);
      assertThat(estimate(model, TAIL_INDEX, level, age))
          .isCloseTo(expected.numbers("tail_index")[row], withinPercentage(1e-6));
      assertThat(estimate(model, QUANTILE, level, age))
          .isCloseTo(expected.numbers("quantile")[row], withinPercentage(1e-6));
      assertThat(estimate(model, EXTREMILE, level, age))
          .isCloseTo(expected.numbers("extremile")[row], withinPercentage(1e-6));
    }
  }

  @Test
  void findsThePapersTailIndexOnOhlssonByItself() {
    CurveGrid ages = CurveGrid.at(IntStream.rangeClosed(25, 50).asDoubleStream().toArray());
    TailModel model =
        fit(PAPER.withGrid(ages), Textbook.of("claim_cost"), SharedData.data("ohlsson_claims"));
    assertThat(points(model, TAIL_INDEX, 0))
        .allSatisfy(p -> assertThat(p.value().estimate()).isBetween(0.25, 0.65));
    assertThat(Integer.parseInt(notes(model, "k").get(0))).isBetween(50, 90);
  }

  @Test
  void recoversAnExactParetoInBothTailsWithoutFeatures() {
    int half = 20_000;
    Table table =
        Table.of(
            column(
                "y",
                2 * half,
                i ->
                    i < half
                        ? -Math.pow((i + 0.5) / half, -0.25)
                        : Math.pow((i - half + 0.5) / half, -0.5)));
    TailModel model = fit(DEFAULTS, options("y", 1e-6, 1 - 1e-6), table);
    assertThat(
            points(model, TAIL_INDEX, 0).stream().mapToDouble(p -> p.value().estimate()).toArray())
        .containsExactly(new double[] {0.25, 0.5}, within(0.005));
    assertThat(estimate(model, QUANTILE, 1e-6))
        .isCloseTo(-Math.pow(2e-6, -0.25), withinPercentage(3));
    assertThat(estimate(model, EXPECTED_SHORTFALL, 1 - 1e-6))
        .isCloseTo(2 * Math.pow(2e-6, -0.5), withinPercentage(3));
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void followsThreeFeaturesAndSmoothsOverAnIdleOne() {
    SplittableRandom random = new SplittableRandom(1);
    int rows = 8_000;
    Table features =
        Table.of(
            Stream.of("a", "b", "c")
                .map(name -> column(name, rows, i -> random.nextDouble()))
                .toList());
    Table table =
        features.with(
            column(
                "y",
                rows,
                i ->
                    (1 + features.numbers("a")[i])
                        * (1 + features.numbers("b")[i])
                        * pareto(random, 0.3)));
    TailModel model =
        fit(
            DEFAULTS.withGrid(CurveGrid.parse("0.3, 0.7; 0.5; 0.5")),
            options("y", 0.995).withFeatures(List.of("a", "b", "c")),
            table);
    for (CurvePoint point : points(model, QUANTILE, 0.995)) {
      double truth = (1 + point.at().get(0)) * 1.5 * Math.pow(0.005, -0.3);
      assertThat(point.value().estimate()).isCloseTo(truth, within(3 * point.standardError()));
    }
    assertThat(Double.parseDouble(notes(model, "Bandwidth of c").get(0)))
        .isGreaterThan(2 * Double.parseDouble(notes(model, "Bandwidth of a").get(0)));
    Table row =
        Table.of(column("c", 1, i -> 0.5), column("a", 1, i -> 0.7), column("b", 1, i -> 0.5));
    assertThat(Results.predict(model, row).numbers("Quantile 0.995 (y)"))
        .containsExactly(estimate(model, QUANTILE, 0.995, 0.7, 0.5, 0.5));
  }

  @Test
  void stabilityTableHoldsTheFitsForEachKAndTheModelAveragesTheChosen() {
    Table table = ExampleData.CLAIMS.table();
    ExtremeTailLearner learner = DEFAULTS.withBandwidth(10).withGrid(CurveGrid.at(30));
    TailModel model = fit(learner, options("claim", 0.999), table);
    List<StabilityPoint> chosen =
        model.fits().get(0).stability().stream()
            .filter(p -> p.measure() == TAIL_INDEX && p.chosen())
            .toList();
    assertThat(chosen.stream().mapToDouble(p -> p.value().estimate()).average().orElseThrow())
        .isCloseTo(estimate(model, TAIL_INDEX, 0, 30.0), within(1e-12));
    TailModel single = fit(learner.withK(chosen.get(0).k()), options("claim", 0.999), table);
    assertThat(point(single, TAIL_INDEX, 0, 30.0).value()).isEqualTo(chosen.get(0).value());
  }

  @Test
  void setsTheDirectExtremileBesideTheExtrapolatedOne() {
    Table table = Curves.simulate(2_000, 1, u -> u, x -> 0, random -> Curves.pareto(random, 0.4));
    FitOptions options = options("y", 0.99, 0.9999);
    CurveGrid grid = CurveGrid.at(0.5, 2);
    TailModel model =
        fit(ExtremeTailLearner.withDefaults().withBandwidth(0.4).withGrid(grid), options, table);
    TailModel direct =
        fit(ExtremileLearner.withDefaults().withBandwidth(0.4).withGrid(grid), options, table);
    assertThat(estimate(model, Measure.DIRECT_EXTREMILE, 0.99, 0.5))
        .isCloseTo(estimate(direct, EXTREMILE, 0.99, 0.5), withinPercentage(1e-6));
    assertThat(point(model, Measure.DIRECT_EXTREMILE, 0.99, 2.0).reason()).contains("outside");
    assertThat(model.spec().measures()).doesNotContain(Measure.DIRECT_EXTREMILE);
  }

  @Test
  void givesNoMeanOfATailThatHasNone() {
    TailModel model = unconditional(5_000, u -> Math.pow(u, -1.5), 0.999);
    assertThat(estimate(model, QUANTILE, 0.999))
        .isCloseTo(Math.pow(0.001, -1.5), withinPercentage(20));
    for (Measure measure : List.of(EXTREMILE, EXPECTED_SHORTFALL)) {
      assertThat(point(model, measure, 0.999).value().missing()).isTrue();
      assertThat(point(model, measure, 0.999).reason()).contains("1 or more");
    }
    assertThat(model.warnings())
        .filteredOn(warning -> warning.contains("tail"))
        .singleElement()
        .asString()
        .contains("has no mean");
  }

  @Test
  void warnsOfTailsThatTheModelDoesNotSuit() {
    assertWarns(unconditional(5_000, u -> Math.pow(u, -0.9), 0.999), "near 1");
    assertWarns(
        unconditional(2_000, u -> Math.pow(u, -0.5), 0.001), "anchor quantile is not positive");
    assertWarns(unconditional(100, u -> Math.pow(u, -0.5), 0.99), "rests on only");
  }

  @Test
  void keepsTheAnchorAboveAMassOfZeros() {
    TailModel model = unconditional(10_000, u -> u < 0.03 ? Math.pow(u, -0.5) : 0, 0.999);
    assertThat(estimate(model, QUANTILE, 0.999))
        .isCloseTo(Math.pow(0.001, -0.5), withinPercentage(5));
  }

  @Test
  void refusesAnImpossibleK() {
    assertThatThrownBy(() -> DEFAULTS.withK(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("k is 1");
    assertThatThrownBy(
            () -> fit(DEFAULTS.withK(235), Textbook.of("foodexp"), ExampleData.ENGEL.table()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("only 235 usable rows");
  }

  /** Fits rows that lie at evenly spaced quantiles, given as a function of the share above. */
  private static TailModel unconditional(int rows, DoubleUnaryOperator quantile, double level) {
    Table table = Table.of(column("y", rows, i -> quantile.applyAsDouble((i + 0.5) / rows)));
    return fit(DEFAULTS, options("y", level), table);
  }

  private static void assertWarns(TailModel model, String part) {
    assertThat(model.warnings()).anyMatch(warning -> warning.contains(part));
  }
}
