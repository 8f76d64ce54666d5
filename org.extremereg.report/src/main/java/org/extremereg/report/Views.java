package org.extremereg.report;

import java.util.List;
import java.util.Optional;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.data.Table;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.forecast.ForecastResult;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Execution;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.effect.EffectReport;
import org.extremereg.report.fartail.FarTailCharts;
import org.extremereg.report.figures.coefficients.CoefficientFigures;
import org.extremereg.report.figures.curves.CurveFigures;
import org.extremereg.report.figures.curves.CurveRequest;
import org.extremereg.report.risk.BacktestReport;
import org.extremereg.report.risk.ForecastReport;
import org.extremereg.report.risk.PortfolioReport;
import org.extremereg.report.risk.ScoreReport;

/**
 * Makes the views of a result. Each has a bounded size, and its captions say what was left out. A
 * choice that the model does not allow is an {@code InputException}.
 */
public final class Views {

  private Views() {}

  /** The warnings, reading, charts and tables of a model, without its data. */
  public static View report(TailModel model) {
    return new View(ModelReport.of(model, null, Execution.sequential()));
  }

  /** The report with the model drawn over {@code data}, which is usually its training table. */
  public static View report(TailModel model, Table data, Execution execution) {
    CurveOptions.withDefaults().check(model.spec(), data.schema());
    return new View(ModelReport.of(model, data, execution));
  }

  /** The model's curves over the data. */
  public static View curves(
      TailModel model, Table data, CurveOptions options, Execution execution) {
    options.check(model.spec(), data.schema());
    CurveRequest request = options.request();
    return ofFigures(
        FarTailCharts.inPlaceOfCurves(model, data, request.group())
            .map(List::of)
            .orElseGet(() -> new CurveFigures(model, data, request, execution).figures()));
  }

  /** A linear model's coefficients with their intervals. */
  public static View coefficients(TailModel model, CoefficientOptions options) {
    options.check(model.spec());
    return ofFigures(new CoefficientFigures(model, options.request(), Optional.empty()).figures());
  }

  /** A backtest's verdict, its exceedances over time, and its tests. */
  public static View backtest(BacktestResult result) {
    return new View(new BacktestReport(result).content());
  }

  /** Forecasts ranked by their scores, with which of them is best. */
  public static View scores(ScoreResult result) {
    return new View(new ScoreReport(result).content());
  }

  /** The next period's risk, with the record of past forecasts. */
  public static View forecast(ForecastResult result) {
    return new View(new ForecastReport(result).content());
  }

  /**
   * A book's next risk and each position's part. Its rows are those of the result's predictions.
   */
  public static View portfolio(PortfolioResult result) {
    return new View(new PortfolioReport(result).content());
  }

  /** The effect of each arm on the population's tail, with the arms' tails and all levels. */
  public static View effects(EffectResult result) {
    return new View(new EffectReport(result).content());
  }

  private static View ofFigures(List<Figure> figures) {
    return new View(Content.of(figures.get(0).title(), figures));
  }
}
