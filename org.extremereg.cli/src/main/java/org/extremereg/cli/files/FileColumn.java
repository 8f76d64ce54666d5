package org.extremereg.cli.files;

import java.util.List;
import java.util.function.UnaryOperator;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * How a column of a file is read, with what must be said if it is used. A fault in a column that
 * the command does not read stops nothing.
 *
 * @param position its place in the file
 * @param reader makes the values of any of its rows from their {@link FileCells}
 * @param text its texts as they stand, kept where the values would lose something
 * @param problem why its values cannot be trusted; empty if they can
 */
record FileColumn(
    int position,
    ColumnSpec spec,
    UnaryOperator<Column> reader,
    @Nullable Spellings text,
    String problem,
    List<Message> warnings) {
  /** A column whose cells are its values. */
  static FileColumn plain(int position, ColumnSpec spec) {
    return new FileColumn(position, spec, cells -> cells, null, "", List.of());
  }

  String name() {
    return spec.name();
  }

  /** The same column, read in another way. */
  FileColumn readAs(ColumnType type, UnaryOperator<Column> other) {
    return new FileColumn(position, new ColumnSpec(name(), type), other, text, problem, warnings);
  }

  /** The column as labels, for which a stray word or a leading zero is no fault. */
  FileColumn asLabels(MissingTexts missing) {
    return text == null ? this : MergedSpellings.merge(position, name(), text, missing);
  }

  Column values(FileCells cells) {
    return reader.apply(cells.column(position)).renamed(name());
  }

  /** The column to copy to an output file. */
  Column original(FileCells cells) {
    return text == null ? values(cells) : cells.column(position).renamed(name());
  }
}
