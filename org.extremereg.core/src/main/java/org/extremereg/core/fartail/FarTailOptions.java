package org.extremereg.core.fartail;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.model.Events;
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
    @Nullable Double deductible,
    @Nullable String deductibleColumn,
    Events events,
    @Nullable Double years,
    List<Double> returnPeriods,
    @Nullable Integer year,
    @Nullable Layer layer,
    @Nullable Double above,
    @Nullable Double below) {
  public static final FarTailOptions DEFAULTS =
      new FarTailOptions(
          null, null, null, null, null, Events.AUTO, null, List.of(), null, null, null, null);

  public static final String THRESHOLD_HELP =
      "The level beyond which the tail is fitted, such as 0.9 for the most extreme tenth of the rows; in the lower tail, 0.1 means the same. Left automatic, it moves outwards as the rows grow in number.";
  public static final String LIMIT_HELP =
      "A value at which the target was cut off, such as a policy limit. A row that reaches it counts as at least that large, and the results describe the values before the cut. Left empty, it is the value on which many rows pile up at the end of the tail, if there is one.";
  public static final String LIMIT_COLUMN_HELP =
      "A column that holds each row's own limit. A blank is no limit.";
  public static final String DEDUCTIBLE_HELP =
      "An amount below which a claim was never recorded. The factors then allow for the claims that are missing.";
  public static final String DEDUCTIBLE_COLUMN_HELP =
      "A column that holds each row's own deductible. A blank is none.";
  public static final String EVENTS_HELP =
      "What a return period counts. Rows: each row is an event, such as a claim. Storms: the rows are readings in a series, and a run of extreme ones is one event. Maxima: only each year's most extreme value counts. Auto reads it from the time column.";
  public static final String YEARS_HELP =
      "The number of years that the rows cover. Return periods need it only if the table has no time column.";
  public static final String RETURN_PERIODS_HELP =
      "Return periods in years, such as 10, 200. Left empty, they are 10, 100 and 200.";
  public static final String YEAR_HELP =
      "The year that return levels, layers and totals are for, if there is a trend. Left empty, it is the latest year of the rows.";
  public static final String LAYER_HELP =
      "Adds the expected yearly cost of the part of each event that lies between two amounts, such as 10000:30000.";
  public static final String ABOVE_HELP =
      "Adds the chance that a year has an event above this value, and its return period.";
  public static final String BELOW_HELP =
      "Adds the chance that a year has an event below this value, and its return period. It needs a level in the lower tail.";

  private static final List<Double> USUAL_PERIODS = List.of(10.0, 100.0, 200.0);

  public FarTailOptions {
    if (threshold != null) {
      Levels.requireShare(threshold, "threshold");
    }
    Censoring.check(limit, limitColumn);
    requireNumber(deductible, "Deductible");
    requireNumber(above, "Above");
    requireNumber(below, "Below");
    if (deductible != null && deductibleColumn != null) {
      throw new InputException(
          "The deductible is given both as a value and as a column. Keep one of them.");
    }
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

  /** Whether one of them needs yearly figures. */
  boolean asksOfYears() {
    return events != Events.AUTO
        || !returnPeriods.isEmpty()
        || Stream.of(year, layer, above, below).anyMatch(Objects::nonNull);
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

  private static void requireNumber(@Nullable Double value, String setting) {
    if (value != null && !Double.isFinite(value)) {
      throw new InputException(
          Words.format("Give a number under %s, or clear it.", Words.setting(setting)));
    }
  }

  private static void requirePositive(double years, String setting) {
    if (!(years > 0 && Double.isFinite(years))) {
      throw new InputException(
          Words.format(
              "%s is no number of years. Give a positive number under %s.",
              Double.isNaN(years) ? "NaN" : Words.exact(years), Words.setting(setting)));
    }
  }

  /** A copy with what {@code change} sets, which the constructor checks. */
  FarTailOptions with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new FarTailOptions(
        draft.threshold,
        draft.limit,
        draft.limitColumn,
        draft.deductible,
        draft.deductibleColumn,
        draft.events,
        draft.years,
        draft.returnPeriods,
        draft.year,
        draft.layer,
        draft.above,
        draft.below);
  }

  /** The components of a copy that is being made. */
  final class Draft {
    @Nullable Double threshold = threshold();
    @Nullable Double limit = limit();
    @Nullable String limitColumn = limitColumn();
    @Nullable Double deductible = deductible();
    @Nullable String deductibleColumn = deductibleColumn();
    Events events = events();
    @Nullable Double years = years();
    List<Double> returnPeriods = returnPeriods();
    @Nullable Integer year = year();
    @Nullable Layer layer = layer();
    @Nullable Double above = above();
    @Nullable Double below = below();
  }
}
