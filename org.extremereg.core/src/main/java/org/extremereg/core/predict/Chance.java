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
        requireLaw(spec.method(), side);
        chances.add(of(side, given, input.withUntypedText()));
      }
    }
    return chances;
  }

  /** Such as "Chance above 30 (y)", or under a name of the caller's "Risk (Chance above 30)". */
  String name(String target, String given) {
    String label =
        "Chance "
            + (side == Tail.UPPER ? "above " : "below ")
            + (column == null ? Words.exact(value) : column);
    return given.isBlank() ? label + " (" + target + ")" : given.strip() + " (" + label + ")";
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
                  Words.quote(given), setting(side))
              .withRemedy(
                  "Give one number, such as 1500.5, or one of the columns: %s.",
                  Words.list(input.names())));
    }
    return new Chance(side, value, null);
  }

  private static void requireLaw(Method method, Tail side) {
    if (method != Method.FARTAIL && method != Method.INTERVAL) {
      throw new InputException(
          Message.stop(
                  "This model (%s) predicts only its own levels, so it gives no chance of passing a value.",
                  method.title())
              .withRemedy(
                  "Fit the Prediction Interval Learner (the command \"interval\"), or clear %s.",
                  setting(side)));
    }
  }

  private static String setting(Tail side) {
    return Words.setting(side == Tail.UPPER ? "Above" : "Below");
  }
}
