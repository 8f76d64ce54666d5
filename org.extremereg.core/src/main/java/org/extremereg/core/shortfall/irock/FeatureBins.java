package org.extremereg.core.shortfall.irock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.step.Breaks;
import org.extremereg.core.shortfall.step.TailProblem;

/**
 * i-Rock's partition of the rows: by value in each discrete column, and at equally spaced quantiles
 * in each continuous one (Algorithm 2, steps 3 to 6). Where the automatic choice would leave a bin
 * thin, {@link RecursiveSplits} takes its place. No bin is empty.
 *
 * @param rows each bin's rows, in ascending order of the target
 * @param continuous the positions of the columns that vary within a bin
 * @param parts into how many parts each of those was cut; 0 after recursive splits
 * @param central each bin's row nearest to its geometric centre; any of its rows after recursive
 *     splits
 */
record FeatureBins(int[] ofRow, int[][] rows, int[] continuous, int parts, int[] central) {

  /**
   * The automatic number of parts is lowered until a typical bin expects this many tail rows, twice
   * the number that {@link BinCheck} warns of.
   */
  private static final double WANTED_TAIL_ROWS = 10;

  /**
   * With k tail rows in all, a bin is thin below √k/3 of them. A bin's bias falls as one over its
   * tail rows and the standard error as 1/√k, so this keeps the two in proportion at any size. The
   * factor is about the largest that leaves the paper's own bins in its Cases 5.1 to 5.3.
   */
  private static final double THIN_PER_ROOT = 1.0 / 3;

  /** Fewer tail rows show no tail, however small the table. */
  private static final double FEWEST_TAIL_ROWS = 3;

  /** Distances this close are equal but for rounding. */
  private static final double EQUALLY_NEAR = 1e-9;

  /**
   * Cuts each continuous column into {@code parts}, or chooses their number if that is 0. The
   * choice is the one for a sample of {@code sampled} of the rows.
   */
  static FeatureBins of(TailProblem problem, int parts, int sampled, Execution execution) {
    double magnified = (double) problem.rows() / sampled;
    double[][] columns = problem.columns();
    List<double[]> sorted = new ArrayList<>();
    IntStream.Builder positions = IntStream.builder();
    int[] cells = new int[problem.rows()];
    for (int j = 1; j < columns.length; j++) {
      execution.checkCancelled();
      double[] values = Breaks.discreteValues(columns[j]);
      if (values.length > 0) {
        cells = split(cells, columns[j], values);
      } else {
        positions.add(j);
        sorted.add(Breaks.sorted(columns[j]));
      }
    }
    int[] continuous = positions.build().toArray();
    int count = parts > 0 ? parts : papersParts(sampled, continuous.length);
    for (; ; count -= Math.max(1, count / 8)) {
      int[] ofRow = cells;
      double[] distances = new double[cells.length];
      for (int c = 0; c < continuous.length; c++) {
        execution.checkCancelled();
        double[] ends = Breaks.upperEnds(sorted.get(c), count);
        ofRow = split(ofRow, columns[continuous[c]], ends);
        addDistances(distances, columns[continuous[c]], sorted.get(c)[0], ends);
      }
      int[][] rows = Rows.byCode(ofRow);
      if (parts > 0
          || count <= 2
          || typicalSize(rows) * problem.share() >= WANTED_TAIL_ROWS * magnified) {

        int fewest = (int) Math.round(magnified * fewestRows(sampled, problem.share()));
        if (parts == 0 && Arrays.stream(rows).anyMatch(bin -> bin.length < fewest)) {
          return of(RecursiveSplits.of(columns, fewest, execution), problem);
        }
        double[][] varying = Columns.only(columns, continuous);
        int[] central =
            Arrays.stream(rows).mapToInt(bin -> nearest(bin, distances, varying)).toArray();
        return new FeatureBins(
            ofRow, sortedBy(ofRow, problem.target()), continuous, count, central);
      }
    }
  }

