package org.extremereg.report;

import static org.extremereg.report.Examples.numbers;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.report.Examples.Fitted;

/** Shortfall models, under the automatic shape, of targets that pile up on a bound. */
final class BoundedTables {
  private static final int ROWS = 800;

  private BoundedTables() {}

  /** A line from 10 to 35 with noise, cut off at 30. */
  static Fitted capped() {
    Random random = new Random(1);
    return fit(
        RawTables.options("y", 0.9).withFolds(5),
        i -> Math.min(30, 10 + 2.5 * x(i) + 2 * random.nextGaussian()));
  }

  /** Zero in nearly all rows of a small x. With the sign −1, negative and in the lower tail. */
  static Fitted zeros(int sign) {
    Random random = new Random(1);
    FitOptions options = RawTables.options("y", sign > 0 ? 0.9 : 0.1);
    return fit(
        sign > 0 ? options : options.withShape(ShapeChoice.LINEAR).withLimit(0.0),
        i -> sign * Math.max(0, 3 * x(i) - 22 + 10 * random.nextGaussian()));
  }

  private static double x(int row) {
    return 10.0 * row / ROWS;
  }

  private static Fitted fit(FitOptions options, IntToDoubleFunction target) {
    return Examples.fit(
        ShortfallLearner.withDefaults().withReplicates(20),
        options,
        Table.of(numbers("x", ROWS, BoundedTables::x), numbers("y", ROWS, target)));
  }
}
