package org.extremereg.core.backtest;

import org.extremereg.core.model.Measure;

/** The rows of a backtest, in the order of its table. */
public enum Check {
  EXCEEDANCES("Exceedance count", Measure.QUANTILE),
  TRAFFIC_LIGHT("Traffic light", Measure.QUANTILE),
  KUPIEC("Kupiec", Measure.QUANTILE),
  INDEPENDENCE("Christoffersen independence", Measure.QUANTILE),
  CONDITIONAL_COVERAGE("Christoffersen conditional coverage", Measure.QUANTILE),
  DYNAMIC_QUANTILE("Dynamic quantile", Measure.QUANTILE),
  PINBALL("Pinball score", Measure.QUANTILE),
  EXCEEDANCE_RESIDUALS("McNeil-Frey exceedance residuals", Measure.EXPECTED_SHORTFALL),
  ES_REGRESSION("ES regression (Bayer-Dimitriadis)", Measure.EXPECTED_SHORTFALL),
  ES_INTERCEPT("ES regression, intercept only", Measure.EXPECTED_SHORTFALL),
  FZ0("FZ0 score", Measure.EXPECTED_SHORTFALL),
  ALARM("Alarm", Measure.QUANTILE),
  RECENT_TRAFFIC_LIGHT("Traffic light, last 250 periods", Measure.QUANTILE),
  ACERBI_SZEKELY("Acerbi-Szekely", Measure.EXPECTED_SHORTFALL),
  ANYTIME_ALARM("Anytime-valid alarm", Measure.QUANTILE);

  private final String label;
  private final Measure measure;

  Check(String label, Measure measure) {
    this.label = label;
    this.measure = measure;
  }

  /** Its name in the column "Test". */
  public String label() {
    return label;
  }

  /** The same for one-day forecasts at 99%, whose traffic light is Basel's. */
  public String baselLabel() {
    return label.replace("Traffic light", "Basel traffic light");
  }

  public Measure measure() {
    return measure;
  }
}
