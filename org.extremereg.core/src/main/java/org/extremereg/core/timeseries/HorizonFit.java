package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;

/**
 * The regressions of one horizon.
 *
 * @param shown at the levels that were asked for
 * @param grid the quantiles behind the chance; empty if none was asked for
 */
record HorizonFit(
    Fan fan,
    int horizon,
    int periods,
    List<Equation> shown,
    List<Equation> grid,
    Diagnostics diagnostics) {

  static HorizonFit of(Fan fan, int horizon, Leads leads, Execution execution) {
    Sample sample = fan.sample();
    String target = sample.spec().target();
    TimeSeriesOptions options = fan.options();
    if (leads.rows().length < 2) {
      throw new InputException("The series is too short.");
    }
    Sample.requireVariation(target, leads.target());
    List<Column> features =
        SeriesLayout.featuresOf(fan.rows(), fan.model()).stream()
            .map(feature -> feature.select(leads.rows()))
            .toList();
    // The model's own design has warned of the columns.
    Design design =
        DesignBuilder.build(
            new NumberColumn(target, leads.target()),
            features,
            sample.shape(),
            warning -> {},
            execution);
    List<TailLevel> levels =
        fan.model().equations().stream().map(Equation::level).distinct().toList();
    LevelChecks checks = LevelChecks.of(target, leads.target());
    List<LinearFit> shown = new ArrayList<>();
    for (QuantileFit fit : QuantileFit.all(design, levels, execution)) {
      SeriesFit both = SeriesFit.of(fit, options.measure(), checks, execution).value();
      shown.addAll(new SeriesIntervals(options, both, leads.periods(), sample).fits(execution));
    }
    List<LinearFit> grid = new ArrayList<>();
    if (options.below() != null) {
      for (QuantileFit fit : QuantileFit.all(design, ChanceBelow.grid(design.rows()), execution)) {
        grid.addAll(
            new SeriesIntervals(options, new SeriesFit(fit, null), leads.periods(), sample)
                .fits(execution));
      }
    }
    return new HorizonFit(
        fan, horizon, leads.periods().count(), equations(shown), equations(grid), Diagnostics.NONE);
  }

  Diagnosed<FanPoint> at(Series series) {
    ModelSpec spec = fan.sample().spec();
    int row = series.row(series.lastFeatures());
    RowForecast forecast = RowForecast.of(spec, fan.model().withEquations(shown), fan.rows(), row);
    FanPoint point =
        new FanPoint(
            horizon,
            series.cadence().label(series.origin(), horizon),
            series.cadence().time(series.origin(), horizon),
            forecast.values(),
            Interval.MISSING);
    Double below = fan.options().below();
    if (below == null) {
      return Diagnosed.plain(point);
    }
    RowForecast fine =
        RowForecast.of(
            spec.withLevels(grid.stream().map(Equation::level).toList()),
            fan.model().withEquations(grid),
            fan.rows(),
            row);
    double unseen = 1 - Math.pow((1 - spec.confidence()) / 2, 1.0 / periods);
    Interval chance = new ChanceBelow(below).of(fine.values(), point.quantiles(), unseen);
    return Diagnosed.plain(
        new FanPoint(horizon, point.period(), point.time(), point.values(), chance));
  }

  private static List<Equation> equations(List<LinearFit> fits) {
    return fits.stream().map(fit -> Objects.requireNonNull(fit.equation())).toList();
  }
}
