package org.extremereg.core.backtest;

import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Words;

/**
 * One range's record in a group, and its place among those of the same levels and rows.
 *
 * @param group empty when the rows are not grouped
 * @param coverage the share of the rows inside it or on its ends, with a confidence interval
 * @param tied what rows on its ends may add to a correct range's coverage
 * @param width the mean distance of its ends
 * @param score Gneiting and Raftery's (2007) mean interval score; lower is better
 * @param skill the share of the featureless range's score that it saves
 * @param place its rank or its skill, in a sentence
 */
public record RangeScore(
    String group,
    ForecastRange range,
    int rows,
    Interval coverage,
    double tied,
    double width,
    double score,
    double skill,
    int rank,
    double pValue,
    double pairPValue,
    String place) {
  /** Whether it holds fewer rows than it should, by more than chance. */
  public boolean tooNarrow() {
    return coverage.upper() < range.nominal();
  }

  /** Whether it holds too many, by more than chance and ties explain. */
  public boolean tooWide() {
    return coverage.lower() - tied > range.nominal();
  }

  /** Such as "held 89.3% of 1,000 rows (87.2% to 91.2%), which is within chance of 90%". */
  public String held() {
    String judged;
    if (tooNarrow() || tooWide()) {
      judged = tooNarrow() ? "which is too few" : "which is more than it needs";
    } else if (coverage.lower() > range.nominal()) {
      judged = "counting the many that lie on its ends";
    } else {
      judged = "which is within chance of " + Words.percent(range.nominal());
    }
    return Words.format(
        "held %.1f%% of %s (%.1f%% to %.1f%%), %s",
        100 * coverage.estimate(),
        Words.count(rows, "row"),
        100 * coverage.lower(),
        100 * coverage.upper(),
        judged);
  }

  public String verdict() {
    return place + " It " + held() + ".";
  }
}
