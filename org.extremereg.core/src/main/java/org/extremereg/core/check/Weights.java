package org.extremereg.core.check;

import java.util.Arrays;
import java.util.OptionalInt;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/** The values that a weight may have. */
public final class Weights {
  private Weights() {}

  /** The first row whose weight is negative, or too large or too small to compute with. */
  public static OptionalInt firstInvalid(double[] weights) {
    for (int row = 0; row < weights.length; row++) {
      double weight = weights[row];
      if (weight < 0 || weight > 1e60 || (weight > 0 && weight < 1e-60)) {
        return OptionalInt.of(row);
      }
    }
    return OptionalInt.empty();
  }

  public static InputException refusal(String column, double weight, long row) {
    return new InputException(
        Words.format(
            "The weight column %s holds %s in data row %,d. Weights must be zero or positive, and between 1e-60 and 1e60.",
            Words.quote(column), Words.exact(weight), row + 1));
  }

  /** Kish's (1965) number of equally weighted rows that would be as precise. */
  public static double effectiveRows(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return sum * sum / Columns.dot(weights, weights);
  }
}
