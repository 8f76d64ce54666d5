package org.extremereg.core.forecast;

/** What the target column holds. */
public enum ForecastInput {
  AUTO("Recognise it"),
  PRICES("Prices, with every move true"),
  RETURNS("Returns, or profit and loss"),
  TOTALS("A running total, or a rate"),
  UNADJUSTED("Prices with splits or wrong values");

  private final String label;

  ForecastInput(String label) {
    this.label = label;
  }

  /** Its name in a dialog. */
  public String label() {
    return label;
  }
}
