package org.extremereg.cli.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.extremereg.core.data.Column;

/**
 * A stretch of a file's table, as read.
 *
 * @param looks of the columns that were read, in their order
 * @param omissions the lines in it that are not data
 */
record Piece(FileCells cells, List<ColumnLook> looks, Omissions omissions) {
  /**
   * Which columns to read, and how.
   *
   * @param asText the positions that are read as text; the others are read as plain numbers
   */
  record Request(Header header, NavigableSet<Integer> positions, Set<Integer> asText) {
    Request only(Collection<Integer> wanted) {
      return new Request(header, new TreeSet<>(wanted), asText);
    }
  }

  /** Numbers its lines anew, for a piece that was read before those above it were counted. */
  void moveDown(long lines) {
    long[] own = cells.lines();
    for (int row = 0; row < own.length; row++) {
      own[row] += lines;
    }
    omissions.moveDown(lines);
  }

  /** Takes a file's rows one by one, and keeps those that are data. */
  static final class Collector {
    private final ColumnScan[] scans;

    private final Body body;
    private long[] lines;
    private int rows;

    /** Takes the line of the row of data above the piece, or {@link Body#AT_TOP}. */
    Collector(Request request, long previousLine, Room room) {
      MissingTexts missing = request.header().kinds().missing();
      this.scans =
          request.positions().stream()
              .map(at -> new ColumnScan(at, request.asText().contains(at), missing, room))
              .toArray(ColumnScan[]::new);

      this.lines = new long[room.rows()];
      this.body = new Body(request.header(), previousLine, this::add);
    }

    Body body() {
      return body;
    }

    Piece finish() {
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
