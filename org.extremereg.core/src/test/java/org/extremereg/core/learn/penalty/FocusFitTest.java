package org.extremereg.core.learn.penalty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Term;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.estimate.Assembly;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.junit.jupiter.api.Test;

class FocusFitTest {
  private static final QuantileLearner QUANTILE = QuantileLearner.withDefaults().withReplicates(50);
  private static final FitOptions OPTIONS =
      FitOptions.of("y").withFocus(List.of("d")).withShape(ShapeChoice.LINEAR);

  private final Random random = new Random(1);

  /** The columns other than y, and those that the options or groupings name, are the features. */
  private static Sample sample(Table table, Learner learner, FitOptions options, double... levels) {
    List<ColumnSpec> features =
        table.columns().stream()
            .filter(column -> !Set.of("y", "w", "c").contains(column.name()))
            .map(Column::spec)
            .toList();
    List<TailLevel> at =
        Arrays.stream(levels)
            .mapToObj(level -> new TailLevel(level, level < 0.5 ? Tail.LOWER : Tail.UPPER))
            .toList();
    return new Sample(
        table,
        table,
        new ModelSpec(learner.method(), "y", features, null, at, learner.measures(), 0.95, null),
        options,
        Shape.STRAIGHT,
        at.stream().collect(Collectors.toMap(level -> level, level -> 0.05)),
        features.stream()
            .map(ColumnSpec::name)
            .filter(Set.of("worker", "firm")::contains)
            .map(name -> new Sample.Grouping(name, name))
            .toList());
  }

  private static Assembly fit(Learner learner, Sample sample) {
    Execution execution = Execution.sequential();
    return new Assembly(sample.spec(), LevelFits.fit(learner, sample, execution).infer(execution));
  }

  private static Assembly fit(Table table, FitOptions options, double... levels) {
    return fit(QUANTILE, sample(table, QUANTILE, options, levels));
  }

  private static List<Coefficient> rows(Assembly fit, String variable) {
    return fit.estimates().all(LinearFit.class).stream()
        .flatMap(level -> level.coefficients().stream())
        .filter(row -> row.variable().equals(variable))
        .toList();
  }

  private static void assertNear(Coefficient row, double truth, double largestError) {
    assertThat(row.standardError()).isLessThan(largestError);
    assertThat(row.estimate()).isCloseTo(truth, within(3 * row.standardError()));
  }

  private static double[] each(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  /** y = d + Σx·size + e and d = Σx·size + v. */
  private Table confounded(int rows, int controls, IntToDoubleFunction size) {
    List<Column> columns = new ArrayList<>();
    double[] shift = new double[rows];
    for (int j = 1; j <= controls; j++) {
      double[] x = each(rows, i -> random.nextGaussian());
      columns.add(new NumberColumn("x" + j, x));
      shift = Matrices.sum(shift, Matrices.scaled(x, size.applyAsDouble(j)));
    }
    return withOutcome(columns, shift, 0);
  }

  private Table withOutcome(List<Column> columns, double[] shift, double spread) {
    double[] d = each(shift.length, i -> shift[i] + random.nextGaussian());
    double[] y =
        each(shift.length, i -> d[i] + shift[i] + (1 + spread * d[i]) * random.nextGaussian());
    return Table.of(columns).with(new NumberColumn("d", d)).with(new NumberColumn("y", y));
  }

  private static TextColumn groups(String name, int[] codes) {
    return TextColumn.of(name, Arrays.stream(codes).mapToObj(code -> name + code).toList());
  }

  @Test
  void controlsThatTheTailHasRowsForGiveTheOrdinaryFitsRowsAndTests() {
    Table plain = confounded(1000, 3, j -> 0.3);
    Table table =
        plain
            .with(new NumberColumn("y", each(1000, i -> Math.exp(plain.numbers("y")[i] / 5))))
            .with(new NumberColumn("w", random.doubles(1000, 0.5, 2).toArray()))
            .with(groups("c", IntStream.range(0, 1000).map(i -> i / 5).toArray()));
    FitOptions options = OPTIONS.withShape(ShapeChoice.AUTO).withWeights("w").withCluster("c");
    Shape shape = Shape.STRAIGHT.withLink(Link.LOG).withInteraction("d", "x1");
    for (Learner learner :
        List.of(
            QUANTILE.withInference(QuantileInference.KERNEL).withTest(List.of("d=0.2")),
            ShortfallLearner.withDefaults().withReplicates(50))) {
      Sample sample = sample(table, learner, options, 0.2, 0.8).withShape(shape);
      Assembly penalised = fit(learner, sample);
      Assembly ordinary = fit(learner, sample.withPenalties(Map.of()));
      for (String variable : List.of("d", "d:x1", "average effect of d")) {
        assertThat(rows(penalised, variable))
            .isNotEmpty()
            .usingRecursiveComparison()
            .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-6 * (1 + Math.abs(b)), Double.class)
            .isEqualTo(rows(ordinary, variable));
      }
      assertThat(penalised.diagnostics().tests())
          .extracting(TestResult::test)
          .containsExactlyElementsOf(
              ordinary.diagnostics().tests().stream()
                  .map(TestResult::test)
                  .filter(name -> name.matches(".*: d.*"))
                  .toList());
      assertThat(rows(penalised, "x2"))
          .isNotEmpty()
          .allMatch(row -> row.shrunk() && Double.isNaN(row.pValue()));
    }
  }

