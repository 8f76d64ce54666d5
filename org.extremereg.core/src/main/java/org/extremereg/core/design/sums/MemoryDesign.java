package org.extremereg.core.design.sums;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Supplier;
import org.extremereg.core.design.Design;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.Whitening;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/** A design in memory, which is one batch and answers at once. For use from one thread. */
public final class MemoryDesign implements SummedDesign {
  /** Rows in one piece of the search for the lengths, which then stays in the cache. */
  private static final int TILE = 512;

  private final Batch all;
  private double @Nullable [][] crossProducts;

  record Kept(double[] values) implements RowValues {
    @Override
    public double[] of(Batch batch) {
      return values;
    }
  }

  public MemoryDesign(Design design, Execution execution) {
    all = new Batch(design, execution);
  }

  /** The rows of a design, with other columns and weights. */
  public static MemoryDesign of(
      Design rows, double[][] columns, double @Nullable [] weights, Execution execution) {
    return new MemoryDesign(rows.withColumns(columns).withWeights(weights), execution);
  }

  /** An array with a value for each row. */
  public static RowValues values(double[] values) {
    return new Kept(values);
  }

  public double[] get(RowValues values) {
    return all.get(values);
  }

  @Override
  public <A extends Serializable> Supplier<A> ask(Aggregate<A> aggregate) {
    A answer = aggregate.answer(all);
    return () -> answer;
  }

  @Override
  public RowValues kept(RowValues values) {
    return new Kept(values.of(all));
  }

  @Override
  public Design design() {
    return all.design();
  }

  @Override
  public long rows() {
    return all.rows();
  }

  @Override
  public double[][] crossProducts() {
    if (crossProducts == null) {
      crossProducts = Columns.gram(design().columns(), design().weights(), all.execution());
    }
    return crossProducts;
  }

  @Override
  public double weight() {
    double[] weights = design().weights();
    return weights == null ? all.rows() : Arrays.stream(weights).sum();
  }

  @Override
  public double[] leastSquares() {
    return Cholesky.of(crossProducts())
        .solve(cross(batch -> batch.weighted(design().target())).get());
  }

  @Override
  public RowValues lengths() {
    Whitening whitening = Whitening.of(Cholesky.of(crossProducts()), width());
    return batch -> {
      double[] lengths = new double[batch.rows()];
      batch
          .execution()
          .forBlocks(lengths.length, (from, to) -> measure(whitening, from, to, lengths));
      return lengths;
    };
  }

  @Override
  public double effectiveRows() {
    double[] weights = design().weights();
    return weights == null ? all.rows() : Math.pow(weight(), 2) / Matrices.dot(weights, weights);
  }

  @Override
  public Supplier<double[][]> gram(SummedDesign other, RowValues values) {
    double[][] right = other.design().columns();
    if (Arrays.equals(design().columns(), right)) {
      return gram(values);
    }
    double[] factors = all.get(values);
    double[] weighted = new double[factors.length];
    double[][] products =
        Arrays.stream(design().columns())
            .map(
                column ->
                    Columns.transposeTimes(
                        right, all.fill(weighted, i -> factors[i] * column[i]), all.execution()))
            .toArray(double[][]::new);
    return () -> products;
  }

  private void measure(Whitening whitening, int from, int to, double[] lengths) {
    double[][] tile = new double[width()][];
    for (int start = from; start < to; start += TILE) {
      all.execution().checkCancelled();
      for (int k = 0; k < tile.length; k++) {
        tile[k] = Arrays.copyOfRange(design().columns()[k], start, Math.min(to, start + TILE));
      }
      System.arraycopy(whitening.squaredLengths(tile), 0, lengths, start, tile[0].length);
    }
  }
}
