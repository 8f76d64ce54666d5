package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Note;

/** The forecast that the latest features give, for the period that lies the lag after them. */
final class NextPeriod {
  private static final String UNAVAILABLE = "Next-period forecast";

  /** A summary stays readable with this many units' forecasts; the predictor gives them all. */
  private static final int MOST_UNITS = 50;

  private NextPeriod() {}

  static Diagnostics of(List<Series> series, Table rows, GroupFit fit, SeriesLayout layout) {
    if (series.size() > MOST_UNITS) {
      return Diagnostics.NONE.with(
          UNAVAILABLE, "The predictor gives each unit's, in its last row.");
    }
    return Diagnostics.join(series.stream().map(one -> of(one, rows, fit, layout)));
  }

  private static Diagnostics of(Series series, Table rows, GroupFit fit, SeriesLayout layout) {
    int last = series.lastTarget();
    if (last < 0) {
      return Diagnostics.NONE.with(UNAVAILABLE + series.suffix(), "None. The series is too short.");
    }
    boolean dated = layout.timing().order() != null;
    Diagnostics found =
        dated
            ? Diagnostics.NONE.with(
                "Last period" + series.suffix(), series.cadence().label(last, 0))
            : Diagnostics.NONE;
    int lag = fit.features().isEmpty() ? Math.max(1, layout.timing().lag()) : layout.timing().lag();
    // If the latest features forecast only what is known, the predictor says what later ones lack.
    int source = lag == 0 ? last + 1 : Math.max(series.lastFeatures(), last + 1 - lag);
    if (source == series.periods().length) {
      return found.with(
          UNAVAILABLE,
          "None. Set a lag, or end the table with a row that has the features and no target.");
    }
    RowForecast forecast =
        RowForecast.of(layout.spec(), fit, rows, series.row(Math.max(0, source)));
    if (!forecast.values().isEmpty()) {
      String period = dated ? series.cadence().label(source, lag) : "";
      found =
          series.unit().isEmpty()
              ? found.with(new Fact.ForecastPeriod(source + lag - last, period))
              : found.with("Forecast period" + series.suffix(), period);
    }
    found = found.plus(Diagnostics.ofFacts(facts(series, forecast)));
    return forecast.reason().isEmpty()
        ? found
        : found.with(UNAVAILABLE + series.suffix(), "Incomplete. " + forecast.reason());
  }

  private static List<Fact> facts(Series series, RowForecast forecast) {
    List<Fact> facts = new ArrayList<>();
    for (FanPoint.Value value : forecast.values()) {
      Fact next = new Fact.NextPeriod(value.measure(), value.level(), value.forecast());
      if (series.unit().isEmpty()) {
        facts.add(next);
      } else {
        for (Note row : next.rows()) {
          double number = Spelling.number(row.value());
          facts.add(new Fact.Figure(row.level(), row.name() + series.suffix(), number));
        }
      }
    }
    return facts;
  }
}