  @Test
  void manyWeakControlsLeaveNoBiasAndTheEquationHasTheTablesCoefficient() {
    Assembly fit = fit(confounded(500, 200, j -> 0.08), OPTIONS, 0.5, 0.95);
    assertNear(rows(fit, "d").get(0), 1, 0.15);
    assertNear(rows(fit, "d").get(1), 1, 0.3);
    Equation equation = fit.estimates().all(LinearFit.class).get(1).equation();
    int position = equation.terms().stream().map(Term::label).toList().indexOf("d");
    assertThat(equation.coefficients().get(position + 1))
        .isCloseTo(rows(fit, "d").get(1).estimate(), within(1e-12));
    assertThat(fit.diagnostics().messages())
        .extracting(Message::text)
        .containsExactly(
            "The focus, \"d\", was estimated without the penalty, adjusted for 200 control columns by double selection.");
  }

  @Test
  void aColumnThatAnIndexBarelyHoldsIsStillSeenToRepeatOthers() {
    for (int trial = 0; trial < 20; trial++) {
      double[] strong = each(100, i -> random.nextGaussian());
      double[] weak = each(100, i -> random.nextGaussian());
      double[] index = Matrices.sum(strong, Matrices.scaled(weak, 1e-3));
      assertThat(Controls.independent(List.of(index), List.of(strong, weak))).containsExactly(0);
    }
  }

  @Test
  void moreControlsThanRowsAreSelected() {
    assertNear(
        rows(fit(confounded(200, 300, j -> 1.0 / (j * j)), OPTIONS, 0.5), "d").get(0), 1, 0.2);
  }

  @Test
  void aTestedFeatureIsInFocusAndLevelsWithoutAPenaltyKeepTheirPlace() {
    Learner learner = QUANTILE.withTest(List.of("x1"));
    Sample sample =
        sample(
            confounded(300, 10, j -> 1.0 / j),
            learner,
            OPTIONS.withFocus(List.of()),
            0.1,
            0.5,
            0.9);
    List<TailLevel> levels = sample.spec().levels();
    Assembly fit =
        fit(learner, sample.withPenalties(Map.of(levels.get(0), 0.05, levels.get(2), 0.05)));
    assertThat(rows(fit, "d")).extracting(Coefficient::shrunk).containsExactly(true, false, true);
    assertThat(rows(fit, "x1"))
        .allMatch(row -> row.lower() > 0)
        .extracting(Coefficient::level)
        .isEqualTo(levels);
    assertThat(fit.diagnostics().tests())
        .extracting(TestResult::level)
        .containsExactly(0.1, 0.5, 0.9);
  }

  @Test
  void aFocusThatControlsDetermineStopsByName() {
    Table table = confounded(200, 150, j -> 0);
    Table sum =
        table.with(
            new NumberColumn(
                "d", Matrices.sum(Matrices.scaled(table.numbers("x7"), 2), table.numbers("x9"))));
    assertThatThrownBy(() -> fit(sum, OPTIONS, 0.9))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("effect of \"d\"", "starting with \"x7\", \"x9\".");
  }

  @Test
  void theEffectsOfTwoUnbalancedGroupingsAreRemovedAndTheSpreadEffectStays() {
    int[] workers =
        IntStream.range(0, 800)
            .flatMap(g -> IntStream.rangeClosed(0, g % 15).map(t -> g))
            .toArray();
    int[] firms = random.ints(workers.length, 0, 100).toArray();
    double[] effects = each(900, g -> random.nextGaussian());
    double[] shift = each(workers.length, i -> effects[workers[i]] + effects[800 + firms[i]]);
    Table table =
        withOutcome(List.of(groups("worker", workers), groups("firm", firms)), shift, 0.1);
    Learner learner = QUANTILE.withInference(QuantileInference.NID);
    Assembly fit = fit(learner, sample(table, learner, OPTIONS, 0.1, 0.5, 0.9));
    for (Coefficient row : rows(fit, "d")) {
      assertNear(row, 1 + 0.1 * StandardNormal.quantile(row.level().level()), 0.035);
    }
    assertThat(fit.diagnostics().facts()).contains(new Fact.Figure(Double.NaN, "Clusters", 800));
  }

  @Test
  void aFocusThatIsConstantWithinGroupsIsClusteredByThem() {
    int[] workers = IntStream.range(0, 2000).map(i -> i / 20).toArray();
    double[] effects = each(100, g -> random.nextGaussian());
    double[] d = each(2000, i -> workers[i] % 2);
    double[] y = each(2000, i -> d[i] + effects[workers[i]] + random.nextGaussian());
    Table table =
        Table.of(groups("worker", workers), new NumberColumn("d", d), new NumberColumn("y", y));
    Coefficient row = rows(fit(table, OPTIONS, 0.5), "d").get(0);
    assertNear(row, 1, 0.35);
    // As independent rows, it would be 1.25 × √2 × √(4 / 2000) = 0.08.
    assertThat(row.standardError()).isGreaterThan(0.15);
  }
}
