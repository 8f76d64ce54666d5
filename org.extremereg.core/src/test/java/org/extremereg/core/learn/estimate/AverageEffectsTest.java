package org.extremereg.core.learn.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.AverageEffectRows;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Scale;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference is the definition: predictions at changed rows, and numerical derivatives. */
class AverageEffectsTest {
  private static final int ROWS = 500;
  private static final Table TABLE = table(ROWS);
  private static final QuantileLearner LEARNER =
      QuantileLearner.withDefaults().withInference(QuantileInference.NID);
  private static final FitOptions AUTO =
      FitOptions.of("y")
          .withLevels(Levels.of(0.3))
          .withFolds(0)
          .withWeights("w")
          .withPenalty(Penalty.NONE);
  private static final List<String> LABELS =
      Stream.of("age", "size", "owner", "region=south", "region=west")
          .map(name -> "average effect of " + name)
          .toList();

  private static Table table(int rows) {
    SplittableRandom random = new SplittableRandom(5);
    NumberColumn age = column("age", rows, i -> random.nextDouble(20, 60));
    NumberColumn size = column("size", rows, i -> random.nextDouble(1, 3));
    NumberColumn owner = column("owner", rows, i -> i % 3 == 0 ? 0 : 1);
    List<String> regions = List.of("east", "east", "south", "west");
    return Table.of(
        age,
        size,
        owner,
        TextColumn.of(
            "region", IntStream.range(0, rows).mapToObj(i -> regions.get(i % 4)).toList()),
        column("w", rows, i -> random.nextDouble(1, 2)),
        column(
            "y",
            rows,
            i ->
                20
                    + age.values()[i] / 4
                    + 3 * size.values()[i]
                    + 5 * owner.values()[i]
                    + 2 * (i % 4)
                    + 3 * random.nextGaussian()));
  }

