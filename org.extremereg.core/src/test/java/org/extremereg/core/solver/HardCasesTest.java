package org.extremereg.core.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.solver.Case.ONE_THREAD;
import static org.extremereg.core.solver.Oracles.assertSame;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.extremereg.core.inference.Resampling;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.solver.Case.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HardCasesTest {
  private static Case plain(int rows, int width, double level) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return Case.of(Kind.CONTINUOUS, rows, width, 1).withWeights(ones).at(level);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.999, 1 - 1e-12})
  void withoutFeaturesItIsTheLowerSampleQuantile(double level) {
    Case c = plain(5_000, 1, level);
    double[] sorted = Arrays.stream(c.target()).sorted().toArray();
    int rank = (int) Math.max(1, Math.round(level * sorted.length));
    assertThat(c.solve().coefficients()).containsExactly(sorted[rank - 1]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e12, 1e50})
  void movingRowsAwayFromThePlaneChangesNothing(double distance) {
    Case c = plain(5_000, 4, 0.9);
    QuantileSolution fit = c.solve();
    double[] residuals = fit.residuals(ONE_THREAD);
    double[] target = c.target().clone();
    for (int i = 0; i < target.length; i += 7) {
      target[i] += distance * residuals[i];
    }
    assertThat(c.withTarget(target).solve().coefficients()).isEqualTo(fit.coefficients());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e12, 1e50})
  void anOutlierInACategoryOfItsOwnLeavesTheOtherCoefficients(double outlier) {
    Case c = plain(5_000, 4, 0.7);
    Arrays.fill(c.columns()[3], 0);
    c.columns()[3][4_999] = 1;
    c.target()[4_999] = outlier;
    Case rest = c.firstRows(4_999);
    Case narrow = new Case(Arrays.copyOf(rest.columns(), 3), rest.target(), rest.weights(), 0.7);
    assertSame(Arrays.copyOf(c.solve().coefficients(), 3), narrow.solve().coefficients());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e13, 1e50})
  void anOutlyingFeatureValuePinsItsSlopeAtZero(double outlier) {
    Case c = plain(5_000, 4, 0.7);
    c.columns()[3][4_999] = outlier;
    Case rest = c.firstRows(4_999);
    Case narrow = new Case(Arrays.copyOf(rest.columns(), 3), rest.target(), rest.weights(), 0.7);
    assertSame(c.solve().coefficients(), Arrays.copyOf(narrow.solve().coefficients(), 4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e13, 1e21, 1e37})
  void aRepeatedPlaceholderInAFeatureActsAsACategory(double placeholder) {
    for (int rows = 150; rows < 170; rows++) {
      Case c = plain(rows, 3, 0.5);
      Case dummy = plain(rows, 3, 0.5);
      Arrays.fill(c.columns()[1], 20, 22 + rows % 3, placeholder);
      Arrays.setAll(dummy.columns()[1], i -> c.columns()[1][i] == placeholder ? 1 : 0);
      double least = dummy.solve().tally(ONE_THREAD).loss();
      assertThat(c.solve().tally(ONE_THREAD).loss()).isCloseTo(least, within(1e-10 * least));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e15, 1e30})
  void aRowOfOverwhelmingWeightOnlyPinsThePlane(double weight) {
    Case c = plain(5_000, 4, 0.7);
    c.weights()[17] = 1e5;
    double[] pinned = c.solve().coefficients();
    c.weights()[17] = weight;
    assertSame(c.solve().coefficients(), pinned);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-15, 1e-13, 1e-12, 1e-11, 1e-10, 1e-8})
  void anAlmostPerfectFitIsFound(double noise) {
    Case c = plain(3_000, 6, 0.8);
    Random random = new Random(1);
    Arrays.setAll(c.target(), i -> 0.1 + 0.7 * c.columns()[2][i] + noise * random.nextGaussian());
    assertThat(c.solve().coefficients())
        .containsExactly(new double[] {0.1, 0, 0.7, 0, 0, 0}, within(1e-10 + 2 * noise));
  }

  @Test
  void everyRowOnThePlaneHasResidualZero() {
    Case c = plain(20_000, 5, 0.5);
    for (int i = 0; i < c.rows(); i += 2) {
      c.target()[i] = 0.1 + 0.3 * c.columns()[1][i] + 0.7 * c.columns()[4][i];
    }
    Arrays.setAll(c.target(), i -> c.target()[i] + (i % 4 == 1 ? 99 : i % 4 == 3 ? -99 : 0));
    double[] residuals = c.solve().residuals(ONE_THREAD);
    assertThat(IntStream.range(0, c.rows()).filter(i -> residuals[i] == 0))
        .hasSize(c.rows() / 2)
        .allMatch(i -> i % 2 == 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.495, 0.5})
  void replicatesAreExactOnAndAtTheEdgeOfAMassOfZeros(double level) {
    Case c = Case.of(Kind.HALF_ZEROS, 20_000, 3, 1).at(level);
    Reweighting workspace = c.solve().reweighting();
    SplittableRandom random = new SplittableRandom(1);
    double[] weights = new double[c.rows()];
    for (int replicate = 0; replicate < 10; replicate++) {
      Resampling.ROWS.draw(random, weights);
      assertSame(
          workspace.solve(weights, ONE_THREAD).coefficients(),
          c.withWeights(weights).solve().coefficients());
    }
  }

  @Test
  void weightsThatLeaveACoefficientOpenAreSingular() {
    Case c = plain(20_000, 3, 0.5);
    Arrays.setAll(c.columns()[2], i -> i % 1_000 == 0 ? 0 : 1);
    Reweighting workspace = c.solve().reweighting();
    double[] weights = c.columns()[2];
    assertThatThrownBy(() -> workspace.solve(weights, ONE_THREAD))
        .isInstanceOf(SingularException.class);
    assertThatThrownBy(c.withWeights(weights)::solve).isInstanceOf(SingularException.class);
    assertThatThrownBy(c.withWeights(new double[c.rows()])::solve)
        .isInstanceOf(SingularException.class);
  }

  @Test
  void cancellingStopsAFitThatIsUnderWay() {
    AtomicInteger checks = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double fraction, String phase) {}

          @Override
          public boolean isCancelled() {
            return checks.incrementAndGet() >= 10;
          }
        };
    QuantileSolver solver = plain(1_000, 10, 0.5).solver();
    assertThatThrownBy(() -> solver.solve(0.5, Execution.of(1, monitor)))
        .isInstanceOf(CancellationException.class);
    assertThat(checks).hasValue(10);
  }
}
