package org.extremereg.core.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.solver.Case.ONE_THREAD;
import static org.extremereg.core.solver.Oracles.assertSame;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.solver.Case.Kind;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class OptimalityTest {
  @Property(tries = 120, seed = "1")
  void lossEqualsThatOfAnIndependentLinearProgram(
      @ForAll Kind kind, @ForAll @IntRange(min = 1, max = 7) int width, @ForAll int seed) {
    Case c = Case.of(kind, 30 + Math.floorMod(seed, 90), width, seed);
    Assume.that(c.hasFullRank());
    double least = Oracles.leastLoss(c);
    QuantileSolution fit = c.solve();
    assertThat(fit.tally(ONE_THREAD).loss()).isCloseTo(least, within(1e-8 * (1 + least)));
    assertThat(c.loss(fit.coefficients())).isCloseTo(least, within(1e-8 * (1 + least)));
  }

  @Property(tries = 600, seed = "1")
  void tieRuleAndUniquenessAgreeWithTryingEveryVertex(
      @ForAll Kind kind, @ForAll @IntRange(min = 1, max = 3) int width, @ForAll int seed) {
    Case c = Case.of(kind, 8 + 2 * Math.floorMod(seed, 3), width, seed);
    if (!c.hasFullRank()) {
      assertThatThrownBy(c::solve).isInstanceOf(SingularException.class);
      return;
    }
    List<double[]> optimal = Oracles.optimalVertices(c);
    double[] chosen = Oracles.byTieRule(c, optimal);
    QuantileSolution fit = c.solve();
    assertSame(fit.coefficients(), chosen);
    assertThat(fit.isUnique(ONE_THREAD))
        .isEqualTo(optimal.stream().allMatch(v -> isClose(v, chosen)));
  }

  @Property(tries = 100, seed = "1")
  void collapsingRowsChangesNothing(
      @ForAll Kind kind, @ForAll @IntRange(min = 1, max = 8) int width, @ForAll int seed) {
    Case c = Case.of(kind, 8_000, width, seed);
    Assume.that(c.hasFullRank());
    assertSame(c.solve().coefficients(), onAllRows(c));
  }

  @Property(tries = 12, seed = "1")
  void newtonStartChangesNothing(@ForAll Kind kind, @ForAll int seed) {
    Case c = Case.of(kind, 3_000, 36, seed);
    Assume.that(c.hasFullRank());
    assertSame(c.solve().coefficients(), onAllRows(c));
  }

  @Property(tries = 100, seed = "1")
  void rowOrderAndScaleOfWeightsDoNotMatter(
      @ForAll Kind kind, @ForAll @IntRange(min = 1, max = 6) int width, @ForAll int seed) {
    Case c = Case.of(kind, seed % 2 == 0 ? 200 : 4_000, width, seed);
    Assume.that(c.hasFullRank());
    List<Integer> order = IntStream.range(0, c.rows()).boxed().collect(Collectors.toList());
    Collections.shuffle(order, new Random(seed));
    double factor = seed % 3 == 0 ? 1e-9 : 3e12;
    Case other =
        c.withWeights(Arrays.stream(c.weights()).map(w -> w * factor).toArray())
            .select(order.stream().mapToInt(Integer::intValue).toArray());
    assertSame(other.solve().coefficients(), c.solve().coefficients());
  }

  @Property(tries = 100, seed = "1")
  void fitFollowsTheScaleAndShiftOfEveryColumn(
      @ForAll Kind kind, @ForAll @IntRange(min = 2, max = 6) int width, @ForAll int seed) {
    Case c = Case.of(kind, seed % 2 == 0 ? 200 : 4_000, width, seed);
    Assume.that(c.hasFullRank());
    double scale = seed % 3 == 0 ? 1e-9 : 1e12;
    double[][] columns = c.columns().clone();
    columns[1] = Arrays.stream(columns[1]).map(x -> 3 * x + 2).toArray();
    double[] target = Arrays.stream(c.target()).map(y -> scale * (y + 5)).toArray();
    double[] moved = new Case(columns, target, c.weights(), c.level()).solve().coefficients();
    double[] back = Arrays.stream(moved).map(b -> b / scale).toArray();
    back[0] += 2 * back[1] - 5;
    back[1] *= 3;
    assertSame(back, c.solve().coefficients());
  }

  @Property(tries = 6, seed = "1")
  void threadsDoNotChangeABit(@ForAll Kind kind, @ForAll int seed) {
    Case c = Case.of(kind, 3 * Execution.BLOCK_ROWS, 4, seed);
    Assume.that(c.hasFullRank());
    QuantileSolution threaded = c.solver().solve(c.level(), Execution.of(3, Monitor.NONE));
    QuantileSolution plain = c.solve();
    assertThat(threaded.coefficients()).isEqualTo(plain.coefficients());
    assertThat(threaded.basis()).isEqualTo(plain.basis());
  }

  private static double[] onAllRows(Case c) {
    Band all = Band.whole(QuantileProblem.of(c.columns(), c.target(), c.weights()));
    return new Search(all, new double[c.width()], c.level())
        .finish(c.level(), ONE_THREAD)
        .solution(c.level())
        .coefficients();
  }

  private static boolean isClose(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .allMatch(j -> Math.abs(one[j] - other[j]) <= 1e-9 * (1 + Math.abs(one[j])));
  }
}
