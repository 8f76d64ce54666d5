package org.extremereg.core.learn.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.check.TopCoding;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.censored.OpenCases;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Finds the values that a target cannot pass: a declared limit, a pile of rows at one end, and
 * zero.
 */
public final class TargetBounds {
  /** An end that holds this share of the rows, and so many, is the end of a scale. */
  private static final double SCALE_END = 0.05;

  private static final int SCALE_END_ROWS = 10;

  /** Shares and percentages end at 1 or 100 if one row in a hundred comes this near. */
  private static final double NEARLY_WHOLE = 0.98;

  /**
   * With fewer rows on a bound than these, or this part of those beyond the level, the ordinary fit
   * is as good.
   */
  private static final int FEWEST_PILED = 3;

  private static final double LEAST_PILED = 0.05;

  private TargetBounds() {}

  /**
   * The sample with its target's bounds. Unless it is the user's, a bound is found only under the
   * automatic shape.
   */
  public static Diagnosed<Sample> of(Capabilities learner, Sample sample, ColumnEnds ends) {
    NumberColumn target = new NumberColumn(sample.spec().target(), sample.target());
    // The far tail describes the values before any limit.
    if (learner.has(Capability.OWN_LOG_SCALE)) {
      return Diagnosed.plain(sample);
    }
    boolean automatic =
        sample.options().values().terms().shape() == ShapeChoice.AUTO
            && !learner.method().isCurve();
    Double limit = sample.options().values().censoring().limit();
    Bounds bounds = Bounds.NONE;
    List<Message> messages = new ArrayList<>();
    for (Tail side : Tail.values()) {
      if (OpenCases.count(sample, side) > 0) {
        // Where the follow-up ends, the true values do not.
        double end =
            side.sign() * Arrays.stream(target.values()).map(y -> side.sign() * y).max().orElse(0);
        bounds = automatic && side.sign() * end < 0 ? bounds.with(side, 0) : bounds;
        continue;
      }
      Optional<TopCoding> pile = TopCoding.at(target, ends, side);
      if (limit != null && side == sideOf(limit, target.values())) {
        bounds = bounds.with(side, limit);
        continue;
      }
      if (automatic) {
        bounds = bounds.with(side, found(sample, ends, side, pile));
      }
      if (!learner.chooses(Capability.BOUNDS, sample.options())) {
        pile.filter(
                cap ->
                    sample.spec().levels().stream()
                        .anyMatch(level -> cap.bearsOn(level, ends.present())))
            .ifPresent(
                cap -> messages.add(learner.has(Capability.BOUNDS) ? ignored(cap) : cap.note()));
      }
    }
    Shape shape = sample.shape().withBounds(bounds);
    if (shape.link() == Link.LOG && learner.has(Capability.BOUNDS)) {
      shape = logScale(sample.withShape(shape), ends, lowest -> lowest).orElse(shape);
    }
    return new Diagnosed<>(sample.withShape(shape), Diagnostics.of(messages));
  }

  /**
   * The sample's shape on the target's logarithm, with zeros as a floor. Empty if a value is
   * negative, or if the share of zeros reaches what {@code mostZeros} gives for the lowest level.
   */
  public static Optional<Shape> logScale(
      Sample sample, ColumnEnds ends, DoubleUnaryOperator mostZeros) {
    Shape logged = sample.shape().withLink(Link.LOG);
    double[] target = sample.target();
    double lowest =
        sample.spec().levels().stream().mapToDouble(TailLevel::level).min().orElseThrow();
    if (ends.extreme(Tail.LOWER) != 0) {
      return Optional.of(logged).filter(shape -> ends.extreme(Tail.LOWER) > 0);
    }
    return count(target, y -> y == 0) >= mostZeros.applyAsDouble(lowest) * target.length
        ? Optional.empty()
        : Optional.of(
            logged
                .withBounds(logged.bounds().with(Tail.LOWER, Math.max(0, logged.bounds().floor())))
                .withFloor(Arrays.stream(target).filter(y -> y > 0).min().orElseThrow() / 2));
  }

  /** The bounds that enough rows sit on to matter at a level, on the link's scale. */
  public static Bounds piled(Sample sample, TailLevel level) {
    Shape shape = sample.shape();
    Bounds piled = Bounds.NONE;
    for (Tail side : Tail.values()) {
      double bound = shape.bounds().at(side);
      long rows = Double.isFinite(bound) ? rowsAt(sample, side) : 0;
      if (rows >= Math.max(FEWEST_PILED, LEAST_PILED * beyond(level, side) * sample.table().rows())
          && rows < sample.table().rows()) {
        piled =
            piled.with(
                side,
                shape.link().apply(bound == 0 && shape.link() == Link.LOG ? shape.floor() : bound));
      }
    }
    return piled;
  }

  /** The rows on the bound, or beyond it. */
  static long rowsAt(Sample sample, Tail side) {
    double bound = sample.shape().bounds().at(side);
    return count(sample.target(), y -> side.sign() * (y - bound) >= 0);
  }

  /** The bounds that no row passes, as a few do a limit to which costs were added. */
  static Bounds kept(Sample sample) {
    Bounds bounds = sample.shape().bounds();
    Extremes all = Extremes.of(sample.target());
    return new Bounds(
        all.low() < bounds.floor() ? Bounds.NONE.floor() : bounds.floor(),
        all.high() > bounds.cap() ? Bounds.NONE.cap() : bounds.cap());
  }

  public static double found(Sample sample, ColumnEnds ends, Tail side, Optional<TopCoding> pile) {
    double[] target = sample.target();
    double thinnest =
        sample.spec().levels().stream()
            .mapToDouble(level -> beyond(level, side))
            .min()
            .orElseThrow();
    if (pile.isPresent() && 2.0 * pile.get().beyond() < thinnest * (double) ends.present()) {
      return pile.get().value();
    }
    double end = ends.extreme(side);
    if (count(target, y -> y == end) >= Math.max(SCALE_END_ROWS, SCALE_END * target.length)) {
      return end;
    }
    if (side.sign() * end <= 0) {
      return 0;
    }
    return DoubleStream.of(1, 100)
        .filter(
            whole ->
                side == Tail.UPPER
                    && ends.extreme(Tail.LOWER) >= 0
                    && end <= whole
                    && count(target, y -> y >= NEARLY_WHOLE * whole)
                        >= Math.max(FEWEST_PILED, 0.01 * target.length))
        .findFirst()
        .orElse(Bounds.NONE.at(side));
  }

  private static double beyond(TailLevel level, Tail side) {
    return side == Tail.UPPER ? 1 - level.level() : level.level();
  }

  /** A limit cuts off the side that fewer rows lie on. */
  private static Tail sideOf(double limit, double[] target) {
    return count(target, y -> y > limit) <= count(target, y -> y < limit) ? Tail.UPPER : Tail.LOWER;
  }

  private static Message ignored(TopCoding pile) {
    return Message.warning("%s", pile.note().summary())
        .withDetail(
            "Straight lines take those values as they stand, which flattens the slopes of results that reach them.")
        .withRemedy(
            "Choose auto under %s, or give %s under %s.",
            Words.setting("Shape"), Words.exact(pile.value()), Words.setting("Limit"));
  }

  private static long count(double[] values, DoublePredicate test) {
    return Arrays.stream(values).filter(test).count();
  }
}
