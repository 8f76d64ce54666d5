package org.extremereg.core.inference;

/** The distribution that an estimate divided by its standard error is compared with. */
public interface Reference {
  /** The standard normal, and χ² for joint tests. */
  static Reference normal() {
    return new NormalReference();
  }

  /** Student's t, and F for joint tests. */
  static Reference student(double degreesOfFreedom) {
    return new StudentReference(degreesOfFreedom);
  }

  /** The half-width of a two-sided interval, in standard errors. */
  double criticalValue(double confidence);

  /** The p-value of a Wald statistic, which for one restriction is the squared t statistic. */
  double pValue(double wald, int restrictions);

  /** The reference for the hypothesis Rβ = r, whose rows are in the design's units. */
  default Reference forContrasts(double[][] contrasts) {
    return this;
  }

  /** The standard error of one contrast, to which the covariance gives this one. */
  default double standardError(double[] contrast, double error) {
    return error;
  }

  /** The skew of the interval of one contrast, which has this standard error. */
  default Skew skew(double[] contrast, double error) {
    return Skew.NONE;
  }

  /** False where the divisor is a normalizer that must not be read as a standard error. */
  default boolean hasStandardError() {
    return true;
  }
}
