package org.extremereg.core.backtest.scoring;

import java.util.stream.IntStream;
import org.extremereg.core.backtest.Score;
import org.extremereg.core.score.LossComparison;

/** The places of so many forecasts in their comparison. */
record Ranks(LossComparison comparison, int count, double confidence) {
  /** 1 for the best; equal losses share a rank. */
  int rank(int k) {
    return 1
        + (int)
            IntStream.range(0, count).filter(j -> comparison.mean(j) < comparison.mean(k)).count();
  }

  /** As a sentence. One that is alone is compared with a fixed forecast of its {@code kind}. */
  String place(int k, double skill, String kind) {
    if (count == 1) {
      return Double.isNaN(skill)
          ? "The actual values do not vary."
          : "Its loss " + Score.againstFixed(skill, kind) + ".";
    }
    if (rank(k) == 1) {
      boolean alone = IntStream.range(0, count).allMatch(j -> j == k || beaten(j));
      return alone ? "Best, by more than chance." : "Best, but its lead could be chance.";
    }
    return beaten(k)
        ? "Worse than the best, by more than chance."
        : "Behind the best, but that could be chance.";
  }

  private boolean beaten(int k) {
    return comparison.setPValue(k) < 1 - confidence;
  }
}
