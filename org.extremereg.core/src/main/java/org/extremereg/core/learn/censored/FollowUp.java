package org.extremereg.core.learn.censored;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.ProcessMean.Shortfall;
import org.extremereg.core.learn.censored.QuantileProcess.Path;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Says what the closed cases do not reach.
 *
 * @param design faces the {@code side} on which the rows are open
 */
record FollowUp(Sample sample, Design design, Tail side, Path path) {
  /** With a larger share of the replicates cut short, the others understate the spread. */
  private static final double MOST_LOST = 0.2;

  Message notReached(TailLevel level) {
    double reach = path.steps().isEmpty() ? 0 : path.steps().get(path.steps().size() - 1).level();
    double shown = Math.floor(100 * reach) / 100;
    Message stop =
        Message.stop(
            "The follow-up does not reach level %s: beyond %s, only open cases of %s are left%s.",
            Words.exact(level.level()),
            Words.exact(new TailLevel(shown, side).upperLevel()),
            target(),
            path.runaway() > 0 ? " to determine " + Words.quote(design.label(path.runaway())) : "");
    return stop.withRemedy(
        "Use a level short of that%s, or the Far Tail Regression Learner, which extrapolates.",
        path.runaway() > 0 ? ", fewer features or categories" : "");
  }

  /** Counts the tail's rows, and refuses a plane that passes a limit on the other side. */
  Diagnostics check(TailLevel level, double[] plane, Execution execution) {
    double[] fitted = Columns.times(design.columns(), plane, execution);
    IntToDoubleFunction residual = i -> design.target()[i] - fitted[i];
    Tail other = side == Tail.UPPER ? Tail.LOWER : Tail.UPPER;
    boolean[] open = OpenCases.on(sample, other);
    double[] values = sample.target();
    double bound = sample.shape().bounds().at(other);
    long unknown =
        count(
            i ->
                open[i]
                    ? residual.applyAsDouble(i) > -QuantileProcess.TIE
                    : values[i] == bound && residual.applyAsDouble(i) > QuantileProcess.TIE);
    // A quarter of the standard deviation of the number of rows beyond the quantile.
    if (16.0 * unknown * unknown > design.rows() * level.level() * (1 - level.level())) {
      throw new InputException(
          Message.stop(
                  "%s is cut off at both ends, and the quantile at level %s lies beyond the limit of %s.",
                  target(), Words.exact(level.level()), Words.count(unknown, "row"))
              .withRemedy("Use a level further from that limit."));
    }
    int sign = level.tail().sign() * side.sign();
    // An open row short of the quantile may yet end on either side of it.
    boolean[] unsure = OpenCases.on(sample, level.tail() == side ? other : side);
    long beyond = count(i -> !unsure[i] && sign * residual.applyAsDouble(i) > QuantileProcess.TIE);
    return sample.levelChecks().tailRows(level, beyond, design.width());
  }

  Optional<Message> withoutShortfall(TailLevel level, Optional<Shortfall> shortfall) {
    boolean bothEnds = level.tail() != side && OpenCases.count(sample, level.tail()) > 0;
    if (!bothEnds && shortfall.filter(Shortfall::isReached).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        Message.warning(
                "The expected shortfall at level %s is missing, since the follow-up does not reach the end of the tail.",
                Words.exact(level.level()))
            .withDetail(
                "The most extreme cases of %s are still open%s.",
                target(),
                shortfall
                    .filter(found -> !bothEnds)
                    .map(
                        found ->
                            ", and stand for "
                                + Words.percent(Math.rint(100 * found.unseen()) / 100)
                                + " of it")
                    .orElse(""))
            .withRemedy(
                "Go by the quantile, or use the Far Tail Regression Learner, which extrapolates."));
  }

  static Optional<Message> barelyReached(Output output, Replicates replicates) {
    int total = replicates.draws().size() + replicates.unusable();
    return replicates.unusable() <= MOST_LOST * total
        ? Optional.empty()
        : Optional.of(
            Message.warning(
                    "The follow-up barely reaches the %s at level %s, which may lie further out than its intervals say.",
                    output.measure().label().toLowerCase(Locale.ROOT),
                    Words.exact(output.level().level()))
                .withDetail(
                    "It ended short of it in %,d of %,d bootstrap replicates.",
                    replicates.unusable(), total)
                .withRemedy("Use a level nearer 0.5, or fewer features."));
  }

  private long count(IntPredicate test) {
    return IntStream.range(0, design.rows()).filter(test).count();
  }

  private String target() {
    return Words.quote(sample.spec().target());
  }
}
