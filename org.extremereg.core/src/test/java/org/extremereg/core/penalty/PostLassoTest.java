package org.extremereg.core.penalty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.SparseColumn;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.penalty.PostLasso.Regression;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;

class PostLassoTest {
  private static final int ROWS = 200;

  private final Random random = new Random(1);

  /** The intercept and 300 columns, each of which is constant in runs of so many rows. */
  private double[][] columns(int run) {
    double[][] columns = new double[301][];
    Arrays.setAll(columns, j -> noise(run));
    Arrays.fill(columns[0], 1);
    return columns;
  }

  private double[] noise(int run) {
    double[] values = DoubleStream.generate(random::nextGaussian).limit(ROWS / run).toArray();
    return IntStream.range(0, ROWS).mapToDouble(i -> values[i / run]).toArray();
  }

  private static PostLasso lasso(double[][] columns, Clusters clusters) {
    int[] rows = IntStream.range(0, ROWS).toArray();
    return new PostLasso(
        Arrays.stream(columns).map(values -> new SparseColumn(rows, values)).toList(),
        IntStream.range(0, columns.length).mapToDouble(j -> j == 0 ? 0 : 1).toArray(),
        IntStream.range(0, ROWS).mapToDouble(i -> (1 + i % 2) / (1.5 * ROWS)).toArray(),
        clusters);
  }

  private static BitSet intercept() {
    return BitSet.valueOf(new long[] {1});
  }

  @Test
  void findsAWeakColumnBesideAStrongOneAndRefitsWithoutShrinking() {
    double[][] x = columns(1);
    double[] y = Matrices.sum(noise(1), Matrices.sum(Matrices.scaled(x[1], 20), x[2]));
    PostLasso lasso = lasso(x, null);
    Regression fit = lasso.select(y, intercept());
    assertThat(fit.chosen().stream()).containsExactly(0, 1, 2);
    Execution execution = Execution.sequential();
    double[] exact =
        new LeastSquares(Arrays.copyOf(x, 3), lasso.shares(), execution).fit(y, execution);
    assertThat(Arrays.copyOf(fit.coefficients(), 3)).containsExactly(exact, within(1e-7));
  }

  @Test
  void aWildRowHidesNoColumnFromTheResistantFit() {
    double[][] x = columns(1);
    double[] y = Matrices.sum(noise(1), x[1]);
    y[7] = 1e6;
    Regression fit = lasso(x, null).selectResistant(y, intercept());
    assertThat(fit.chosen().stream()).containsExactly(0, 1);
    assertThat(fit.coefficients()[1]).isCloseTo(1, within(0.25));
  }

  @Test
  void theShocksOfClustersSelectNoColumns() {
    double[][] x = columns(4);
    double[] y = Matrices.sum(noise(4), Matrices.scaled(x[1], 3));
    Clusters clusters = new Clusters(IntStream.range(0, ROWS).map(i -> i / 4).toArray(), ROWS / 4);
    assertThat(lasso(x, clusters).select(y, intercept()).chosen().stream()).containsExactly(0, 1);
    assertThat(lasso(x, null).select(y, intercept()).chosen().cardinality()).isGreaterThan(3);
  }

  @Test
  void aFullSetOfDummiesBesideTheInterceptGivesTheGroupsMeans() {
    List<SparseColumn> columns =
        List.of(
            new SparseColumn(new int[] {0, 1, 2}, new double[] {1, 1, 1}),
            new SparseColumn(new int[] {0, 1}, new double[] {1, 1}),
            new SparseColumn(new int[] {2}, new double[] {1}));
    double[] fit =
        new SparseLeastSquares(columns, new double[] {3, 1, 1})
            .fit(new double[] {0, 4, 9}, new int[] {0, 1, 2});
    assertThat(new double[] {fit[0] + fit[1], fit[0] + fit[2]})
        .containsExactly(new double[] {1, 9}, within(1e-9));
  }
}
