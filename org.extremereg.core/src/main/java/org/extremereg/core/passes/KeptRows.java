package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.Batch;

/**
 * Rows that a pass has kept.
 *
 * @param cells row after row: the design's columns, and then the five values below
 */
record KeptRows(double[] cells) implements Serializable {
  /** The numbers of a row beside the design's columns. */
  static final int EXTRAS = 5;

  private static final int TARGET = 0;
  private static final int WEIGHT = 1;
  private static final int CHANCE = 2;
  private static final int LENGTH = 3;
  private static final int POSITION = 4;

  /** The rows by column, as the solver takes them. */
  record ByColumn(
      double[][] columns,
      double[] target,
      double[] weights,
      double[] chances,
      double[] lengths,
      double[] positions) {
    int rows() {
      return target.length;
    }

    long position(int row) {
      return (long) positions[row];
    }

    /** Its own weight, and that of the rows that it stands for. */
    double raisedWeight(int row) {
      return weights[row] / chances[row];
    }
  }

  /** The slope of the quantile loss on one side of the plane. */
  static double score(double level, int side) {
    return side < 0 ? level - 1 : level;
  }

  static KeptRows of(Batch batch, int[] rows, double[] chances, double[] lengths) {
    Design design = batch.design();
    int width = design.width();
    double[] cells = new double[rows.length * (width + EXTRAS)];
    int at = 0;
    for (int row : rows) {
      for (double[] column : design.columns()) {
        cells[at++] = column[row];
      }
      cells[at + TARGET] = design.target()[row];
      cells[at + WEIGHT] = design.weight(row);
      cells[at + CHANCE] = chances[row];
      cells[at + LENGTH] = lengths[row];
      cells[at + POSITION] = (double) batch.position(row);
      at += EXTRAS;
    }
    return new KeptRows(cells);
  }

  /** Empties the list. */
  static ByColumn join(List<KeptRows> pieces, int width) {
    int stride = width + EXTRAS;
    double[][] all =
        new double[stride][pieces.stream().mapToInt(piece -> piece.cells.length / stride).sum()];
    int row = 0;
    for (KeptRows piece : pieces) {
      for (int at = 0; at < piece.cells.length; at += stride, row++) {
        for (int j = 0; j < stride; j++) {
          all[j][row] = piece.cells[at + j];
        }
      }
    }
    pieces.clear();
    return new ByColumn(
        Arrays.copyOf(all, width),
        all[width + TARGET],
        all[width + WEIGHT],
        all[width + CHANCE],
        all[width + LENGTH],
        all[width + POSITION]);
  }
}
