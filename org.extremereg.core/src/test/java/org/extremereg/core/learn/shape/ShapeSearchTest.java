package org.extremereg.core.learn.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.LongStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class ShapeSearchTest {
  private static final QuantileLearner LEARNER =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final FitOptions AUTO = Textbook.of("y").withShape(ShapeChoice.AUTO).withFolds(0);

  /** The target from a feature between 0 and 10 and a normal error; "noise" has no effect. */
  private static Table simulated(int rows, long seed, DoubleBinaryOperator target) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(rows, 0, 10).toArray();
    return Table.of(
        new NumberColumn("x", x),
        column("noise", rows, i -> random.nextDouble()),
        column("y", rows, i -> target.applyAsDouble(x[i], random.nextGaussian())));
  }

  private static Equation equation(Table table, FitOptions options) {
    return Results.fit(LEARNER, options, table).fits().get(0).equations().get(0);
  }

  @Test
  void findsTheLogarithmAndTheCurveAndHoldsFeaturesAtTheirRange() {
    Table table = simulated(1_000, 1, (x, z) -> Math.exp(Math.sin(x) + 0.4 * z));
    TailModel model = Results.fit(LEARNER, AUTO, table);
    Table grid =
        Table.of(
            new NumberColumn("x", new double[] {1.5, 4.7, 8, 10, 1e6}),
            column("noise", 5, i -> 0.5));
    double[] medians = Results.predict(model, grid).numbers("Quantile 0.5 (y)");
    for (int i = 0; i < 3; i++) {
      assertThat(medians[i])
          .isCloseTo(Math.exp(Math.sin(grid.numbers("x")[i])), withinPercentage(20));
    }
    assertThat(medians[4]).isEqualTo(medians[3]);
    assertThat(model.fits().get(0).equations()).allMatch(equation -> equation.link() == Link.LOG);
    assertThat(Results.notes(model, "Automatic shape"))
        .singleElement()
        .asString()
        .contains("smooth curve", "\"x\"", "intervals do not allow");
  }

  @Test
  void keepsATrueStraightLineInNineRunsOfTen() {
    long straight =
        LongStream.range(0, 20)
            .mapToObj(
                seed ->
                    equation(simulated(300, seed, (x, z) -> 20 + 2 * x + (1 + 0.2 * x) * z), AUTO))
            .filter(
                e ->
                    e.link() == Link.IDENTITY
                        && e.terms().stream().allMatch(term -> term.expression().plain()))
            .count();
    assertThat(straight).isGreaterThanOrEqualTo(18);
  }

  @Test
  void keepsThePlainScaleForATargetWithZerosAndKeepsWhatTheUserAskedFor() {
    Equation equation =
        equation(
            simulated(500, 2, (x, z) -> Math.max(0, x * x + 5 * z)),
            AUTO.withLevels(Levels.of(0.9)).withSquare(List.of("noise")));
    assertThat(equation.link()).isEqualTo(Link.IDENTITY);
    assertThat(equation.terms())
        .extracting(Term::label)
        .contains("smooth(x) 1", "noise", "noise^2");
  }

  /**
   * The straight log model of these wages has no lower shortfall: it would be about zero for some
   * rows.
   */
  @Test
  void returnsToThePlainScaleWhereAShortfallHasNoFitOnTheLogarithm() {
    Table wages = SharedData.data("cps1988");
    ShortfallLearner shortfall =
        ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE);
    FitOptions options =
        Textbook.of("wage")
            .withLevels(Levels.of(0.1))
            .withFolds(0)
            .withFeatures(List.of("ethnicity", "smsa"))
            .withSmooth(List.of("education", "experience"))
            .withDf(1);
    assertThatThrownBy(() -> Results.fit(shortfall, options.withLogTarget(true), wages))
        .hasMessageContaining("Log target");
    assertThat(
            Results.fit(shortfall, options.withShape(ShapeChoice.AUTO), wages)
                .fits()
                .get(0)
                .equations())
        .hasSize(2)
        .allMatch(equation -> equation.link() == Link.IDENTITY);
  }

  @Test
  void givesTheSameBytesOnAnyThreads() {
    Table table = simulated(400, 3, (x, z) -> Math.exp(x / 4 + z / 3));
    Analysis analysis = new Analysis(LEARNER, AUTO.withFolds(5));
    assertThat(Results.json(analysis.fit(table, Execution.of(3, Monitor.NONE))))
        .isEqualTo(Results.json(analysis.fit(table, Execution.sequential())));
  }

  @Test
  void centilesOfGagArePositiveAndPassTheSelfCheck() {
    TailModel model =
        Results.fit(
            LEARNER,
            Textbook.of("GAG")
                .withShape(ShapeChoice.AUTO)
                .withLevels(Levels.of(0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97)),
            SharedData.data("gagurine"));
    Table centiles = Results.predict(model, Table.of(column("Age", 35, i -> i / 2.0)));
    assertThat(centiles.numbers("Quantile 0.03 (GAG)"))
        .satisfies(low -> assertThat(Arrays.stream(low).min().orElseThrow()).isPositive());
    assertThat(model.fits().get(0).facts().first(Fact.Verdict.class).orElseThrow().outcome())
        .isEqualTo(Fact.Verdict.Outcome.PASSED);
  }
}
