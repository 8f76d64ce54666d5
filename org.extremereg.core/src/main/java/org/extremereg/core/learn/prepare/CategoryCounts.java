package org.extremereg.core.learn.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.TextColumn;

/** The rows of each category of a column, in the categories' order, and those that have none. */
record CategoryCounts(List<String> categories, long[] counts, long gaps) {
  static CategoryCounts of(TextColumn column) {
    long[] counts = Arrays.stream(column.counts()).asLongStream().toArray();
    return new CategoryCounts(
        column.categories(), counts, column.size() - Arrays.stream(counts).sum());
  }

  long rows() {
    return gaps + Arrays.stream(counts).sum();
  }

  /** Among equals, the earliest comes first. */
  CategoryCounts withMostFrequentFirst() {
    int first =
        IntStream.range(0, counts.length).reduce((a, b) -> counts[b] > counts[a] ? b : a).orElse(0);
    int[] order =
        IntStream.range(0, counts.length)
            .map(k -> k == 0 ? first : k <= first ? k - 1 : k)
            .toArray();
    return new CategoryCounts(
        Arrays.stream(order).mapToObj(categories::get).toList(),
        Arrays.stream(order).mapToLong(code -> counts[code]).toArray(),
        gaps);
  }
}
