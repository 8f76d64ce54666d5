package org.extremereg.core.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column of text, stored as codes into its categories, which are sorted unless one was put first;
 * -1 is a missing cell. Every category occurs at least once.
 */
public record TextColumn(String name, int[] codes, List<String> categories) implements Column {
  /** A column of the given cells; null and empty cells are missing. */
  public static TextColumn of(String name, List<? extends @Nullable String> cells) {
    Builder builder = new Builder(name);
    cells.forEach(builder::add);
    return builder.build();
  }

  @Override
  public ColumnType type() {
    return ColumnType.TEXT;
  }

  @Override
  public int size() {
    return codes.length;
  }

  @Override
  public boolean isMissing(int row) {
    return codes[row] < 0;
  }

  @Override
  public String text(int row) {
    return isMissing(row) ? "" : categories.get(codes[row]);
  }

  @Override
  public TextColumn select(int[] rows) {
    return ofCodes(
        name, Arrays.stream(rows).map(row -> row < 0 ? -1 : codes[row]).toArray(), categories);
  }

  /** A column of those of the categories that occur, in their order. It takes over the array. */
  public static TextColumn ofCodes(String name, int[] picked, List<String> categories) {
    int[] present = distinctCodes(picked, categories.size());
    for (int i = 0; i < picked.length; i++) {
      picked[i] = Math.max(-1, Arrays.binarySearch(present, picked[i]));
    }
    return new TextColumn(name, picked, Arrays.stream(present).mapToObj(categories::get).toList());
  }

  @Override
  public TextColumn renamed(String name) {
    return new TextColumn(name, codes, categories);
  }

  @Override
  public TextColumn asCategories() {
    return this;
  }

  /** The same cells, with the given category first and the others in their order. */
  public TextColumn withFirst(int first) {
    List<String> ordered = new ArrayList<>(categories);
    ordered.add(0, ordered.remove(first));
    return new TextColumn(
        name,
        Arrays.stream(codes)
            .map(code -> code == first ? 0 : code >= 0 && code < first ? code + 1 : code)
            .toArray(),
        List.copyOf(ordered));
  }

  /** The same cells, with the most frequent category first; among equals, the earliest. */
  public TextColumn withMostFrequentFirst() {
    int[] counts = counts();
    int first = 0;
    for (int code = 1; code < counts.length; code++) {
      first = counts[code] > counts[first] ? code : first;
    }
    return first == 0 ? this : withFirst(first);
  }

  /** The number of rows in each category. */
  public int[] counts() {
    int[] counts = new int[categories.size()];
    for (int code : codes) {
      if (code >= 0) {
        counts[code]++;
      }
    }
    return counts;
  }

  /** The rows of each category, in their order in the column. */
  public int[][] rowsByCategory() {
    return Rows.byCode(codes);
  }

  private static int[] distinctCodes(int[] codes, int categories) {
    if (codes.length < categories) {
      return Arrays.stream(codes).filter(code -> code >= 0).sorted().distinct().toArray();
    }
    boolean[] seen = new boolean[categories + 1];
    for (int code : codes) {
      seen[code + 1] = true;
    }
    return IntStream.range(0, categories).filter(code -> seen[code + 1]).toArray();
  }

  /** Collects a column cell by cell. */
  public static final class Builder {
    private final String name;
    private final Map<String, Integer> codeOf = new LinkedHashMap<>();

    private final IntStream.Builder codes = IntStream.builder();

    public Builder(String name) {
      this.name = name;
    }

    /** Adds a cell; null and empty cells are missing. */
    public void add(@Nullable String cell) {
      boolean missing = cell == null || cell.isEmpty();
      codes.add(missing ? -1 : codeOf.computeIfAbsent(cell, unseen -> codeOf.size()));
    }

    /** Sorts the categories: by value if all are numbers, otherwise ignoring letter case. */
    public TextColumn build() {
      Set<String> seen = codeOf.keySet();
      Comparator<String> order =
          seen.stream().noneMatch(category -> Double.isNaN(Spelling.number(category)))
              ? Comparator.comparingDouble(Double::parseDouble)
              : String.CASE_INSENSITIVE_ORDER;
      List<String> sorted =
          seen.stream().sorted(order.thenComparing(Comparator.naturalOrder())).toList();
      int[] rank = new int[sorted.size()];
      for (int position = 0; position < rank.length; position++) {
        rank[codeOf.getOrDefault(sorted.get(position), -1)] = position;
      }
      int[] ranked = codes.build().map(code -> code < 0 ? -1 : rank[code]).toArray();
      return new TextColumn(name, ranked, sorted);
    }
  }
}
