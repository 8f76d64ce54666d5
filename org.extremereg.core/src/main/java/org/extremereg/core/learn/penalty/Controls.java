package org.extremereg.core.learn.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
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

  /** A column with less of its sum of squares to itself repeats others, up to the fits' error. */
  private static final double OWN_SHARE = 1e-9;

  /** A quantile with more than this share of the rows on both sides is central. */
  private static final double CENTRAL = 1.0 / 3;

  /** As many of the strongest controls as the level's tail has rows for, and the indices. */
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
    int room = width - own.size();
    boolean allFit = used.length <= room;
    Stream<double[]> single =
        Arrays.stream(allFit ? used : selected)
            .filter(j -> share * design.column(j).size() >= TAIL_ROWS_PER_COEFFICIENT)
            .limit(allFit ? used.length : Math.max(0, room - indices.size() - effects.size()))
            .mapToObj(this::values);
    List<double[]> all =
        Stream.of(single, indices.stream(), effects.stream().map(effect -> effect.of(central)))
            .flatMap(some -> some)
            .toList();
    return Arrays.stream(independent(own, all)).mapToObj(all::get).toList();
  }

  /**
   * The positions of the later columns that no columns before them determine. An index is often an
   * exact sum of others, which Gram–Schmidt sees where the rounding in a Gram matrix may hide it.
   */
  static int[] independent(List<double[]> earlier, List<double[]> later) {
    List<double[]> basis = new ArrayList<>();
    earlier.forEach(column -> extend(basis, column));
    IntStream.Builder kept = IntStream.builder();
    for (int k = 0; k < later.size(); k++) {
      if (extend(basis, later.get(k))) {
        kept.add(k);
      }
    }
    return kept.build().toArray();
  }

  private static boolean extend(List<double[]> basis, double[] column) {
    Execution.checkInterrupted();
    double[] own = column.clone();
    for (double[] unit : basis) {
      double part = Columns.dot(own, unit);
      Arrays.setAll(own, i -> own[i] - part * unit[i]);
    }
    double squares = Columns.dot(own, own);
    return squares > OWN_SHARE * Columns.dot(column, column)
        && basis.add(Matrices.scaled(own, 1 / Math.sqrt(squares)));
  }

  private double[] values(int column) {
    return design.column(column).dense(design.rows());
  }
}
