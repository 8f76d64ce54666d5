package org.extremereg.core.design.sums;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Design;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * Rows of a design: a few thousand in a pass, or all those of a design in memory. For one thread.
 */
public final class Batch {
  private final Design design;
  private final Execution execution;

  /** Null for a design in memory, whose values are too long to be remembered unasked. */
  private final @Nullable Piece piece;

  private record Piece(Table table, long[] positions, IdentityHashMap<RowValues, double[]> known) {}

  /** {@code positions} are the rows' places in the whole table, ascending. */
  public Batch(Table table, Design design, long[] positions) {
    this.design = design;
    execution = Execution.sequential();
    piece = new Piece(table, positions, new IdentityHashMap<>());
  }

  Batch(Design design, Execution execution) {
    this.design = design;
    this.execution = execution;
    piece = null;
  }

  /** The rows as they were read, which only a pass has. */
  public Table table() {
    return Objects.requireNonNull(piece).table();
  }

  /** In a pass it faces the upper tail. */
  public Design design() {
    return design;
  }

  public Execution execution() {
    return execution;
  }

  public int rows() {
    return design.rows();
  }

  public double weight(int row) {
    return design.weight(row);
  }

  /** The values, which a pass finds once however many aggregates need them. Do not change them. */
  public double[] get(RowValues values) {
    if (piece == null) {
      return values.of(this);
    }
    double[] found = piece.known().get(values);
    if (found == null) {
      found = values.of(this);
      piece.known().put(values, found);
    }
    return found;
  }

  /** The values in an array that may be overwritten. */
  public double[] copy(RowValues values) {
    return piece == null && !(values instanceof MemoryDesign.Kept)
        ? get(values)
        : get(values).clone();
  }

  public double[] perRow(IntToDoubleFunction value) {
    return fill(new double[rows()], value);
  }

  /** Overwrites the array, and returns it. */
  public double[] fill(double[] values, IntToDoubleFunction value) {
    execution.forBlocks(
        values.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = value.applyAsDouble(i);
          }
        });
    return values;
  }

  /** The values times the rows' weights. */
  public double[] weighted(double[] values) {
    return perRow(i -> weight(i) * values[i]);
  }

  /** Xβ. */
  public double[] times(double[] coefficients) {
    return Columns.times(design.columns(), coefficients, execution);
  }

  /** The same rows with no values remembered, for a batch that outlives its aggregates. */
  public Batch afresh() {
    return piece == null ? this : new Batch(piece.table(), design, piece.positions());
  }

  /** A row's place in the whole table. */
  public long position(int row) {
    return piece == null ? row : piece.positions()[row];
  }

  /** Those of the batch's rows that stand at one of these places in the whole table. */
  public IntStream rowsAt(long[] places) {
    return Arrays.stream(places)
        .mapToInt(
            place -> piece == null ? (int) place : Arrays.binarySearch(piece.positions(), place))
        .filter(row -> row >= 0);
  }
}
