package org.extremereg.core.boost;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An oblivious tree (Kohavi and Li 1995; Prokhorenkova et al. 2018): all nodes of a depth ask the
 * same question, so a row's answers are the bits of its leaf's number.
 *
 * @param bins bit d is set if the row's bin of feature {@code features[d]} is above {@code bins[d]}
 * @param leaves in the unit of its {@link Ensemble}
 */
public record Tree(int[] features, int[] bins, int[] leaves) {
  /** A leaf's number fits a byte. */
  static final int MOST_DEPTH = 8;

  private static final VarHandle EIGHT_ROWS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;

  public Tree {
    if (features.length > MOST_DEPTH
        || bins.length != features.length
        || leaves.length != 1 << features.length) {
      throw new IllegalArgumentException("A tree's parts differ in length.");
    }
  }

  /** Adds each row's leaf to its score; {@code work} is as long as the padded columns. */
  void addTo(double[] scores, double unit, byte[][] columns, byte[] work) {
    Arrays.fill(work, (byte) 0);
    for (int depth = 0; depth < features.length; depth++) {
      answer(columns[features[depth]], bins[depth], depth, work);
    }
    double[] values = new double[leaves.length];
    for (int leaf = 0; leaf < values.length; leaf++) {
      values[leaf] = unit * leaves[leaf];
    }
    for (int row = 0; row < scores.length; row++) {
      scores[row] += values[work[row] & 0xFF];
    }
  }

  /** Eight rows at once: a byte is above the bin if adding 255 less the bin carries out of it. */
  private static void answer(byte[] column, int bin, int depth, byte[] leaves) {
    long added = (0xFF - bin) * ONES;
    for (int row = 0; row < leaves.length; row += Long.BYTES) {
      long eight = (long) EIGHT_ROWS.get(column, row);
      long carry = (eight & added) | ((eight | added) & ((eight & LOW_BITS) + (added & LOW_BITS)));
      EIGHT_ROWS.set(
          leaves, row, (long) EIGHT_ROWS.get(leaves, row) | ((carry & ~LOW_BITS) >>> (7 - depth)));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tree tree
        && Arrays.equals(features, tree.features)
        && Arrays.equals(bins, tree.bins)
        && Arrays.equals(leaves, tree.leaves);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(new int[][] {features, bins, leaves});
  }
}
