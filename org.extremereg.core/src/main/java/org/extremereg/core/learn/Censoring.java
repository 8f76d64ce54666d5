package org.extremereg.core.learn;

import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * What the user has declared of a target that is cut off.
 *
 * @param limit the same for all rows
 * @param limitColumn each row's own limit
 * @param censored the column that is true where a case is still open
 */
public record Censoring(
    @Nullable Double limit, @Nullable String limitColumn, @Nullable String censored) {
  public static final Censoring NONE = new Censoring(null, null, null);

  public static final String LIMIT_HELP =
      "A cap or a floor at which the target was cut off, such as a top code or a detection limit. The automatic shape finds one by itself where many rows sit on it.";
  public static final String LIMIT_COLUMN_HELP =
      "A column that holds each row's own limit. A row that reaches it counts as an open case, and a blank is no limit.";
  public static final String CENSORED_HELP =
      "A column that is true where the case is still open, so that its final value is at least the one shown, such as an unsettled claim or a patient who is still in hospital.";

  public Censoring {
    check(limit, limitColumn);
  }

  /** Refuses limits that cannot be obeyed. */
  public static void check(@Nullable Double limit, @Nullable String limitColumn) {
    if (limit != null && !Double.isFinite(limit)) {
      throw new InputException(
          "The limit is not a number. Give one, or clear " + Words.setting("Limit") + ".");
    }
    if (limit != null && limitColumn != null) {
      throw new InputException(
          "The limit is given both as a value and as a column. Keep one of them.");
    }
  }
}
