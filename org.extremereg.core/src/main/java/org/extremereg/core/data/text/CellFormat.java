package org.extremereg.core.data.text;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.DateText;

/** What the texts of a column mean. A cluster's machines each get a copy. */
public interface CellFormat extends Serializable {
  /** Numbers, or dates as milliseconds since 1970. */
  interface Values extends CellFormat {
    /** NaN if the cell is missing or cannot be read. */
    double value(String text);
  }

  /** Categories. */
  interface Labels extends CellFormat {
    /** Empty if the cell is missing. */
    String label(String text);
  }

  /** The cells under this format, as dates if that is the {@code type} and they are values. */
  default Column read(TextColumn cells, ColumnType type) {
    if (this instanceof Labels labels) {
      return relabelled(cells, labels::label);
    }
    double[] values =
        NumberColumn.pick(
            cells.categories().stream().mapToDouble(((Values) this)::value).toArray(),
            cells.codes());
    return type == ColumnType.DATE
        ? new DateColumn(cells.name(), values)
        : new NumberColumn(cells.name(), values);
  }

  /** The column with each category under its label, in a table's order. An empty one is missing. */
  static TextColumn relabelled(TextColumn cells, UnaryOperator<String> label) {
    TextColumn ranks = TextColumn.of(cells.name(), cells.categories().stream().map(label).toList());
    int[] codes = new int[cells.size()];
    Arrays.setAll(codes, row -> cells.isMissing(row) ? -1 : ranks.codes()[cells.codes()[row]]);
    return new TextColumn(cells.name(), codes, ranks.categories());
  }

  /** Whether the text is a number, a duration or a date, however written. */
  static boolean isValue(String text) {
    return !text.isEmpty()
        && (!Double.isNaN(Spelling.number(text))
            || NumberText.isNumber(text)
            || NumberText.isAbbreviated(text)
            || DurationText.isDuration(text)
            || DateText.isDate(text));
  }
}
