package org.extremereg.cli.files.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file from any line on, as FastCSV splits them. */
final class CsvCursor extends AbstractBaseCsvCallbackHandler<Row> implements Closeable {
  private final PieceStream bytes;
  private final Text text;
  private final Iterator<Row> rows;
  private final long linesAbove;
  private final boolean aligned;
  private final Row row = new Row();
  private long rowOffset;
  private int quotedBreaks;

  /** The stream starts with the given line. */
  CsvCursor(CsvSource source, PieceStream bytes, long line) {
    this.bytes = bytes;
    this.text = new Text(new InputStreamReader(bytes, source.encoding().charset().newDecoder()));
    this.linesAbove = line - 1;
    this.aligned = source.aligned();
    this.rows =
        CsvReader.builder()
            .fieldSeparator(source.delimiter())
            .acceptCharsAfterQuotes(false)
            .maxBufferSize(2 * Row.MOST_CHARACTERS)
            .build(this, text)
            .iterator();
  }

  /** The next row that is not empty, in a buffer that is used again; null at the file's end. */
  @Nullable Row next() throws IOException {
    try {
      while (rows.hasNext()) {
        rows.next();
        if (text.ended) {
          throw new InputException(
              Words.format(
                  "A quotation mark on line %,d is never closed. Close it or remove it.",
                  row.line()));
        }
        if (row.filled() > 0) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      // FastCSV wraps whatever its handler throws.
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new InputException(
          Words.format(
              "Line %,d cannot be read: a quotation mark is misplaced, or the line passes the limit of %,d characters or %,d cells. Correct the line, or check --delimiter.",
              row.line(), Row.MOST_CHARACTERS, Row.MOST_CELLS),
          e);
    }
  }

  /** The line after the last row. */
  long line() {
    return row.line() + quotedBreaks + 1;
  }

  /** Where the last row started, if that is past the stream's boundary. */
  long rowOffset() {
    return rowOffset;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  @Override
  protected void handleBegin(long line) {
    row.start(linesAbove + line);
    rowOffset = bytes.offset();
    quotedBreaks = 0;
  }

  @Override
  protected void handleField(int index, char[] cell, int from, int length, boolean quoted) {
    int to = from + length;
    for (int at = from; quoted && at < to; at++) {
      boolean afterReturn = at > from && cell[at - 1] == '\r';
      quotedBreaks += cell[at] == '\r' || (cell[at] == '\n' && !afterReturn) ? 1 : 0;
    }
    // After ", " a quotation mark does not open a cell, but is meant to.
    if (!quoted
        && length > 2
        && cell[from] == ' '
        && cell[from + 1] == '"'
        && cell[to - 1] == '"') {
      row.add(cell, from + 2, to - 1);
    } else if (length > 0 || quoted || !aligned) {
      row.add(cell, from, to);
    }
  }

  @Override
  protected RecordWrapper<Row> buildRecord() {
    return wrapRecord(row);
  }

  /** Closes the last line, so that only a row with an open quotation mark reaches the end. */
  private static final class Text extends FilterReader {
    private boolean closedLine;
    private boolean ended;

    Text(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] into, int from, int most) throws IOException {
      int count = in.read(into, from, most);
      if (count < 0 && !closedLine) {
        closedLine = true;
        into[from] = '\n';
        return 1;
      }
      ended = count < 0;
      return count;
    }
  }
}
