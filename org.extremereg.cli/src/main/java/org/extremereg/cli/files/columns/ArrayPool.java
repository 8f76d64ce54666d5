package org.extremereg.cli.files.columns;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The arrays in which columns of numbers are collected. Using them again for each piece halves the
 * memory that reading touches. Any thread may ask.
 */
public final class ArrayPool {
  private final Queue<double[]> spare = new ConcurrentLinkedQueue<>();
  private final int rows;

  public ArrayPool(int rows) {
    this.rows = rows;
  }

  /** How many a piece is expected to have. */
  int rows() {
    return rows;
  }

  double[] take() {
    double[] used = spare.poll();
    return used == null ? new double[rows] : used;
  }

  /** Takes an array back, and returns a copy of its start. */
  double[] trim(double[] values, int length) {
    double[] copy = Arrays.copyOf(values, length);
    spare.add(values);
    return copy;
  }
}
