package org.extremereg.core.model.interval;

/**
 * What it does to a row's centre that a feature's value stands in for an unknown one.
 *
 * @param shift moves it to that of an average row
 * @param error the root mean square of what is then left
 */
public record Guess(double shift, double error) {
  public static final Guess LEARNT = new Guess(0, 0);
}
