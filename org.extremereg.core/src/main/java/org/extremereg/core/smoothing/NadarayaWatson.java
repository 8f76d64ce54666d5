package org.extremereg.core.smoothing;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.Execution;

/**
 * A mean as a smooth function of up to three axes, estimated at every row by the local mean Σⱼ
 * wⱼKᵢⱼyⱼ / Σⱼ wⱼKᵢⱼ. The sums run over the row's own cell, and Kᵢⱼ is the product of K((xᵢ −
 * xⱼ)/h) over the axes, each with its own h. Immutable, so it serves many sets of weights.
 */
public final class NadarayaWatson {
  /** A kernel mass below this is no mass: an empty window, or a fourth-order kernel's lobes. */
  private static final double LEAST_MASS = 1e-6;

  private final double[] response;
  private final Extremes range;
  private final List<Cell> cells;

  /** With no axis or a constant response there is nothing to smooth, and no sums are kept. */
  private record Cell(int[] rows, List<LocalSums> sums) {}

  private NadarayaWatson(double[] response, int[][] cells, double[][] axes, boolean exact) {
    this.response = response;
    range = Extremes.of(response);
    this.cells = Arrays.stream(cells).map(rows -> cell(rows, axes, exact)).toList();
  }

  /** Exact along one axis, and binned along several. {@code cells} lists the rows of each. */
  public static NadarayaWatson of(double[] response, int[][] cells, double[][] axes) {
    return new NadarayaWatson(response, cells, axes, axes.length == 1);
  }

  /** Binned even along one axis, which saves sorting an axis that is used only once. */
  public static NadarayaWatson binned(double[] response, int[][] cells, double[][] axes) {
    return new NadarayaWatson(response, cells, axes, false);
  }

  private Cell cell(int[] rows, double[][] axes, boolean exact) {
    if (axes.length == 0 || Arrays.stream(rows).allMatch(i -> response[i] == response[rows[0]])) {
      return new Cell(rows, List.of());
    }
    if (DirectSums.suits(rows.length, axes.length)) {
      return new Cell(rows, List.of(new DirectSums(rows, axes, response)));
    }
    LocalSums sums =
        exact ? new SortedSums(rows, axes[0], response) : new BinnedSums(rows, axes, response);
    return new Cell(rows, List.of(sums));
  }

  /** Whether the estimates depend on the bandwidth at all. */
  public boolean smooths() {
    return cells.stream().anyMatch(cell -> !cell.sums().isEmpty());
  }

  /** The estimates, within the response's range; those of rows with weight zero mean nothing. */
  public double[] fit(Kernel kernel, double[] bandwidths, double[] weights, Execution execution) {
    double[] fitted = new double[response.length];
    for (Cell cell : cells) {
      double mean = mean(cell, weights);
      for (int row : cell.rows()) {
        fitted[row] = mean;
      }
      LocalSums.Receiver store = (row, mass, total, own) -> fitted[row] = ratio(total, mass, mean);
      cell.sums().forEach(sums -> sums.visit(kernel, bandwidths, weights, store, execution));
    }
    return fitted;
  }

  /**
   * The part of the leave-one-out squared error that depends on the bandwidth. A row leaves with
   * its whole weight, so that its copies in a bootstrap sample cannot predict it.
   */
  public double leaveOneOutError(
      Kernel kernel, double[] bandwidths, double[] weights, Execution execution) {
    double[] error = new double[1];
    for (Cell cell : cells) {
      double mean = mean(cell, weights);
      LocalSums.Receiver score =
          (row, mass, total, own) -> {
            double self = weights[row] * own;
            double miss = response[row] - ratio(total - self * response[row], mass - self, mean);
            error[0] += weights[row] * miss * miss;
          };
      cell.sums().forEach(sums -> sums.visit(kernel, bandwidths, weights, score, execution));
    }
    return error[0];
  }

  private double mean(Cell cell, double[] weights) {
    double mass = 0;
    double total = 0;
    for (int row : cell.rows()) {
      mass += weights[row];
      total += weights[row] * response[row];
    }
    return ratio(total, mass, 0);
  }

  private double ratio(double total, double mass, double otherwise) {
    if (mass < LEAST_MASS) {
      return otherwise;
    }
    double ratio = total / mass;
    return ratio < range.low() ? range.low() : ratio > range.high() ? range.high() : ratio;
  }
}
