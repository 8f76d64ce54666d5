package org.extremereg.core.data.text;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Words;

/**
 * The distinct texts of a column, which settle its type.
 *
 * @param counts how many cells each text stands for
 * @param firstLines the line or row where each first stands; 0 if that is not known
 * @param complete whether these are all; otherwise they are examples of each kind
 */
public record Spellings(List<String> texts, long[] counts, long[] firstLines, boolean complete)
    implements Serializable {

  /** Enough texts to tell what most of them are like. */
  private static final int SAMPLE = 200;

  public static Spellings of(TextColumn column, IntToLongFunction lineOfRow) {
    long[] counts = new long[column.categories().size()];
    long[] firstLines = new long[counts.length];
    int[] codes = column.codes();
    for (int row = 0; row < codes.length; row++) {
      if (codes[row] >= 0 && counts[codes[row]]++ == 0) {
        firstLines[codes[row]] = lineOfRow.applyAsLong(row);
      }
    }
    return new Spellings(column.categories(), counts, firstLines, true);
  }

  /** In the order of a table's categories. */
  public Spellings sorted() {
    TextColumn ranks = TextColumn.of("", texts);
    Spellings sorted =
        new Spellings(ranks.categories(), counts.clone(), firstLines.clone(), complete);
    for (int code = 0; code < counts.length; code++) {
      sorted.counts[ranks.codes()[code]] = counts[code];
      sorted.firstLines[ranks.codes()[code]] = firstLines[code];
    }
    return sorted;
  }

  /** The start of a message about a text's first cell. */
  String cell(String column, int code, Origin origin) {
    return Words.format("The column %s holds %s", Words.quote(column), place(code, origin));
  }

  String place(int code, Origin origin) {
    return Words.quote(texts.get(code))
        + (firstLines[code] > 0 ? origin.place(firstLines[code]) : "");
  }

  /** The code of the first cell that passes the test; or -1. */
  int first(IntPredicate test) {
    return IntStream.range(0, texts.size())
        .filter(test)
        .reduce((one, other) -> firstLines[other] < firstLines[one] ? other : one)
        .orElse(-1);
  }

  /** A few hundred of the texts. */
  Stream<String> sample() {
    int step = 1 + texts.size() / SAMPLE;
    return IntStream.iterate(0, k -> k < texts.size(), k -> k + step).mapToObj(texts::get);
  }

  /** Shows a cell that is no number, for a column that is expected to hold some. */
  public Optional<String> whyText(MissingTexts missing) {
    return sample()
        .filter(text -> !missing.isMissingNumber(text) && !NumberText.isNumber(text))
        .findFirst()
        .map(text -> "One cell is " + Words.quote(text) + NumberText.whyNoNumber(text).orElse("."));
  }
}
