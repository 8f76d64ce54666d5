package org.extremereg.core.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The chances, and the cost of a layer, for one batch of rows. Each is missing until its row is
 * filled in.
 */
final class Chances {
  private final List<Chance> asked;
  private final @Nullable Layer layer;
  private final List<double[]> thresholds = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  /** The table holds the columns of thresholds, as numbers. */
  Chances(List<Chance> asked, @Nullable Layer layer, Table table) {
    this.asked = asked;
    this.layer = layer;
    for (Chance chance : asked) {
      String column = chance.column();
      thresholds.add(column == null ? filled(table, chance.value()) : table.numbers(column));
      columns.add(filled(table, Double.NaN));
    }
    if (layer != null) {
      columns.add(filled(table, Double.NaN));
    }
  }

  boolean areAsked() {
    return !columns.isEmpty();
  }

  /** Returns why one of the row's chances is missing, or "". Threads may fill different rows. */
  String fill(int row, RowLaw law) {
    String reason = "";
    for (int k = 0; k < asked.size(); k++) {
      double threshold = thresholds.get(k)[row];
      if (Double.isFinite(threshold)) {
        columns.get(k)[row] = law.beyond(asked.get(k).side(), threshold);
        reason = Double.isNaN(columns.get(k)[row]) ? law.whyUnknown() : reason;
      } else {
        reason = Words.quote(String.valueOf(asked.get(k).column())) + " is missing or infinite.";
      }
    }
    if (layer != null) {
      double cost = LayerCost.of(law, layer);
      columns.get(asked.size())[row] = cost;
      reason = Double.isNaN(cost) ? law.whyUnknown() : reason;
    }
    return reason;
  }

  List<double[]> columns() {
    return columns;
  }

  private static double[] filled(Table table, double value) {
    double[] values = new double[table.rows()];
    Arrays.fill(values, value);
    return values;
  }
}
