package org.extremereg.core.penalty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class PenalisedSolverTest {
  private static final Execution ONE_THREAD = Execution.sequential();

  enum Noise {
    NORMAL,
    CAUCHY,
    WHOLE_NUMBERS,
    HALF_ZEROS,
    NONE
  }

  /** Numbers x0, x1, … of which the last repeats the first, and the categories "id" and "kind". */
  private record Data(NumberColumn target, List<Column> features, double[] weights) {
    static Data of(int rows, int numbers, int groups, Noise noise, boolean weighted) {
      Random random = new Random(31L * rows + numbers);
      double[][] x = new double[numbers][rows];
      for (double[] column : x) {
        Arrays.setAll(column, i -> Math.rint(4 * random.nextGaussian()) / 4);
      }
      x[numbers - 1] = x[0];
      List<Column> features = new ArrayList<>();
      Arrays.stream(x)
          .forEach(values -> features.add(new NumberColumn("x" + features.size(), values)));
      features.add(cycle("id", rows, groups));
      features.add(cycle("kind", rows, 3));
      double[] y = new double[rows];
      for (int i = 0; i < rows; i++) {
        double signal = 2 * x[0][i] - x[1][i] + i % groups % 4;
        double error = random.nextGaussian();
        y[i] =
            switch (noise) {
              case NORMAL -> signal + error;
              case CAUCHY -> signal + error / random.nextGaussian();
              case WHOLE_NUMBERS -> Math.rint(signal + error);
              case HALF_ZEROS -> Math.max(0, signal + error - 1.5);
              case NONE -> signal;
            };
      }
      double[] weights = random.doubles(rows).map(u -> weighted ? Math.exp(5 * u) : 1).toArray();
      return new Data(new NumberColumn("y", y), features, weights);
    }

    private static TextColumn cycle(String name, int rows, int categories) {
      return TextColumn.of(
          name, IntStream.range(0, rows).mapToObj(i -> "c" + i % categories).toList());
    }

    SparseDesign design(String... free) {
      return SparseDesign.of(target, features, Shape.STRAIGHT, weights, Set.of(free));
    }
  }

  /** ojAlgo's maximum of the dual, on the terms in the data's own units. */
  private static double leastObjective(
      Data data, SparseDesign design, double level, double lambda) {
    int rows = design.rows();
    double[] weights = data.weights();
    double total = Arrays.stream(weights).sum();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression balance = model.addExpression().level(0);
    List<Variable> scores = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      Variable score =
          model.addVariable().lower(weights[i] * (level - 1)).upper(weights[i] * level);
      scores.add(score.weight(data.target().values()[i]));
      balance.set(score, 1);
    }
    RawColumns raw = new RawColumns(data.features(), rows);
    for (int j = 1; j < design.width(); j++) {
      double[] x = raw.values(design.terms().get(j - 1).expression());
      double mean = Matrices.dot(weights, x) / total;
      double squares = Matrices.dot(weights, Arrays.stream(x).map(v -> v * v).toArray()) / total;
      double bound = design.free()[j] ? 0 : lambda * total * Math.sqrt(squares - mean * mean);
      Expression pull = model.addExpression().lower(-bound).upper(bound);
      IntStream.range(0, rows).forEach(i -> pull.set(scores.get(i), x[i]));
    }
    Optimisation.Result result = model.maximise();
    assertThat(result.getState().isOptimal()).as("ojAlgo reached an optimum").isTrue();
    return result.getValue() / total;
  }

  @ParameterizedTest
  @CsvSource({
    // rows, numbers, groups, noise, weighted, free, level, share of the pivotal penalty
    "120, 8, 2, NORMAL, false, , 0.9, 0.3",
    "40, 100, 2, NORMAL, false, , 0.5, 0.2",
    "40, 100, 10, CAUCHY, true, x1, 0.9, 0.05",
    "160, 3, 40, NORMAL, false, x1, 0.95, 0.1",
    "160, 3, 40, WHOLE_NUMBERS, true, id, 0.75, 0.2",
    "150, 10, 6, WHOLE_NUMBERS, false, kind, 0.9, 0.02",
    "150, 10, 6, HALF_ZEROS, false, , 0.3, 0.1",
    "60, 10, 6, NONE, false, , 0.9, 0.05",
    "100, 5, 6, CAUCHY, true, , 0.05, 0"
  })
  void reachesTheOptimumOfAnIndependentLinearProgram(
      int rows,
      int numbers,
      int groups,
      Noise noise,
      boolean weighted,
      String free,
      double level,
      double share) {
    Data data = Data.of(rows, numbers, groups, noise, weighted);
    SparseDesign design = free == null ? data.design() : data.design(free);
    PenalisedSolver solver = PenalisedSolver.of(design);
    double lambda = share * solver.pivotal(level);
    PenalisedSolution fit = solver.solve(level, lambda, ONE_THREAD);
    double least = leastObjective(data, design, level, lambda);
    assertThat(fit.penalisedLoss() * design.targetUnits().scale())
        .isCloseTo(least, within(1e-9 * least));
    assertThat(fit.gap()).isLessThan(1e-9 * fit.penalisedLoss());
  }

  /**
   * With X the model matrix, s its columns' deviations and P = (n × 0.01 × diag(s))[-1, ],
   * quantreg's {@code rq.fit(rbind(X, P, -P), c(wage, rep(0, 2 * nrow(P))), 0.9)}.
   */
  @Test
  void equalsQuantregOnAugmentedRowsWithExactZeros() {
    Table wages = SharedData.data("cps1985");
    List<Column> features =
        Stream.of("education", "experience", "age", "occupation", "union")
            .map(wages::column)
            .toList();
    SparseDesign design =
        SparseDesign.of(
            (NumberColumn) wages.column("wage"), features, Shape.STRAIGHT, null, Set.of());
    PenalisedSolution fit = PenalisedSolver.of(design).solve(0.9, 0.01, ONE_THREAD);
    double[] expected = {
      -3.638965517241,
      1.051057471264,
      0,
      0.1169655172414,
      -2.662,
      -2.121425287356,
      -0.9090114942529,
      2.284183908046,
      0,
      0.8271034482759
    };
    assertThat(design.restore(fit.coefficients())).containsExactly(expected, within(1e-11));
    assertThat(fit.selected()).containsExactly(1, 3, 4, 5, 6, 7, 9);
    assertThat(fit.penalisedLoss() * design.targetUnits().scale())
        .isCloseTo(0.95448927903104, within(1e-13));
  }

  @Test
  void planePassesExactlyThroughOneRowForEachCoefficient() {
    Data data = Data.of(300, 20, 2, Noise.NORMAL, false);
    SparseDesign design = data.design().only(IntStream.range(0, 20).toArray());
    PenalisedSolution fit = PenalisedSolver.of(design).solve(0.9, 0.01, ONE_THREAD);
    assertThat(fit.selected().length).isBetween(3, 18);
    assertThat(Arrays.stream(fit.residuals()).filter(r -> r == 0))
        .hasSize(1 + fit.selected().length);
  }

  @Test
  void wildRowMovesNoCoefficient() {
    Data data = Data.of(300, 20, 30, Noise.NORMAL, false);
    data.target().values()[7] = 100;
    SparseDesign mild = data.design();
    double[] expected = PenalisedSolver.of(mild).solve(0.9, 0.02, ONE_THREAD).coefficients();
    data.target().values()[7] = 1e12;
    assertThat(PenalisedSolver.of(data.design()).solve(0.9, 0.02, ONE_THREAD).coefficients())
        .containsExactly(expected, within(1e-8));
  }

  @Test
  void offsetAtAFreeCoefficientLeavesTheOthers() {
    SparseDesign design = Data.of(200, 10, 8, Noise.NORMAL, true).design("x1");
    PenalisedSolution whole = PenalisedSolver.of(design).solve(0.8, 0.02, ONE_THREAD);
    double[] offset = Matrices.scaled(design.column(2).dense(200), whole.coefficients()[2]);
    int[] others = IntStream.range(0, design.width()).filter(j -> j != 2).toArray();
    PenalisedSolution held =
        PenalisedSolver.of(design.only(others)).withOffset(offset).solve(0.8, 0.02, ONE_THREAD);
    assertThat(held.penalisedLoss()).isCloseTo(whole.penalisedLoss(), within(1e-11));
  }

  @Test
  void pathsEqualSingleFitsOnThousandsOfCategories() {
    PenalisedSolver solver =
        PenalisedSolver.of(Data.of(8_000, 4, 2_000, Noise.NORMAL, false).design());
    double pivotal = solver.pivotal(0.9);
    double[] lambdas = {pivotal, pivotal / 4, pivotal / 16};
    List<PenalisedSolution> exact = solver.path(0.9, lambdas, ONE_THREAD);
    List<PenalisedSolution> rough = solver.rough().path(0.9, lambdas, ONE_THREAD);
    for (int k = 0; k < lambdas.length; k++) {
      double least = solver.solve(0.9, lambdas[k], ONE_THREAD).penalisedLoss();
      assertThat(exact.get(k).penalisedLoss()).isCloseTo(least, within(1e-10 * least));
      assertThat(rough.get(k).penalisedLoss()).isBetween(least, 1.01 * least);
    }
    assertThat(exact.get(2).selected().length).isGreaterThan(1_000);
  }

  @Test
  void pivotalPenaltyKeepsTheEffectsAndLeavesOutTheNoise() {
    SparseDesign design = Data.of(400, 200, 1, Noise.NORMAL, false).design();
    PenalisedSolver solver = PenalisedSolver.of(design);
    // 1.1 * sqrt(0.25 / 400) * qnorm(1 - 0.05 / (2 * 202))
    assertThat(solver.pivotal(0.5)).isCloseTo(0.10078220436, within(1e-9));
    assertThat(solver.solve(0.5, solver.pivotal(0.5), ONE_THREAD).selected())
        .containsExactly(1, 2, 200);
  }

  @Test
  void canBeCancelled() {
    PenalisedSolver solver = PenalisedSolver.of(Data.of(50, 3, 2, Noise.NORMAL, false).design());
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> solver.solve(0.5, 0.1, ONE_THREAD))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void refusesMoreColumnsInPlayThanItCanFactor() {
    PenalisedSolver solver =
        PenalisedSolver.of(Data.of(20, 2_100, 2, Noise.NORMAL, false).design());
    assertThat(solver.solve(0.5, 0.3, ONE_THREAD).selected()).hasSizeLessThan(20);
    assertThatThrownBy(() -> solver.solve(0.5, 0, ONE_THREAD))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("more than 2,000 coefficients in play", "Raise");
  }
}
