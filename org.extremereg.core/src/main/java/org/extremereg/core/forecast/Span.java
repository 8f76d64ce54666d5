package org.extremereg.core.forecast;

import java.util.ArrayList;
import java.util.List;

/**
 * The periods of one fit: it learns from {@code from} up to {@code origin}, and serves the
 * forecasts from there up to {@code to}. Both ends are exclusive.
 */
record Span(int from, int origin, int to) {
  /** More than the longest run of unchanged values that is kept, so that no scale starts at 0. */
  static final int FEWEST_TO_START = 20;

  /** Periods between fits. Their cost falls with it, and a window of 2,000 hardly moves in 50. */
  private static final int REFIT = 50;

  /** The fits of a series, on a schedule that later rows do not change. */
  static List<Span> of(int periods, int first, int window) {
    List<Span> spans = new ArrayList<>();
    for (int origin = first; origin <= periods; origin += REFIT) {
      int to = Math.min(periods + 1, origin + REFIT);
      spans.add(new Span(Math.max(0, origin - window), origin, to));
    }
    return spans;
  }

  int known() {
    return origin - from;
  }

  int length() {
    return to - from;
  }
}
