package org.extremereg.core.design.sums;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;

/** Answers aggregates about all the rows. What is asked before any answer is read shares a pass. */
public interface RowSums {
  /** Sums over a batch, which add up over all of them. */
  @FunctionalInterface
  interface Sum extends Aggregate<double[]> {
    @Override
    default double[] merge(double[] earlier, double[] later) {
      Arrays.setAll(earlier, j -> earlier[j] + later[j]);
      return earlier;
    }
  }

  /** The same for a matrix of sums. */
  @FunctionalInterface
  interface MatrixSum extends Aggregate<double[][]> {
    @Override
    default double[][] merge(double[][] earlier, double[][] later) {
      return Matrices.sum(earlier, later);
    }
  }

  <A extends Serializable> Supplier<A> ask(Aggregate<A> aggregate);

  default Supplier<double[]> sum(Sum sum) {
    return ask(sum);
  }

  /** Σ vᵢ. */
  default DoubleSupplier total(RowValues values) {
    Supplier<double[]> sum = sum(batch -> new double[] {Arrays.stream(batch.get(values)).sum()});
    return () -> sum.get()[0];
  }

  default Supplier<double[][]> matrix(MatrixSum sum) {
    return ask(sum);
  }

  /** Σ vᵢxᵢ. */
  default Supplier<double[]> cross(RowValues values) {
    return sum(
        batch ->
            Columns.transposeTimes(batch.design().columns(), batch.get(values), batch.execution()));
  }

  /** Σ vᵢxᵢxᵢ′. */
  default Supplier<double[][]> gram(RowValues values) {
    return matrix(
        batch -> Columns.gram(batch.design().columns(), batch.get(values), batch.execution()));
  }
}
