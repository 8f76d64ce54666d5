package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The regressions of one horizon.
 *
 * @param shown at the levels that were asked for
 * @param grid the quantiles behind the chance; empty if none was asked for
 */
record HorizonFit(
    Fan fan,
    int horizon,
    Leads leads,
    List<LinearFit> shown,
    List<LinearFit> grid,
    FanPoint.Past past) {
  /** The record starts with the forecast that is made after a third of the rows. */
  private static final Trim FIRST_FORECAST = new Trim(1.0 / 3);

  static HorizonFit of(Fan fan, int horizon, Leads leads, Execution execution) {
    Sample sample = fan.sample();
    TimeSeriesOptions options = fan.options();
    Design design = design(fan, leads, execution);
    List<TailLevel> levels =
        fan.model().equations().stream().map(Equation::level).distinct().toList();
    LevelChecks checks = LevelChecks.of(sample.spec().target(), leads.target());
    List<LinearFit> shown = new ArrayList<>();
    List<double[]> earlier = new ArrayList<>();
    for (QuantileFit fit : inOrder(QuantileFit.all(design, levels, execution))) {
      SeriesFit both = SeriesFit.of(fit, options.measure(), checks, execution).value();
      shown.addAll(new SeriesIntervals(options, both, leads.periods(), sample).fits(execution));
      ExpandingWindows.fit(fit, leads.periods(), FIRST_FORECAST, false, execution)
          .map(ExpandingWindows::quantile)
          .flatMap(
              path ->
                  path.admit(FIRST_FORECAST, false)
                      .map(trim -> path.forecasts(fit.design(), trim, leads.ahead())))
          .ifPresent(earlier::add);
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
        fan, horizon, leads, shown, grid, past(leads.target(), earlier, fan.below()));
  }

  /** The model's own design has warned of the columns. */
  private static Design design(Fan fan, Leads leads, Execution execution) {
    Sample all = fan.sample();
    if (leads.rows().length < 2) {
      throw new InputException("The series is too short.");
    }
    Sample.requireVariation(all.spec().target(), leads.target());
    Table target = Table.of(new NumberColumn(all.spec().target(), leads.target()));
    List<Column> features = fan.features().stream().map(f -> f.select(leads.rows())).toList();
    return new Sample(target, target, all.spec(), all.options(), all.shape(), Map.of(), List.of())
        .designOf(features, execution)
        .value();
  }

  private static List<QuantileFit> inOrder(List<QuantileFit> fits) {
    return fits.stream().sorted(Comparator.comparingDouble(fit -> fit.level().level())).toList();
  }

  /** Takes each level's forecast for each row, made from the rows that were known by then. */
  private static FanPoint.Past past(double[] outcomes, List<double[]> forecasts, double below) {
    int[] tested =
        IntStream.range(0, outcomes.length)
            .filter(t -> !forecasts.isEmpty() && Double.isFinite(forecasts.get(0)[t]))
            .toArray();
    int lower = 0;
    int higher = 0;
    for (int t : tested) {
      lower += forecasts.stream().allMatch(level -> outcomes[t] < level[t]) ? 1 : 0;
      higher += forecasts.stream().allMatch(level -> outcomes[t] > level[t]) ? 1 : 0;
    }
    double fell = Arrays.stream(outcomes).filter(outcome -> outcome < below).count();
    return new FanPoint.Past(tested.length, lower, higher, fell / outcomes.length);
  }

  /** The quantiles' coefficients, and what these rows lack for them. */
  Diagnostics diagnostics() {
    Diagnostics found =
        Diagnostics.NONE.with(
            new Fact.HorizonEffects(
                horizon, quantiles().flatMap(fit -> fit.coefficients().stream()).toList()));
    List<String> kept = equation(shown.get(0)).terms().stream().map(Term::label).toList();
    List<String> lost =
        fan.model().equations().get(0).terms().stream()
            .map(Term::label)
            .filter(label -> !kept.contains(label))
            .toList();
    return lost.isEmpty()
        ? found
        : found.with(
            Message.warning("Left out at the longer horizons: %s.", Words.list(lost))
                .withDetail("It varies only in rows whose outcome so far ahead is not yet known."));
  }

  FanPoint at(Series series) {
    int row = series.row(series.lastFeatures());
    RowForecast forecast = forecast(shown, row);
    if (forecast.values().isEmpty()) {
      throw new InputException(
          Message.stop(
                  "No fan%s can be made from the features of %s.",
                  series.suffix(), series.cadence().label(series.lastFeatures(), 0))
              .withDetail("%s", forecast.reason())
              .withRemedy("Correct that row, or leave the feature out."));
    }
    Interval chance = Interval.MISSING;
    if (!grid.isEmpty()) {
      double tail = (1 - fan.sample().spec().confidence()) / 2;
      // The bound of Clopper and Pearson; overlapping averages count once.
      double unseen = 1 - Math.pow(tail, 1 / separateOutcomes());
      chance =
          new ChanceBelow(fan.below())
              .of(forecast(grid, row).quantiles(), forecast.quantiles(), unseen);
    }
    return new FanPoint(
        horizon,
        series.cadence().label(series.origin(), horizon),
        series.cadence().time(series.origin(), horizon),
        forecast.values(),
        chance,
        past);
  }

  double separateOutcomes() {
    return (double) leads.periods().count() / (fan.options().average() ? horizon : 1);
  }

  /** Whether the quantiles had to be put in order. */
  boolean crosses(Series series) {
    int[] row = {series.row(series.lastFeatures())};
    RawColumns latest = new RawColumns(fan.features().stream().map(f -> f.select(row)).toList(), 1);
    double[] values = quantiles().mapToDouble(fit -> equation(fit).linear(latest)[0]).toArray();
    return IntStream.range(1, values.length).anyMatch(k -> values[k] < values[k - 1]);
  }

  private RowForecast forecast(List<LinearFit> fits, int row) {
    List<TailLevel> levels = fits.stream().map(LinearFit::level).distinct().toList();
    return RowForecast.of(
        fan.sample().spec().withLevels(levels),
        fan.model().withEquations(fits.stream().map(HorizonFit::equation).toList()),
        fan.rows(),
        row);
  }

  private Stream<LinearFit> quantiles() {
    return shown.stream().filter(fit -> equation(fit).measure() == Measure.QUANTILE);
  }

  private static Equation equation(LinearFit fit) {
    return Objects.requireNonNull(fit.equation());
  }
}
