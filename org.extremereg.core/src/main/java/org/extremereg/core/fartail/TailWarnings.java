package org.extremereg.core.fartail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.OpenCases;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** What a far tail cannot tell, as refusals and warnings. */
record TailWarnings(TailSample outcomes) {
  /** With fewer excesses, the shape's standard error exceeds 0.15. */
  private static final int FEW_ROWS = 50;

  /** So many rows on the most extreme value are no accident. */
  private static final int POINT_MASS = 5;

  /** A tail with fewer distinct values is a scale of steps, which no smooth law describes. */
  private static final int FEW_VALUES = 10;

  /** A level that so many samples like this one would pass only once rests on the law alone. */
  private static final int FAR_BEYOND = 100;

  /** Refuses a level whose whole tail sits on one value that is no stated limit. */
  void requireRoom(TailLevel level) {
    double[] sizes = outcomes.sizes();
    double extreme = Arrays.stream(sizes).max().orElseThrow();
    long tied =
        IntStream.range(0, sizes.length)
            .filter(i -> sizes[i] == extreme && !outcomes.censored()[i])
            .count();
    if (tied >= POINT_MASS && tied >= level.share() * sizes.length) {
      throw new InputException(
          Words.format(
              "%s ends at %s in %s, so no row lies beyond the quantile at level %s. If the values were cut off there, give that value under %s; if they end there, that is the far quantile.",
              target(),
              Words.rounded(outcomes.restore(outcomes.scale().linked(extreme))),
              Words.count(tied, "row"),
              Words.exact(level.level()),
              Words.setting("Limit")));
    }
  }

  /** Refuses a tail whose rows may truly lie further in, as open cases do in the lower tail. */
  void requireKnown(Excesses excesses, Sample sample) {
    boolean upper = outcomes.tail() == Tail.UPPER;
    boolean[] inwards = OpenCases.on(sample, upper ? Tail.LOWER : Tail.UPPER);
    long unknown = Arrays.stream(excesses.rows()).filter(row -> inwards[row]).count();
    // Half the standard deviation of the tail's count.
    if (4 * unknown * unknown > excesses.rows().length) {
      throw new InputException(
          Message.stop(
                  "The %s tail of %s holds %s whose true values may be far %s.",
                  Words.option(outcomes.tail()),
                  target(),
                  Words.count(unknown, "row"),
                  upper ? "lower" : "higher")
              .withRemedy(
                  "Use a quantile or expected shortfall regression, which can allow for them."));
    }
  }

  /** Refuses a tail of many rows on a few steps, which no smooth law describes. */
  void requireValues(Excesses excesses) {
    long values =
        Arrays.stream(excesses.rows())
            .mapToDouble(row -> outcomes.sizes()[row])
            .distinct()
            .limit(FEW_VALUES)
            .count();
    if (values < FEW_VALUES && excesses.worth() >= FEW_ROWS) {
      throw new InputException(
          Message.stop(
                  "The %s tail of %s has fewer than %d distinct values, which a smooth tail describes badly.",
                  Words.option(outcomes.tail()), target(), FEW_VALUES)
              .withRemedy("Use a quantile regression."));
    }
  }

  /** A quantile without a logarithm fails its level; another measure is only left out. */
  Message notBeyondZero(Measure measure, TailLevel level) {
    Message reason =
        Message.warning(
                "Only %s of %s have %s %s zero, so the %s at level %s is not, and has no factors.",
                Words.rounded(outcomes.eligibleRows()),
                Words.count(outcomes.sizes().length, "row"),
                target(),
                outcomes.tail() == Tail.UPPER ? "above" : "below",
                measure.label().toLowerCase(Locale.ROOT),
                Words.exact(level.level()))
            .withRemedy("Use a level further out.");
    if (measure == Measure.QUANTILE) {
      throw new InputException(reason.as(Message.Kind.STOP));
    }
    return reason;
  }

  List<Message> ofFit(TailValues values, List<TailLevel> levels) {
    List<Message> warnings = new ArrayList<>();
    Excesses excesses = values.tail().excesses();
    String tail = "The " + Words.option(outcomes.tail()) + " tail of " + target();
    if (excesses.worth() < FEW_ROWS) {
      warnings.add(
          Message.warning(
              "%s rests on only %s beyond the threshold, so far levels are uncertain: go by the intervals, or use more rows.",
              tail, Words.count(Math.round(excesses.worth()), "row")));
    }

    Interval shape = values.shape();
    if (shape.upper() >= 1 && outcomes.scale() != TailScale.FACTORS_NEAR_ZERO) {
      warnings.add(
          Message.warning(
                  "%s has the shape %.2f (%.2f to %.2f), and from 1 on a tail has no mean.",
                  tail, shape.estimate(), shape.lower(), shape.upper())
              .withDetail(
                  shape.estimate() >= 1
                      ? "The expected shortfall and the extremile are infinite, and are left out."
                      : "The expected shortfall and the extremile may be infinite, and have no interval.")
              .withRemedy("Go by the quantile."));
    }
    TailLevel outermost = TailFacts.outermost(levels);
    if (outermost.share() * outcomes.sizes().length * FAR_BEYOND < 1) {
      warnings.add(
          Message.warning(
                  "Level %s lies more than %d times as far out as %s reach.",
                  Words.exact(outermost.level()),
                  FAR_BEYOND,
                  Words.count(outcomes.sizes().length, "row"))
              .withDetail(
                  "Its intervals hold only if the tail keeps its shape that far, which the data cannot show."));
    }
    return warnings;
  }

  private String target() {
    return Words.quote(outcomes.name());
  }
}
