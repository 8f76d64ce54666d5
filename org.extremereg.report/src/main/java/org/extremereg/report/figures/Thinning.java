package org.extremereg.report.figures;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.numeric.Largest;
import org.extremereg.core.run.Seeds;

/** Chooses the points to draw when there are too many. The choice depends on the data alone. */
public final class Thinning {
  private Thinning() {}

  /**
   * At most {@code most} positions: the highest and lowest points overall and in each strip of x,
   * both ends of x, and a random sample of the rest.
   */
  public static int[] cloud(double[] x, double[] y, int most) {
    int count = x.length;
    if (count <= most) {
      return IntStream.range(0, count).toArray();
    }
    BitSet kept = new BitSet(count);
    DoubleSummaryStatistics span = Arrays.stream(x).summaryStatistics();
    int strips = Math.max(1, most / 40);
    double perUnit = strips / (span.getMax() - span.getMin());
    int[] strip = new int[count];
    Arrays.setAll(strip, i -> Math.min(strips - 1, (int) ((x[i] - span.getMin()) * perUnit)));
    keepExtremes(y, strip, strips, kept);
    keepExtremes(x, new int[count], 1, kept);
    Arrays.stream(farthest(y, most / 40, 1)).forEach(kept::set);
    Arrays.stream(farthest(y, most / 40, -1)).forEach(kept::set);
    fill(kept, count, most);
    return kept.stream().toArray();
  }

  /**
   * At most {@code most} positions that keep a path's ends, and its peak and trough in each run.
   */
  public static int[] path(double[] y, int most) {
    int count = y.length;
    if (count <= most) {
      return IntStream.range(0, count).toArray();
    }
    int runs = most / 2 - 1;
    int[] run = new int[count];
    Arrays.setAll(run, i -> (int) ((long) i * runs / count));
    BitSet kept = new BitSet(count);
    keepExtremes(y, run, runs, kept);
    kept.set(0);
    kept.set(count - 1);
    return kept.stream().toArray();
  }

  /** The positions of the {@code most} largest values of {@code sign * values}, ascending. */
  private static int[] farthest(double[] values, int most, int sign) {
    double[] signed = Arrays.stream(values).map(value -> sign * value).toArray();
    Largest.moveToEnd(signed, Math.max(1, most));
    double edge = signed[values.length - Math.max(1, most)];
    IntStream beyond = IntStream.range(0, values.length).filter(i -> sign * values[i] > edge);
    IntStream tied = IntStream.range(0, values.length).filter(i -> sign * values[i] == edge);
    return IntStream.concat(beyond, tied).limit(most).sorted().toArray();
  }

  /** A random sample of at most {@code most} positions below {@code count}, ascending. */
  public static int[] sample(int count, int most) {
    if (count <= most) {
      return IntStream.range(0, count).toArray();
    }
    BitSet kept = new BitSet(count);
    fill(kept, count, most);
    return kept.stream().toArray();
  }

  private static void fill(BitSet kept, int count, int most) {
    SplittableRandom random = Seeds.stream(Seeds.DEFAULT, 0);
    for (int size = kept.cardinality(); size < most; ) {
      int position = random.nextInt(count);
      size += kept.get(position) ? 0 : 1;
      kept.set(position);
    }
  }

  /** A part with nothing but missing values keeps one of them, so that a gap stays a gap. */
  private static void keepExtremes(double[] values, int[] part, int parts, BitSet kept) {
    for (int sign = -1; sign <= 1; sign += 2) {
      int[] best = new int[parts];
      Arrays.fill(best, -1);
      for (int i = 0; i < values.length; i++) {
        int rival = best[part[i]];
        if (rival < 0 || Double.isNaN(values[rival]) || sign * values[i] > sign * values[rival]) {
          best[part[i]] = i;
        }
      }
      Arrays.stream(best).filter(i -> i >= 0).forEach(kept::set);
    }
  }
}
