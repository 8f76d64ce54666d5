package org.extremereg.cli.files.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Execution;

/** Writes a table as CSV at full precision, with no text that a spreadsheet would run. */
public final class CsvOutput {
  private static final String FORMULA_STARTS = "=+-@\t\r\n＝＋－＠";
  private static final int PIECE_CELLS = 1 << 14;
  private static final int PIECES_AT_ONCE = 32;

  private CsvOutput() {}

  /** Writes and flushes, but leaves the writer open. */
  public static void write(Table table, Writer out) throws IOException {
    write(table, true, out);
  }

  /** As {@link #write(Table, Writer)}; the later parts of a table go without the names. */
  public static void write(Table table, boolean withNames, Writer out) throws IOException {
    write(table, withNames, 0, table.rows(), out);
  }

  /** The same in UTF-8, on all threads: spelling out numbers takes longer than writing them. */
  public static void write(Table table, boolean withNames, OutputStream out, Execution execution)
      throws IOException {
    out.write(bytes(table, withNames, 0, 0));
    int step = Math.max(1, PIECE_CELLS / Math.max(1, table.columns().size()));
    int[] starts = IntStream.iterate(0, row -> row < table.rows(), row -> row + step).toArray();
    for (int first = 0; first < starts.length; first += PIECES_AT_ONCE) {
      List<Integer> some = Arrays.stream(starts).skip(first).limit(PIECES_AT_ONCE).boxed().toList();
      for (byte[] piece :
          execution.each(
              some, from -> bytes(table, false, from, Math.min(table.rows(), from + step)))) {
        out.write(piece);
      }
    }
  }

  private static byte[] bytes(Table table, boolean withNames, int from, int to) {
    StringWriter text = new StringWriter();
    try {
      write(table, withNames, from, to, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static void write(Table table, boolean withNames, int from, int to, Writer out)
      throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    List<Column> columns = table.columns();
    try {
      if (withNames) {
        csv.writeRecord(table.schema().names().stream().map(CsvOutput::guard).toList());
      }
      String[] cells = new String[columns.size()];
      for (int row = from; row < to; row++) {
        for (int j = 0; j < cells.length; j++) {
          Column column = columns.get(j);
          cells[j] = column instanceof TextColumn ? guard(column.text(row)) : column.text(row);
        }
        csv.writeRecord(cells);
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Takes back the apostrophe of {@link #guard}, so that our own files read as they were meant. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /** An apostrophe makes a spreadsheet keep the cell as text. */
  private static String guard(String cell) {
    return isFormula(cell) ? "'" + cell : cell;
  }

  private static boolean isFormula(String cell) {
    int start = 0;
    while (start < cell.length() && cell.charAt(start) == ' ') {
      start++;
    }
    return start < cell.length()
        && FORMULA_STARTS.indexOf(cell.charAt(start)) >= 0
        && Double.isNaN(Spelling.number(cell));
  }
}
