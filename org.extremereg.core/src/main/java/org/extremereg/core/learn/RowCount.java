package org.extremereg.core.learn;

import java.util.List;
import org.extremereg.core.model.Fact;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** How many rows a fit uses, and why it skips the others. */
record RowCount(long used, long incomplete, long weightless) {
  private static final int FEWEST_ROWS = 3;

  /** From this share of the rows, skipping them is more than a footnote. */
  private static final double HEAVY_LOSS = 0.25;

  /** Refuses too few rows; {@code blamed} are the columns with missing cells. */
  void addTo(Findings findings, List<String> blamed, @Nullable String weights) {
    Message skipped = CompleteRows.warning(incomplete, blamed);
    double share = (double) incomplete / (used + incomplete + weightless);
    if (share >= HEAVY_LOSS) {
      findings.warnOfObstacle(
          skipped
              .withDetail(
                  "That is %.0f%% of the rows, and the others may not be like them.", 100 * share)
              .withRemedy("Fill in those values, or leave out the features that have many gaps."));
    } else if (incomplete > 0) {
      findings.warn(skipped);
    }
    if (used + weightless < FEWEST_ROWS) {
      throw new InputException(
          Words.format(
              "Too few rows: %s. %s",
              Words.count(used + weightless, "usable row"),
              incomplete > 0
                  ? skipped.text() + " Fill in those values or leave those columns out."
                  : "Use more rows."));
    }
    if (weights != null && used == 0) {
      throw new InputException(
          "Every weight in "
              + Words.quote(weights)
              + " is zero. Give the rows positive weights, or use none.");
    }
    if (weightless > 0) {
      findings.warn(Message.warning("Skipped %s of weight zero.", Words.count(weightless, "row")));
    }
    findings.add(new Fact.RowsUsed(used));
    findings.note("Rows skipped", (double) (incomplete + weightless));
  }
}
