package org.extremereg.core.learn.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.estimate.Assembly;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Message;
import org.extremereg.core.selfcheck.HeldOutRows;
import org.extremereg.core.selfcheck.SelfCheck;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class RecalibrationTest {
  private static final QuantileLearner QUANTILE =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final ShortfallLearner SHORTFALL =
      ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE);
  private static final TailLevel LEVEL = new TailLevel(0.9, Tail.UPPER);
  private static final Output Q = new Output(Measure.QUANTILE, LEVEL);
  private static final Output E = new Output(Measure.EXPECTED_SHORTFALL, LEVEL);
  private static final int ROWS = 2_000;

  /** Exponential outcomes, at their plotting positions: q = log 10, and the shortfall is q + 1. */
  private static final double[] ACTUAL =
      IntStream.range(0, ROWS).mapToDouble(i -> -Math.log((i + 0.5) / ROWS)).toArray();

  private static HeldOutRows forecasts(
      double[] actual, IntToDoubleFunction quantile, IntToDoubleFunction shortfall) {
    return new HeldOutRows(
        actual,
        List.of(),
        null,
        null,
        Map.of(Q, column("q", ROWS, quantile).values(), E, column("e", ROWS, shortfall).values()),
        Map.of());
  }

  private static HeldOutRows moved(HeldOutRows rows, Link link) {
    Recalibration recalibration =
        new Recalibration(rows, Shape.STRAIGHT.withLink(link), List.of(), level -> 0.8);
    recalibration.move(LEVEL, true);
    return recalibration.rows();
  }

  @Test
  void aFewWildForecastsMoveNoOthers() {
    double q = Math.log(10);
    IntPredicate wild = i -> i % 300 == 299;
    for (HeldOutRows rows :
        List.of(
            moved(
                forecasts(ACTUAL, i -> wild.test(i) ? -500 : q, i -> wild.test(i) ? -500 : q + 1),
                Link.IDENTITY),
            moved(
                forecasts(ACTUAL, i -> wild.test(i) ? 5e3 : q, i -> wild.test(i) ? 1e4 : q + 1),
                Link.LOG))) {
      assertThat(rows.forecast(Q)[0]).isCloseTo(q, within(0.02));
      assertThat(rows.forecast(E)[0]).isCloseTo(q + 1, within(0.02));
    }
  }

  @Test
  void oneWildOutcomeMovesNoShortfall() {
    double[] actual = ACTUAL.clone();
    actual[0] = 1e4;
    double q = Math.log(10);
    assertThat(moved(forecasts(actual, i -> q, i -> q + 1), Link.IDENTITY).forecast(E)[0])
        .isCloseTo(q + 1, within(0.02));
  }

  /** The standard error of the excess is √(2/α − 1)/√n = 0.097. */
  @Test
  void aShortfallMovesToWithinAStandardErrorButNeverOntoItsQuantile() {
    double q = Math.log(10);
    assertThat(moved(forecasts(ACTUAL, i -> 1, i -> 1.2), Link.IDENTITY).forecast(E)[0])
        .isCloseTo(q + 1 - 0.097, within(0.02));
    HeldOutRows narrowed =
        moved(forecasts(ACTUAL, i -> q, i -> q + (i == 0 ? 0.2 : 4)), Link.IDENTITY);
    assertThat(narrowed.forecast(E)[0] - narrowed.forecast(Q)[0]).isCloseTo(0.1, within(1e-9));
  }

  @Test
  void aRateThatTiesExplainIsNoMissAndNeitherIsThatOfASmallSampleOfTheRows() {
    double[] counts = Arrays.stream(ACTUAL).map(Math::floor).toArray();
    Recalibration tied =
        new Recalibration(
            forecasts(counts, i -> 2, i -> 3), Shape.STRAIGHT, List.of(), level -> 0.8);
    tied.move(LEVEL, false);
    assertThat(tied.misses(LEVEL) || tied.hasMoved(LEVEL)).isFalse();
    HeldOutRows low = forecasts(ACTUAL, i -> 2, i -> 3);
    assertThat(new Recalibration(low, Shape.STRAIGHT, List.of(), level -> 0.8).misses(LEVEL))
        .isTrue();
    assertThat(new Recalibration(low, Shape.STRAIGHT, List.of(), level -> 0.05).misses(LEVEL))
        .isFalse();
  }

  private static Equation constant(Measure measure, Link link, double value) {
    return Equation.of(measure, LEVEL, List.of(), List.of(), List.of(value), List.of(), 0, link, 0);
  }

  /** Every other row is zero, and so is its quantile; the others' quantile is log 10. */
  @Test
  void rowsHeldAtAFloorNeitherHideAMissNorMove() {
    double[] actual = column("y", ROWS, i -> i % 2 * ACTUAL[i]).values();
    Equation quantile =
        constant(Measure.QUANTILE, Link.IDENTITY, 0).within(Bounds.NONE.with(Tail.LOWER, 0));
    Recalibration recalibration =
        new Recalibration(
            forecasts(actual, i -> i % 2 * 1.7, i -> 3),
            Shape.STRAIGHT,
            List.of(quantile),
            level -> 1);

    assertThat(recalibration.misses(LEVEL)).isTrue();
    recalibration.move(LEVEL, false);
    assertThat(recalibration.rows().forecast(Q)[0]).isZero();
    assertThat(recalibration.rows().forecast(Q)[1]).isCloseTo(Math.log(10), within(0.02));
  }

  /** The true gap is 1, with a standard error of 0.097. */
  @Test
  void aGapFollowsItsQuantileAndGrowsByAFactor() {
    List<Equation> equations =
        List.of(
            constant(Measure.QUANTILE, Link.IDENTITY, 1),
            constant(Measure.EXPECTED_SHORTFALL, Link.LOG, Math.log(0.2)).asGap());
    GroupFit fit =
        Assembly.failed(
                new ModelSpec(
                    Method.SHORTFALL,
                    "y",
                    List.of(),
                    null,
                    List.of(LEVEL),
                    List.of(Measure.QUANTILE),
                    0.95,
                    null),
                "",
                Message.stop("None."))
            .withEquations(equations);
    Recalibration recalibration =
        new Recalibration(
            forecasts(ACTUAL, i -> 1, i -> 1.2), Shape.STRAIGHT, equations, level -> 1);
    recalibration.move(LEVEL, true);
    List<Equation> moved = recalibration.apply(fit).value().equations();

    assertThat(moved.get(0).intercept()).isCloseTo(Math.log(10), within(0.02));
    assertThat(Math.exp(moved.get(1).intercept())).isCloseTo(1 - 0.097, within(0.02));
    assertThat(recalibration.rows().forecast(E)[0])
        .isCloseTo(moved.get(0).intercept() + Math.exp(moved.get(1).intercept()), within(1e-9));
  }

  @Test
  void fitsWithACapOrAFloorPassTheirSelfCheckAndBarelyMove() {
    Map.of("top-coded", "wage", "zero-inflated", "y")
        .forEach(
            (file, target) -> {
              Table table = SharedData.fault(file);
              FitOptions options = FitOptions.of(target).withLevels(Levels.of(0.9));
              TailModel moved = Results.fit(SHORTFALL, options.withRecalibrate(true), table);
              TailModel fitted = Results.fit(SHORTFALL, options.withFolds(0), table);
              String name = "Expected shortfall 0.9 (" + target + ")";

              assertThat(SelfCheck.variables(moved)).containsEntry("self_check", "passed");
              assertThat(Arrays.stream(Results.predict(moved, table).numbers(name)).sum())
                  .isCloseTo(
                      Arrays.stream(Results.predict(fitted, table).numbers(name)).sum(),
                      withinPercentage(3));
            });
  }

  /** Sixty categories without any effect, and uniform noise: a forecast is its own level. */
  private static Table overfitted() {
    SplittableRandom random = new SplittableRandom(1);
    return Table.of(
        TextColumn.of(
            "kind", IntStream.range(0, 1_500).mapToObj(i -> "k" + random.nextInt(60)).toList()),
        column("y", 1_500, i -> random.nextDouble(-1, 1)));
  }

  @Test
  void theAutomaticShapeMovesEachLevelThatMissesAndSaysSo() {
    FitOptions options =
        FitOptions.of("y")
            .withPenalty(Penalty.NONE)
            .withLevels(Levels.of(0.04, 0.05, 0.06, 0.2, 0.3, 0.5, 0.7, 0.8, 0.94, 0.95, 0.96));
    Table table = overfitted();
    TailModel moved = Results.fit(QUANTILE, options, table);
    TailModel fitted = Results.fit(QUANTILE, options.withFolds(0), table);
    assertThat(moved.fits().get(0).coefficients()).isEqualTo(fitted.fits().get(0).coefficients());
    assertThat(moved.messages())
        .anyMatch(note -> note.kind() == Message.Kind.NOTE && note.text().contains("recalibrated"));
    assertThat(moved.warnings()).noneMatch(warning -> warning.contains("self-check"));
    for (String level : List.of("0.04", "0.05", "0.06", "0.94", "0.95", "0.96")) {
      assertThat(Math.abs(newRate(moved, level, table) - Double.parseDouble(level)))
          .isLessThan(Math.abs(newRate(fitted, level, table) - Double.parseDouble(level)));
    }
    assertThat(newRate(moved, "0.5", table)).isEqualTo(newRate(fitted, "0.5", table));
    assertThat(
            Results.notes(
                Results.fit(QUANTILE, options.withShape(ShapeChoice.LINEAR), table),
                "Quantile recalibrated by"))
        .isEmpty();
  }

  private static double newRate(TailModel model, String level, Table table) {
    return Arrays.stream(Results.predict(model, table).numbers("Quantile " + level + " (y)"))
        .map(quantile -> Math.max(0, Math.min(1, (quantile + 1) / 2)))
        .average()
        .orElseThrow();
  }

  @Test
  void theFaultFilesKeepTheirShortfalls() {
    FitOptions options = Textbook.of("y").withLevels(Levels.of(0.9));
    assertBarelyMoved(options.withSmooth(List.of("a")).withInteraction("a", "k"), "recalibrate-up");
    assertBarelyMoved(options.withLogTarget(true), "recalibrate-down");
  }

  private static void assertBarelyMoved(FitOptions options, String file) {
    Table table = SharedData.fault(file);
    String name = "Expected shortfall 0.9 (y)";
    double[] fitted =
        Results.predict(Results.fit(SHORTFALL, options.withFolds(0), table), table).numbers(name);
    double[] moved =
        Results.predict(Results.fit(SHORTFALL, options.withRecalibrate(true), table), table)
            .numbers(name);
    double[] ratios =
        IntStream.range(0, table.rows()).mapToDouble(i -> moved[i] / fitted[i]).sorted().toArray();
    assertThat(ratios[ratios.length / 2]).isBetween(0.95, 1.05);
  }
}
