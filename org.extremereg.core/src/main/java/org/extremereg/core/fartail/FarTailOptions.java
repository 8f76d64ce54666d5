package org.extremereg.core.fartail;

import java.util.List;
import java.util.regex.Pattern;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link FarTailLearner}, each with its check and with the help that both doors
 * show. A null threshold is chosen from the data.
 */
public record FarTailOptions(
    @Nullable Double threshold,
    @Nullable Double limit,
    @Nullable String limitColumn,
    @Nullable Double years,
    List<Double> returnPeriods) {
  public static final FarTailOptions DEFAULTS =
      new FarTailOptions(null, null, null, null, List.of());

  public static final String THRESHOLD_HELP =
      "The level beyond which the tail is fitted, such as 0.9 for the most extreme tenth of the rows; in the lower tail, 0.1 means the same. Left automatic, it moves outwards as the rows grow in number.";
  public static final String LIMIT_HELP =
      "A value at which the target was cut off, such as a policy limit. A row that reaches it counts as at least that large, and the results describe the values before the cut. Left empty, it is the value on which many rows pile up at the end of the tail, if there is one.";
  public static final String LIMIT_COLUMN_HELP =
      "A column that holds each row's own limit. A blank is no limit.";
  public static final String YEARS_HELP =
      "The number of years that the rows cover. With it, the summary gives the single value that is passed once in each return period.";
  public static final String RETURN_PERIODS_HELP =
      "Return periods in years, such as 10, 200. They need the number of years. Left empty, they are 10, 100 and 200.";

  private static final List<Double> USUAL_PERIODS = List.of(10.0, 100.0, 200.0);

  public FarTailOptions {
    if (threshold != null) {
      Levels.requireShare(threshold, "threshold");
    }
    Censoring.check(limit, limitColumn);
    if (years != null) {
      requirePositive(years, "Years");
    }
    returnPeriods = returnPeriods.stream().distinct().sorted().toList();
    returnPeriods.forEach(period -> requirePositive(period, "Return periods"));
    Limits.requireBetween("The number of return periods", returnPeriods.size(), 0, Limits.LEVELS);
  }

  /** Reads a list such as "10, 200". */
  public static List<Double> parsePeriods(String text) {
    return Pattern.compile("[,;\\s]+")
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .map(FarTailOptions::parsePeriod)
        .toList();
  }

  List<Double> periodsOrUsual() {
    return returnPeriods.isEmpty() ? USUAL_PERIODS : returnPeriods;
  }

  private static double parsePeriod(String word) {
    double period = Spelling.number(word);
    if (Double.isNaN(period)) {
      throw new InputException(
          Words.format(
              "The return period %s is not a number. List years, such as 10, 200.",
              Words.quote(word)));
    }
    return period;
  }

  private static void requirePositive(double years, String setting) {
    if (!(years > 0 && Double.isFinite(years))) {
      throw new InputException(
          Words.format(
              "%s is no number of years. Give a positive number under %s.",
              Double.isNaN(years) ? "NaN" : Words.exact(years), Words.setting(setting)));
    }
  }
}
