package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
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
        // Each level's quantile comes just before its shortfall.
        Interval held =
            output.measure() == Measure.EXPECTED_SHORTFALL
                ? beyond(forecast, values.get(values.size() - 1).forecast(), output.level().tail())
                : forecast;
        values.add(new FanPoint.Value(output.measure(), output.level().level(), held));
      }
    }
    return new RowForecast(values, columns.get(3 * count).text(0));
  }

  List<FanPoint.Value> quantiles() {
    return values.stream().filter(value -> value.measure() == Measure.QUANTILE).toList();
  }

  /**
   * One extreme outcome widens a shortfall's symmetric interval on both sides, but a shortfall lies
   * beyond its quantile, and so beyond the quantile's inner bound.
   */
  private static Interval beyond(Interval shortfall, Interval quantile, Tail tail) {
    double lower = shortfall.lower();
    double upper = shortfall.upper();
    return new Interval(
        shortfall.estimate(),
        tail == Tail.UPPER && lower < quantile.lower() ? quantile.lower() : lower,
        tail == Tail.LOWER && upper > quantile.upper() ? quantile.upper() : upper);
  }

  private static double first(Column forecasts) {
    return ((NumberColumn) forecasts).values()[0];
  }
}
