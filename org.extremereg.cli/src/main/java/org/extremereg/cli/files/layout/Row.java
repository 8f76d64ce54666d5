package org.extremereg.cli.files.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/** The trimmed cells of one line, in a buffer that is used again for the next. */
public final class Row {
  public static final int MOST_CHARACTERS = 1_000_000;

  /** As many as a spreadsheet has columns. */
  public static final int MOST_CELLS = 16_384;

  /** Stands for a formula whose value was never saved. */
  public static final String UNSAVED = "#UNSAVED!";

  private char[] characters = new char[256];

  /** Where each cell starts, and then where the last one ends. */
  private int[] starts = new int[16];

  private int size;
  private int filled;
  private long line;

  /** Empties the row, for the given line of the file or row of the sheet. */
  public void start(long line) {
    this.line = line;
    size = 0;
    filled = 0;
  }

  public void add(String cell) {
    add(cell.toCharArray(), 0, cell.length());
  }

  public void add(char[] source, int from, int to) {
    while (from < to && isSpace(source[from])) {
      from++;
    }
    while (from < to && isSpace(source[to - 1])) {
      to--;
    }
    int start = starts[size];
    int end = start + to - from;
    if (end > MOST_CHARACTERS || size == MOST_CELLS) {
      throw new InputException(
          Words.format(
              "Line %,d passes the limit of %,d characters or %,d cells. Check that the file is a table.",
              line, MOST_CHARACTERS, MOST_CELLS));
    }
    if (end > characters.length) {
      characters = Arrays.copyOf(characters, 2 * end);
    }
    if (size + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    System.arraycopy(source, from, characters, start, to - from);
    starts[++size] = end;
    filled += to > from ? 1 : 0;
  }

  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  /** The number of cells that are not empty. */
  public int filled() {
    return filled;
  }

  public char[] characters() {
    return characters;
  }

  /** Where a cell starts in {@link #characters}. Cells past the last are empty. */
  public int from(int cell) {
    return starts[cell < size ? cell : size];
  }

  public int to(int cell) {
    return from(cell + 1);
  }

  boolean isEmpty(int cell) {
    return from(cell) == to(cell);
  }

  public String text(int cell) {
    return new String(characters, from(cell), to(cell) - from(cell));
  }

  public List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  /** The position of the first cell that is not empty; the size if all are. */
  int firstFilled() {
    int cell = 0;
    while (cell < size && isEmpty(cell)) {
      cell++;
    }
    return cell;
  }

  /** The start of its cells, in quotes, for a message. */
  String excerpt() {
    return Words.quote(
        texts().stream()
            .filter(text -> !text.isEmpty())
            .limit(3)
            .collect(Collectors.joining(", ")));
  }

  /** Whether the two rows hold the same, but for empty cells at their ends. */
  boolean sameCells(Row other) {
    int length = from(size);
    return length == other.from(other.size)
        && Arrays.equals(characters, 0, length, other.characters, 0, length)
        && IntStream.range(0, size).allMatch(cell -> to(cell) == other.to(cell));
  }

  /** The value that most items have; the larger of two that tie, and 0 for no items. */
  public static <T> int commonest(List<T> items, Function<T, Integer> value) {
    return items.stream()
        .collect(Collectors.groupingBy(value, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  public Row copy() {
    Row copy = new Row();
    copy.characters = Arrays.copyOf(characters, from(size));
    copy.starts = Arrays.copyOf(starts, size + 1);
    copy.size = size;
    copy.filled = filled;
    copy.line = line;
    return copy;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
  }
}
