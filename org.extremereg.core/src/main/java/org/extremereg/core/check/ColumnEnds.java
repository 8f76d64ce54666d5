package org.extremereg.core.check;

import java.io.Serializable;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Tail;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The outermost values of a column that is read in pieces, with their counts. Codes, caps and
 * totals are at the ends and may be few, so a sample would miss them.
 */
public final class ColumnEnds implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final ColumnEnds NONE = of(new double[0], false);

  /** The most distinct subtotals that are found. */
  private static final int TARGET_DEPTH = 256;

  /** A row with this share of a long table's sum is a total, or else it decides the tail alone. */
  private static final double DOMINANT_SHARE = 0.2;

  private final long present;
  private final double sum;
  private final double absoluteSum;
  private final ExtremeValues lower;
  private final ExtremeValues upper;
  private final int depth;

  /** The rows whose values are at least {@code from} in size. */
  public record Totals(double from, Message warning) {}

  private ColumnEnds(
      long present,
      double sum,
      double absoluteSum,
      ExtremeValues lower,
      ExtremeValues upper,
      int depth) {
    this.present = present;
    this.sum = sum;
    this.absoluteSum = absoluteSum;
    this.lower = lower.outermost(depth);
    this.upper = upper.outermost(depth);
    this.depth = depth;
  }

  public static ColumnEnds of(double[] values, boolean isTarget) {
    int depth = isTarget ? TARGET_DEPTH : ExtremeValues.DEPTH;
    long present = 0;
    double sum = 0;
    double absoluteSum = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        present++;
        sum += value;
        absoluteSum += Math.abs(value);
      }
    }
    return new ColumnEnds(
        present,
        sum,
        absoluteSum,
        find(values, Tail.LOWER, depth),
        find(values, Tail.UPPER, depth),
        depth);
  }

  public ColumnEnds and(ColumnEnds other) {
    return new ColumnEnds(
        present + other.present,
        sum + other.sum,
        absoluteSum + other.absoluteSum,
        lower.and(other.lower),
        upper.and(other.upper),
        Math.max(depth, other.depth));
  }

  /** The largest rows, if they add up to all the others once, or twice with a grand total. */
  public Optional<Totals> totals(String column) {
    return LargestRows.totalsAtEnds(column, this, sum);
  }

  /** The warning of a row that is as large as a total, although it does not add up. */
  Optional<Message> dominantRow(String column) {
    return Stream.of(lower, upper)
        .filter(end -> end.size() > 1 && end.counts()[0] == 1)
        .map(end -> end.values()[0])
        .filter(value -> Math.abs(value) >= DOMINANT_SHARE * absoluteSum)
        .findFirst()
        .map(
            value ->
                Message.warning(
                        "In %s, the one row of %s holds %s of the sum of %s.",
                        Words.quote(column),
                        Words.exact(value),
                        Words.percent(Math.round(100 * Math.abs(value) / absoluteSum) / 100.0),
                        Words.count(present, "row"))
                    .withRemedy(SummaryRows.remedy(1)));
  }

  /** The cells that are not missing. */
  public long present() {
    return present;
  }

  public double extreme(Tail side) {
    return end(side).values()[0];
  }

  /** The rows that hold the outermost value on a side. */
  public int tiedAtExtreme(Tail side) {
    return end(side).rows(0, 1);
  }

  ExtremeValues end(Tail side) {
    return side == Tail.UPPER ? upper : lower;
  }

  /** The profile of a sample, with the count, the sum and the ends of all the rows. */
  Profile of(NumberColumn sample) {
    Profile some = Profile.of(sample);
    return some.present() == 0
        ? some
        : new Profile(
            sample,
            (int) Math.min(present, Integer.MAX_VALUE),
            sum,
            lower.values()[0],
            upper.values()[0],
            some.sample(),
            this);
  }

  /** A bound from a few spread rows spares a sorted column an insertion in every row. */
  private static ExtremeValues find(double[] values, Tail side, int depth) {
    double[] some = Matrices.select(values, Rows.evenly(values.length, 16 * depth));
    ExtremeValues rough = ExtremeValues.of(some, side, Double.POSITIVE_INFINITY, depth);
    return ExtremeValues.of(
        values,
        side,
        rough.size() < depth ? Double.POSITIVE_INFINITY : -side.sign() * rough.values()[depth - 1],
        depth);
  }
}