  private static FitOptions options(boolean logged, boolean curved) {
    FitOptions options = AUTO.withLogTarget(logged);
    return curved
        ? options
            .withSmooth(List.of("age"))
            .withLog(List.of("size"))
            .withInteraction("size", "region")
            .withInteraction("owner", "size")
        : options;
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void everyFeatureHasItsMeanEffectInTheTargetsUnitsWithTheDeltaMethodsError(
      boolean logged, boolean curved) {
    GroupFit fit =
        Results.fit(
                ShortfallLearner.withDefaults().withReplicates(30), options(logged, curved), TABLE)
            .fits()
            .get(0);
    Equation equation = fit.equations().get(1);
    assertThat(equation.measure()).isEqualTo(Measure.EXPECTED_SHORTFALL);
    Map<Feature.Use, Coefficient> rows = AverageEffectRows.of(fit, equation);
    assertThat(rows.values()).extracting(Coefficient::variable).isEqualTo(LABELS);
    double[] weights = TABLE.numbers("w");
    double total = Arrays.stream(weights).sum();
    double[][] covariance =
        equation.covariance().stream().map(AverageEffectsTest::numbers).toArray(double[][]::new);
    rows.forEach(
        (use, row) -> {
          double[] coefficients = numbers(equation.coefficients());
          double[] own = ownEffects(fit, coefficients, use);
          double mean = Matrices.dot(weights, own) / total;
          double[] gradient = new double[coefficients.length];
          for (int j = 0; j < gradient.length; j++) {
            double[] moved = coefficients.clone();
            moved[j] += 1e-6;
            gradient[j] =
                (Matrices.dot(weights, ownEffects(fit, moved, use)) / total - mean) / 1e-6;
          }
          double ofRows =
              IntStream.range(0, ROWS)
                  .mapToDouble(i -> Math.pow(weights[i] * (own[i] - mean) / total, 2))
                  .sum();
          assertThat(row.scale()).isEqualTo(Scale.TARGET);
          assertThat(row.estimate()).isCloseTo(mean, withinPercentage(1e-3));
          assertThat(row.standardError())
              .isCloseTo(
                  Math.sqrt(Matrices.quadraticForm(covariance, gradient) + ofRows),
                  withinPercentage(0.01));
          assertThat(row.estimate()).isStrictlyBetween(row.lower(), row.upper());
        });
    assertThat(
            fit.facts().all(Fact.Effect.class).stream()
                .map(Fact.Effect::feature)
                .collect(Collectors.toSet()))
        .isEqualTo(AverageEffect.curvedFeatures(equation.terms()));
    assertThat(
            fit.tests().stream()
                .filter(
                    test ->
                        test.measure() == equation.measure()
                            && test.test().startsWith("Whole term")))
        .hasSameSizeAs(AverageEffect.curvedFeatures(equation.terms()));
  }

  @Test
  void aStraightEffectIsItsCoefficientAndTheTextbookFitListsNone() {
    TailModel model = Results.fit(QuantileLearner.withDefaults(), AUTO, TABLE);
    for (String name : List.of("age", "region=west")) {
      assertThat(
              Results.coefficient(model, Measure.QUANTILE, 0.3, "average effect of " + name)
                  .named(name))
          .isEqualTo(Results.coefficient(model, Measure.QUANTILE, 0.3, name));
    }
    assertThat(
            Results.fit(LEARNER, AUTO.withShape(ShapeChoice.LINEAR), TABLE)
                .fits()
                .get(0)
                .coefficients())
        .hasSize(6);
  }

  /**
   * The effect of d is 10 in the wide half of the rows and 0 in the narrow one, so 5 on average. No
   * weighting can give more than 10, which bounds what is added to the error.
   */
  @Test
  void aQuantilesIntervalAllowsForAnInteractionThatItsShapeLacks() {
    int rows = 2_000;
    SplittableRandom random = new SplittableRandom(6);
    List<Column> features =
        List.of(
            column("d", rows, i -> i % 2),
            column("wide", rows, i -> i / 2 % 2),
            column("x", rows, i -> random.nextDouble()));
    NumberColumn target =
        column(
            "y",
            rows,
            i -> i / 2 % 2 == 0 ? random.nextGaussian() : 10 * (i % 2 + 2 * random.nextGaussian()));
    RawColumns raw = new RawColumns(features, rows);
    Execution execution = Execution.sequential();
    Design plain =
        DesignBuilder.build(
            target, features, Shape.STRAIGHT.withCurve("x", false, 2), warning -> {}, execution);
    Design design =
        plain.withEffects(AverageEffect.all(plain.terms(), raw, null)).averagedOver(raw, rows);
    QuantileFit fit = QuantileFit.of(design, new TailLevel(0.5, Tail.UPPER), execution);
    Map<String, Coefficient> found =
        LinearFit.of(
                Measure.QUANTILE,
                fit.level(),
                design,
                fit.estimate(QuantileInference.NID, execution),
                0.95)
            .coefficients()
            .stream()
            .collect(Collectors.toMap(Coefficient::variable, row -> row));
    assertThat(found.get("d").upper()).isLessThan(1);
    assertThat(found.get("average effect of d").estimate()).isEqualTo(found.get("d").estimate());
    assertThat(found.get("average effect of d").upper()).isBetween(5.0, 1.96 * 10);
  }

  @Test
  void aTestOfAnAverageEffectIsOfTheRowThatTheTableShows() {
    FitOptions options = options(true, true);
    Coefficient row =
        Results.coefficient(
            Results.fit(LEARNER, options, TABLE), Measure.QUANTILE, 0.3, "average effect of size");
    TailModel tested =
        Results.fit(
            LEARNER.withTest(List.of("average effect of size=" + row.estimate())), options, TABLE);
    assertThat(tested.fits().get(0).tests())
        .filteredOn(test -> test.test().startsWith("Hypothesis"))
        .singleElement()
        .satisfies(test -> assertThat(test.pValue()).isCloseTo(1, within(1e-6)));
  }

  @Test
  void pointRowsAreTheTablesAndTellWhatRestsOnShrunkTerms() {
    for (boolean logged : List.of(false, true)) {
      TailModel model = Results.fit(LEARNER, options(logged, true), TABLE);
      Equation equation = model.fits().get(0).equations().get(0);
      List<Coefficient> rows =
          AverageEffects.pointRows(
              sample(TABLE, model.spec()), equation, j -> equation.terms().get(j - 1).reads("age"));
      assertThat(rows).extracting(Coefficient::variable).isEqualTo(LABELS);
      for (Coefficient row : rows) {
        assertThat(row.estimate())
            .isCloseTo(
                Results.coefficient(model, Measure.QUANTILE, 0.3, row.variable()).estimate(),
                withinPercentage(1e-8));
        assertThat(row.shrunk()).isEqualTo(logged || row.variable().endsWith("age"));
      }
    }
  }

  @Test
  void aLongTableIsThinnedWithoutFollowingItsCycle() {
    int rows = 100_000;
    Table table = Table.of(column("odd", rows, i -> 2 * (i % 2)), column("w", rows, i -> 1));
    Equation equation =
        Equation.of(
            Measure.QUANTILE,
            new TailLevel(0.9, Tail.UPPER),
            List.of(new Term("odd", new Expression.Value("odd"))),
            List.of(0.0),
            List.of(0.0, 1.0),
            List.of(),
            Double.NaN,
            Link.LOG,
            0);
    ModelSpec spec =
        new ModelSpec(Method.QUANTILE, "y", List.of(), null, List.of(), List.of(), 0.95, null);
    assertThat(
            AverageEffects.pointRows(sample(table, spec), equation, j -> false).get(0).estimate())
        .isCloseTo((1 + Math.exp(2)) / 2, withinPercentage(0.1));
  }

  private static Sample sample(Table table, ModelSpec spec) {
    return new Sample(table, table, spec, AUTO, Shape.STRAIGHT, Map.of(), List.of());
  }

  private static double[] ownEffects(GroupFit fit, double[] coefficients, Feature.Use use) {
    List<Feature> features = fit.features();
    int position = Feature.position(features, use.feature());
    boolean step = use.category() != null || use.feature().equals("owner");
    double to =
        use.category() == null ? 1 : features.get(position).categories().indexOf(use.category());
    Equation equation = fit.equations().get(0);
    List<ToDoubleFunction<double[]>> terms =
        equation.terms().stream().map(term -> term.expression().bind(features)).toList();
    double[] effects = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      double[] row = new double[features.size()];
      for (int j = 0; j < row.length; j++) {
        Feature feature = features.get(j);
        row[j] =
            feature.nominal()
                ? feature.categories().indexOf(TABLE.column(feature.name()).text(i))
                : TABLE.numbers(feature.name())[i];
      }
      double[] ends =
          step ? new double[] {0, to} : new double[] {row[position] - 1e-3, row[position] + 1e-3};
      for (int side = 0; side < 2; side++) {
        row[position] = ends[side];
        double linear = coefficients[0];
        for (int j = 0; j < terms.size(); j++) {
          linear +=
              coefficients[j + 1] * (terms.get(j).applyAsDouble(row) - equation.centres().get(j));
        }
        effects[i] += (2 * side - 1) * equation.link().invert(linear) / (step ? 1 : 2e-3);
      }
    }
    return effects;
  }

  private static double[] numbers(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
