package org.extremereg.core.backtest.suite;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;

/**
 * A test's result. What does not apply is NaN.
 *
 * @param obstacle why the test is not defined, as the end of a sentence; otherwise empty
 */
public record TestStatistic(
    double statistic, double degreesOfFreedom, double pValue, String obstacle) {
  static TestStatistic of(double statistic, double pValue) {
    return new TestStatistic(statistic, Double.NaN, pValue, "");
  }

  static TestStatistic chiSquared(double statistic, int degreesOfFreedom) {
    double pValue = Reference.normal().pValue(statistic, degreesOfFreedom);
    return new TestStatistic(statistic, degreesOfFreedom, pValue, "");
  }

  static TestStatistic undefined(String obstacle) {
    return new TestStatistic(Double.NaN, Double.NaN, Double.NaN, obstacle);
  }

  /** Bonferroni's test of several: the strongest, with its p-value times the number defined. */
  static TestStatistic strongest(List<TestStatistic> all) {
    List<TestStatistic> defined = all.stream().filter(TestStatistic::defined).toList();
    if (defined.isEmpty()) {
      return all.get(0);
    }
    TestStatistic best =
        Collections.min(defined, Comparator.comparingDouble(TestStatistic::pValue));
    double pValue = Math.min(1, defined.size() * best.pValue);
    return new TestStatistic(best.statistic, best.degreesOfFreedom, pValue, "");
  }

  boolean defined() {
    return obstacle.isEmpty();
  }

  /** Says whether there is evidence of the {@code finding}, or why that was not tested. */
  public String verdict(double confidence, String finding) {
    return defined()
        ? TestResult.verdict(pValue, confidence, finding)
        : "Not tested: " + obstacle + ".";
  }

  public TestResult toResult(Measure measure, TailLevel level, String test, String verdict) {
    return new TestResult(
        measure, level.level(), test, statistic, degreesOfFreedom, pValue, verdict);
  }
}
