package org.extremereg.cli.files.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.extremereg.cli.files.layout.DataRows;
import org.extremereg.cli.files.layout.Header;
import org.extremereg.cli.files.layout.Omissions;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.text.MissingTexts;

/**
 * A stretch of a file's table, as read.
 *
 * @param looks of the columns that were read, in their order
 * @param omissions the lines in it that are not data
 */
public record Piece(FileCells cells, List<ColumnLook> looks, Omissions omissions) {
  /**
   * Which columns to read, and how.
   *
   * @param asText the positions that are read as text; the others are read as plain numbers
   */
  public record Request(Header header, NavigableSet<Integer> positions, Set<Integer> asText) {
    public Request only(Collection<Integer> wanted) {
      return new Request(header, new TreeSet<>(wanted), asText);
    }
  }

  /** Numbers its lines anew, for a piece that was read before those above it were counted. */
  public void moveDown(long lines) {
    Arrays.setAll(cells.lines(), row -> cells.lines()[row] + lines);
    omissions.moveDown(lines);
  }

  /** Takes a file's rows one by one, and keeps those that are data. */
  public static final class Collector {
    private final ColumnScan[] scans;

    private final DataRows body;
    private long[] lines;
    private int rows;

    /** Takes the line of the row of data above the piece, or {@link DataRows#AT_TOP}. */
    public Collector(Request request, long previousLine, ArrayPool arrays) {
      MissingTexts missing = request.header().kinds().missing();
      this.scans =
          request.positions().stream()
              .map(at -> new ColumnScan(at, request.asText().contains(at), missing, arrays))
              .toArray(ColumnScan[]::new);

      this.lines = new long[arrays.rows()];
      this.body = new DataRows(request.header(), previousLine, this::add);
    }

    public DataRows body() {
      return body;
    }

    public Piece finish() {
      SortedMap<Integer, Column> columns = new TreeMap<>();
      List<ColumnLook> looks = new ArrayList<>();
      for (ColumnScan scan : scans) {
        columns.put(scan.position(), scan.finish());
        looks.add(scan.look());
      }
      return new Piece(new FileCells(columns, Arrays.copyOf(lines, rows)), looks, body.finish());
    }

    private void add(Row row) {
      for (ColumnScan scan : scans) {
        scan.add(row);
      }
      if (rows == lines.length) {
        lines = Arrays.copyOf(lines, 2 * rows + 1);
      }
      lines[rows++] = row.line();
    }
  }
}
