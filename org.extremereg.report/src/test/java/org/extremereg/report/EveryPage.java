package org.extremereg.report;

import static org.extremereg.report.Examples.EXECUTION;
import static org.extremereg.report.Examples.options;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.Scorer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.portfolio.PortfolioForecaster;
import org.extremereg.core.timeseries.TimeSeriesLearner;

/** A view of every kind. */
enum EveryPage {
  SELF_CHECKED(() -> Examples.quantile(ExampleData.WAGES.table(), Textbook.of("wage")).report()),
  SHORTFALL(() -> Examples.SHORTFALL.get().report()),
  TIMESERIES(() -> Examples.TIMESERIES.get().report()),
  FAN(
      () ->
          Examples.fit(
                  TimeSeriesLearner.withDefaults().withHorizons(List.of(1, 4)).withBelow(0.0),
                  options("growth", 0.1, 0.5, 0.9),
                  ExampleData.ECONOMY.table())
              .report()),
  COMPLIER(() -> Examples.COMPLIER.get().report()),
  EXTREMILE(() -> Examples.EXTREMILE.get().report()),
  EXTRAPOLATE(() -> Examples.EXTRAPOLATE.get().report()),
  INTERVAL(() -> Examples.INTERVAL.get().report()),
  FAR_TAIL(
      () ->
          Examples.fit(
                  FarTailLearner.withDefaults().withYears(10.0),
                  options("claim", 0.995),
                  ExampleData.POLICIES.table())
              .report()),
  FLOODS(
      () ->
          Examples.fit(
                  FarTailLearner.withDefaults(), FitOptions.of("flow"), ExampleData.RIVER.table())
              .report()),
  AWKWARD_NAMES(() -> Examples.AWKWARD_NAMES.get().report()),
  CURVES(() -> Examples.QUANTILE.get().curves(CurveOptions.withDefaults())),
  CURVES_BY_CATEGORY(
      () -> Examples.SHORTFALL.get().curves(CurveOptions.withDefaults().withFeature("ward"))),
  CURVES_BY_GROUP(
      () ->
          Examples.quantile(ExampleData.STAYS.table(), options("cost", 0.9).withGroup("ward"))
              .curves(CurveOptions.withDefaults())),
  COEFFICIENTS(
      () ->
          Views.coefficients(
              Examples.SHORTFALL.get().model(),
              CoefficientOptions.withDefaults().withLayout(CoefficientOptions.Layout.INTERVALS))),
  BACKTEST(() -> Views.backtest(Examples.backtest())),
  SCORES(EveryPage::scores),
  EFFECTS(
      () ->
          Views.effects(
              TailEffect.of("earnings", "offered")
                  .withRandomised(true)
                  .withDetect(EffectSize.parse("5%"))
                  .run(ExampleData.TRIAL.table(), EXECUTION))),
  PORTFOLIO(
      () ->
          Views.portfolio(
              PortfolioForecaster.of()
                  .withMarket("Index")
                  .run(ExampleData.SHARES.table(), ExampleData.HOLDINGS.table(), EXECUTION))),
  FORECAST(
      () ->
          Views.forecast(
              RiskForecaster.of("close")
                  .run(
                      ExampleData.PRICES.table().select(IntStream.range(0, 700).toArray()),
                      EXECUTION)));

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  private final Supplier<View> view;

  EveryPage(Supplier<View> view) {
    this.view = view;
  }

  View get() {
    return view.get();
  }

  private static View scores() {
    Table wages = ExampleData.WAGES.table();
    double[] years = wages.numbers("education");
    List<String> names = List.of("Quantile 0.9 (wage)", "Quantile 0.9 (wage) (#1)");
    Table table =
        wages
            .with(new NumberColumn(names.get(0), Arrays.stream(years).map(y -> 90 * y).toArray()))
            .with(new NumberColumn(names.get(1), Arrays.stream(years).map(y -> 900).toArray()));
    return Views.scores(
        Scorer.of(Backtest.of("wage").withQuantiles(names).withLevels(Levels.of(0.9)))
            .run(table, EXECUTION));
  }
}
