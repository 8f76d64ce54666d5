package org.extremereg.core.selfcheck;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** The self-check of one measure at one level. */
final class OutputCheck {
  /** The calibration of so many features, the worst first, is kept for the chart. */
  private static final int CHARTED_FEATURES = 6;

  private static final String TOO_FEW = "Too few held-out rows lie in the tail to tell.";

  /**
   * A miss that is both beyond chance and large enough to matter, or a ruinous loss.
   *
   * @param feature along which it lies; null if it is of all rows together
   * @param gross whether it spoils the forecasts, of all rows or of some
   */
  record Miss(
      Output output, @Nullable Column feature, double statistic, String sentence, boolean gross) {}

  private final HeldOutRows rows;
  private final Output output;
  private final double strictness;
  private final Gauge gauge;
  private final Skill skill;
  private final List<TestResult> tests = new ArrayList<>();
  private final List<Fact.Calibration> calibrations = new ArrayList<>();
  private final List<Miss> misses = new ArrayList<>();

  /** {@code strictness} is the p-value below which a miss is beyond chance. */
  OutputCheck(HeldOutRows rows, Output output, double strictness, double confidence) {
    this.rows = rows;
    this.output = output;
    this.strictness = strictness;
    gauge =
        output.measure() == Measure.EXPECTED_SHORTFALL
            ? new ExcessGauge(rows, output)
            : new RateGauge(rows, output);
    skill = Skill.of(rows, output, gauge.expected());
    checkOverall();
    addTest(
        "Held-out skill",
        skill.value(),
        Double.NaN,
        skill.pValue(),
        rows.features().isEmpty()
            ? "The model has no features, so it is the benchmark itself."
            : skill.verdict(confidence));
    if (!rows.features().isEmpty() && decisive() && skill.isRuinous()) {
      misses.add(new Miss(output, null, 0, skill.ruin(), true));
    }
    rows.features().forEach(this::checkAlong);
  }

  Output output() {
    return output;
  }

  Skill skill() {
    return skill;
  }

  /** Whether the rows were enough for a miss to show. */
  boolean decisive() {
    return rows.count() >= gauge.fewestRows();
  }

  List<TestResult> tests() {
    return tests;
  }

  List<Miss> misses() {
    return misses;
  }

  Stream<Fact> facts() {
    return Stream.concat(
        Stream.of(
            new Fact.HeldOut(
                output.measure(),
                output.level().level(),
                rows.count(),
                gauge.overall().observed().estimate(),
                gauge.expected(),
                skill.value())),
        calibrations.stream()
            .sorted(
                Comparator.comparing((Fact.Calibration c) -> !c.missed())
                    .thenComparingDouble(Fact.Calibration::pValue))
            .limit(CHARTED_FEATURES));
  }

  private void checkOverall() {
    Gauge.Reading reading = gauge.overall();
    double observed = reading.observed().estimate();
    double pValue = gauge.overallPValue();
    String found = gauge.describe(observed);
    String verdict;
    if (pValue < strictness && reading.matters()) {
      misses.add(new Miss(output, null, reading.statistic(), found, true));
      verdict = "Missed: " + found + ".";
    } else if (reading.observed().missing() || !decisive()) {
      verdict = TOO_FEW;
    } else if (output.measure() == Measure.EXTREMILE) {
      verdict = "An extremile promises no rate, but should have the same one along each feature.";
    } else {
      boolean ties = gauge instanceof RateGauge rate && rate.reliesOnTies();
      verdict = "No clear miss: " + found + (ties ? "; other rows tie with it." : ".");
    }
    String name = gauge instanceof RateGauge ? "Held-out exceedance rate" : "Held-out excess ratio";
    addTest(name, observed, Double.NaN, pValue, verdict);
  }

  private void checkAlong(Column feature) {
    String name = "Calibration along " + feature.name();
    List<Stratum> strata = Stratum.along(feature, gauge.fewestRows());
    if (strata.size() < 2) {
      addTest(name, Double.NaN, Double.NaN, Double.NaN, TOO_FEW);
      return;
    }
    List<Gauge.Reading> readings = gauge.along(strata);
    double statistic = readings.stream().mapToDouble(Gauge.Reading::statistic).sum();
    int degrees = strata.size() - (gauge instanceof RateGauge ? 1 : 0);
    double pValue = rows.reference().pValue(Math.max(0, statistic), degrees);
    IntPredicate gross =
        k ->
            pValue < strictness && readings.get(k).matters() && gauge.isGross(strata.get(k).rows());
    int worst =
        IntStream.range(0, strata.size())
            .boxed()
            .max(
                Comparator.comparing((Integer k) -> gross.test(k))
                    .thenComparing(k -> readings.get(k).matters())
                    .thenComparingDouble(k -> readings.get(k).statistic()))
            .orElseThrow();
    boolean missed = pValue < strictness && readings.get(worst).matters();
    String label = strata.get(worst).label();
    String found =
        Words.format(
            "with %s at %s, %s",
            Words.quote(feature.name()),
            feature instanceof NumberColumn ? label : Words.quote(label),
            gauge.describe(readings.get(worst).observed().estimate()));
    if (missed) {
      misses.add(new Miss(output, feature, statistic - degrees, found, gross.test(worst)));
    }
    String otherwise =
        pValue < strictness ? "The differences are beyond chance, but small." : "No clear miss.";
    addTest(name, statistic, degrees, pValue, missed ? "Missed: " + found + "." : otherwise);
    List<Fact.Calibration.Bin> bins =
        IntStream.range(0, strata.size())
            .mapToObj(k -> strata.get(k).bin(readings.get(k).observed()))
            .toList();
    calibrations.add(
        new Fact.Calibration(
            output.measure(),
            output.level().level(),
            feature.name(),
            gauge.expected(),
            bins,
            pValue,
            missed));
  }

  private void addTest(
      String name, double statistic, double degrees, double pValue, String verdict) {
    tests.add(
        new TestResult(
            output.measure(), output.level().level(), name, statistic, degrees, pValue, verdict));
  }
}
