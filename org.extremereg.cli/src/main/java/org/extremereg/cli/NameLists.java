package org.extremereg.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Splits a flag's list of columns at its commas, but not at those inside a column's own name. */
record NameLists(Schema schema) {
  /** The names in the list; "none" is the empty list, unless a column is called so. */
  List<String> split(String list) {
    if (list.strip().equalsIgnoreCase("none") && schema.find(list).isEmpty()) {
      return List.of();
    }
    List<String> pieces = List.of(list.split(",", -1));
    List<String> names = new ArrayList<>();
    int from = 0;
    while (from < pieces.size()) {
      int to = Math.min(pieces.size(), from + 1 + mostCommas());
      while (to > from + 1 && schema.find(String.join(",", pieces.subList(from, to))).isEmpty()) {
        to--;
      }
      names.add(String.join(",", pieces.subList(from, to)).strip());
      from = to;
    }
    return names.stream().filter(name -> !name.isEmpty()).toList();
  }

  /** The names of a flag that may be given several times. */
  List<String> split(List<String> lists) {
    return lists.stream().flatMap(list -> split(list).stream()).toList();
  }

  /**
   * Pairs such as "a:b,a:c", each of which starts with a column. Commas and joints may also be part
   * of a name. {@code usage} opens the refusal of anything else.
   */
  List<List<String>> pairs(List<String> lists, char joint, String usage) {
    List<List<String>> pairs = new ArrayList<>();
    for (String list : lists) {
      String rest = list;
      while (!rest.isBlank()) {
        int split = afterColumn(rest, joint).orElse(rest.indexOf(joint));
        if (split <= 0 || split == rest.length() - 1) {
          throw new InputException(usage + ", but got " + Words.quote(list) + ".");
        }
        int end = endOfPair(rest, split, joint);
        pairs.add(
            List.of(rest.substring(0, split).strip(), rest.substring(split + 1, end).strip()));
        rest = rest.substring(Math.min(rest.length(), end + 1));
      }
    }
    return pairs;
  }

  /** The last joint that has just a column's name before it. */
  private OptionalInt afterColumn(String text, char joint) {
    return IntStream.range(0, text.length())
        .filter(i -> text.charAt(i) == joint && schema.find(text.substring(0, i)).isPresent())
        .max();
  }

  private int endOfPair(String text, int from, char joint) {
    return IntStream.range(from, text.length())
        .filter(
            i ->
                text.charAt(i) == ','
                    && (afterColumn(text.substring(i + 1), joint).isPresent()
                        || text.substring(i + 1).isBlank()))
        .findFirst()
        .orElse(text.length());
  }

  private int mostCommas() {
    return schema.names().stream()
        .mapToInt(name -> name.length() - name.replace(",", "").length())
        .max()
        .orElse(0);
  }

  /** The column that a flag of the kind VALUE|COLUMN names; null if it is a value, or absent. */
  @Nullable String column(@Nullable String text) {
    return text != null && (Double.isNaN(Spelling.number(text)) || schema.find(text).isPresent())
        ? text
        : null;
  }

  /** The value that such a flag gives; null if it names a column, or is absent. */
  @Nullable Double value(@Nullable String text) {
    return text == null || column(text) != null ? null : Spelling.number(text);
  }
}
