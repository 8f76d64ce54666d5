package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * One regression for each horizon, applied to the latest features (Adrian, Boyarchenko and Giannone
 * 2019).
 *
 * @param rows as they were before the lag, with the model's prepared features
 */
record Fan(TimeSeriesOptions options, Table rows, GroupFit model, Sample sample) {
  Diagnostics run(Execution execution) {
    List<Series> all = SeriesLayout.of(sample.spec()).series(rows, model);
    // Units whose features are equally old share their regressions.
    Map<Integer, List<Series>> byDelay =
        all.stream()
            .filter(series -> series.lastFeatures() >= 0)
            .collect(Collectors.groupingBy(Series::delay, TreeMap::new, Collectors.toList()));
    Diagnostics found = Diagnostics.NONE;
    for (Map.Entry<Integer, List<Series>> entry : byDelay.entrySet()) {
      int delay = entry.getKey();
      List<HorizonFit> fits =
          execution.map(
              options.horizons().size(),
              (k, inner) -> fit(all, options.horizons().get(k), delay, inner));
      found =
          found
              .plus(Diagnostics.join(fits.stream().map(HorizonFit::diagnostics)))
              .plus(Diagnostics.join(entry.getValue().stream().map(one -> fan(one, fits))));
    }
    return found.plus(
        Diagnostics.of(all.stream().filter(Fan::hasGaps).limit(1).map(Fan::gaps).toList()));
  }

  private HorizonFit fit(List<Series> all, int horizon, int delay, Execution execution) {
    Leads leads =
        Leads.of(
            all,
            rows.numbers(sample.spec().target()),
            SeriesLayout.featuresOf(rows, model),
            delay + (options.average() ? 1 : horizon),
            delay + horizon);
    try {
      return HorizonFit.of(this, horizon, leads, execution);
    } catch (InputException e) {
      if (Limits.isShortage(e)) {
        throw e;
      }
      throw new InputException(
          Message.stop(
                  "Horizon %,d leaves %s to fit.", horizon, Words.count(leads.rows().length, "row"))
              .withRemedy("Choose shorter ones in %s.", Horizons.SETTING)
              .because(e.stop()));
    }
  }

  private Diagnostics fan(Series series, List<HorizonFit> fits) {
    List<FanPoint> points = new ArrayList<>();
    Diagnostics found = Diagnostics.NONE;
    for (HorizonFit fit : fits) {
      Diagnosed<FanPoint> point = fit.at(series);
      points.add(point.value());
      found = found.plus(point.diagnostics());
    }
    Double below = options.below();
    Fact fan =
        new Fact.Fan(
            series.unit(),
            series.cadence().label(series.origin(), 0),
            options.average(),
            below == null ? Double.NaN : below,
            points);
    found = found.with(fan);
    return series.delay() == 0 ? found : found.with(delayed(series));
  }

  private Message delayed(Series series) {
    int last = series.row(series.origin());
    List<String> missing =
        SeriesLayout.featuresOf(rows, model).stream()
            .filter(feature -> feature.isMissing(last))
            .map(Column::name)
            .toList();
    return Message.warning(
            "The fan%s is made from the features of %s, since %s lacks %s.",
            series.suffix(),
            series.cadence().label(series.lastFeatures(), 0),
            series.cadence().label(series.origin(), 0),
            Words.list(missing))
        .withDetail(
            "Its horizons still count from the later period, and each regression looks %s further.",
            Words.count(series.delay(), "period"));
  }

  private static boolean hasGaps(Series series) {
    int[] periods = series.periods();
    return periods[periods.length - 1] >= periods.length;
  }

  private static Message gaps(Series series) {
    return Message.note(
        "The fan%s counts the absent periods, and uses no row whose target falls in a gap.",
        series.suffix());
  }
}
