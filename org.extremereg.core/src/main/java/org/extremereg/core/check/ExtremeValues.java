package org.extremereg.core.check;

import java.io.Serializable;
import java.util.Arrays;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Tail;
import org.extremereg.core.linear.Matrices;

/** The outermost distinct values on one side of a column, from the extreme inwards. */
record ExtremeValues(Tail side, double[] values, int[] counts) implements Serializable {
  /** Room for a family of codes, such as −1 to −9, and for twenty true values behind them. */
  static final int DEPTH = 32;

  private static final int SLOT_BITS = 8;

  /** 2⁶⁴ over the golden ratio, which spreads keys evenly (Knuth). */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  static ExtremeValues of(Profile profile, Tail side) {
    ColumnEnds known = profile.ends();
    return known == null ? of(profile.values(), side, DEPTH) : merged(DEPTH, known.end(side));
  }

  static ExtremeValues of(double[] column, Tail side, int depth) {
    // A bound from a few spread rows spares a sorted column an insertion in every row.
    double[] some = Matrices.select(column, Rows.evenly(column.length, 16 * depth));
    ExtremeValues rough = within(some, side, Double.POSITIVE_INFINITY, depth);
    double bound =
        rough.size() < depth ? Double.POSITIVE_INFINITY : -side.sign() * rough.values[depth - 1];
    return within(column, side, bound, depth);
  }

  /** The same end of several columns together. */
  static ExtremeValues merged(int depth, ExtremeValues... ends) {
    Tail side = ends[0].side;
    Outermost outermost = new Outermost(Double.POSITIVE_INFINITY, depth);
    for (ExtremeValues end : ends) {
      for (int k = 0; k < end.size(); k++) {
        outermost.add(-side.sign() * end.values[k] + 0.0, end.counts[k]);
      }
    }
    return outermost.toEnd(side);
  }

  /** Passes over the values whose key, which grows inwards, exceeds the bound. */
  private static ExtremeValues within(double[] column, Tail side, double bound, int depth) {
    int sign = -side.sign();
    Outermost outermost = new Outermost(bound, depth);
    // Rows are first counted by value in a small table, which spares a dummy a search for each.
    double[] keys = new double[1 << SLOT_BITS];
    int[] counts = new int[keys.length];
    for (double value : column) {
      double key = sign * value + 0.0;
      if (key <= bound && Double.isFinite(key)) {
        int slot = (int) ((Double.doubleToRawLongBits(key) * GOLDEN) >>> (Long.SIZE - SLOT_BITS));
        if (keys[slot] != key) {
          bound = outermost.add(keys[slot], counts[slot]);
          keys[slot] = key;
          counts[slot] = 0;
        }
        counts[slot]++;
      }
    }
    for (int slot = 0; slot < keys.length; slot++) {
      outermost.add(keys[slot], counts[slot]);
    }
    return outermost.toEnd(side);
  }

  /** The least keys so far. */
  private static final class Outermost {
    private final int depth;
    private final double[] keys;
    private final int[] counts;
    private int size;
    private double bound;

    Outermost(double bound, int depth) {
      this.depth = depth;
      keys = new double[depth];
      counts = new int[depth];
      this.bound = bound;
    }

    /** Returns the largest key that can still matter. */
    double add(double key, int count) {
      if (count > 0 && key <= bound) {
        int place = Arrays.binarySearch(keys, 0, size, key);
        if (place < 0) {
          place = -place - 1;
          size = Math.min(depth, size + 1);
          System.arraycopy(keys, place, keys, place + 1, size - 1 - place);
          System.arraycopy(counts, place, counts, place + 1, size - 1 - place);
          keys[place] = key;
          counts[place] = 0;
          bound = size == depth ? keys[depth - 1] : bound;
        }
        counts[place] = (int) Math.min((long) counts[place] + count, Integer.MAX_VALUE);
      }
      return bound;
    }

    ExtremeValues toEnd(Tail side) {
      double[] values = Arrays.stream(keys, 0, size).map(key -> -side.sign() * key + 0.0).toArray();
      return new ExtremeValues(side, values, Arrays.copyOf(counts, size));
    }
  }

  int size() {
    return values.length;
  }

  /** The distance from a value to the next one inwards. */
  double gap(int place) {
    return Math.abs(values[place] - values[place + 1]);
  }

  /** The rows at the places {@code from} (inclusive) to {@code to} (exclusive). */
  int rows(int from, int to) {
    return Arrays.stream(counts, from, Math.min(to, size())).sum();
  }

  /** The most rows that any one of those places has. */
  int mostRows(int from, int to) {
    return Arrays.stream(counts, Math.min(from, size()), Math.min(to, size())).max().orElse(0);
  }
}
