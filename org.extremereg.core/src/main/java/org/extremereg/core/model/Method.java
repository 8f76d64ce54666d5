package org.extremereg.core.model;

import java.util.List;

/** The learner that made a model, and what kind of model that is. */
public enum Method {
  QUANTILE("Quantile regression", Form.EQUATIONS),
  SHORTFALL("Expected shortfall regression", Form.EQUATIONS),
  TIMESERIES("Time series tail regression", Form.EQUATIONS),
  COMPLIER("Complier tail effect", Form.TREATMENT_EFFECTS),
  EXTREMILE("Extremile regression", Form.CURVES),
  EXTRAPOLATE("Extreme tail extrapolation", Form.EXTRAPOLATED_CURVES),
  FARTAIL("Far tail regression", Form.EQUATIONS),
  LINEAR_EXTREMILE("Linear extremile regression", Form.EQUATIONS),
  INTERVAL("Prediction interval", Form.DISTRIBUTIONS);

  /** What a model holds, which decides its tables, its charts and its reading. */
  public enum Form {
    /** Equations whose every coefficient is of interest. */
    EQUATIONS,
    /** Equations in which one coefficient is a treatment's effect, and the others are controls. */
    TREATMENT_EFFECTS,
    /** Values on a grid. */
    CURVES,
    /** Values on a grid beyond the data, with a tail index and their stability in k. */
    EXTRAPOLATED_CURVES,

    /** Trees that give each row a whole distribution. */
    DISTRIBUTIONS
  }

  private final String title;
  private final Form form;

  Method(String title, Form form) {
    this.title = title;
    this.form = form;
  }

  public String title() {
    return title;
  }

  public Form form() {
    return form;
  }

  /** Whether its models are equations with coefficients. */
  public boolean isLinear() {
    return switch (form) {
      case EQUATIONS, TREATMENT_EFFECTS -> true;
      case CURVES, EXTRAPOLATED_CURVES, DISTRIBUTIONS -> false;
    };
  }

  /** Whether its models are values on a grid of one or two numeric features. */
  public boolean isCurve() {
    return form == Form.CURVES || form == Form.EXTRAPOLATED_CURVES;
  }

  /** Its result tables, in the order of the node's ports. */
  public List<ResultTable> tables() {
    return switch (form) {
      case EQUATIONS, TREATMENT_EFFECTS ->
          List.of(ResultTable.COEFFICIENTS, ResultTable.SUMMARY, ResultTable.TESTS);
      case CURVES -> List.of(ResultTable.CURVE, ResultTable.SUMMARY);
      case EXTRAPOLATED_CURVES ->
          List.of(ResultTable.CURVE, ResultTable.SUMMARY, ResultTable.STABILITY);
      case DISTRIBUTIONS -> List.of(ResultTable.IMPORTANCE, ResultTable.SUMMARY, ResultTable.TESTS);
    };
  }
}
