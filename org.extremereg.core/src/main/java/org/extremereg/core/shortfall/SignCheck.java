package org.extremereg.core.shortfall;

import java.util.Arrays;
import java.util.Optional;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Warns where a tail ends at zero, as that of weights or wages does, and the line runs past it. */
final class SignCheck {
  /** A fit this near zero, where the target's spread is about 1, is zero but for rounding. */
  private static final double ROUNDING = 1e-9;

  private SignCheck() {}

  /** The design faces the level's tail. */
  static Optional<Message> run(Design design, double[] coefficients, Execution execution) {
    double zero = zero(design.targetUnits());
    if (design.link() == Link.IDENTITY && Arrays.stream(design.target()).allMatch(y -> y <= zero)) {
      double[] fitted = Columns.times(design.columns(), coefficients, execution);
      return warning(Arrays.stream(fitted).filter(e -> e > zero).count(), design.targetUnits());
    }
    return Optional.empty();
  }

  /** The standardised value beyond which a target or a fit has passed zero. */
  static double zero(Units target) {
    return -target.centre() / target.scale() + ROUNDING;
  }

  /** For a target that never passes zero, of which {@code passing} rows have a fit that does. */
  static Optional<Message> warning(long passing, Units target) {
    return passing == 0
        ? Optional.empty()
        : Optional.of(
            Message.warning(
                    "the predicted shortfall is %s zero for %s, though the target never is.",
                    target.scale() < 0 ? "below" : "above", Words.count(passing, "row"))
                .withRemedy(
                    "The equation does not suit those rows: check them for faults, list curved features under %s, or use a level nearer 0.5.",
                    Words.setting("Smooth")));
  }
}
