package org.extremereg.cli.files.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.extremereg.core.run.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the spellings of a column's pieces in bounded memory. Once they are too many, it keeps
 * only examples of each kind of text that {@link ColumnTyper} tells apart, with the kind's count
 * and first line, so that the type and the messages are still those of the whole column.
 */
public final class SpellingTally {
  /** Twice the most groups that a model may have, which leaves room for stray spellings. */
  public static final int MOST_TEXTS = 2 * Limits.GROUPS;

  private static final int MOST_CHARACTERS = 50 * MOST_TEXTS;

  /** The most texts of one kind that the typer counts. */
  private static final int EXAMPLES = NumberTyper.ABBREVIATIONS_OF_AMOUNTS;

  private static final Comparator<String> ORDER =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  /** Cells of one text, or of one kind: the first, and those that come first in a sorted list. */
  private static final class Group {
    final String first;
    final long line;
    long count;
    final NavigableSet<String> others = new TreeSet<>(ORDER);

    Group(String first, long line) {
      this.first = first;
      this.line = line;
    }

    void offer(String text) {
      if (!text.equals(first) && others.add(text) && others.size() > EXAMPLES) {
        others.pollLast();
      }
    }
  }

  /** A piece's spellings, with their kinds if these are known to be needed. */
  public record Share(Spellings spellings, long @Nullable [] kinds) {}

  private final ColumnTyper typer;
  private final Map<String, Group> byText = new LinkedHashMap<>();
  private final Map<Long, Group> byKind = new LinkedHashMap<>();
  private long characters;

  public SpellingTally(ColumnTyper typer) {
    this.typer = typer;
  }

  /** The slow part of {@link #add}. Several threads may do it, but not during an addition. */
  public Share prepare(Spellings piece) {
    return new Share(piece, byKind.isEmpty() ? null : typer.kinds(piece));
  }

  /** Takes the pieces in the order of the file. */
  public void add(Share share) {
    Spellings piece = share.spellings();
    if (!byKind.isEmpty()) {
      addKinds(piece, share.kinds() == null ? typer.kinds(piece) : share.kinds());
      return;
    }
    for (int code = 0; code < piece.texts().size(); code++) {
      String text = piece.texts().get(code);
      long line = piece.firstLines()[code];
      characters += byText.containsKey(text) ? 0 : text.length();
      byText.computeIfAbsent(text, first -> new Group(first, line)).count += piece.counts()[code];
    }
    if (byText.size() > MOST_TEXTS || characters > MOST_CHARACTERS || !piece.complete()) {
      Spellings all = total();
      byText.clear();
      addKinds(all, typer.kinds(all));
    }
  }

  public Spellings total() {
    List<String> texts = new ArrayList<>();
    LongStream.Builder counts = LongStream.builder();
    LongStream.Builder lines = LongStream.builder();
    for (Group group : byKind.isEmpty() ? byText.values() : byKind.values()) {
      texts.add(group.first);
      counts.add(group.count);
      lines.add(group.line);
      for (String other : group.others) {
        texts.add(other);
        counts.add(0);
        lines.add(Long.MAX_VALUE);
      }
    }
    return new Spellings(
        texts, counts.build().toArray(), lines.build().toArray(), byKind.isEmpty());
  }

  private void addKinds(Spellings piece, long[] kinds) {
    for (int code = 0; code < kinds.length; code++) {
      String text = piece.texts().get(code);
      long line = piece.firstLines()[code];
      Group group = byKind.computeIfAbsent(kinds[code], kind -> new Group(text, line));
      group.count += piece.counts()[code];
      group.offer(text);
    }
  }
}
