package org.extremereg.cli.files;

import java.io.IOException;
import java.util.Collection;
import java.util.function.Consumer;
import org.extremereg.cli.files.columns.FileCells;
import org.extremereg.cli.files.columns.Piece;
import org.extremereg.cli.files.layout.LeftOut;
import org.extremereg.core.check.LabelledRows;
import org.extremereg.core.data.text.Spellings;

/** The rows of a file's table in parts: one if it is held in memory, and otherwise its pieces. */
interface Scan {
  /** Starts afresh, and hands over every piece in order. */
  void run(Piece.Request request, Consumer<Piece> handler) throws IOException;

  int parts();

  /** A part with at least the columns at the given positions. Any thread may ask. */
  FileCells cells(int part, Collection<Integer> positions);

  /** From now on, the parts and spellings lack these rows, which go to {@code leftOut}. */
  void leaveOut(LabelledRows summaries, LeftOut leftOut);

  /** Of a column that was read as text, in the order of a table's categories. */
  Spellings spellings(int position);
}
