package org.extremereg.core.learn;

import org.extremereg.core.data.Spelling;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The L1 penalty λ in: mean pinball loss + λ Σ sⱼ|βⱼ|, where sⱼ is the standard deviation of column
 * j.
 *
 * @param value NaN if held-out loss chooses it wherever the tail is too thin for the coefficients
 */
public record Penalty(double value) {
  public static final Penalty AUTO = new Penalty(Double.NaN);
  public static final Penalty NONE = new Penalty(0);

  public static final String HELP =
      "Shrinks the coefficients that are not in focus towards zero (the lasso). Auto does so where the tail has too few rows for them, by as much as predicts held-out rows best; it is the default under the automatic shape. A value, such as 0.01, multiplies the sum of the standardised coefficients' sizes, which is added to the mean loss. Shrunk coefficients have no intervals.";

  public Penalty {
    if (value < 0 || Double.isInfinite(value)) {
      throw refusal(Words.exact(value));
    }
    value += 0.0;
  }

  /** Reads "auto", "none" or a number. */
  public static Penalty parse(String text) {
    String key = Spelling.key(text);
    if (key.equals("auto") || key.equals("none")) {
      return key.equals("auto") ? AUTO : NONE;
    }
    double value = Spelling.number(key.replace(',', '.'));
    if (Double.isNaN(value)) {
      throw refusal(Words.quote(text));
    }
    return new Penalty(value);
  }

  public boolean isAutomatic() {
    return Double.isNaN(value);
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return isAutomatic() ? "auto" : value == 0 ? "none" : Words.exact(value);
  }

  private static InputException refusal(String given) {
    return new InputException(
        Message.stop("%s cannot be %s.", Words.setting("Penalty"), given)
            .withRemedy("Give auto, none, or a number above zero such as 0.01."));
  }
}
