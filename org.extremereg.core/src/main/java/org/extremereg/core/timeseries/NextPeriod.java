package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Note;
import org.extremereg.core.model.Timing;
import org.extremereg.core.predict.Output;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;

/** The forecast for the period after the last known target, as the predictor would give it. */
final class NextPeriod {
  private static final String UNAVAILABLE = "Next-period forecast";

  /** A summary stays readable with this many units' forecasts; the predictor gives them all. */
  private static final int MOST_UNITS = 50;

  private NextPeriod() {}

  static Diagnostics of(Table rows, GroupFit fit, SeriesLayout layout) {
    Map<String, TimeOrder> series = layout.series(rows);
    if (series.size() > MOST_UNITS) {
      return Diagnostics.NONE.with(
          UNAVAILABLE, "The predictor gives each unit's, in its last row.");
    }
    return Diagnostics.join(
        series.entrySet().stream()
            .map(unit -> of(unit.getKey(), unit.getValue(), rows, fit, layout)));
  }

  private static Diagnostics of(
      String unit, TimeOrder order, Table rows, GroupFit fit, SeriesLayout layout) {
    ModelSpec spec = layout.spec();
    Timing timing = layout.timing();
    Column target = rows.column(spec.target());
    int[] timed = order.rows();
    int last = timed.length - 1;
    while (last >= 0 && target.isMissing(timed[last])) {
      last--;
    }
    int source = fit.features().isEmpty() ? last : last + 1 - timing.lag();
    if (last < 0 || source < 0) {
      return Diagnostics.NONE.with(UNAVAILABLE + suffix(unit), "None. The series is too short.");
    }
    Diagnostics found =
        timing.order() == null
            ? Diagnostics.NONE
            : Diagnostics.NONE.with("Last period" + suffix(unit), order.labels().text(last));
    if (source == timed.length) {
      return found.with(
          UNAVAILABLE,
          "None. Set a lag, or end the table with a row that has the features and no target.");
    }
    Table features = rows.select(new int[] {timed[source]});
    Table forecasts =
        Predictor.ofFit(spec, fit, features.schema(), true)
            .predict(features, Execution.sequential());
    return found.plus(forecasts(unit, forecasts.columns(), Output.of(spec)));
  }

  private static String suffix(String unit) {
    return unit.isEmpty() ? "" : " (" + unit + ")";
  }

  private static double first(Column forecasts) {
    return ((NumberColumn) forecasts).values()[0];
  }

  /** Takes the predictor's columns: the estimates, their bounds in pairs, and the note. */
  private static Diagnostics forecasts(String unit, List<Column> columns, List<Output> outputs) {
    List<Fact> facts = new ArrayList<>();
    int count = outputs.size();
    for (int k = 0; k < count; k++) {
      Output output = outputs.get(k);
      Interval forecast =
          new Interval(
              first(columns.get(k)),
              first(columns.get(count + 2 * k)),
              first(columns.get(count + 2 * k + 1)));
      if (!forecast.missing()) {
        Fact next = new Fact.NextPeriod(output.measure(), output.level().level(), forecast);
        if (unit.isEmpty()) {
          facts.add(next);
        } else {
          for (Note row : next.rows()) {
            double value = Spelling.number(row.value());
            facts.add(new Fact.Figure(row.level(), row.name() + suffix(unit), value));
          }
        }
      }
    }
    Column reason = columns.get(3 * count);
    Diagnostics found = Diagnostics.ofFacts(facts);
    return reason.isMissing(0)
        ? found
        : found.with(UNAVAILABLE + suffix(unit), "Incomplete. " + reason.text(0));
  }
}
