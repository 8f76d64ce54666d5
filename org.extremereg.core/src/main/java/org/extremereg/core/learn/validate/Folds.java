package org.extremereg.core.learn.validate;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.learn.Sample;
import org.jspecify.annotations.Nullable;

/**
 * A random split of a sample's rows into parts, with clusters kept whole.
 *
 * @param rows the rows that take part, ascending: all, or a random choice of a large sample's
 * @param foldOf for each of those rows, its fold
 * @param clusterOf for each of those rows, its cluster; null if the rows are independent
 */
public record Folds(int[] rows, int[] foldOf, int count, int @Nullable [] clusterOf) {
  /** Fewer folds than {@code count} if there are fewer clusters. */
  public static Folds of(Sample sample, int count, int mostRows, SplittableRandom random) {
    int[] rows = Rows.choose(sample.table().rows(), mostRows, random);
    String cluster = sample.options().cluster();
    int[] clusterOf =
        cluster == null ? null : sample.table().column(cluster).select(rows).asCategories().codes();
    return new Folds(rows, new int[0], count, clusterOf).redealt(random);
  }

  /** The same rows, split anew. */
  public Folds redealt(SplittableRandom random) {
    int[] unitOf = clusterOf == null ? IntStream.range(0, rows.length).toArray() : clusterOf;
    int units = Arrays.stream(unitOf).max().orElse(0) + 1;
    int folds = Math.min(count, units);
    int[] dealt = new int[units];
    for (int unit = 0; unit < units; unit++) {
      int other = random.nextInt(unit + 1);
      dealt[unit] = dealt[other];
      dealt[other] = unit % folds;
    }
    return new Folds(
        rows, Arrays.stream(unitOf).map(unit -> dealt[unit]).toArray(), folds, clusterOf);
  }

  /** The positions among {@link #rows} that are in the fold. */
  public int[] heldOut(int fold) {
    return IntStream.range(0, rows.length).filter(i -> foldOf[i] == fold).toArray();
  }

  /** The positions among {@link #rows} that are not. */
  public int[] training(int fold) {
    return IntStream.range(0, rows.length).filter(i -> foldOf[i] != fold).toArray();
  }
}
