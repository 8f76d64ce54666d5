package org.extremereg.tests;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the test once for each kind of learner. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@EnumSource(
    names = {
      "QUANTILE",
      "SHORTFALL",
      "TIMESERIES",
      "COMPLIER",
      "EXTREMILE",
      "EXTRAPOLATE",
      "FARTAIL",
      "LINEAR_EXTREMILE",
      "INTERVAL"
    })
@interface EachLearner {
  /** Runs it for those whose models have coefficients, and which therefore take categories. */
  @Target(ElementType.METHOD)
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(
      names = {"QUANTILE", "SHORTFALL", "TIMESERIES", "COMPLIER", "FARTAIL", "LINEAR_EXTREMILE"})
  @interface Linear {}
}
