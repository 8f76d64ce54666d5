package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * How many rows a fit uses, and why it skips the others.
 *
 * @param blamed the columns with missing cells
 */
record RowCount(long used, long incomplete, long weightless, List<String> blamed) {
  private static final int FEWEST_ROWS = 3;

  /** From this share of the rows, skipping them is more than a footnote. */
  private static final double HEAVY_LOSS = 0.25;

  /** Refuses too few rows. */
  Diagnostics diagnostics(@Nullable String weights) {
    if (used + weightless < FEWEST_ROWS) {
      Message few = Message.stop("Too few rows: %s.", Words.count(used + weightless, "usable row"));
      throw new InputException(
          incomplete > 0
              ? few.because(skipped())
                  .withRemedy("Fill in those values or leave those columns out.")
              : few.withRemedy("Use more rows."));
    }
    if (weights != null && used == 0) {
      throw new InputException(
          Message.stop("Every weight in %s is zero.", Words.quote(weights))
              .withRemedy("Give the rows positive weights, or use none."));
    }
    List<Message> warnings = new ArrayList<>();
    if (incomplete > 0) {
      warnings.add(heavyLoss().orElse(skipped()));
    }
    if (weightless > 0) {
      warnings.add(Message.warning("Skipped %s of weight zero.", Words.count(weightless, "row")));
    }
    return Diagnostics.of(warnings)
        .with(new Fact.RowsUsed(used))
        .with("Rows skipped", (double) (incomplete + weightless));
  }

  /** The warning, if so many rows are skipped that a fit may fail for it. */
  Optional<Message> heavyLoss() {
    double share = (double) incomplete / (used + incomplete + weightless);
    return share < HEAVY_LOSS
        ? Optional.empty()
        : Optional.of(
            skipped()
                .withDetail(
                    "That is %.0f%% of the rows, and the others may not be like them.", 100 * share)
                .withRemedy(
                    "If features have the gaps, leave them out, or choose fill under %s for those that are not in focus.",
                    Words.setting("Missing values")));
  }

  private Message skipped() {
    return CompleteRows.warning(incomplete, blamed);
  }
}
