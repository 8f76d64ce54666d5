package org.extremereg.report.fartail;

import java.util.function.DoubleFunction;
import org.extremereg.core.data.Layer;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Phrases;

/** The figures of a year, written alike in sentences, tables and charts. */
final class YearlyPhrases {
  /** No record tells rarer events apart. */
  private static final double LONGEST_PERIOD = 100_000;

  private static final double SURE = 0.995;

  private YearlyPhrases() {}

  /** Such as "0.26% (0.0038% to 2.0%)". */
  static String chance(Interval chance) {
    return ranged(chance, "", YearlyPhrases::percent);
  }

  /** Such as "once in 388 years (49 to 26,030)". */
  static String often(Interval years) {
    return years.estimate() < 1
        ? ranged(
            new Interval(1 / years.estimate(), 1 / years.upper(), 1 / years.lower()),
            " times a year",
            YearlyPhrases::count)
        : "once in " + ranged(years, " years", YearlyPhrases::count);
  }

  /** Such as "10,000 to 30,000". */
  static String layer(Layer layer) {
    return amount(layer.from()) + " to " + amount(layer.to());
  }

  /** A value that the user typed, with all its digits. */
  static String amount(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Words.format("%,.0f", value)
        : Words.exact(value);
  }

  /** To as many digits as the cost that it stands beside. */
  static String recorded(YearlyRisk.LayerCost cost) {
    return Phrases.number(cost.recorded(), (cost.cost().upper() - cost.cost().lower()) / 2);
  }

  /** Such as "rises by 0.35 (0.28 to 0.42) a year". */
  static String change(Interval perYear, String unit) {
    // The interval leaves the direction open.
    if (!(perYear.lower() > 0 || perYear.upper() < 0)) {
      return "changes by " + Phrases.interval(perYear, unit) + " a year";
    }
    return Words.format(
        "%s by %s a year", perYear.estimate() > 0 ? "rises" : "falls", Phrases.size(perYear, unit));
  }

  private static String ranged(Interval value, String unit, DoubleFunction<String> text) {
    String estimate = text.apply(value.estimate()) + unit;
    String lower = text.apply(value.lower());
    String upper = text.apply(value.upper());
    if (lower.equals(upper)) {
      return estimate;
    }
    String range =
        lower.startsWith("under")
            ? "up to " + upper
            : upper.startsWith("over") ? lower + " or more" : lower + " to " + upper;
    return estimate + " (" + range + ")";
  }

  private static String percent(double share) {
    return share > SURE
        ? "over 99%"
        : share >= 1 / LONGEST_PERIOD ? count(100 * share) + "%" : "under 0.001%";
  }

  /** To two digits. A value that the tail never reaches has a period of NaN. */
  private static String count(double value) {
    return value <= LONGEST_PERIOD
        ? Phrases.number(value, value)
        : "over " + amount(LONGEST_PERIOD);
  }
}
