package org.extremereg.core.learn.penalty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PenalisedFitTest {
  private static final TailLevel HIGH = new TailLevel(0.9, Tail.UPPER);
  private static final TailLevel LOW = new TailLevel(0.1, Tail.LOWER);
  private static final Measure SHORTFALL = Measure.EXPECTED_SHORTFALL;

  /** The standard normal's quantile and shortfall at 0.9. */
  private static final double Z = 1.2815515655;

  private static final double MEAN_BEYOND_Z = 1.7549833193;

  /** y = 2 x0 − x1 + (1 + spread × x0) ε, with uniform features and normal ε. */
  private static Table table(int rows, int features, double spread, long seed) {
    Random random = new Random(seed);
    List<Column> columns = new ArrayList<>();
    double[][] x = new double[features][];
    for (int j = 0; j < features; j++) {
      x[j] = random.doubles(rows).toArray();
      columns.add(new NumberColumn("x" + j, x[j]));
    }
    columns.add(
        Results.column(
            "y",
            rows,
            i -> 2 * x[0][i] - x[1][i] + (1 + spread * x[0][i]) * random.nextGaussian()));
    return Table.of(columns);
  }

  private static Table changed(Table table, String column, DoubleUnaryOperator change) {
    return table.with(
        new NumberColumn(column, Arrays.stream(table.numbers(column)).map(change).toArray()));
  }

  private static Sample sample(Table table, TailLevel level, double penalty, Link link) {
    List<ColumnSpec> features =
        table.columns().stream().map(Column::spec).filter(c -> !c.name().equals("y")).toList();
    List<Measure> measures = List.of(Measure.QUANTILE, SHORTFALL);
    ModelSpec spec =
        new ModelSpec(Method.SHORTFALL, "y", features, null, List.of(level), measures, 0.95, null);
    return new Sample(
        table,
        table,
        spec,
        FitOptions.of("y"),
        Shape.STRAIGHT.withLink(link),
        Map.of(level, penalty),
        List.of());
  }

  /** The quantile's fit, and the shortfall's. */
  private static List<LinearFit> fits(Table table, TailLevel level, double penalty, Link link) {
    return PenalisedFit.fit(sample(table, level, penalty, link), Execution.sequential())
        .point()
        .all(LinearFit.class);
  }

  private static Coefficient row(LinearFit fit, String name) {
    return fit.coefficients().stream()
        .filter(c -> c.variable().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double[] predictions(LinearFit fit, Table table) {
    Equation equation = fit.equation();
    RawColumns raw = new RawColumns(table.columns(), table.rows());
    double[] sums = new double[table.rows()];
    Arrays.fill(sums, equation.intercept());
    for (int j = 0; j < equation.terms().size(); j++) {
      double[] values = raw.values(equation.terms().get(j).expression());
      sums = Matrices.sum(sums, Matrices.scaled(values, equation.coefficients().get(j + 1)));
    }
    return Arrays.stream(sums).map(equation.link()::invert).toArray();
  }

  @ParameterizedTest
  @CsvSource({"UPPER, IDENTITY", "LOWER, IDENTITY", "UPPER, LOG", "LOWER, LOG"})
  void withoutEffectsGivesTheSampleQuantileAndTheMeanBeyondIt(Tail tail, Link link) {
    Table table = changed(table(205, 2, 0, 1), "y", Math::exp);
    table = Table.of(List.of(table.column("y"), new NumberColumn("x", new double[205])));
    double[] outward =
        Arrays.stream(table.numbers("y")).map(y -> -tail.sign() * y).sorted().toArray();
    double quantile = -tail.sign() * outward[20];
    double shortfall =
        -tail.sign() * (Arrays.stream(outward, 0, 20).sum() + outward[20] / 2) / 20.5;
    List<LinearFit> fits = fits(table, tail == Tail.UPPER ? HIGH : LOW, 1, link);
    assertThat(predictions(fits.get(0), table)[0]).isCloseTo(quantile, withinPercentage(1e-9));
    assertThat(predictions(fits.get(1), table)[0]).isCloseTo(shortfall, withinPercentage(1e-9));
  }

  @Test
  void listsEveryTermAsShrunkAndPredictsFromThoseThatAreNotZero() {
    Table table = table(150, 300, 0, 2);
    LinearFit fit =
        fits(changed(table, "y", y -> y / 3), new TailLevel(0.5, Tail.UPPER), 0.1, Link.IDENTITY)
            .get(0);
    List<Coefficient> slopes = fit.coefficients().subList(1, 301);
    assertThat(fit.coefficients()).allMatch(row -> row.shrunk() && Double.isNaN(row.pValue()));
    assertThat(fit.equation().terms())
        .extracting(Term::label)
        .contains("x0")
        .hasSizeLessThan(20)
        .isEqualTo(
            slopes.stream().filter(row -> row.estimate() != 0).map(Coefficient::variable).toList());
    assertThat(row(fit, "average effect of x0").estimate())
        .isCloseTo(row(fit, "x0").estimate(), within(1e-12));
    double[] fitted = predictions(fit, table);
    double loss =
        IntStream.range(0, 150)
            .mapToDouble(i -> Math.abs(table.numbers("y")[i] / 3 - fitted[i]) / 2)
            .sum();
    assertThat(fit.diagnostics().facts())
        .filteredOn(
            fact -> fact instanceof Fact.Figure figure && figure.name().equals("Quantile loss"))
        .singleElement()
        .satisfies(fact -> assertThat(((Fact.Figure) fact).value()).isCloseTo(loss, within(1e-9)));
  }

  @Test
  void findsTheFeatureThatWidensTheTail() {
    Table table = table(6_000, 20, 3, 3);
    List<LinearFit> fits = fits(table, HIGH, 0.004, Link.IDENTITY);
    // Their standard errors are about 0.2 and 0.25, and the penalty takes about as much off.
    assertThat(row(fits.get(0), "x0").estimate()).isCloseTo(2 + 3 * Z, within(0.8));
    assertThat(row(fits.get(1), "x0").estimate()).isCloseTo(2 + 3 * MEAN_BEYOND_Z, within(1.0));
    assertThat(row(fits.get(1), "x0").estimate())
        .isGreaterThan(row(fits.get(0), "x0").estimate() + 0.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"IDENTITY", "LOG"})
  void shortfallStaysBeyondAQuantileThatPassesThroughMostOfTheTail(Link link) {
    Table table = changed(table(200, 100, 2, 4), "y", y -> Math.exp(y / 4));
    for (TailLevel level : List.of(LOW, HIGH)) {
      List<LinearFit> fits = fits(table, level, 0.01, link);
      double[] quantiles = predictions(fits.get(0), table);
      double[] shortfalls = predictions(fits.get(1), table);
      assertThat(
              IntStream.range(0, 200)
                  .mapToDouble(i -> level.tail().sign() * (shortfalls[i] - quantiles[i])))
          .allMatch(gap -> gap > 0.01);
    }
  }

  @Test
  void oneDearRowGivesItsRareCategoryNoVastShortfall() {
    Table table = changed(table(2_000, 3, 3, 8), "y", y -> Math.exp(y / 10));
    table.numbers("y")[0] *= 10;
    table = table.with(Results.column("rare", 2_000, i -> i == 0 ? 1 : 0));
    List<LinearFit> fits = fits(table, HIGH, 0.005, Link.LOG);
    assertThat(row(fits.get(1), "rare").estimate()).isEqualTo(row(fits.get(0), "rare").estimate());
  }

  @Test
  void followsTheUnitsOfTheTargetAndTheFeatures() {
    // Values that a shift of 1e9 leaves exact.
    Table table = changed(table(400, 10, 3, 5), "x0", x -> Math.rint(1024 * x) / 1024);
    Table other =
        changed(
            changed(changed(table, "y", y -> -1e12 * y), "x0", x -> x + 1e9), "x1", x -> 1e-9 * x);
    List<LinearFit> plain = fits(table, HIGH, 0.01, Link.IDENTITY);
    List<LinearFit> scaled = fits(other, LOW, 0.01, Link.IDENTITY);
    for (int measure = 0; measure < 2; measure++) {
      assertThat(row(scaled.get(measure), "x0").estimate() / -1e12)
          .isCloseTo(row(plain.get(measure), "x0").estimate(), within(1e-6));
      assertThat(row(scaled.get(measure), "x1").estimate() / -1e21)
          .isCloseTo(row(plain.get(measure), "x1").estimate(), within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"IDENTITY", "LOG"})
  void holdsGivenCoefficientsOnAnyNumberOfThreads(Link link) {
    Sample sample = sample(changed(table(400, 10, 1, 6), "y", y -> y + 20), LOW, 0.01, link);
    Expression x0 = new Expression.Value("x0");
    Map<Output, Map<Expression, Double>> held =
        Map.of(
            new Output(Measure.QUANTILE, LOW), Map.of(x0, 0.05),
            new Output(SHORTFALL, LOW), Map.of(x0, 0.03));
    Estimates fit = PenalisedFit.fit(sample, Set.of("x0"), held, Execution.sequential()).point();
    List<LinearFit> fits = fit.all(LinearFit.class);
    assertThat(row(fits.get(0), "x0").estimate()).isCloseTo(0.05, within(1e-15));
    assertThat(row(fits.get(1), "x0").estimate()).isCloseTo(0.03, within(1e-15));
    assertThat(row(fits.get(1), "x0").shrunk()).isFalse();
    assertThat(PenalisedFit.fit(sample, Set.of("x0"), held, Execution.of(3, Monitor.NONE)).point())
        .isEqualTo(fit);
  }

  @Test
  void refusesALevelWhoseTailHasNoRow() {
    Sample few = sample(table(8, 2, 0, 7), HIGH, 0.1, Link.IDENTITY);
    Sample floored =
        sample(changed(table(200, 5, 0, 7), "y", y -> Math.max(0, y)), LOW, 0.1, Link.IDENTITY);
    assertThat(
            Stream.of(few, floored).map(sample -> PenalisedFit.fit(sample, Execution.sequential())))
        .extracting(fit -> fit.point().failures().get(0).reason().text())
        .satisfiesExactly(
            text -> assertThat(text).contains("No row of \"y\" lies beyond the quantile"),
            text -> assertThat(text).contains("is exactly 0 in"));
  }
}
