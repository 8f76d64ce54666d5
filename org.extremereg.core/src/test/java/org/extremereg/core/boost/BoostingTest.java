package org.extremereg.core.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;

/** The recorded values are XGBoost 2.1.4's, on rows that the same formulas give in Python. */
class BoostingTest {
  /** Evenly spread over the unit interval, and unrelated between primes. */
  private static double[] uniform(int rows, int prime) {
    return IntStream.rangeClosed(1, rows).mapToDouble(i -> i * Math.sqrt(prime) % 1).toArray();
  }

  /**
   * {@code train(dict(objective, tree_method="exact", max_depth=1, eta=0.3, reg_lambda=2), d, 25)}
   */
  @Test
  void stumpsEqualThoseOfXgboost() {
    assertThat(stumps(Objective.SQUARED))
        .containsExactly(
            new double[] {2.3343029, 0.3241824, 2.1043825, 1.9553387, 1.9101081}, within(1e-5));
    assertThat(stumps(Objective.LOGISTIC))
        .containsExactly(
            new double[] {0.7411821, -2.5780132, -0.0991970, 0.4693935, 0.5404616}, within(1e-5));
  }

  /**
   * {@code cv(dict(eta=0.04, max_depth=4, subsample=0.67, seed=1), d, 3000,
   * early_stopping_rounds=50)}
   */
  @Test
  void predictsFriedmansFunctionAsWellAsXgboost() {
    int rows = 3_000;
    double[][] x =
        IntStream.of(2, 3, 5, 7, 11, 13, 17, 19)
            .mapToObj(prime -> uniform(rows, prime))
            .toArray(double[][]::new);
    double[] y = new double[rows];
    Arrays.setAll(
        y,
        i ->
            10 * Math.sin(Math.PI * x[0][i] * x[1][i])
                + 20 * Math.pow(x[2][i] - 0.5, 2)
                + 10 * x[3][i]
                + 5 * x[4][i]
                + 4 * ((i + 1.0) * (i + 1.0) * Math.sqrt(23) % 1 - 0.5));
    List<BinnedColumn> columns = binned(x);
    List<Split> splits = Split.ofFolds(IntStream.range(0, rows).map(i -> i / 600).toArray());
    Boosting.CrossFit fit =
        new Boosting(
                columns, y, DoubleStream.generate(() -> 1).limit(rows).toArray(), Objective.SQUARED)
            .fit(splits, 1, 1, Execution.sequential());
    double error =
        Math.sqrt(
            IntStream.range(0, rows).mapToDouble(i -> Math.pow(y[i] - fit.heldOut()[i], 2)).sum()
                / rows);
    // No held-out error can be much below the noise, which is 4/√12.
    assertThat(error).isBetween(1.13, 1.2889);
    assertThat(Arrays.copyOf(Ensemble.mean(fit.members().subList(0, 1), columns, rows), 600))
        .containsExactly(Arrays.copyOf(fit.heldOut(), 600), within(1e-9));
  }

  @Test
  void eightRowsAtOnceReachTheLeavesThatEachWouldAlone() {
    SplittableRandom random = new SplittableRandom(1);
    byte[][] columns = new byte[3][256];
    Arrays.stream(columns).forEach(random::nextBytes);
    for (int trial = 0; trial < 200; trial++) {
      int depth = random.nextInt(Tree.MOST_DEPTH + 1);
      int[] features = random.ints(depth, 0, 3).toArray();
      int[] bins = random.ints(depth, 0, 256).toArray();
      double[] leaves = new double[251];
      new Tree(features, bins, IntStream.range(0, 1 << depth).toArray())
          .addTo(leaves, 1, columns, new byte[256]);
      double[] expected = new double[leaves.length];
      Arrays.setAll(
          expected,
          row ->
              IntStream.range(0, depth)
                  .filter(d -> (columns[features[d]][row] & 0xFF) > bins[d])
                  .map(d -> 1 << d)
                  .sum());
      assertThat(leaves).containsExactly(expected);
    }
  }

  /** The first five rows' scores. */
  private static double[] stumps(Objective objective) {
    int rows = 400;
    double[][] x =
        IntStream.of(2, 3, 5)
            .mapToObj(
                prime -> Arrays.stream(uniform(rows, prime)).map(u -> Math.floor(12 * u)).toArray())
            .toArray(double[][]::new);
    double[] noise = uniform(rows, 7);
    byte[][] bins = binned(x).stream().map(BinnedColumn::bins).toArray(byte[][]::new);
    List<TreeGrower.Candidate> candidates =
        IntStream.range(0, 3)
            .mapToObj(j -> new TreeGrower.Candidate(j, bins[j], 0, 0, 12))
            .toList();
    double[] scores = new double[rows];
    TreeGrower grower = new TreeGrower(rows);
    for (int tree = 0; tree < 25; tree++) {
      double curvature = 0;
      for (int i = 0; i < rows; i++) {
        double signal = Math.sin(x[0][i] / 2) + (x[1][i] > 6 ? 1 : 0) + x[2][i] / 10;
        double y =
            objective == Objective.SQUARED ? signal + noise[i] : signal / 3 > noise[i] ? 1 : 0;
        double mean = objective.mean(scores[i]);
        grower.add(i, objective.gradient(y, mean), objective.curvature(mean));
        curvature += objective.curvature(mean) / rows;
      }
      grower
          .grow(candidates, 1, 2 / curvature, 0.3 / 1e-8)
          .addTo(scores, 1e-8, bins, new byte[rows]);
    }
    return Arrays.copyOf(scores, 5);
  }

  private static List<BinnedColumn> binned(double[][] x) {
    return Arrays.stream(x).map(values -> BinnedColumn.of(Binning.of(values), values)).toList();
  }
}