  private static FeatureBins of(int[] ofRow, TailProblem problem) {
    int[][] rows = sortedBy(ofRow, problem.target());
    int[] first = Arrays.stream(rows).mapToInt(bin -> bin[0]).toArray();
    double[][] columns = problem.columns();
    int[] varying =
        IntStream.range(1, columns.length)
            .filter(
                j ->
                    IntStream.range(0, ofRow.length)
                        .anyMatch(i -> columns[j][i] != columns[j][first[ofRow[i]]]))
            .toArray();
    return new FeatureBins(ofRow, rows, varying, 0, first);
  }

  private static int fewestRows(int rows, double share) {
    double tailRows = THIN_PER_ROOT * Math.sqrt(rows * share);
    return (int) Math.round(Math.max(FEWEST_TAIL_ROWS, tailRows) / share);
  }

  /** Whether the bins are those of {@link RecursiveSplits}, and not the paper's. */
  boolean recursive() {
    return parts == 0;
  }

  int count() {
    return rows.length;
  }

  /** The size of the bin that the median row lies in. */
  int typicalSize() {
    return typicalSize(rows);
  }

  /** The number of bins, where one that expects less than a tail row counts as that fraction. */
  double filled(double share) {
    return Arrays.stream(rows).mapToDouble(bin -> Math.min(1, bin.length * share)).sum();
  }

  /** Section 5's k = ⌈1.6 √p (√n / log n)^(1/p)⌉. */
  private static int papersParts(int rows, int continuous) {
    if (continuous == 0) {
      return 1;
    }
    double growth = Math.pow(Math.sqrt(rows) / Math.log(rows), 1.0 / continuous);
    return (int) Math.ceil(1.6 * Math.sqrt(continuous) * growth);
  }

  private static int typicalSize(int[][] rows) {
    int[] sizes = Arrays.stream(rows).mapToInt(bin -> bin.length).sorted().toArray();
    long left = Arrays.stream(sizes).sum() / 2;
    int bin = 0;
    for (; left >= sizes[bin]; bin++) {
      left -= sizes[bin];
    }
    return sizes[bin];
  }

  /** Numbers the combinations of an earlier bin and a part of this column. */
  private static int[] split(int[] ofRow, double[] column, double[] ends) {
    int[] parts = new int[ofRow.length];
    Arrays.setAll(parts, i -> Bisection.countBelow(ends, column[i]));
    int[] latest = new int[Arrays.stream(ofRow).max().orElseThrow() + 1];
    Arrays.fill(latest, -1);
    int[] split = new int[ofRow.length];
    int count = 0;
    for (int[] rows : Rows.byCode(parts)) {
      int firstOfPart = count;
      for (int row : rows) {
        if (latest[ofRow[row]] < firstOfPart) {
          latest[ofRow[row]] = count++;
        }
        split[row] = latest[ofRow[row]];
      }
    }
    return split;
  }

  /** Each bin's rows in ascending order of a value, from one sort of all the rows. */
  static int[][] sortedBy(int[] ofRow, double[] values) {
    int[] order = Rows.ascending(values);
    int[][] rows = Rows.byCode(Arrays.stream(order).map(row -> ofRow[row]).toArray());
    for (int[] bin : rows) {
      Arrays.setAll(bin, k -> order[bin[k]]);
    }
    return rows;
  }

  /** Distances are in widths of the bin, so that they do not depend on the features' units. */
  private static void addDistances(
      double[] distances, double[] column, double least, double[] ends) {
    for (int i = 0; i < column.length; i++) {
      int part = Bisection.countBelow(ends, column[i]);
      double start = part == 0 ? least : ends[part - 1];
      if (ends[part] > start) {
        distances[i] += Math.pow((column[i] - start) / (ends[part] - start) - 0.5, 2);
      }
    }
  }

  /** Of rows equally near, the one with the least features, so that row order does not matter. */
  private static int nearest(int[] rows, double[] distances, double[][] columns) {
    double least = Arrays.stream(rows).mapToDouble(i -> distances[i]).min().orElseThrow();
    return Arrays.stream(rows)
        .filter(i -> distances[i] <= least + EQUALLY_NEAR)
        .reduce((one, other) -> precedes(columns, other, one) ? other : one)
        .orElseThrow();
  }

  private static boolean precedes(double[][] columns, int row, int other) {
    for (double[] column : columns) {
      if (column[row] != column[other]) {
        return column[row] < column[other];
      }
    }
    return false;
  }
}
