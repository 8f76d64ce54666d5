package org.extremereg.core.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.extremereg.core.backtest.suite.Coverage;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Words;

/**
 * What bank supervisors make of the last 250 one-day forecasts: at 99% the capital multipliers of
 * the Basel Committee's framework of 1996 and of FRTB (MAR32.9), and at 99% and 97.5% FRTB's limit
 * for a trading desk (MAR32.19).
 */
public record SupervisoryBacktest(TailLevel level, RecentRecord recent) {
  private static final double BANK_SHARE = 0.01;
  private static final double DESK_SHARE = 0.025;

  /** For up to 4 exceptions, for 5 to 9, and for more. In 1996: 3 and its plus factor. */
  private static final double[] MULTIPLIERS = {3, 3.4, 3.5, 3.65, 3.75, 3.85, 4};

  private static final double[] FRTB_MULTIPLIERS = {1.5, 1.7, 1.76, 1.83, 1.88, 1.92, 2};
  private static final int MOST_GREEN = 4;

  /** Empty unless the forecasts are for one day, at one of the two levels. */
  public static Optional<SupervisoryBacktest> of(TailLevel level, RecentRecord recent) {
    return recent.dailyProfit() && covers(level.share())
        ? Optional.of(new SupervisoryBacktest(level, recent))
        : Optional.empty();
  }

  /** Whether the rules speak of the level with this share in its tail. */
  public static boolean covers(double share) {
    return share == BANK_SHARE || share == DESK_SHARE;
  }

  /** Whether this is the backtest at 99%, to which Basel's zones and multipliers belong. */
  public boolean basel() {
    return level.share() == BANK_SHARE;
  }

  public int exceptions() {
    return recent.exceedances().size();
  }

  /** Whether there are the 250 days that the rules assume. */
  public boolean fullYear() {
    return recent.periods() == Coverage.RECENT_ROWS;
  }

  /** From 3 to 4, under the rules of 1996; NaN at 97.5%, or without a full year. */
  public double multiplier() {
    return lookUp(MULTIPLIERS);
  }

  /** From 1.5 to 2; NaN likewise. */
  public double frtbMultiplier() {
    return lookUp(FRTB_MULTIPLIERS);
  }

  private double lookUp(double[] table) {
    return basel() && fullYear()
        ? table[Math.min(table.length - 1, Math.max(0, exceptions() - MOST_GREEN))]
        : Double.NaN;
  }

  /** The most exceptions with which a desk may keep its own model. */
  public int deskLimit() {
    return basel() ? 12 : 30;
  }

  public boolean breachesDeskLimit() {
    return exceptions() > deskLimit();
  }

  /** The days of the exceptions. */
  public String dates() {
    return recent.exceedances().stream()
        .map(RecentRecord.Exceedance::stamp)
        .collect(Collectors.joining(", "));
  }

  /** The rows that follow a series' tests. */
  public List<TestResult> tests() {
    List<TestResult> rows = new ArrayList<>();
    String count =
        Words.count(exceptions(), "exception") + " in " + Words.count(recent.periods(), "day");
    rows.add(
        row(
            "Exceptions, last 250 days",
            exceptions(),
            exceptions() == 0 ? "None." : "On " + dates() + "."));
    if (basel()) {
      String tooShort = "Not given: it needs 250 days.";
      rows.add(
          row(
              "Basel multiplier (1996)",
              multiplier(),
              fullYear() ? "For " + count + ". It runs from 3 to 4." : tooShort));
      rows.add(
          row(
              "FRTB multiplier",
              frtbMultiplier(),
              fullYear() ? "For " + count + ". It runs from 1.5 to 2." : tooShort));
    }
    String outcome = breachesDeskLimit() ? "Breached" : fullYear() ? "Kept" : "Kept so far";
    rows.add(
        row(
            "FRTB desk limit",
            deskLimit(),
            Words.format("%s: %s, where a desk may have %d in 250.", outcome, count, deskLimit())));
    return rows;
  }

  private TestResult row(String name, double statistic, String verdict) {
    return new TestResult(
        Measure.QUANTILE, level.level(), name, statistic, Double.NaN, Double.NaN, verdict);
  }
}
