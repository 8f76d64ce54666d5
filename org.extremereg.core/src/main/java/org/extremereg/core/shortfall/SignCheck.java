package org.extremereg.core.shortfall;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Units;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.design.sums.RowSums;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Warns where a tail ends at zero, as that of weights or wages does, and the line runs past it. */
final class SignCheck {
  /** A fit this near zero, where the target's spread is about 1, is zero but for rounding. */
  private static final double ROUNDING = 1e-9;

  private SignCheck() {}

  /** For rows in memory, whose design faces the level's tail. */
  static Optional<Message> run(Design design, double[] coefficients, Execution execution) {
    double zero = zero(design);
    return Arrays.stream(design.target()).allMatch(y -> y <= zero)
        ? ask(new MemoryDesign(design, execution), design, coefficients).get()
        : Optional.empty();
  }

  /** For a target that never passes zero: asks how many rows have a fit that does. */
  static Supplier<Optional<Message>> ask(RowSums rows, Design facing, double[] coefficients) {
    if (facing.link() != Link.IDENTITY) {
      return Optional::empty;
    }
    double zero = zero(facing);
    DoubleSupplier passing =
        rows.total(
            batch -> {
              double[] fitted = batch.times(coefficients);
              return batch.fill(fitted, i -> fitted[i] > zero ? 1 : 0);
            });
    return () -> warning((long) passing.getAsDouble(), facing.targetUnits());
  }

  /** The standardised value beyond which a target or a fit has passed zero. */
  private static double zero(Design facing) {
    return -facing.targetUnits().centre() / facing.targetUnits().scale() + ROUNDING;
  }

  private static Optional<Message> warning(long passing, Units target) {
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
