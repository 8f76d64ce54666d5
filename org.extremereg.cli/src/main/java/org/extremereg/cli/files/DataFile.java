package org.extremereg.cli.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.extremereg.cli.files.columns.FileCells;
import org.extremereg.cli.files.columns.FileColumn;
import org.extremereg.cli.files.columns.FileColumns;
import org.extremereg.cli.files.csv.CsvPieces;
import org.extremereg.cli.files.csv.CsvSource;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Monitor;

/** A table read from a CSV file or an Excel workbook, with each column's faults kept apart. */
public final class DataFile {
  private final FileColumns columns;
  private final FileCells cells;

  DataFile(FileColumns columns, FileCells cells) {
    this.columns = columns;
    this.cells = cells;
  }

  /** A table that needs no reading. */
  public static DataFile of(Table table) {
    List<FileColumn> columns = new ArrayList<>();
    SortedMap<Integer, Column> values = new TreeMap<>();
    for (Column column : table.columns()) {
      values.put(columns.size(), column);
      columns.add(FileColumn.plain(columns.size(), column.spec()));
    }
    return new DataFile(
        new FileColumns(columns, TextRules.OF_TABLE), new FileCells(values, new long[0]));
  }

  /** Reads the file on every core. */
  public static DataFile read(Path file, ReadFlags flags, Consumer<Message> warn) {
    return read(file, flags, Execution.of(0, Monitor.NONE), warn);
  }

  /** Reads the file; what concerns the whole of it goes to {@code warn}. */
  public static DataFile read(
      Path file, ReadFlags flags, Execution execution, Consumer<Message> warn) {
    return read(file, flags, CsvPieces.BYTES, execution, warn);
  }

  static DataFile read(
      Path file, ReadFlags flags, int pieceBytes, Execution execution, Consumer<Message> warn) {
    return Sources.read(
        file,
        flags,
        warn,
        source -> {
          WholeScan scan = new WholeScan(source, pieceBytes, execution);
          FileColumns columns = new FileTable(source, flags, warn).read(scan, execution);
          return withoutSpareTexts(columns, scan.cells());
        });
  }

  /**
   * About how much heap {@link #read} needs, without reading more than the file's start. It is 0
   * for a file that cannot be a {@link StreamedFile}, or cannot be read at all.
   */
  public static double heapBytes(Path file, ReadFlags flags) {
    try {
      return Sources.isWorkbook(file)
          ? 0
          : Sources.read(
              file, flags, warning -> {}, csv -> HeapEstimate.of((CsvSource) csv, flags));
    } catch (IOException | InputException readingWillSayWhy) {
      return 0;
    }
  }

  /** This file with the named columns taken as labels, in which numbers and words may mix. */
  public DataFile withLabels(Collection<String> names) {
    return new DataFile(columns.withLabels(names), cells);
  }

  /** This file with the named columns taken as numbers, even if they have leading zeros. */
  public DataFile withNumbers(Collection<String> names) {
    return new DataFile(columns.withNumbers(names), cells);
  }

  /** This file with cells such as "&lt;0.5" in the target read for this use. */
  public DataFile withCensored(String target, Expected use) {
    return new DataFile(columns.withCensored(target, use), cells);
  }

  public Schema schema() {
    return columns.schema();
  }

  /** The whole table, once the columns that will be {@code used} have proved sound. */
  public Table table(Collection<String> used, Consumer<Message> warn) {
    columns.requireSound(used, warn);
    return Table.of(Stream.concat(columns.values(cells).stream(), columns.marks(cells)).toList());
  }

  /** The table to copy to an output file: codes keep their zeros, and stray words stay. */
  public Table original() {
    return Table.of(columns.originals(cells));
  }

  /** Keeps the values alone of each column whose texts say no more. */
  private static DataFile withoutSpareTexts(FileColumns columns, FileCells cells) {
    List<FileColumn> typed = new ArrayList<>();
    SortedMap<Integer, Column> kept = new TreeMap<>();
    for (FileColumn column : columns.all()) {
      boolean spare = column.text() == null;
      kept.put(column.position(), spare ? column.values(cells) : cells.column(column.position()));
      typed.add(spare ? column.readAs(column.spec().type(), null) : column);
    }
    return new DataFile(new FileColumns(typed, columns.rules()), new FileCells(kept, new long[0]));
  }
}
