package org.extremereg.core.model.interval;

/**
 * What it does to a row's centre that a feature's value is unlike those that the trees know.
 *
 * @param shift moves it to that of an average row
 * @param error the root mean square of what is then left
 */
public record Guess(double shift, double error) {
  public static final Guess NONE = new Guess(0, 0);

  public Guess plus(Guess other) {
    return new Guess(shift + other.shift, Math.hypot(error, other.error));
  }
}
