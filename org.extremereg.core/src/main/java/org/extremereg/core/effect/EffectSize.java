package org.extremereg.core.effect;

import org.extremereg.core.data.Spelling;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The effect that a planned trial is to find.
 *
 * @param value in the target's units; if {@code relative}, a share of the control's value, such as
 *     0.1
 */
public record EffectSize(double value, boolean relative) {
  public EffectSize {
    if (!Double.isFinite(value) || value == 0 || (relative && value <= -1)) {
      throw new InputException(
          Message.stop("No trial can be planned for an effect of %s.", text(value, relative))
              .withRemedy(
                  "Enter a change such as 10%%, -10%% or 2.5 in %s.", Words.setting("Detect")));
    }
  }

  /** Reads "10%", "-10%" or "2.5". */
  public static EffectSize parse(String text) {
    String word = text.strip();
    boolean relative = word.endsWith("%");
    double number = Spelling.number(relative ? word.substring(0, word.length() - 1).strip() : word);
    if (Double.isNaN(number)) {
      throw new InputException(
          Message.stop("The effect to detect, %s, is not a number.", Words.quote(word))
              .withRemedy(
                  "Enter a change such as 10%%, -10%% or 2.5 in %s.", Words.setting("Detect")));
    }
    return new EffectSize(relative ? number / 100 : number, relative);
  }

  /** In the target's units, against this value of the control. */
  public double against(double control) {
    return relative ? value * Math.abs(control) : value;
  }

  /** As {@link #parse} reads it. */
  public String text() {
    return text(value, relative);
  }

  private static String text(double value, boolean relative) {
    return relative ? Words.percent(value) : Words.exact(value);
  }
}
