package org.extremereg.core.design;

import java.util.List;
import java.util.function.Consumer;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The limits of a design, and what is said of the columns that it drops or doubts. */
public final class DesignRules {
  /**
   * A coefficient that rests on fewer rows fits them almost exactly, whatever its interval says.
   */
  public static final int FEW_ROWS = 5;

  private DesignRules() {}

  public static void requireWithinLimits(RawColumns raw, long rows, long width) {
    for (Column feature : raw.all()) {
      int categories = feature instanceof TextColumn text ? text.categories().size() : 2;
      if (categories > Limits.CATEGORIES) {
        throw new InputException(
            Words.format(
                "The feature %s has %,d categories; the limit is %,d. Merge rare categories or leave it out.",
                Words.quote(feature.name()), categories, Limits.CATEGORIES));
      }
    }
    if (width > Limits.DESIGN_COLUMNS) {
      throw new InputException(
          Words.format(
              "The features make %,d coefficients; the limit is %,d. Use fewer features, categories or interactions.",
              width, Limits.DESIGN_COLUMNS));
    }
    if (rows <= width) {
      throw new InputException(
          Words.format(
              "Too few rows: %s for %s. Use more rows than coefficients, or fewer features.",
              Words.count(rows, "usable row"), Words.count(width, "coefficient")));
    }
  }

  public static void warnOfWeakColumns(
      List<String> constant, List<String> rare, Consumer<Message> warn) {
    if (!constant.isEmpty()) {
      warn.accept(Message.warning("Dropped for having a single value: %s.", Words.list(constant)));
    }
    if (!rare.isEmpty()) {
      warn.accept(
          Message.warning(
                  "Fewer than %d rows stand behind %s, so their coefficients and intervals are unreliable.",
                  FEW_ROWS, Words.list(rare))
              .withRemedy("Merge rare categories, or check their spelling."));
    }
  }

  public static void warnOfRedundant(List<String> names, Consumer<Message> warn) {
    if (!names.isEmpty()) {
      warn.accept(
          Message.warning(
              "Dropped as redundant, since earlier features determine them: %s.",
              Words.list(names)));
    }
  }
}
