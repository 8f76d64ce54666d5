package org.extremereg.core.learn.prepare;

import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * A fit in passes needs a penalty, and so all its rows in memory. It is no {@link InputException},
 * which would count as the failure of one shape and let a worse one be tried.
 */
public final class PenaltyNeeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Message stop;

  /** {@code optional} tells whether there is a fit without it. */
  PenaltyNeeded(String reason, String remedy, boolean optional) {
    super(reason);
    stop =
        Message.stop(
                "A table larger than memory cannot be fitted with a penalty, and this one needs it: %s.",
                reason)
            .withRemedy("%s", remedy)
            .withRemedy(
                optional ? "To fit it without one, choose none under %s." : "",
                Words.setting("Penalty"))
            .withRemedy("%s", Limits.memoryRemedy());
  }

  public InputException refusal() {
    return new InputException(stop, this);
  }
}
