package org.extremereg.cli.files.columns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.extremereg.cli.files.layout.LeftOut;
import org.extremereg.core.check.LabelledRows;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.text.CellFormat;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;

/**
 * Rows of a file before their types are settled.
 *
 * @param columns by position in the file, those that were read: plain numbers, or texts whose
 *     categories are in no order
 * @param lines the file's line of each row
 */
public record FileCells(SortedMap<Integer, Column> columns, long[] lines) {
  public static final FileCells NONE = new FileCells(Collections.emptySortedMap(), new long[0]);

  public int rows() {
    return lines.length;
  }

  public Column column(int position) {
    return Objects.requireNonNull(columns.get(position));
  }

  /** The columns that were read as text, by position. */
  public LabelledRows.Texts texts() {
    SortedMap<Integer, TextColumn> texts = new TreeMap<>();
    columns.forEach(
        (position, column) -> {
          if (column instanceof TextColumn text) {
            texts.put(position, text);
          }
        });
    return new LabelledRows.Texts(texts);
  }

  /** The other rows; the summaries go to {@code leftOut}. */
  public FileCells without(LabelledRows summaries, LeftOut leftOut) {
    SortedMap<Integer, String> found = summaries.in(texts());
    if (found.isEmpty()) {
      return this;
    }
    found.forEach((row, label) -> leftOut.add(lines[row], Words.quote(label)));
    int[] rows = IntStream.range(0, rows()).filter(row -> !found.containsKey(row)).toArray();
    SortedMap<Integer, Column> selected = new TreeMap<>(columns);
    selected.replaceAll((position, column) -> column.select(rows));
    return new FileCells(selected, IntStream.of(rows).mapToLong(row -> lines[row]).toArray());
  }

  /** The pieces in one, with categories in a table's order. Their columns are let go as copied. */
  public static FileCells join(List<FileCells> pieces, Execution execution) {
    long total = pieces.stream().mapToLong(FileCells::rows).sum();
    Limits.requireMemory(16.0 * total, "Reading " + Words.count(total, "row"));
    long[] lines = new long[Math.toIntExact(total)];
    SortedMap<Integer, List<Column>> stretches = new TreeMap<>();
    int at = 0;
    for (FileCells piece : pieces) {
      System.arraycopy(piece.lines, 0, lines, at, piece.rows());
      at += piece.rows();
      piece.columns.forEach(
          (position, column) ->
              stretches.computeIfAbsent(position, k -> new ArrayList<>()).add(column));
      piece.columns.clear();
    }
    Iterator<Column> joined =
        execution
            .each(List.copyOf(stretches.values()), parts -> join(parts, lines.length))
            .iterator();
    SortedMap<Integer, Column> columns = new TreeMap<>();
    stretches.keySet().forEach(position -> columns.put(position, joined.next()));
    return new FileCells(columns, lines);
  }

  private static Column join(List<Column> stretches, int rows) {
    Column joined =
        stretches.get(0) instanceof NumberColumn
            ? joinNumbers(stretches, rows)
            : joinTexts(stretches, rows);
    stretches.clear();
    return joined instanceof TextColumn texts ? CellFormat.relabelled(texts, text -> text) : joined;
  }

  private static Column joinNumbers(List<Column> stretches, int rows) {
    double[] values = new double[rows];
    int at = 0;
    for (Column stretch : stretches) {
      System.arraycopy(((NumberColumn) stretch).values(), 0, values, at, stretch.size());
      at += stretch.size();
    }
    return new NumberColumn("", values);
  }

  private static Column joinTexts(List<Column> stretches, int rows) {
    Map<String, Integer> codeOf = new LinkedHashMap<>();
    int[] codes = new int[rows];
    int at = 0;
    for (Column stretch : stretches) {
      TextColumn texts = stretch.asCategories();
      int[] joined =
          texts.categories().stream()
              .mapToInt(text -> codeOf.computeIfAbsent(text, unseen -> codeOf.size()))
              .toArray();
      for (int code : texts.codes()) {
        codes[at++] = code < 0 ? -1 : joined[code];
      }
    }
    return new TextColumn("", codes, List.copyOf(codeOf.keySet()));
  }

  /** Of a column that was read as text. */
  public Spellings spellings(int position) {
    return Spellings.of(column(position).asCategories(), row -> lines[row]);
  }
}
