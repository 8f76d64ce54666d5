package org.extremereg.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.extremile.ExtremeTailLearner;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.interval.IntervalLearner;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Series;

/** A model of each kind with its data, each fitted once for all the tests. */
enum Examples {
  QUANTILE,
  SHORTFALL,
  TIMESERIES,
  COMPLIER,
  EXTREMILE,
  EXTRAPOLATE,
  INTERVAL,
  AWKWARD_NAMES;

  static final Execution EXECUTION = Execution.sequential();
  static final String TARGET = "</script><b id=\"injected\">y";
  static final String NUMBER = "{a|b} {c} ${d} <!--";
  static final String NOMINAL = "年齢 & 'Level'";
  static final List<String> CATEGORIES =
      List.of("<img id=injected src=x>", "=SUM(A1)", "__proto__", "a,\"b\"\tc\nd", "😀]]>");

  private static final Map<Examples, Fitted> FITTED = new ConcurrentHashMap<>();

  /** A model and the table that it was fitted to. */
  record Fitted(TailModel model, Table data) {
    View report() {
      return Views.report(model, data, EXECUTION);
    }

    View curves(CurveOptions options) {
      return Views.curves(model, data, options, EXECUTION);
    }

    Figure curves() {
      return first(curves(CurveOptions.withDefaults()));
    }

    Figure coefficients(CoefficientOptions options) {
      return first(Views.coefficients(model, options));
    }

    Table predictions() {
      return new Predictor(model, data.schema(), true).predict(data, EXECUTION);
    }
  }

  Fitted get() {
    return FITTED.computeIfAbsent(this, example -> example.fit());
  }

  private Fitted fit() {
    return switch (this) {
      case QUANTILE -> quantile(ExampleData.ENGEL.table(), options("foodexp", 0.1, 0.5, 0.9));
      case SHORTFALL ->
          fit(
              ShortfallLearner.withDefaults().withReplicates(20),
              options("cost", 0.1, 0.9),
              ExampleData.STAYS.table());
      case TIMESERIES ->
          fit(
              TimeSeriesLearner.withDefaults().withOrder("month").withLag(1),
              options("growth", 0.1),
              ExampleData.ECONOMY.table());
      case COMPLIER ->
          fit(
              ComplierLearner.withDefaults("Trained", "offered")
                  .withRandomised(true)
                  .withReplicates(20),
              options("earnings", 0.25).withFeatures(List.of()),
              ExampleData.TRIAL.table());
      case EXTREMILE ->
          fit(
              ExtremileLearner.withDefaults(),
              options("skinfold", 0.1, 0.9),
              ExampleData.SKINFOLD.table());
      case EXTRAPOLATE ->
          fit(
              ExtremeTailLearner.withDefaults(),
              options("claim", 0.995),
              ExampleData.CLAIMS.table());
      case INTERVAL ->
          fit(IntervalLearner.withDefaults(), FitOptions.of("cost"), ExampleData.STAYS.table());
      case AWKWARD_NAMES -> quantile(named(TARGET, NUMBER, NOMINAL), options(TARGET, 0.8));
    };
  }

  static Fitted fit(Learner learner, FitOptions options, Table data) {
    return new Fitted(new Analysis(learner, options).fit(data, EXECUTION), data);
  }

  static Fitted quantile(Table data, FitOptions options) {
    return fit(QuantileLearner.withDefaults(), options, data);
  }

  static FitOptions options(String target, double... levels) {
    return Textbook.of(target).withLevels(Levels.of(levels)).withFolds(0);
  }

  static BacktestResult backtest() {
    Fitted series = TIMESERIES.get();
    List<Column> columns = new ArrayList<>(series.data().columns());
    columns.addAll(series.predictions().columns());
    return Backtest.of("growth").withOrder("month").run(Table.of(columns), EXECUTION);
  }

  /** 400 rows of a target, a number and the {@link #CATEGORIES}, under the given names. */
  static Table named(String target, String number, String nominal) {
    Random random = new Random(1);
    return Table.of(
        numbers(number, 400, i -> i % 37),
        texts(nominal, 400, i -> CATEGORIES.get(i % 5)),
        numbers(target, 400, i -> i % 37 + 3 * (i % 5) + random.nextGaussian()));
  }

  static NumberColumn numbers(String name, int rows, IntToDoubleFunction value) {
    return new NumberColumn(name, IntStream.range(0, rows).mapToDouble(value).toArray());
  }

  static TextColumn texts(String name, int rows, IntFunction<String> value) {
    return TextColumn.of(name, IntStream.range(0, rows).mapToObj(value).toList());
  }

  static Figure first(View view) {
    return view.content().figures().get(0);
  }

  static Series series(Panel panel, String name) {
    return panel.series().stream().filter(s -> s.name().equals(name)).findFirst().orElseThrow();
  }
}
