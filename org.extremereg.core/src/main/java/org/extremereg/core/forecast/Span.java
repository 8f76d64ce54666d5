package org.extremereg.core.forecast;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The periods of one fit: it learns from {@code from} up to {@code origin}, and serves the
 * forecasts from there up to {@code to}. Both ends are exclusive.
 */
public record Span(int from, int origin, int to) {
  /** More than the longest run of unchanged values that is kept, so that no scale starts at 0. */
  static final int FEWEST_TO_START = 20;

  /** Periods between fits. Their cost falls with it, and a window of 2,000 hardly moves in 50. */
  private static final int REFIT = 50;

  /** The fits of a series, on a schedule that later rows do not change. */
  static List<Span> of(int periods, int window, BitSet extra) {
    int first = Math.min(RollingForecasts.FIRST, periods);
    int[] origins =
        IntStream.rangeClosed(first, periods)
            .filter(t -> (t - first) % REFIT == 0 || extra.get(t))
            .toArray();
    List<Span> spans = new ArrayList<>();
    for (int s = 0; s < origins.length; s++) {
      int to = s + 1 < origins.length ? origins[s + 1] : periods + 1;
      spans.add(new Span(Math.max(0, origins[s] - window), origins[s], to));
    }
    return spans;
  }

  /** The same periods, counted from the first. */
  Span fromZero() {
    return new Span(0, known(), length());
  }

  public int known() {
    return origin - from;
  }

  public int length() {
    return to - from;
  }
}
