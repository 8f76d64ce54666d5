package org.extremereg.cli.files;

import java.io.Serializable;
import java.util.List;
import org.extremereg.cli.files.layout.KnownColumns;
import org.extremereg.core.data.text.Decimal;
import org.extremereg.core.data.text.MissingTexts;
import org.extremereg.core.data.text.Origin;
import org.extremereg.core.data.text.Points;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.data.time.DateOrder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves ambiguous. Most are detected when not given. */
public final class ReadFlags implements Serializable {
  private static final long serialVersionUID = 1L;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "Between cells: comma, semicolon, tab or any one character.")
  @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  @Nullable Decimal decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's encoding, such as windows-1252. Default: UTF-8.")
  @Nullable String encoding;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "How to read a date such as 01/02/2024.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--header-row",
      paramLabel = "N",
      description = "The line or sheet row that holds the column names.")
  @Nullable Integer headerRow;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of an .xlsx workbook. Default: the first visible.")
  @Nullable String sheet;

  @Option(
      names = "--na",
      paramLabel = "TEXT",
      split = ",",
      description =
          "The texts that mean a missing cell, in place of NA, N/A and the like, which stay missing among numbers. Numbers, such as -999, match by value.")
  @Nullable List<String> missingTexts;

  KnownColumns known = KnownColumns.NONE;

  /** Says what the command needs of the file's columns. */
  public void expect(KnownColumns columns) {
    known = columns;
  }

  TextRules rules(Points points) {
    return new TextRules(
        Origin.FILE,
        points,
        decimal,
        dateOrder,
        MissingTexts.of(missingTexts),
        known.rowsStandAlone());
  }
}
