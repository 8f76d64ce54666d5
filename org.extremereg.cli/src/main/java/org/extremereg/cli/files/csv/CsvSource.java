package org.extremereg.cli.files.csv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.cli.files.layout.RowSource;
import org.extremereg.core.data.text.Points;

/** The rows of a delimited text file. Bytes that do not fit the encoding throw an I/O exception. */
public record CsvSource(Path file, TextEncoding encoding, char delimiter, boolean aligned)
    implements RowSource {
  @Override
  public Points points() {
    return Points.between(delimiter);
  }

  @Override
  public void read(Predicate<Row> handler) throws IOException {
    try (CsvCursor cursor = new CsvCursor(this, bytes(0, Long.MAX_VALUE), 1)) {
      Row row = cursor.next();
      while (row != null && handler.test(row)) {
        row = cursor.next();
      }
    }
  }

  /** The file from an offset on, without its byte-order mark. */
  PieceStream bytes(long offset, long boundary) throws IOException {
    return new PieceStream(file, Math.max(offset, encoding.markBytes()), boundary);
  }
}
