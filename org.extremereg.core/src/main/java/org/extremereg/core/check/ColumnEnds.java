package org.extremereg.core.check;

import java.io.Serializable;
import java.util.Optional;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.run.Message;

/**
 * The outermost values of a column that is read in pieces, with their counts. Codes, caps and
 * totals are at the ends and may be few, so a sample would miss them.
 *
 * @param present the cells that are not missing
 * @param depth the most values that each end keeps
 */
public record ColumnEnds(
    long present,
    double sum,
    double absoluteSum,
    ExtremeValues lower,
    ExtremeValues upper,
    int depth)
    implements Serializable {

  public static final ColumnEnds NONE = of(new double[0], false);

  /** The most distinct subtotals that are found. */
  private static final int TARGET_DEPTH = 256;

  /** The rows whose values are at least {@code from} in size. */
  public record Totals(double from, Message warning) {}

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
    ExtremeValues lower = ExtremeValues.of(values, Tail.LOWER, depth);
    ExtremeValues upper = ExtremeValues.of(values, Tail.UPPER, depth);
    return new ColumnEnds(present, sum, absoluteSum, lower, upper, depth);
  }

  public ColumnEnds and(ColumnEnds other) {
    int deeper = Math.max(depth, other.depth);
    return new ColumnEnds(
        present + other.present,
        sum + other.sum,
        absoluteSum + other.absoluteSum,
        ExtremeValues.merged(deeper, lower, other.lower),
        ExtremeValues.merged(deeper, upper, other.upper),
        deeper);
  }

  /** The largest rows, if they add up to all the others once, or twice with a grand total. */
  public Optional<Totals> totals(String column) {
    return LargestRows.totalsAtEnds(column, this);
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
}
