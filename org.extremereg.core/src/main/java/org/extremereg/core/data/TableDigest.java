package org.extremereg.core.data;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.extremereg.core.run.Sha256;

/**
 * Recognises a whole table by its target's values, in any order. The rows' hashes are summed, and
 * only a SHA-256 of the sum is given out, so it answers no question about a single row.
 */
public record TableDigest(long rows, long sum) implements Serializable {
  public static final TableDigest EMPTY = new TableDigest(0, 0);

  private static final int BYTES_SHOWN = 6;

  /** Missing values do not count. */
  public static TableDigest of(double[] target) {
    long rows = 0;
    long sum = 0;
    for (double value : target) {
      if (Double.isFinite(value)) {
        rows++;
        sum += scramble(Double.doubleToLongBits(value + 0.0));
      }
    }
    return new TableDigest(rows, sum);
  }

  /** The digest of both tables together. */
  public TableDigest plus(TableDigest other) {
    return new TableDigest(rows + other.rows, sum + other.sum);
  }

  /** What a model stores. It starts with a word, so that no reader takes it for a number. */
  public String text() {
    byte[] both = ByteBuffer.allocate(2 * Long.BYTES).putLong(rows).putLong(sum).array();
    return "table-" + HexFormat.of().formatHex(Sha256.create().digest(both), 0, BYTES_SHOWN);
  }

  /** Stafford's variant 13 of MurmurHash3's finaliser. It is part of the saved format. */
  private static long scramble(long bits) {
    long value = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    value = (value ^ (value >>> 27)) * 0x94D049BB133111EBL;
    return value ^ (value >>> 31);
  }
}
