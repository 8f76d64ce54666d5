package org.extremereg.core.complier;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * The rows that a bootstrap of very many rows works on. The variance falls as 1/n, so that of m
 * random rows, times m/n, is the variance of all n.
 */
final class Subsample {

  /** So many rows that the variance already falls as 1/n, and few enough to resample in minutes. */
  private static final int FEWEST_ROWS = 100_000;

  /**
   * Rows to keep of each category and arm, and in the tail for each coefficient: they give a
   * standard deviation to about 3%.
   */
  private static final int ROWS_OF_EACH_KIND = 500;

  private Subsample() {}

  /** The rows, in order; empty when the bootstrap should use them all. */
  static int[] choose(Trial trial, List<TailLevel> levels, long seed, Execution execution) {
    int rows = trial.rows();
    if (rows < 2 * FEWEST_ROWS) {
      return new int[0];
    }
    double size = Math.max(FEWEST_ROWS, ROWS_OF_EACH_KIND / rarestShare(trial, levels));
    if (size > rows / 2.0) {
      return new int[0];
    }
    // Selection sampling (Knuth, Algorithm S), on a stream that no replicate uses.
    SplittableRandom random = Seeds.stream(seed, -1);
    int[] chosen = new int[(int) size];
    for (int row = 0, taken = 0; taken < chosen.length; row++) {
      if (random.nextInt(rows - row) < chosen.length - taken) {
        chosen[taken++] = row;
      }
    }
    double[][] gram = Columns.gram(Trial.select(trial.design().columns(), chosen), null, execution);
    return Cholesky.independentColumns(gram).length == gram.length ? chosen : new int[0];
  }

  /** Draws from a {@code share} of the rows, with the spread that they would have from all. */
  static Replicates rescaled(Replicates replicates, double share) {
    double factor = Math.sqrt(share);
    return new Replicates(
        replicates.draws().stream().map(draw -> Matrices.scaled(draw, factor)).toList(),
        replicates.unusable());
  }

  private static double rarestShare(Trial trial, List<TailLevel> levels) {
    double[][] columns = trial.design().columns();
    double rarest = minorityShare(trial.encouraged());
    for (int j = 1; j < columns.length; j++) {
      rarest = Math.min(rarest, minorityShare(columns[j]));
    }
    for (TailLevel level : levels) {
      rarest = Math.min(rarest, Math.min(level.level(), 1 - level.level()) / columns.length);
    }
    return rarest;
  }

  /** A design's column is centred on its median or is a dummy, so its mass is at 0 or 1. */
  private static double minorityShare(double[] column) {
    long zeros = Arrays.stream(column).filter(value -> value == 0).count();
    long ones = Arrays.stream(column).filter(value -> value == 1).count();
    return 1 - (double) Math.max(zeros, ones) / column.length;
  }
}
