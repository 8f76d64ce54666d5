package org.extremereg.core.data.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.extremereg.core.data.time.DateOrder;
import org.extremereg.core.data.time.DateText;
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
  public static final int EXAMPLES = NumberTyper.ABBREVIATIONS_OF_AMOUNTS;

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

  private final MissingTexts missing;
  private final Map<String, Group> byText = new LinkedHashMap<>();
  private final Map<Long, Group> byKind = new LinkedHashMap<>();
  private long characters;

  public SpellingTally(MissingTexts missing) {
    this.missing = missing;
  }

  /** The slow part of {@link #add}. Several threads may do it, but not during an addition. */
  public Share prepare(Spellings piece) {
    return new Share(piece, byKind.isEmpty() ? null : kinds(piece));
  }

  /** Takes the pieces in the order of the file. */
  public void add(Share share) {
    Spellings piece = share.spellings();
    if (!byKind.isEmpty()) {
      addKinds(piece, share.kinds() == null ? kinds(piece) : share.kinds());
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
      addKinds(all, kinds(all));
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

  /**
   * A number for each text, which is the same for two texts only if every question that the typers
   * ask of a text has the same answer for both.
   */
  private long[] kinds(Spellings cells) {
    boolean mayBeDates = cells.sample().anyMatch(DateText::isDate);
    return cells.texts().stream().mapToLong(text -> kind(text, mayBeDates)).toArray();
  }

  private long kind(String text, boolean mayBeDate) {
    int side = CensoredCells.side(text, missing);
    int number = numberKind(side == 0 ? text : CensoredCells.bare(text));
    String expanded = number == 0 ? NumberText.expanded(text) : text;
    int amount = expanded.equals(text) ? 0 : numberKind(expanded);
    int date =
        mayBeDate
            ? rivalry(DateText.parse(text, DateOrder.DMY), DateText.parse(text, DateOrder.MDY))
            : 0;
    boolean duration = DurationText.isDuration(text);
    long currency = number + amount == 0 ? 0 : NumberText.currency(text).hashCode();
    int traits =
        bits(
            missing.isMissingNumber(text),
            side != 0,
            text.contains("."),
            duration,
            duration && DurationText.mayBeTimeOfDay(text),
            duration && text.endsWith(":00"),
            Character.isDigit(text.charAt(text.length() - 1)),
            number != 0 && NumberTyper.CODE.matcher(text).matches(),
            number != 0 && LeadingZeros.DIGITS.matcher(text).matches(),
            number != 0 && NumberTyper.WHOLE.matcher(text).matches(),
            amount != 0 && NumberTyper.FRACTION.matcher(text).matches(),
            mayBeDate && DateText.hasShortYear(text));
    return currency << 32 | traits << 9 | number << 6 | amount << 3 | date;
  }

  private static int numberKind(String text) {
    return rivalry(NumberText.parse(text, Decimal.POINT), NumberText.parse(text, Decimal.COMMA));
  }

  private static int rivalry(double first, double second) {
    return bits(!Double.isNaN(first), !Double.isNaN(second), Math.abs(first - second) > 0);
  }

  private static int bits(boolean... answers) {
    int bits = 0;
    for (boolean answer : answers) {
      bits = 2 * bits + (answer ? 1 : 0);
    }
    return bits;
  }
}
