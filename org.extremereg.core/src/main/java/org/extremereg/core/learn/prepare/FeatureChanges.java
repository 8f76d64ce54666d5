package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.extremereg.core.design.DesignRules;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** What was filled, pooled and left out while the features were made. */
final class FeatureChanges {
  private static final int MOST_LISTED = 5;

  enum Reason {
    NAMES(
        "they hold people's names, or names that each recur in a few rows, which a model must not give away"),
    CURVE("they are squares, cubes or logarithms of others, whose curves are chosen from the data"),
    REDUNDANT("they are constant, or copies of others"),
    NEARLY_EMPTY("fewer than " + DesignRules.FEW_ROWS + " rows have a value");

    private final String text;

    Reason(String text) {
      this.text = text;
    }
  }

  private final List<String> pooled = new ArrayList<>();
  private final Map<Reason, List<String>> leftOut = new EnumMap<>(Reason.class);

  void pool(String feature, int categories) {
    pooled.add(Words.format("%,d of %s", categories, Words.quote(feature)));
  }

  void leaveOut(String feature, Reason reason) {
    leftOut.computeIfAbsent(reason, unused -> new ArrayList<>()).add(feature);
  }

  boolean leftOut(String feature) {
    return leftOut.values().stream().anyMatch(names -> names.contains(feature));
  }

  /** {@code fillable} are the features whose missing cells do not cost the row. */
  Diagnostics diagnostics(List<String> fillable, RowTotals totals) {
    List<Message> messages = new ArrayList<>();
    List<String> filled =
        fillable.stream().filter(name -> !leftOut(name) && totals.hasGaps(name)).toList();
    long touched = filled.isEmpty() ? 0 : totals.rowsWithGaps(Set.copyOf(filled));
    if (touched > 0) {
      messages.add(
          Message.note(
                  "Missing cells of %s were filled in %s.",
                  Words.list(filled), Words.count(touched, "row"))
              .withDetail(
                  "A number became its column's median, with an indicator, and a missing category is a category."));
    }
    if (!pooled.isEmpty()) {
      String some = String.join(", ", pooled.subList(0, Math.min(pooled.size(), MOST_LISTED)));
      messages.add(
          Message.note(
                  "Rare categories were pooled: %s%s.",
                  some,
                  pooled.size() > MOST_LISTED
                      ? ", and some of " + Words.count(pooled.size() - MOST_LISTED, "more feature")
                      : "")
              .withDetail("New categories count as those do."));
    }
    leftOut.forEach(
        (reason, names) ->
            messages.add(
                Message.warning(
                        "Left out of the features, as %s: %s.", reason.text, Words.list(names))
                    .withRemedy(
                        reason == Reason.NEARLY_EMPTY || reason == Reason.REDUNDANT
                            ? ""
                            : "Name them as features to keep them.")));
    Diagnostics found = Diagnostics.of(messages);
    return touched == 0 ? found : found.with(new Fact.RowsFilled(touched));
  }
}
