package org.extremereg.core.learn.penalty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * What the focus is adjusted for. A tail has no rows for a coefficient of each selected control, so
 * they enter through a few indices: their predictions of the focus and of the outcome. In least
 * squares that would leave the focus's estimate as it is (Frisch and Waugh 1933).
 *
 * @param selected the columns of the design that stand out from noise, the strongest first
 * @param used all columns that the indices adjust for
 * @param clusters the user's, or else those of a grouping
 */
record Controls(
    SparseDesign design,
    List<double[]> indices,
    List<GroupEffects.Predicted> effects,
    int[] selected,
    int[] used,
    @Nullable Clusters clusters) {
  /** The textbook rule np ≥ 10, for each coefficient. */
  private static final double TAIL_ROWS_PER_COEFFICIENT = 10;

  /** More would slow the fit, and add next to nothing to the indices. */
  private static final int MOST_COEFFICIENTS = 50;

  /** A quantile with more than this share of the rows on both sides is central. */
  private static final double CENTRAL = 1.0 / 3;

  /** The indices, and then as many of the strongest controls as the level's tail has rows for. */
  List<double[]> at(TailLevel level, List<Measure> measures) {
    double share = Math.min(level.share(), 1 - level.share());
    boolean central = share > CENTRAL && !measures.contains(Measure.EXPECTED_SHORTFALL);
    List<double[]> own =
        IntStream.range(0, design.width())
            .filter(j -> design.free()[j])
            .mapToObj(this::values)
            .toList();
    int width =
        (int) Math.min(MOST_COEFFICIENTS, share * design.rows() / TAIL_ROWS_PER_COEFFICIENT);
    Stream<double[]> single =
        Arrays.stream(own.size() + used.length <= width ? used : selected)
            .filter(j -> share * design.column(j).size() >= TAIL_ROWS_PER_COEFFICIENT)
            .limit(width)
            .mapToObj(this::values);
    List<double[]> all =
        Stream.of(indices.stream(), effects.stream().map(effect -> effect.of(central)), single)
            .flatMap(some -> some)
            .toList();
    int[] kept = independent(own, all);
    return IntStream.range(0, kept.length)
        .filter(k -> kept[k] < indices.size() + effects.size() || own.size() + k < width)
        .mapToObj(k -> all.get(kept[k]))
        .toList();
  }

  /** The positions of the later columns that no columns before them determine. */
  static int[] independent(List<double[]> earlier, List<double[]> later) {
    double[][] all = Stream.concat(earlier.stream(), later.stream()).toArray(double[][]::new);
    return Arrays.stream(
            Cholesky.independentColumns(Columns.gram(all, null, Execution.sequential())))
        .map(j -> j - earlier.size())
        .filter(j -> j >= 0)
        .toArray();
  }

  private double[] values(int column) {
    return design.column(column).dense(design.rows());
  }
}
