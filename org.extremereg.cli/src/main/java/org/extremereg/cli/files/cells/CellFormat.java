package org.extremereg.cli.files.cells;

import java.io.Serializable;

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
}
