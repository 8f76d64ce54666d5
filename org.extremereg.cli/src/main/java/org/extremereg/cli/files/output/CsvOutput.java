package org.extremereg.cli.files.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;

/** Writes a table as CSV at full precision, with no text that a spreadsheet would run. */
public final class CsvOutput {
  private static final String FORMULA_STARTS = "=+-@\t\r\n＝＋－＠";

  private CsvOutput() {}

  /** Writes and flushes, but leaves the writer open. */
  public static void write(Table table, Writer out) throws IOException {
    write(table, true, out);
  }

  /** As {@link #write(Table, Writer)}; the later parts of a table go without the names. */
  public static void write(Table table, boolean withNames, Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    List<Column> columns = table.columns();
    try {
      if (withNames) {
        csv.writeRecord(table.schema().names().stream().map(CsvOutput::guard).toList());
      }
      String[] cells = new String[columns.size()];
      for (int row = 0; row < table.rows(); row++) {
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
