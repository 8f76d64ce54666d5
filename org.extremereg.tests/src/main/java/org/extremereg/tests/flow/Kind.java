package org.extremereg.tests.flow;

import java.util.List;
import java.util.Locale;
import org.extremereg.tests.launch.Checkout;

/** The extension's nodes. Saved workflows hold the factories' names, so these never change. */
public enum Kind {
  QUANTILE("Quantile Regression Learner", "quantile.QuantileLearnerNodeFactory"),
  SHORTFALL("Expected Shortfall Regression Learner", "shortfall.ShortfallLearnerNodeFactory"),
  TIMESERIES("Time Series Tail Regression Learner", "timeseries.TimeSeriesLearnerNodeFactory"),
  COMPLIER("Complier Tail Effect Learner", "complier.ComplierLearnerNodeFactory"),
  EXTREMILE("Extremile Regression Learner", "extremile.ExtremileLearnerNodeFactory"),
  EXTRAPOLATE("Extreme Tail Learner", "extrapolate.ExtremeTailLearnerNodeFactory"),
  FARTAIL("Far Tail Regression Learner", "fartail.FarTailLearnerNodeFactory"),
  LINEAR_EXTREMILE("Linear Extremile Learner", "linearextremile.LinearExtremileLearnerNodeFactory"),
  INTERVAL("Prediction Interval Learner", "interval.IntervalLearnerNodeFactory"),
  EFFECT("Tail Effect Analysis", "effect.EffectNodeFactory"),
  PREDICT("Tail Regression Predictor", "predict.PredictorNodeFactory"),
  SCORE("Tail Regression Scorer", "backtest.ScorerNodeFactory"),
  FORECAST("Tail Risk Forecaster", "forecast.ForecasterNodeFactory"),
  PORTFOLIO("Portfolio Risk Forecaster", "portfolio.PortfolioNodeFactory"),
  BACKTEST("Tail Risk Backtest", "backtest.BacktestNodeFactory"),
  CURVE_VIEW("Tail Curve View", "view.CurveViewNodeFactory"),
  COEFFICIENT_VIEW("Tail Coefficient View", "view.CoefficientViewNodeFactory"),
  PMML("Tail Model to PMML", "pmml.PmmlNodeFactory"),
  READER("Tail Model Reader", "reader.ReaderNodeFactory"),
  EXAMPLE("Tail Example Data", "example.ExampleDataNodeFactory");

  private final String title;
  private final String factory;

  Kind(String title, String factory) {
    this.title = title;
    this.factory = factory;
  }

  public String title() {
    return title;
  }

  public static List<Kind> learners() {
    return List.of(
        QUANTILE,
        SHORTFALL,
        TIMESERIES,
        COMPLIER,
        EXTREMILE,
        EXTRAPOLATE,
        FARTAIL,
        LINEAR_EXTREMILE,
        INTERVAL);
  }

  /** Whether this learner's models have coefficients. */
  public boolean isLinear() {
    return !isSmooth() && this != INTERVAL;
  }

  /** Whether they are free curves, which take numeric features only. */
  public boolean isSmooth() {
    return this == EXTREMILE || this == EXTRAPOLATE;
  }

  /** The command that does the same. */
  public String command() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String factory() {
    return Checkout.PLUGIN + "." + factory;
  }
}
