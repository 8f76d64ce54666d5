package org.extremereg.core.data;

import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The part of a loss between two amounts, as an excess-of-loss cover pays it. */
public record Layer(double from, double to) {
  public Layer {
    if (!(from >= 0 && from < to && Double.isFinite(to))) {
      throw new InputException(
          Message.stop("A layer runs from an amount of 0 or more up to a larger one.")
              .withRemedy(
                  "Under %s, give where it starts and where it ends: 20,000 in excess of 10,000 is 10000:30000.",
                  Words.setting("Layer")));
    }
  }

  /** Reads a text such as "10000:30000". */
  public static Layer parse(String text) {
    String[] ends = text.split(":", -1);
    return ends.length == 2
        ? new Layer(Spelling.number(ends[0].strip()), Spelling.number(ends[1].strip()))
        : new Layer(Double.NaN, Double.NaN);
  }

  /** Such as "10000 to 30000". */
  public String label() {
    return Words.exact(from) + " to " + Words.exact(to);
  }

  public double cost(double loss) {
    return Math.min(Math.max(loss - from, 0), to - from);
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return Words.exact(from) + ":" + Words.exact(to);
  }
}
