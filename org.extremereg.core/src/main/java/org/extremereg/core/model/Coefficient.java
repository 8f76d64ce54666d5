package org.extremereg.core.model;

import org.extremereg.core.data.TailLevel;

/**
 * A row of the coefficient table. What does not apply is NaN.
 *
 * @param shrunk whether a penalty pulled the estimate towards zero
 */
public record Coefficient(
    Measure measure,
    TailLevel level,
    String variable,
    double estimate,
    double standardError,
    double statistic,
    double pValue,
    double lower,
    double upper,
    Scale scale,
    boolean shrunk) {

  /** A coefficient that has no interval. */
  public static Coefficient bare(
      Measure measure, TailLevel level, String variable, double estimate, Scale scale) {
    double none = Double.NaN;
    return new Coefficient(
        measure, level, variable, estimate, none, none, none, none, none, scale, false);
  }

  /** Its estimate alone, marked as shrunk: no interval or p-value holds for a penalised one. */
  public Coefficient asShrunk() {
    double none = Double.NaN;
    return new Coefficient(
        measure, level, variable, estimate, none, none, none, none, none, scale, true);
  }

  /** The same figures under another name. */
  public Coefficient named(String other) {
    return new Coefficient(
        measure,
        level,
        other,
        estimate,
        standardError,
        statistic,
        pValue,
        lower,
        upper,
        scale,
        shrunk);
  }

  /** Its cell in the column Scale. */
  public String scaleLabel() {
    return scale.label() + (shrunk ? " (shrunk)" : "");
  }
}
