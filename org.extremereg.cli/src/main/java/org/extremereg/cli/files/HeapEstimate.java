package org.extremereg.cli.files;

import java.io.IOException;
import java.nio.file.Files;
import org.extremereg.cli.files.columns.FileCells;
import org.extremereg.cli.files.columns.Piece;
import org.extremereg.cli.files.csv.CsvPieces;
import org.extremereg.cli.files.csv.CsvSource;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.text.Spellings;

/** The heap that reading a whole CSV file takes at its peak, judged by the file's start. */
final class HeapEstimate {
  private static final int SAMPLE_BYTES = 1 << 18;

  /** A row's line in the pieces and in the whole, and one column that is being joined. */
  private static final int BYTES_PER_ROW = 3 * Long.BYTES;

  /** A text's code as read and as merged, or its code and its value. */
  private static final int BYTES_PER_TEXT = 12;

  /** A string's headers, its entries in two maps, its key, and its counts and readings. */
  private static final int BYTES_PER_SPELLING = 280;

  private HeapEstimate() {}

  static double of(CsvSource source, ReadFlags flags) throws IOException {
    if (!source.encoding().canBeCut()) {
      return 0;
    }
    Piece.Request request = new FileTable(source, flags, warning -> {}).firstRequest();
    CsvPieces.Found start =
        new CsvPieces(source, request.header(), SAMPLE_BYTES).read(CsvPieces.Place.TOP, request);
    FileCells cells = start.piece().cells();
    double bytes = (double) BYTES_PER_ROW * cells.rows();
    for (Column column : cells.columns().values()) {
      bytes +=
          (column instanceof TextColumn ? BYTES_PER_TEXT : Double.BYTES) * (double) column.size();
    }
    for (int position : request.asText()) {
      Spellings spellings = cells.spellings(position);
      // New texts go on coming as often as single ones have (Good 1953).
      for (int code = 0; code < spellings.texts().size(); code++) {
        int length = spellings.texts().get(code).length();
        bytes += spellings.counts()[code] == 1 ? BYTES_PER_SPELLING + 2 * length : 0;
      }
    }
    return start.extent().last()
        ? bytes
        : bytes * Files.size(source.file()) / start.extent().end().offset();
  }
}
