package org.extremereg.cli.files.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.extremereg.cli.files.columns.ArrayPool;
import org.extremereg.cli.files.columns.Piece;
import org.extremereg.cli.files.layout.DataRows;
import org.extremereg.cli.files.layout.Header;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a CSV file in pieces, on all threads. A piece ends with the first row of data that starts
 * past a multiple of the piece size. Where that is cannot be known without reading all that comes
 * before, since a line break may be quoted. So each thread guesses that it is not, and a piece that
 * does not start where the one before it ended is read again. The pieces thus depend on the file
 * alone.
 */
public final class CsvPieces {
  /** Worth a thread, and some ten megabytes of heap at the worst. */
  public static final int BYTES = 1 << 20;

  /** The pieces that are read at once may fill a third of the heap. */
  private static final int HEAP_PER_PIECE = 32 * BYTES;

  /** So that threads seldom wait for the last of them. */
  private static final int PIECES_PER_THREAD = 16;

  /** Where a row starts, and the line of the row of data before it. */
  public record Place(long offset, long line, long previousLine) {
    public static final Place TOP = new Place(0, 1, DataRows.AT_TOP);

    Place movedDown(long lines) {
      return new Place(offset, line + lines, previousLine + lines);
    }
  }

  /** Where a piece lies, with the checksum of its bytes. */
  public record Extent(Place start, Place end, boolean last, long checksum) {}

  /** A piece, and where it lies. */
  public record Found(Extent extent, Piece piece) {}

  private final CsvSource source;
  private final int size;
  private final boolean canBeCut;
  private final ArrayPool arrays;

  public CsvPieces(CsvSource source, Header header, int size) throws IOException {
    this.arrays = new ArrayPool(expectedRows(header, Math.min(size, Files.size(source.file()))));
    this.source = source;
    this.size = size;
    this.canBeCut = source.encoding().canBeCut();
  }

  /** How many pieces to hold at a time. */
  public static int atOnce(Execution execution) {
    long fitting = Runtime.getRuntime().maxMemory() / HEAP_PER_PIECE;
    return (int) Math.max(1, Math.min(fitting, (long) PIECES_PER_THREAD * execution.threads()));
  }

  /** Hands over all pieces in their order, a few at a time. */
  public void readAll(Piece.Request request, Execution execution, Consumer<List<Found>> handler)
      throws IOException {
    long length = Files.size(source.file());
    Place place = Place.TOP;
    for (boolean ended = false; !ended; ) {
      Place start = place;
      long block = start.offset() / size;
      long left = canBeCut ? length / size - block + 1 : 1;
      @Nullable Found[] guesses = new Found[(int) Math.max(1, Math.min(left, atOnce(execution)))];
      execution.forEach(
          guesses.length,
          k -> guesses[k] = k == 0 ? read(start, request) : guess(block + k, request));
      List<Found> pieces = new ArrayList<>();
      for (int k = 0; k < guesses.length && !ended; k++) {
        if (place.offset() / size == block + k) {
          Found found = settle(guesses[k], place, request);
          pieces.add(found);
          place = found.extent().end();
          ended = found.extent().last();
        }
      }
      handler.accept(pieces);
      execution.report(Math.min(1, (double) place.offset() / length));
    }
  }

  /** The piece that starts at the given place. */
  public Found read(Place start, Piece.Request request) {
    try {
      return read(start, request, Long.MAX_VALUE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Found settle(@Nullable Found guess, Place start, Piece.Request request) {
    if (guess == null) {
      return read(start, request);
    }
    Extent guessed = guess.extent();
    long lines = start.line() - guessed.start().line();
    if (!guessed.start().movedDown(lines).equals(start)) {
      return read(start, request);
    }
    guess.piece().moveDown(lines);
    return new Found(
        new Extent(start, guessed.end().movedDown(lines), guessed.last(), guessed.checksum()),
        guess.piece());
  }

  /** The piece after the block's first whole row, or null if none can be read from there. */
  private @Nullable Found guess(long block, Piece.Request request) {
    try (PieceStream bytes = source.bytes(block * size, 0);
        CsvCursor cursor = new CsvCursor(source, bytes, 1)) {
      bytes.skipLine();
      Row above = cursor.next();
      if (above == null) {
        return null;
      }
      long farthest = (block + 3) * size;
      Found found = read(new Place(bytes.offset(), cursor.line(), above.line()), request, farthest);
      return found.extent().end().offset() > farthest ? null : found;
    } catch (IOException | InputException wrongGuessOrFault) {
      // A true fault is met again, and reported with its true line.
      return null;
    }
  }

  private Found read(Place start, Piece.Request request, long farthest) throws IOException {
    long boundary = canBeCut ? (start.offset() / size + 1) * size : Long.MAX_VALUE;
    Piece.Collector collector = new Piece.Collector(request, start.previousLine(), arrays);
    DataRows body = collector.body();
    try (PieceStream bytes = source.bytes(start.offset(), boundary);
        CsvCursor cursor = new CsvCursor(source, bytes, start.line())) {
      Row row = cursor.next();
      while (row != null && bytes.offset() <= farthest) {
        if (!body.accept(row)) {
          row = null;
        } else if (cursor.rowOffset() > boundary && body.isAtRest()) {
          break;
        } else {
          row = cursor.next();
        }
      }
      Place end = new Place(bytes.offset(), cursor.line(), row == null ? 0 : row.line());
      return new Found(new Extent(start, end, row == null, bytes.checksum()), collector.finish());
    }
  }

  /** By the first rows, and a little too high, so that few columns must grow. */
  private static int expectedRows(Header header, long bytes) {
    long characters = 1;
    for (Row row : header.sample()) {
      characters += Math.max(row.size(), header.names().size()) + row.from(row.size());
    }
    return (int) (1.05 * bytes * header.sample().size() / characters) + 2;
  }
}
