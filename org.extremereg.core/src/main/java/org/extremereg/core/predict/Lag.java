package org.extremereg.core.predict;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** For each row, the earlier row of its series whose features forecast it. */
final class Lag {
  private static final int TOO_EARLY = -1;
  private static final int UNPLACED = -2;

  private final int periods;
  private final String earlier;
  private final int[] sources;
  private List<Message> warnings = List.of();

  Lag(Table table, Timing timing, @Nullable String group) {
    periods = timing.lag();
    earlier = Words.count(periods, "period") + " earlier";
    sources = new int[table.rows()];
    Arrays.fill(sources, UNPLACED);
    TimeOrder.of(table, timing.order()).split(table, group, timing.panel()).forEach(this::place);
  }

  /** The earlier row, or a negative number if there is none. */
  int source(int row) {
    return sources[row];
  }

  /** Whether the row is among the first of its series, which no lagged model can predict. */
  boolean opensSeries(int row) {
    return sources[row] == TOO_EARLY;
  }

  /** Why a row's predictions are missing, or "", given the same for the forecasts from each row. */
  String reason(int row, String[] reasonsAhead) {
    if (sources[row] == UNPLACED) {
      return "The row has no time stamp, or no group or unit.";
    }
    if (opensSeries(row)) {
      return "The table does not hold the features from " + earlier + ".";
    }
    String reason = reasonsAhead[sources[row]];
    return reason.isEmpty() ? "" : "In the row " + earlier + ": " + reason;
  }

  /** The warnings about the order of the first series that has any. */
  List<Message> warnings() {
    return warnings;
  }

  private void place(TimeOrder series) {
    int[] rows = series.rows();
    for (int t = 0; t < rows.length; t++) {
      sources[rows[t]] = t < periods ? TOO_EARLY : rows[t - periods];
    }
    if (warnings.isEmpty()) {
      warnings = series.warnings();
    }
  }
}
