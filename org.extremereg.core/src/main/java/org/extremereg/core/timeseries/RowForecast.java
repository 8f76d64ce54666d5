package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;

/**
 * What the predictor gives for one row's features, with the levels in order.
 *
 * @param values those that are not missing
 * @param reason the predictor's note on the row; may be empty
 */
record RowForecast(List<FanPoint.Value> values, String reason) {
  static RowForecast of(ModelSpec spec, GroupFit fit, Table rows, int row) {
    Table features = rows.select(new int[] {row});
    // The estimates, their bounds in pairs, and the note.
    List<Column> columns =
        Predictor.ofFit(spec, fit, features.schema(), true)
            .predict(features, Execution.sequential())
            .columns();
    List<Output> outputs = Output.of(spec);
    int count = outputs.size();
    List<FanPoint.Value> values = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Interval forecast =
          new Interval(
              first(columns.get(k)),
              first(columns.get(count + 2 * k)),
              first(columns.get(count + 2 * k + 1)));
      if (!forecast.missing()) {
        Output output = outputs.get(k);
        values.add(new FanPoint.Value(output.measure(), output.level().level(), forecast));
      }
    }
    return new RowForecast(values, columns.get(3 * count).text(0));
  }

  private static double first(Column forecasts) {
    return ((NumberColumn) forecasts).values()[0];
  }
}
