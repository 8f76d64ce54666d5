package org.extremereg.core.predict;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Tail;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * A chance that is asked for: that of passing a threshold on one side.
 *
 * @param column that of the thresholds, as the table spells it; null if all rows have {@code value}
 */
record Chance(Tail side, double value, @Nullable String column) {
  /** Those of the options; refuses a model that has no distribution, and an unusable column. */
  static List<Chance> asked(ModelSpec spec, Schema input, PredictOptions options) {
    List<Chance> chances = new ArrayList<>();
    for (Tail side : List.of(Tail.UPPER, Tail.LOWER)) {
      String given = side == Tail.UPPER ? options.above() : options.below();
      if (!given.isBlank()) {
        requireLaw(spec.method(), "chance of passing a value", setting(side));
        chances.add(of(side, given, input.withUntypedText()));
      }
    }
    return chances;
  }

  /** Such as "Chance above 30". */
  String label() {
    return "Chance "
        + (side == Tail.UPPER ? "above " : "below ")
        + (column == null ? Words.exact(value) : column);
  }

  /** A column's name wins over a number, as it does for a limit. */
  private static Chance of(Tail side, String given, Schema input) {
    if (input.find(given).isPresent()) {
      return new Chance(side, Double.NaN, input.requireNumber(given, "threshold").name());
    }
    double value = Spelling.number(given.strip());
    if (!Double.isFinite(value)) {
      throw new InputException(
          Message.stop(
                  "%s in %s is neither a number nor a column of the table.",
                  Words.quote(given), Words.setting(setting(side)))
              .withRemedy(
                  "Give one number, such as 1500.5, or one of the columns: %s.",
                  Words.list(input.names())));
    }
    return new Chance(side, value, null);
  }

  static void requireLaw(Method method, String wanted, String setting) {
    if (method != Method.FARTAIL && method != Method.INTERVAL) {
      throw new InputException(
          Message.stop(
                  "This model (%s) predicts only its own levels, so it gives no %s.",
                  method.title(), wanted)
              .withRemedy(
                  "Fit the Prediction Interval Learner (the command \"interval\") or the Far Tail Regression Learner (\"fartail\"), or clear %s.",
                  Words.setting(setting)));
    }
  }

  private static String setting(Tail side) {
    return side == Tail.UPPER ? "Above" : "Below";
  }
}
