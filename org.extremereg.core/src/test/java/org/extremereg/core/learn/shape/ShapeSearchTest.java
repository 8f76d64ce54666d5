package org.extremereg.core.learn.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Term;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Penalty;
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
  void keepsThePlainScaleForAQuantileOfZeroAndKeepsWhatTheUserAskedFor() {
    Equation equation =
        equation(
            simulated(500, 2, (x, z) -> Math.max(0, x * x - 12 + 5 * z)),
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
        .allMatch(equation -> equation.link() == Link.IDENTITY || equation.gap());
  }

  @Test
  void findsAnInteractionWithoutMainEffects() {
    SplittableRandom random = new SplittableRandom(4);
    Table features =
        Table.of(
            column("a", 800, i -> random.nextGaussian()),
            column("b", 800, i -> random.nextGaussian()),
            column("c", 800, i -> random.nextGaussian()));
    Table table =
        features.with(
            column(
                "y",
                800,
                i -> features.numbers("a")[i] * features.numbers("c")[i] + random.nextGaussian()));

    assertThat(equation(table, AUTO).terms())
        .extracting(Term::label)
        .containsExactly("a", "b", "c", "a:c");
  }

  @Test
  void findsACurveInTheSpreadAlone() {
    TailModel model =
        Results.fit(
            LEARNER,
            AUTO.withLevels(Levels.of(0.9)),
            simulated(2_000, 5, (x, z) -> (1 + (x - 5) * (x - 5) / 4) * z));

    Table grid =
        Table.of(new NumberColumn("x", new double[] {1, 5, 9}), column("noise", 3, i -> 0.5));
    assertThat(Results.predict(model, grid).numbers("Quantile 0.9 (y)"))
        .containsExactly(new double[] {6.41, 1.28, 6.41}, within(1.0));
  }

  /**
   * Two years with growth, seasons, and a column that repeats the quarter; then the next January.
   */
  @Test
  void aDatedTableIsPredictedAfterItsEnd() {
    SplittableRandom random = new SplittableRandom(9);
    IntFunction<LocalDate> date = row -> LocalDate.of(2021, 1, 1).plusDays(row / 3);
    IntToDoubleFunction median =
        row -> Math.exp(Math.sqrt(row / 2_000.0) + Math.sin(row * 2 * Math.PI / 1_095));
    int rows = 3 * (730 + 31);
    Table table =
        Table.of(
            new DateColumn(
                "day",
                IntStream.range(0, rows)
                    .mapToDouble(row -> DateColumn.toMillis(date.apply(row)))
                    .toArray()),
            column("quarter", rows, row -> Math.ceil(date.apply(row).getMonthValue() / 3.0)),
            column(
                "y",
                rows,
                row -> median.applyAsDouble(row) * Math.exp(0.2 * random.nextGaussian())));

    TailModel model =
        Results.fit(
            LEARNER,
            AUTO.withLevels(Levels.of(0.5)),
            table.select(IntStream.range(0, 3 * 730).toArray()));

    int midJanuary = 3 * 745;
    assertThat(Results.predict(model, table).numbers("Quantile 0.5 (y)")[midJanuary])
        .isCloseTo(median.applyAsDouble(midJanuary), withinPercentage(20));
  }

  @Test
  void aFewZerosDoNotBarTheLogarithm() {
    Table table = simulated(1_000, 6, (x, z) -> z < -2.6 ? 0 : Math.exp(x / 2 + z / 2));

    assertThat(Arrays.stream(table.numbers("y")).min().orElseThrow()).isZero();
    assertThat(equation(table, AUTO).link()).isEqualTo(Link.LOG);
  }

  /**
   * The target grows with the logarithm of a skewed amount, which is zero in a tenth of the rows.
   */
  @Test
  void noPredictionRunsAwayOnASkewedFeature() {
    SplittableRandom random = new SplittableRandom(7);
    NumberColumn amount =
        column("amount", 1_000, i -> i % 10 == 0 ? 0 : Math.exp(1.5 * random.nextGaussian()));
    Table table =
        Table.of(
            amount,
            column(
                "y",
                1_000,
                i ->
                    Math.pow(0.3 + amount.values()[i], 0.4)
                        * Math.exp(0.4 * random.nextGaussian())));
    double largest = Arrays.stream(amount.values()).max().orElseThrow();
    Table far = Table.of(new NumberColumn("amount", new double[] {largest, 1e9}));
    FitOptions options = AUTO.withLevels(Levels.of(0.99));
    double truth = Math.pow(0.3 + largest, 0.4) * Math.exp(0.4 * 2.326);

    for (TailModel model :
        List.of(
            Results.fit(FarTailLearner.withDefaults(), options, table),
            Results.fit(LEARNER, options.withLogTarget(true), table))) {
      assertThat(Results.predict(model, far).numbers("Quantile 0.99 (y)"))
          .containsExactly(new double[] {truth, truth}, within(truth / 2));
    }
  }

  @Test
  void aThinTailIsPenalisedAndAThickOneKeepsItsFit() {
    SplittableRandom random = new SplittableRandom(8);
    Table features =
        Table.of(
            IntStream.range(0, 40)
                .mapToObj(j -> column("x" + j, 400, i -> random.nextGaussian()))
                .toList());
    Table table =
        features.with(column("y", 400, i -> 2 * features.numbers("x0")[i] + random.nextGaussian()));
    FitOptions options = AUTO.withLevels(Levels.of(0.5, 0.95));

    List<Equation> automatic = Results.fit(LEARNER, options, table).fits().get(0).equations();
    List<Equation> none =
        Results.fit(LEARNER, options.withPenalty(Penalty.NONE), table).fits().get(0).equations();

    assertThat(automatic.get(0).coefficients()).isEqualTo(none.get(0).coefficients());
    assertThat(automatic.get(1).terms()).extracting(Term::label).contains("x0").hasSizeLessThan(30);
    assertThat(none.get(1).terms()).hasSize(40);
  }

  /** Of 200 shops alike, the one with the most rows sells 3 more. */
  @Test
  void aBaselineThatStandsOutIsShrunkNoMoreThanOtherCategories() {
    SplittableRandom random = new SplittableRandom(10);
    TextColumn shop =
        TextColumn.of(
            "shop",
            IntStream.range(0, 2_460).mapToObj(i -> "S" + Math.max(0, i / 12 - 4)).toList());
    Table table = Table.of(shop, column("y", 2_460, i -> (i < 60 ? 3 : 0) + random.nextGaussian()));

    TailModel model =
        Results.fit(LEARNER, AUTO.withLevels(Levels.of(0.5)).withPenalty(new Penalty(0.03)), table);

    assertThat(
            Results.predict(model, Table.of(TextColumn.of("shop", List.of("S0", "S7"))))
                .numbers("Quantile 0.5 (y)"))
        .containsExactly(new double[] {3, 0}, within(1.0));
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
