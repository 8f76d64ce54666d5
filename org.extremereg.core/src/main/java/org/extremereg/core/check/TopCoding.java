package org.extremereg.core.check;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Many rows on one value where the target ends: a survey's top code, a policy limit, a minimum
 * payment. The thresholds were chosen on the clean tables of {@code ./bench data-checks}.
 *
 * @param beyond the rows that lie further out still
 */
public record TopCoding(String column, Tail side, double value, int rows, int beyond) {
  /** A scale with fewer values has many rows on each. */
  private static final int FEWEST_VALUES = 8;

  private static final int NEIGHBOURS = 5;

  /** How many times the rows that its neighbours lead one to expect. */
  private static final double EXCESS = 2.5;

  /** And by how many standard deviations of a Poisson count. */
  private static final double DEVIATIONS = 4;

  /** People round, so a value with rows beyond it needs this many, and five times any other's. */
  private static final int FEWEST_INSIDE = 10;

  /** The pile, if any, at one end of a target. Zero and the start of a scale do not count. */
  public static Optional<TopCoding> at(NumberColumn target, Tail side) {
    return at(Profile.of(target), side);
  }

  /** The same, given a sample and the ends of all the rows. */
  public static Optional<TopCoding> at(NumberColumn sample, ColumnEnds ends, Tail side) {
    return at(ends.of(sample), side);
  }

  /** Those that bear on the levels, one for each side at the most. */
  static List<TopCoding> in(Profile target, List<TailLevel> levels) {
    return Arrays.stream(Tail.values())
        .filter(side -> !levels.isEmpty())
        .flatMap(side -> at(target, side).stream())
        .filter(cap -> levels.stream().anyMatch(level -> cap.bearsOn(level, target.present())))
        .toList();
  }

  private static Optional<TopCoding> at(Profile target, Tail side) {
    return target.present() == 0 || endsNaturally(target, side)
        ? Optional.empty()
        : at(ExtremeValues.of(target, side), target.name())
            .filter(cap -> cap.value() != 0 && !cap.isOneOfManyHeaps(target));
  }

  /** In the level's tail; or on the other side, and reaching halfway to the quantile. */
  public boolean bearsOn(TailLevel level, long total) {
    return level.tail() == side || 2.0 * rows >= level.upperLevel() * total;
  }

  /** Amounts end at zero, and counts and scales at one. The learners speak of the ties there. */
  private static boolean endsNaturally(Profile target, Tail side) {
    double value = target.extreme(side);
    return value == 0 || (value == 1 && side == Tail.LOWER && target.step() == 1);
  }

  /** Where people round, the next round number inwards is about as popular. */
  private boolean isOneOfManyHeaps(Profile target) {
    BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
    boolean towardsZero = side.sign() * value > 0;
    boolean power = number.unscaledValue().abs().equals(BigInteger.ONE);
    BigDecimal unit = number.ulp().movePointLeft(towardsZero && power ? 1 : 0);
    double next = (side == Tail.UPPER ? number.subtract(unit) : number.add(unit)).doubleValue();
    double step = target.step();
    long heap = rowsWithin(target, next, 0);
    long beside = rowsWithin(target, next, 1.5 * step) - heap;
    return unit.doubleValue() > 2 * step && heap >= 2 && 4 * heap >= rows && heap > beside;
  }

  private static long rowsWithin(Profile target, double value, double distance) {
    long seen = Arrays.stream(target.values()).filter(v -> Math.abs(v - value) <= distance).count();
    return target.ends() == null ? seen : seen * target.present() / target.values().length;
  }

  private static Optional<TopCoding> at(ExtremeValues end, String column) {
    if (end.size() < FEWEST_VALUES) {
      return Optional.empty();
    }
    return IntStream.range(0, end.size() - NEIGHBOURS)
        .filter(place -> place == 0 ? endsInSpike(end) : isSpikeInside(end, place))
        .mapToObj(
            k ->
                new TopCoding(column, end.side(), end.values()[k], end.counts()[k], end.rows(0, k)))
        .findFirst();
  }

  private static boolean endsInSpike(ExtremeValues end) {
    int[] counts = end.counts();
    if (end.size() == ExtremeValues.DEPTH && end.mostRows(1, ExtremeValues.DEPTH) == 1) {
      // Where nothing else repeats, three rows on a round number are no accident.
      return counts[0] >= (isRound(end.values()[0]) ? 3 : 6);
    }
    // Counts and Pareto losses rise ever more steeply towards their lowest value.
    double rise = Math.max(1, (double) counts[1] / counts[2]);
    double steepening = counts[1] >= FEWEST_INSIDE ? rise * rise : 1;
    double expected = Math.max(counts[1] * steepening, end.mostRows(1, 1 + NEIGHBOURS));
    return counts[0] >= EXCESS * expected
        && counts[0] >= expected + DEVIATIONS * Math.sqrt(expected) + 1;
  }

  /** A limit that a few rows exceed, as claims do when costs are added. */
  private static boolean isSpikeInside(ExtremeValues end, int place) {
    int rows = end.counts()[place];
    int others = Math.max(end.mostRows(0, place), end.mostRows(place + 1, ExtremeValues.DEPTH));
    return end.size() == ExtremeValues.DEPTH
        && rows >= FEWEST_INSIDE
        && rows >= 5L * others
        && rows >= 3L * end.rows(0, place);
  }

  private static boolean isRound(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().precision() <= 2;
  }

  /** For a result that takes the values as they stand. */
  public Message note() {
    return Message.note(
            "%s of %s sit at %s, %s.",
            Words.count(rows, "row"),
            Words.quote(column),
            Words.exact(value),
            beyond > 0
                ? "with only " + Words.count(beyond, "row") + " beyond"
                : side == Tail.UPPER ? "its maximum" : "its minimum")
        .withDetail("The results are those of the recorded values, as cut off there.");
  }
}
