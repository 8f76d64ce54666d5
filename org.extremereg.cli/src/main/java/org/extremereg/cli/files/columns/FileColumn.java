package org.extremereg.cli.files.columns;

import java.util.List;
import org.extremereg.cli.files.cells.CellFormat;
import org.extremereg.cli.files.cells.MissingTexts;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * How a column of a file is read, with what must be said if it is used. A fault in a column that
 * the command does not read stops nothing.
 *
 * @param position its place in the file
 * @param format null if its cells are its values
 * @param text its texts as they stand, kept where the values would lose something
 * @param problem why its values cannot be trusted; empty if they can
 */
public record FileColumn(
    int position,
    ColumnSpec spec,
    @Nullable CellFormat format,
    @Nullable Spellings text,
    String problem,
    List<Message> warnings) {
  /** A column whose cells are its values. */
  public static FileColumn plain(int position, ColumnSpec spec) {
    return new FileColumn(position, spec, null, null, "", List.of());
  }

  public String name() {
    return spec.name();
  }

  /** The same column, read in another way. */
  public FileColumn readAs(ColumnType type, @Nullable CellFormat other) {
    return new FileColumn(position, new ColumnSpec(name(), type), other, text, problem, warnings);
  }

  /** The column as labels, for which a stray word or a leading zero is no fault. */
  FileColumn asLabels(MissingTexts missing) {
    return text == null ? this : MergedSpellings.merge(position, name(), text, missing);
  }

  public Column values(FileCells rows) {
    Column cells = rows.column(position).renamed(name());
    if (format instanceof CellFormat.Labels labels) {
      return FileCells.relabelled(cells.asCategories(), labels::label);
    }
    if (format instanceof CellFormat.Values numbers) {
      TextColumn texts = cells.asCategories();
      double[] values =
          NumberColumn.pick(
              texts.categories().stream().mapToDouble(numbers::value).toArray(), texts.codes());
      cells =
          spec.type() == ColumnType.DATE
              ? new DateColumn(name(), values)
              : new NumberColumn(name(), values);
    }
    return spec.type() == ColumnType.TEXT ? cells.asCategories() : cells;
  }

  /** The column to copy to an output file. */
  Column original(FileCells cells) {
    return text == null ? values(cells) : cells.column(position).renamed(name());
  }
}
