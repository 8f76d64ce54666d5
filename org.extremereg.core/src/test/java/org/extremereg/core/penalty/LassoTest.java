package org.extremereg.core.penalty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.SparseDesign;
import org.junit.jupiter.api.Test;

class LassoTest {
  private static final int ROWS = 60;

  /** More columns than rows: correlated numbers, of which x0 is free, and dummies. */
  private static SparseDesign wide() {
    Random random = new Random(1);
    double[] common = random.doubles(ROWS).toArray();
    List<Column> features = new ArrayList<>();
    for (int j = 0; j < 70; j++) {
      features.add(
          new NumberColumn(
              "x" + j, Arrays.stream(common).map(c -> 3 * c + random.nextGaussian()).toArray()));
    }
    features.add(TextColumn.of("g", IntStream.range(0, ROWS).mapToObj(i -> "g" + i % 12).toList()));
    double[] y =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> 5 * common[i] + i % 12 + random.nextGaussian())
            .toArray();
    double[] weights = random.doubles(ROWS, 0.5, 2).toArray();
    return SparseDesign.of(
        new NumberColumn("y", y), features, Shape.STRAIGHT, weights, Set.of("x0"));
  }

  @Test
  void everyFitOfAPathMeetsTheOptimalityConditions() {
    SparseDesign design = wide();
    Lasso lasso = Lasso.of(design);
    double largest = lasso.largestPenalty(design.target());
    double[] penalties = {1.001 * largest, 0.99 * largest, 0.3 * largest, 0.03 * largest};
    List<double[]> path = lasso.path(design.target(), penalties);
    assertThat(Arrays.stream(path.get(0)).filter(b -> b != 0)).hasSize(2);
    assertThat(Arrays.stream(path.get(1)).filter(b -> b != 0)).hasSize(3);
    double total = Arrays.stream(design.weights()).sum();
    for (int k = 0; k < penalties.length; k++) {
      double[] fit = path.get(k);
      double[] scores = design.times(fit);
      Arrays.setAll(scores, i -> design.weights()[i] * (design.target()[i] - scores[i]) / total);
      for (int j = 0; j < fit.length; j++) {
        double bound = design.free()[j] ? 0 : penalties[k] * design.deviations()[j];
        assertThat(design.column(j).dot(scores))
            .isCloseTo(Math.signum(fit[j]) * bound, within(1e-4 + (fit[j] == 0 ? bound : 0)));
      }
    }
  }

  @Test
  void orthogonalColumnsAreSoftThresholded() {
    List<Column> features =
        List.of(
            new NumberColumn("a", new double[] {-1, -1, 1, 1}),
            new NumberColumn("b", new double[] {-1, 1, -1, 1}));
    double[] y = {7 - 3 + 0.5, 7 - 3 - 0.5, 7 + 3 + 0.5, 7 + 3 - 0.5};
    SparseDesign design =
        SparseDesign.of(new NumberColumn("y", y), features, Shape.STRAIGHT, null, Set.of());
    double unit = design.targetUnits().scale();
    assertThat(design.restore(Lasso.of(design).fit(design.target(), 0.2 / unit)))
        .containsExactly(new double[] {7, 2.8, -0.3}, within(1e-12));
    assertThat(design.restore(Lasso.of(design).fit(design.target(), 1 / unit)))
        .containsExactly(new double[] {7, 2, 0}, within(1e-12));
  }

  @Test
  void aWeightOfZeroHoldsItsRowOut() {
    SparseDesign design = wide();
    int[] kept = IntStream.range(0, ROWS).filter(i -> i % 4 != 0).toArray();
    double[] weights = design.weights().clone();
    Arrays.setAll(weights, i -> i % 4 == 0 ? 0 : weights[i]);
    SparseDesign part = design.select(kept);
    double[] loadings = design.deviations().clone();
    loadings[2] = Double.POSITIVE_INFINITY;
    double[] fit = Lasso.of(design, weights).withLoadings(loadings).fit(design.target(), 0.05);
    assertThat(fit)
        .containsExactly(
            Lasso.of(part).withLoadings(loadings).fit(part.target(), 0.05), within(1e-9));
    assertThat(fit[2]).isZero();
  }
}
