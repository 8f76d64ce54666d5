package org.extremereg.core.data;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Sorts and groups row numbers, in linear time and without boxing them. */
public final class Rows {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private Rows() {}

  /**
   * The rows from the lowest value to the highest, by radix sort. Equal values keep their order.
   */
  public static int[] ascending(double[] values) {
    int size = values.length;
    long[] fromKeys = new long[size];

    Arrays.setAll(fromKeys, row -> sortableBits(values[row]));
    int[] rows = IntStream.range(0, size).toArray();

    long[] toKeys = new long[size];
    int[] toRows = new int[size];
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      int[] next = starts(fromKeys, shift);
      for (int i = 0; i < size; i++) {
        int place = next[digit(fromKeys[i], shift)]++;
        toKeys[place] = fromKeys[i];
        toRows[place] = rows[i];
      }
      long[] spareKeys = fromKeys;
      fromKeys = toKeys;
      toKeys = spareKeys;
      int[] spareRows = rows;
      rows = toRows;
      toRows = spareRows;
    }
    return rows;
  }

  /** At most so many rows, evenly spread over all of them. */
  public static int[] evenly(int rows, int most) {
    int[] picked = new int[Math.min(rows, most)];
    Arrays.setAll(picked, i -> (int) ((long) i * rows / picked.length));
    return picked;
  }

  /** At most so many items, evenly spread from the first to the last. */
  public static <T> List<T> spanning(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(k -> items.get(k * (items.size() - 1) / Math.max(1, count - 1)))
        .toList();
  }

  /** The rows of each code from 0 to the largest, in their order. Negative codes are left out. */
  public static int[][] byCode(int[] codes) {
    int[] sizes = new int[Math.max(0, Arrays.stream(codes).max().orElse(-1) + 1)];
    for (int code : codes) {
      if (code >= 0) {
        sizes[code]++;
      }
    }
    int[][] rows = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = codes.length - 1; row >= 0; row--) {
      if (codes[row] >= 0) {
        rows[codes[row]][--sizes[codes[row]]] = row;
      }
    }
    return rows;
  }

  private static int[] starts(long[] keys, int shift) {
    int[] starts = new int[DIGITS + 1];
    for (long key : keys) {
      starts[digit(key, shift) + 1]++;
    }
    for (int digit = 0; digit < DIGITS; digit++) {
      starts[digit + 1] += starts[digit];
    }
    return starts;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }

  /** Bits whose unsigned order is that of the values. */
  public static long sortableBits(double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    return bits ^ ((bits >> 63) | Long.MIN_VALUE);
  }

  /** Selection sampling (Knuth 1997, algorithm 3.4.2 S), which keeps the rows' order. */
  public static int[] choose(int rows, int most, SplittableRandom random) {
    int[] chosen = new int[Math.min(rows, most)];
    for (int row = 0, taken = 0; taken < chosen.length; row++) {
      if (rows <= most || random.nextInt(rows - row) < chosen.length - taken) {
        chosen[taken++] = row;
      }
    }
    return chosen;
  }
}
