package org.extremereg.cli.files;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.extremereg.cli.files.columns.FileCells;
import org.extremereg.cli.files.columns.FileColumns;
import org.extremereg.cli.files.csv.CsvPieces;
import org.extremereg.cli.files.csv.CsvSource;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.passes.LocalPass;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.passes.Pass;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * A CSV file that is not held in memory, as a sequence of small tables that can be read again and
 * again. Its rows, types and messages are those of {@link DataFile}.
 */
public final class StreamedFile implements Partitions {
  private final FileColumns columns;
  private final StreamedScan scan;

  private StreamedFile(FileColumns columns, StreamedScan scan) {
    this.columns = columns;
    this.scan = scan;
  }

  /** Scans the file; what concerns the whole of it goes to {@code warn}. */
  public static StreamedFile open(
      Path file, ReadFlags flags, Execution execution, Consumer<Message> warn) {
    return open(file, flags, CsvPieces.BYTES, execution, warn);
  }

  static StreamedFile open(
      Path file, ReadFlags flags, int pieceBytes, Execution execution, Consumer<Message> warn) {
    return Sources.read(
        file,
        flags,
        warn,
        source -> {
          if (!(source instanceof CsvSource csv) || !csv.encoding().canBeCut()) {
            throw new InputException(
                Words.format(
                    "%s cannot be read in parts. Save it as CSV in UTF-8, or give Java more memory (-Xmx in EXTREMEREG_JAVA_OPTS).",
                    source instanceof CsvSource ? "A file in this encoding" : "A workbook"));
          }
          FileTable table = new FileTable(csv, flags, warn);
          StreamedScan scan = new StreamedScan(csv, table, pieceBytes, execution);
          return new StreamedFile(table.read(scan, execution), scan);
        });
  }

  /** This file with the named columns taken as labels, in which numbers and words may mix. */
  public StreamedFile withLabels(Collection<String> names) {
    return new StreamedFile(columns.withLabels(names), scan);
  }

  /** This file with the named columns taken as numbers, even if they have leading zeros. */
  public StreamedFile withNumbers(Collection<String> names) {
    return new StreamedFile(columns.withNumbers(names), scan);
  }

  @Override
  public Schema schema() {
    return columns.schema();
  }

  /** Refuses a fault in the columns that will be {@code used}, and gives their warnings. */
  public void requireSound(Collection<String> used, Consumer<Message> warn) {
    columns.requireSound(used, warn);
  }

  @Override
  public long rows() {
    return scan.firstRow(scan.parts());
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass, Execution execution) {
    Iterator<LocalPass.Part> parts =
        IntStream.range(0, parts())
            .mapToObj(k -> new LocalPass.Part(firstRow(k), () -> part(k, pass.columns())))
            .iterator();
    return LocalPass.run(pass, parts, rows(), execution);
  }

  /** The number of rows before a part. */
  long firstRow(int index) {
    return scan.firstRow(index);
  }

  /** At least one. They depend on the file alone, and one may have no rows. */
  public int parts() {
    return scan.parts();
  }

  /**
   * The named columns of one part. A column of text has only the categories of that part. Any
   * thread may ask, and a file that has changed is refused.
   */
  Table part(int index, List<String> names) {
    FileColumns kept = columns.keep(names);
    FileCells cells = scan.cells(index, kept.positions());
    return new Table(kept.values(cells), cells.rows());
  }

  /** One part with all its columns, as a file of its own. */
  public DataFile part(int index) {
    return new DataFile(columns, scan.cells(index, columns.positions()));
  }
}
