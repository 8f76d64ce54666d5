package org.extremereg.report.fartail;

import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.run.Words;

/** How many years of a series passed their 10-year level, beside how many should have. */
record RecordCheck(String extreme, boolean recent, int years, int passed, double expected) {
  private static final double PERIOD = 10;

  /** A trend that the fit ignores shows in the last years, and cancels over all of them. */
  private static final int RECENT = 20;

  /** A count is a miss if it lies in this share of its distribution, at either end. */
  private static final double RARE = 0.005;

  /** Empty for claims, whose years have totals, and where no passage is to be expected. */
  static Optional<RecordCheck> of(FittedYears one) {
    List<YearlyRisk.Year> years =
        one.history().stream().filter(year -> Double.isFinite(year.level())).toList();
    if (one.ofClaims() || years.size() < PERIOD) {
      return Optional.empty();
    }
    RecordCheck whole = of(one, false, years);
    RecordCheck late =
        of(one, true, years.subList(Math.max(0, years.size() - RECENT), years.size()));
    return Optional.of(late.missed() && !whole.missed() ? late : whole);
  }

  private static RecordCheck of(FittedYears one, boolean recent, List<YearlyRisk.Year> years) {
    YearlyRisk risk = one.risk();
    double calm = risk.events() == Events.MAXIMA ? 1 - 1 / PERIOD : Math.exp(-1 / PERIOD);
    long passed =
        years.stream().filter(y -> risk.tail().sign() * (y.value() - y.level()) > 0).count();
    double expected = years.stream().mapToDouble(y -> 1 - Math.pow(calm, y.exposure())).sum();
    return new RecordCheck(one.extreme(), recent, years.size(), (int) passed, expected);
  }

  boolean missed() {
    BinomialDistribution count = BinomialDistribution.of(years, expected / years);
    return count.cumulativeProbability(passed) < RARE
        || count.survivalProbability(passed - 1) < RARE;
  }

  /** It starts in lower case. */
  String sentence() {
    return Words.format(
        "%sthe 10-year %s was passed in %,d of %s%,d years, where about %,d %s expected.",
        missed() ? "the fit misses its own record: " : "",
        extreme,
        passed,
        recent ? "the last " : "",
        years,
        Math.round(expected),
        Math.round(expected) == 1 ? "is" : "are");
  }
}
