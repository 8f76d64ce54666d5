package org.extremereg.cli.files.columns;

import java.util.List;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.text.CellFormat;
import org.extremereg.core.data.text.ColumnTyper;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.data.text.TypedColumn;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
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

  /**
   * The column as its texts have settled it. A workbook's formula with no value is a fault in any.
   */
  public static FileColumn of(int position, TypedColumn typed) {
    Spellings cells = typed.texts();
    int unsaved = cells.texts().indexOf(Row.UNSAVED);
    if (unsaved < 0) {
      return new FileColumn(
          position,
          typed.spec(),
          typed.format(),
          typed.lossy() ? cells : null,
          typed.problem(),
          typed.messages());
    }
    String name = typed.spec().name();
    String problem =
        Words.format(
            "The column %s holds a formula whose value was never saved, on line %,d. Open the workbook in a spreadsheet program and save it.",
            Words.quote(name), cells.firstLines()[unsaved]);
    CellFormat.Values format = Spelling::number;
    return new FileColumn(position, ColumnSpec.number(name), format, cells, problem, List.of());
  }

  public String name() {
    return spec.name();
  }

  /** The same column, read in another way. */
  public FileColumn readAs(ColumnType type, @Nullable CellFormat other) {
    return new FileColumn(position, new ColumnSpec(name(), type), other, text, problem, warnings);
  }

  /** The column typed anew, if its texts were kept. */
  FileColumn retyped(Expected expected, TextRules rules) {
    return text == null
        ? this
        : of(position, new ColumnTyper(name(), text, expected, rules).type());
  }

  public Column values(FileCells rows) {
    Column cells = rows.column(position).renamed(name());
    Column values = format == null ? cells : format.read(cells.asCategories(), spec.type());
    return spec.type() == ColumnType.TEXT ? values.asCategories() : values;
  }

  /** The column to copy to an output file. */
  Column original(FileCells cells) {
    return text == null ? values(cells) : cells.column(position).renamed(name());
  }
}
