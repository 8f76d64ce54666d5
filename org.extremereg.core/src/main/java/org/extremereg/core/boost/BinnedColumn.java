package org.extremereg.core.boost;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.numeric.Bisection;

/**
 * A feature's rows as boosting reads them. A number has bins and a line, and a category codes; the
 * other arrays are empty.
 *
 * @param bins unsigned, and padded to a multiple of eight
 * @param line from −1 to 1. Single precision keeps a change of units from changing the fit
 */
public record BinnedColumn(Binning binning, byte[] bins, float[] line, int[] codes) {
  /** The values are numbers, or the codes of categories. */
  public static BinnedColumn of(Binning binning, double[] values) {
    if (binning.nominal()) {
      int[] codes = Arrays.stream(values).mapToInt(code -> (int) code).toArray();
      return new BinnedColumn(binning, new byte[0], new float[0], codes);
    }
    double[] edges = binning.edges().stream().mapToDouble(Double::doubleValue).toArray();
    double length = binning.high() - binning.low();
    byte[] bins = padded(values.length);
    float[] line = new float[values.length];
    for (int row = 0; row < values.length; row++) {
      bins[row] = (byte) Bisection.countBelow(edges, values[row]);
      double along = length > 0 ? (values[row] - binning.low()) / length : 0.5;
      line[row] = (float) (Math.rint((2 * Math.max(0, Math.min(1, along)) - 1) * 0x1p20) * 0x1p-20);
    }
    return new BinnedColumn(binning, bins, line, new int[0]);
  }

  /** The column must be complete, and hold numbers or categories. */
  public static BinnedColumn of(Column column) {
    return of(Binning.of(column), values(column));
  }

  /** Its numbers, or the codes of its categories. */
  public static double[] values(Column column) {
    return column instanceof TextColumn text
        ? Arrays.stream(text.codes()).asDoubleStream().toArray()
        : ((NumberColumn) column).values();
  }

  public BinnedColumn select(int[] rows) {
    if (binning.nominal()) {
      return new BinnedColumn(
          binning, bins, line, Arrays.stream(rows).map(i -> codes[i]).toArray());
    }
    BinnedColumn some =
        new BinnedColumn(binning, padded(rows.length), new float[rows.length], codes);
    for (int i = 0; i < rows.length; i++) {
      some.bins[i] = bins[rows[i]];
      some.line[i] = line[rows[i]];
    }
    return some;
  }

  /** Its own bins, or those that a fit gave its categories. */
  byte[] bins(List<Integer> ofCategories) {
    if (!binning.nominal()) {
      return bins;
    }
    byte[] ranked = padded(codes.length);
    for (int row = 0; row < codes.length; row++) {
      ranked[row] = ofCategories.get(codes[row]).byteValue();
    }
    return ranked;
  }

  private static byte[] padded(int rows) {
    return new byte[(rows + Long.BYTES - 1) / Long.BYTES * Long.BYTES];
  }
}
