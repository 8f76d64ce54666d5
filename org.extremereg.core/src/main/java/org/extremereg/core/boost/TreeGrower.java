package org.extremereg.core.boost;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Grows oblivious trees from histograms, by the second-order gain of Chen and Guestrin (2016). It
 * keeps its workspace, and so serves one thread.
 */
final class TreeGrower {
  /**
   * A feature that a tree may split. Its bins are merged so that only every 2^shift-th edge is
   * tried, from an offset that differs between trees: that is quicker, and the sum is smoother.
   *
   * @param count of the merged bins
   */
  record Candidate(int feature, byte[] bins, int offset, int shift, int count) {
    static Candidate of(int feature, byte[] bins, int binCount, int most, SplittableRandom random) {
      int shift = 0;
      while (binCount > most << shift) {
        shift++;
      }
      int offset = random.nextInt(1 << shift);
      return new Candidate(feature, bins, offset, shift, ((binCount - 1 + offset) >> shift) + 1);
    }
  }

  /** A leaf with fewer is zero, so that none tells of a single row. */
  private static final int FEWEST_ROWS = 3;

  private final int[] rows;
  private final double[] gradients;
  private final double[] curvatures;
  private final int[] leafOf;
  private final int[] changed;
  private double[][] histograms = new double[0][];
  private int size;

  TreeGrower(int mostRows) {
    rows = new int[mostRows];
    gradients = new double[mostRows];
    curvatures = new double[mostRows];
    leafOf = new int[mostRows];
    changed = new int[mostRows];
  }

  /** Adds a row to those of the next tree. */
  void add(int row, double gradient, double curvature) {
    rows[size] = row;
    gradients[size] = gradient;
    curvatures[size++] = curvature;
  }

  /**
   * The tree for the rows that were added since the last.
   *
   * @param ridge a leaf is shrunk as if it held so many more rows with no gradient
   * @param scale turns a leaf's Newton step into its whole number
   */
  Tree grow(List<Candidate> candidates, int mostDepth, double ridge, double scale) {
    double penalty =
        Double.MIN_NORMAL + ridge * Arrays.stream(curvatures, 0, size).average().orElse(0);
    int[] features = new int[mostDepth];
    int[] bins = new int[mostDepth];
    clear(candidates, mostDepth);
    int count = size;
    int depth = 0;
    for (boolean above = false; depth < mostDepth; depth++) {
      Candidate best = null;
      int bestBin = 0;
      double bestGain = 0;
      for (int k = 0; k < candidates.size(); k++) {
        Candidate candidate = candidates.get(k);
        fill(candidate, histograms[k], depth, count, above);
        double[] gains = gains(histograms[k], candidate.count(), 1 << depth, penalty);
        for (int bin = 0; bin < gains.length; bin++) {
          if (gains[bin] > bestGain) {
            best = candidate;
            bestBin = bin;
            bestGain = gains[bin];
          }
        }
      }
      if (best == null) {
        break;
      }
      features[depth] = best.feature();
      bins[depth] = ((bestBin + 1) << best.shift()) - 1 - best.offset();
      above = 2 * split(best.bins(), bins[depth], depth) < size;
      count = collect(depth, above);
    }
    Tree tree =
        new Tree(
            Arrays.copyOf(features, depth),
            Arrays.copyOf(bins, depth),
            leaves(1 << depth, penalty, scale));
    size = 0;
    return tree;
  }

  private void clear(List<Candidate> candidates, int depth) {
    int length = candidates.stream().mapToInt(Candidate::count).max().orElse(0) << depth;
    if (histograms.length < candidates.size() || (length > 0 && histograms[0].length < length)) {
      histograms = new double[candidates.size()][length];
    }
    for (int i = 0; i < size; i++) {
      leafOf[i] = 0;
      changed[i] = i;
    }
  }

  /** Counts the rows on the smaller side of the last split; the other side is what remains. */
  private void fill(Candidate candidate, double[] sums, int depth, int count, boolean above) {
    int width = candidate.count();
    int half = depth == 0 ? 0 : width << depth;
    if (!above) {
      System.arraycopy(sums, 0, sums, half, half);
    }
    int counted = above ? half : 0;
    Arrays.fill(sums, counted, counted + Math.max(half, 2 * width), 0);
    addRows(candidate, sums, count);
    int other = half - counted;
    for (int k = 0; k < half; k++) {
      sums[other + k] -= sums[counted + k];
    }
  }

  private void addRows(Candidate candidate, double[] sums, int count) {
    byte[] bins = candidate.bins();
    int width = candidate.count();
    int offset = candidate.offset();
    int shift = candidate.shift();
    for (int k = 0; k < count; k++) {
      int i = changed[k];
      int cell = 2 * (leafOf[i] * width + (((bins[rows[i]] & 0xFF) + offset) >> shift));
      sums[cell] += gradients[i];
      sums[cell + 1] += curvatures[i];
    }
  }

  /** For each bin, the gain of splitting every leaf above it. */
  private static double[] gains(double[] sums, int width, int leaves, double penalty) {
    double[] gains = new double[width - 1];
    for (int start = 0; start < 2 * width * leaves; start += 2 * width) {
      double gradient = 0;
      double curvature = 0;
      for (int cell = start; cell < start + 2 * width; cell += 2) {
        gradient += sums[cell];
        curvature += sums[cell + 1];
      }
      if (curvature < penalty / 4) {
        continue;
      }
      double whole = gradient * gradient / (curvature + penalty);
      double left = 0;
      double leftWeight = penalty;
      for (int bin = 0; bin < gains.length; bin++) {
        left += sums[start + 2 * bin];
        leftWeight += sums[start + 2 * bin + 1];
        double right = gradient - left;
        double rightWeight = curvature + 2 * penalty - leftWeight;
        gains[bin] +=
            (left * left * rightWeight + right * right * leftWeight) / (leftWeight * rightWeight)
                - whole;
      }
    }
    return gains;
  }

  /** Returns the number of rows above the bin. */
  private int split(byte[] bins, int bin, int depth) {
    int above = 0;
    for (int i = 0; i < size; i++) {
      int bit = (bin - (bins[rows[i]] & 0xFF)) >>> 31;
      leafOf[i] |= bit << depth;
      above += bit;
    }
    return above;
  }

  private int collect(int depth, boolean above) {
    int count = 0;
    int flip = above ? 0 : 1;
    for (int i = 0; i < size; i++) {
      changed[count] = i;
      count += (leafOf[i] >> depth) ^ flip;
    }
    return count;
  }

  private int[] leaves(int count, double penalty, double scale) {
    double[] gradient = new double[count];
    double[] curvature = new double[count];
    int[] held = new int[count];
    for (int i = 0; i < size; i++) {
      gradient[leafOf[i]] += gradients[i];
      curvature[leafOf[i]] += curvatures[i];
      held[leafOf[i]]++;
    }
    return IntStream.range(0, count)
        .map(
            k ->
                held[k] < FEWEST_ROWS
                    ? 0
                    : (int) Math.rint(scale * gradient[k] / (curvature[k] + penalty)))
        .toArray();
  }
}
