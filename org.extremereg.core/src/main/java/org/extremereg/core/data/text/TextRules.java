package org.extremereg.core.data.text;

import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.core.data.time.DateOrder;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * How a column's texts are written, as far as that is known before they are seen.
 *
 * @param decimal as the user stated it or training found it
 * @param dateOrder likewise
 * @param rowsStandAlone whether a cell must mean the same without the other rows, or else stop
 */
public record TextRules(
    Origin origin,
    Points points,
    @Nullable Decimal decimal,
    @Nullable DateOrder dateOrder,
    MissingTexts missing,
    boolean rowsStandAlone) {
  /** For a table that another program has read. */
  public static final TextRules OF_TABLE =
      new TextRules(Origin.TABLE, Points.LIKELY, null, null, MissingTexts.of(null), false);

  /** For a column of rows to predict, with the {@link TypedColumn#found} of earlier rows. */
  public static TextRules ofNewRows(String column, Map<String, String> found) {
    return new TextRules(
        Origin.TABLE,
        Points.LIKELY,
        named(Decimal.values(), found.get(decimalKey(column))),
        named(DateOrder.values(), found.get(dateOrderKey(column))),
        OF_TABLE.missing,
        true);
  }

  public TextRules withMissing(MissingTexts other) {
    return new TextRules(origin, points, decimal, dateOrder, other, rowsStandAlone);
  }

  static String decimalKey(String column) {
    return "decimal (" + column + ")";
  }

  static String dateOrderKey(String column) {
    return "date-order (" + column + ")";
  }

  private static <E extends Enum<E>> @Nullable E named(E[] options, @Nullable String name) {
    return Stream.of(options)
        .filter(option -> Words.option(option).equals(name))
        .findAny()
        .orElse(null);
  }
}
