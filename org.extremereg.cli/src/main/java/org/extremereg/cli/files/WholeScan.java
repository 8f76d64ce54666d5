package org.extremereg.cli.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.extremereg.cli.files.columns.ArrayPool;
import org.extremereg.cli.files.columns.FileCells;
import org.extremereg.cli.files.columns.Piece;
import org.extremereg.cli.files.csv.CsvPieces;
import org.extremereg.cli.files.csv.CsvSource;
import org.extremereg.cli.files.layout.DataRows;
import org.extremereg.cli.files.layout.LeftOut;
import org.extremereg.cli.files.layout.RowSource;
import org.extremereg.core.check.LabelledRows;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;

/** Keeps all of a file's cells in memory. */
final class WholeScan implements Scan {
  private static final int ROWS_EXPECTED_IN_SHEET = 256;

  private final RowSource source;
  private final int pieceBytes;
  private final Execution execution;
  private FileCells cells = FileCells.NONE;
  private long rows;

  WholeScan(RowSource source, int pieceBytes, Execution execution) {
    this.source = source;
    this.pieceBytes = pieceBytes;
    this.execution = execution;
  }

  FileCells cells() {
    return cells;
  }

  @Override
  public void run(Piece.Request request, Consumer<Piece> handler) throws IOException {
    cells = FileCells.NONE;
    rows = 0;
    List<FileCells> pieces = new ArrayList<>();
    Consumer<Piece> keep = handler.andThen(piece -> pieces.add(piece.cells()));
    if (source instanceof CsvSource csv) {
      new CsvPieces(csv, request.header(), pieceBytes)
          .readAll(
              request,
              execution,
              found -> {
                found.forEach(next -> keep.accept(next.piece()));
                rows += found.stream().mapToLong(next -> next.piece().cells().rows()).sum();
                Limits.requireMemory(16.0 * rows, "Reading more than " + Words.count(rows, "row"));
              });
    } else {
      Piece.Collector collector =
          new Piece.Collector(request, DataRows.AT_TOP, new ArrayPool(ROWS_EXPECTED_IN_SHEET));
      source.read(collector.body()::accept);
      keep.accept(collector.finish());
    }
    cells = FileCells.join(pieces, execution);
  }

  @Override
  public int parts() {
    return 1;
  }

  @Override
  public FileCells cells(int part, Collection<Integer> positions) {
    return cells;
  }

  @Override
  public void leaveOut(LabelledRows summaries, LeftOut leftOut) {
    cells = cells.without(summaries, leftOut);
  }

  @Override
  public Spellings spellings(int position) {
    return cells.spellings(position);
  }
}
