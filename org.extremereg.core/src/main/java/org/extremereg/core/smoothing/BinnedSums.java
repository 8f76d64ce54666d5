package org.extremereg.core.smoothing;

import java.util.Arrays;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.Execution;

/**
 * Product-kernel sums along several axes, in linear time. Each row is shared among the corners of
 * its cell in a lattice, the lattice is smoothed axis by axis, and the result is interpolated back
 * (linear binning; Wand 1994). The lattice is symmetric about zero, so negating an axis changes
 * nothing.
 */
final class BinnedSums implements LocalSums {

  /**
   * Lattice steps in one bandwidth, by the number of axes. Each axis multiplies the nodes, so more
   * axes get fewer; NadarayaWatsonTest bounds the error against the exact sums.
   */
  private static final int[] STEPS = {0, 16, 4, 3};

  /** Nodes along an axis, so that no lattice has more than 2¹⁸. */
  private static final int[] MOST_NODES = {0, 1 << 16, 512, 64};

  private final int[] rows;
  private final double[][] positions;
  private final double[] responses;
  private final Extremes[] ranges;

  BinnedSums(int[] rows, double[][] axes, double[] response) {
    this.rows = rows;
    positions = Arrays.stream(axes).map(a -> Matrices.select(a, rows)).toArray(double[][]::new);
    responses = Matrices.select(response, rows);
    ranges = Arrays.stream(positions).map(Extremes::of).toArray(Extremes[]::new);
  }

  @Override
  public void visit(
      Kernel kernel,
      double[] bandwidths,
      double[] weights,
      Receiver receiver,
      Execution execution) {
    Lattice lattice = new Lattice(kernel, bandwidths);
    for (int i = 0; i < rows.length; i++) {
      if (i % Execution.BLOCK_ROWS == 0) {
        execution.checkCancelled();
      }
      if (weights[rows[i]] > 0) {
        lattice.add(i, weights[rows[i]]);
      }
    }
    lattice.smooth();
    for (int i = 0; i < rows.length; i++) {
      if (i % Execution.BLOCK_ROWS == 0) {
        execution.checkCancelled();
      }
      if (weights[rows[i]] > 0) {
        lattice.read(i, receiver);
      }
    }
  }

  /** Two numbers at each node, side by side: the sum of w and the sum of wy. */
  private final class Lattice {
    private final int axes = positions.length;
    private final double[] perStep = new double[axes];
    private final double[] firstNode = new double[axes];
    private final int[] strides = new int[axes + 1];
    private final double[][] taps = new double[axes][];
    private final int[] corners = new int[1 << axes];
    private final double[] shares = new double[1 << axes];
    private double[] nodes;
    private double own;

    Lattice(Kernel kernel, double[] bandwidths) {
      // The fourth-order kernel turns twice as often, so it needs twice the steps.
      int steps = kernel == Kernel.FOURTH_ORDER ? 2 * STEPS[axes] : STEPS[axes];
      strides[0] = 2;
      for (int axis = 0; axis < axes; axis++) {
        double bandwidth = bandwidths[axis];
        double least = ranges[axis].low();
        double most = ranges[axis].high();
        double step = Math.max(bandwidth / steps, (most - least) / MOST_NODES[axes]);
        perStep[axis] = 1 / step;
        firstNode[axis] = Math.floor(least * perStep[axis]);
        int count = (int) (most * perStep[axis] - firstNode[axis]) + 2;
        strides[axis + 1] = strides[axis] * count;
        taps[axis] = new double[steps];
        Arrays.setAll(taps[axis], k -> kernel.weight(k * step / bandwidth));
        for (int corner = 0; corner < 1 << axis; corner++) {
          corners[corner + (1 << axis)] = corners[corner] + strides[axis];
        }
      }
      nodes = new double[strides[axes]];
    }

    /** Finds a row's lowest corner, its share in each corner, and its weight on itself. */
    private int locate(int index) {
      int lowest = 0;
      shares[0] = 1;
      own = 1;
      for (int axis = 0; axis < axes; axis++) {
        double place = positions[axis][index] * perStep[axis] - firstNode[axis];
        int node = (int) place;
        double above = place - node;
        lowest += node * strides[axis];
        own *= taps[axis][0] - 2 * above * (1 - above) * (taps[axis][0] - taps[axis][1]);
        for (int corner = 0, half = 1 << axis; corner < half; corner++) {
          shares[corner + half] = shares[corner] * above;
          shares[corner] *= 1 - above;
        }
      }
      return lowest;
    }

    void add(int index, double weight) {
      int lowest = locate(index);
      double product = weight * responses[index];
      for (int corner = 0; corner < corners.length; corner++) {
        nodes[lowest + corners[corner]] += shares[corner] * weight;
        nodes[lowest + corners[corner] + 1] += shares[corner] * product;
      }
    }

    void smooth() {
      for (int axis = 0; axis < axes; axis++) {
        double[] smoothed = new double[nodes.length];
        for (int start = 0; start < nodes.length; start += strides[axis + 1]) {
          convolve(smoothed, axis, start, start + strides[axis + 1]);
        }
        nodes = smoothed;
      }
    }

    private void convolve(double[] smoothed, int axis, int start, int end) {
      for (int k = 1 - taps[axis].length; k < taps[axis].length; k++) {
        double tap = taps[axis][Math.abs(k)];
        int shift = k * strides[axis];
        for (int j = Math.max(start, start - shift), to = Math.min(end, end - shift); j < to; j++) {
          smoothed[j] += tap * nodes[j + shift];
        }
      }
    }

    void read(int index, Receiver receiver) {
      int lowest = locate(index);
      double mass = 0;
      double total = 0;
      for (int corner = 0; corner < corners.length; corner++) {
        mass += shares[corner] * nodes[lowest + corners[corner]];
        total += shares[corner] * nodes[lowest + corners[corner] + 1];
      }
      receiver.accept(rows[index], mass, total, own);
    }
  }
}
