package org.extremereg.report.content;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A table of formatted cells.
 *
 * @param note what was left out; otherwise empty
 * @param folded whether it starts closed however short it is
 */
public record Listing(
    String title, List<Heading> headings, List<List<String>> rows, String note, boolean folded) {
  /** A column's name, and whether it holds numbers. */
  public record Heading(String name, boolean numeric) {
    public Heading {
      name = Text.visible(name);
    }
  }

  public Listing {
    headings = List.copyOf(headings);
    rows = rows.stream().map(Text::visible).toList();
    for (List<String> row : rows) {
      if (row.size() != headings.size()) {
        throw new IllegalArgumentException("A row does not fit its table.");
      }
    }
  }

  /** A table whose columns hold numbers at the positions that {@code numeric} accepts. */
  public static Listing of(
      String title, List<String> names, IntPredicate numeric, List<List<String>> rows) {
    List<Heading> headings =
        IntStream.range(0, names.size())
            .mapToObj(j -> new Heading(names.get(j), numeric.test(j)))
            .toList();
    return new Listing(title, headings, rows, "", false);
  }

  /** This table with one more sentence under it, unless that is empty. */
  public Listing noting(String sentence) {
    return new Listing(
        title, headings, rows, (note + " " + Text.visible(sentence)).strip(), folded);
  }

  public Listing foldedIf(boolean aside) {
    return new Listing(title, headings, rows, note, aside);
  }
}
