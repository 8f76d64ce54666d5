package org.extremereg.cli.files.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.extremereg.core.data.text.Points;

/** A file as rows of text cells, which can be read more than once. */
public interface RowSource {
  /** Enough rows to tell the layout by. */
  int SAMPLE_ROWS = 200;

  /** Hands over each row that is not empty, until the handler returns false. */
  void read(Predicate<Row> handler) throws IOException;

  Points points();

  /** Whether runs of spaces separate the cells. */
  default boolean aligned() {
    return false;
  }

  /** Copies of the first rows from the given line on. */
  default List<Row> sample(int firstLine) throws IOException {
    List<Row> rows = new ArrayList<>();
    read(row -> row.line() < firstLine || (rows.add(row.copy()) && rows.size() < SAMPLE_ROWS));
    return rows;
  }
}
