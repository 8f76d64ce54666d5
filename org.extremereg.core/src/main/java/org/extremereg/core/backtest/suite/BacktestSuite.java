package org.extremereg.core.backtest.suite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Check;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.SupervisoryBacktest;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Tail;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;

/** Runs every test on one series, and puts each result into a plain sentence. */
final class BacktestSuite {
  private static final double NONE = Double.NaN;

  private final Outcomes outcomes;
  private final Forecast forecast;
  private final double confidence;
  private final Coverage coverage;

  /** The same, but with the days that lack a forecast where those count as exceedances. */
  private final Coverage supervised;

  private final Optional<SupervisoryBacktest> supervisory;

  /** The series that take every h-th row, and so do not overlap (Diebold, Gunther and Tay 1998). */
  private final List<Outcomes> strands;

  private final Map<Check, TestResult> results = new EnumMap<>(Check.class);
  private final Map<Check, String> findings = new EnumMap<>(Check.class);

  BacktestSuite(
      Outcomes outcomes,
      Coverage supervised,
      Optional<SupervisoryBacktest> supervisory,
      Forecast forecast,
      Column labels,
      BacktestPlan plan,
      long seed,
      Execution execution) {
    this.outcomes = outcomes;
    this.supervised = supervised;
    this.supervisory = supervisory;
    this.forecast = forecast;
    this.confidence = plan.confidence();
    this.coverage = outcomes.coverage(plan.horizon());
    this.strands =
        IntStream.range(0, Math.min(plan.horizon(), outcomes.rows()))
            .mapToObj(first -> outcomes.every(plan.horizon(), first))
            .toList();
    if (outcomes.rows() == 0) {
      Arrays.stream(Check.values())
          .filter(check -> forecast.shortfall() != null || check.measure() == Measure.QUANTILE)
          .forEach(check -> addTest(check, TestStatistic.undefined("no row is complete"), ""));
      return;
    }
    countExceedances();
    testQuantile(seed, execution);
    if (forecast.shortfall() != null) {
      testShortfall(seed, execution);
    }
    addAlarm();
    addAnytimeAlarm(labels);
  }

  List<TestResult> tests() {
    return Stream.concat(
            results.values().stream(), supervisory.stream().flatMap(one -> one.tests().stream()))
        .toList();
  }

  boolean alarm() {
    return pValue(Check.ALARM) < 1 - confidence;
  }

  private void countExceedances() {
    String count =
        Words.format(
            "%,d of %,d actual values lie %s the forecast, where %s are expected.",
            outcomes.count(), outcomes.rows(), side(), Words.rounded(outcomes.expected()));
    TestStatistic tooMany = coverage.tooMany();
    String finding = "the forecasts are exceeded too often";
    findings.put(Check.EXCEEDANCES, finding);
    add(Check.EXCEEDANCES, tooMany, count + " " + tooMany.verdict(confidence, finding));
    int absent = supervised.count() - coverage.count();
    addTrafficLight(
        Check.TRAFFIC_LIGHT,
        supervised,
        absent == 0
            ? ""
            : " They include " + Words.count(absent, "period") + " without a forecast.");
    Coverage recent = supervised.recent();
    addTrafficLight(
        Check.RECENT_TRAFFIC_LIGHT,
        recent,
        Words.format(" %,d in the last %s.", recent.count(), Words.count(recent.rows(), "period")));
  }

  private void addTrafficLight(Check check, Coverage counted, String count) {
    String zone =
        switch (counted.trafficLight()) {
          case GREEN -> "Green: no more exceedances than correct forecasts commonly give.";
          case YELLOW -> "Yellow: more exceedances than correct forecasts commonly give.";
          case RED ->
              "Red: so many exceedances that the forecasts almost surely understate the risk.";
        };
    add(check, TestStatistic.of(counted.cumulativeProbability(), NONE), zone + count);
  }

  private void testQuantile(long seed, Execution execution) {
    TestStatistic kupiec = unlessTied(coverage::kupiec);
    String direction =
        outcomes.count() > outcomes.expected()
            ? "the forecasts understate the risk"
            : "the forecasts overstate the risk";
    addTest(Check.KUPIEC, kupiec, rejects(kupiec) ? direction : "the rate of exceedances is wrong");
    TestStatistic independence =
        unlessTied(() -> inStrands(strand -> strand.coverage(1).independence()));
    addTest(
        Check.INDEPENDENCE,
        independence,
        rejects(independence) && strands.stream().noneMatch(s -> s.coverage(1).clusters())
            ? "exceedances follow one another too rarely"
            : "exceedances come in clusters");
    addTest(
        Check.CONDITIONAL_COVERAGE,
        unlessTied(() -> inStrands(strand -> strand.coverage(1).conditional())),
        "exceedances have the wrong rate or depend on the period before");
    addTest(
        Check.DYNAMIC_QUANTILE,
        unlessTied(() -> inStrands(strand -> DynamicQuantile.ofForecasts(strand, seed, execution))),
        "exceedances have the wrong rate or can be predicted");
    add(
        Check.PINBALL,
        TestStatistic.of(outcomes.pinballScore(), NONE),
        "Lower is better, among quantile forecasts of the same rows.");
  }

  private void testShortfall(long seed, Execution execution) {
    addTest(
        Check.EXCEEDANCE_RESIDUALS,
        unlessTied(() -> inStrands(strand -> ExceedanceResiduals.test(strand, seed, execution))),
        "exceedances are more severe than the shortfall forecasts");
    List<ShortfallRegression> regressions =
        strands.stream().map(strand -> ShortfallRegression.test(strand, execution)).toList();
    addTest(
        Check.ES_REGRESSION,
        TestStatistic.strongest(regressions.stream().map(ShortfallRegression::both).toList()),
        "the shortfall forecasts are biased");
    addTest(
        Check.ES_INTERCEPT,
        TestStatistic.strongest(regressions.stream().map(ShortfallRegression::intercept).toList()),
        "the shortfall forecasts understate the risk");
    addTest(
        Check.ACERBI_SZEKELY,
        inStrands(AcerbiSzekely::test),
        "exceedances are too many or too large for the shortfall forecasts");
    double score = outcomes.fz0Score();
    add(
        Check.FZ0,
        TestStatistic.of(score, NONE),
        Double.isNaN(score)
            ? "Not scored: it needs every shortfall forecast to lie " + side() + " zero."
            : "Lower is better, among quantile and shortfall forecasts of the same rows.");
  }

  /** Bonferroni's test over the signs of understated risk. Caution alone raises no alarm. */
  private void addAlarm() {
    List<Check> signs = new ArrayList<>(List.of(Check.EXCEEDANCES));
    if (coverage.cumulativeProbability() >= 1 - confidence) {
      signs.add(Check.DYNAMIC_QUANTILE);
    }
    signs.addAll(List.of(Check.ES_INTERCEPT, Check.EXCEEDANCE_RESIDUALS));
    signs.removeIf(check -> Double.isNaN(pValue(check)));
    Check strongest = signs.stream().reduce(signs.get(0), (a, b) -> pValue(b) < pValue(a) ? b : a);
    double pValue = Math.min(1, signs.size() * pValue(strongest));
    boolean alarm = pValue < 1 - confidence;
    add(
        Check.ALARM,
        TestStatistic.of(alarm ? 1 : 0, pValue),
        alarm
            ? "Alarm: " + Objects.requireNonNull(findings.get(strongest)) + "."
            : "Taken together, the tests do not show that the risk is understated.");
  }

  private void addAnytimeAlarm(Column labels) {
    double threshold = AnytimeAlarm.threshold(confidence);
    AnytimeAlarm alarm = AnytimeAlarm.of(outcomes, coverage.horizon());
    add(
        Check.ANYTIME_ALARM,
        TestStatistic.of(alarm.evidence(), Math.min(1, 1 / alarm.evidence())),
        alarm.verdict(labels, threshold));
  }

  /** For a test that takes the chance of an exceedance to be α in every row, and not less. */
  private TestStatistic unlessTied(Supplier<TestStatistic> test) {
    return outcomes.oftenTied()
        ? TestStatistic.undefined(
            Words.format(
                "%,d actual values equal the forecast, and it allows no ties", outcomes.ties()))
        : test.get();
  }

  private TestStatistic inStrands(Function<Outcomes, TestStatistic> test) {
    return TestStatistic.strongest(strands.stream().map(test).toList());
  }

  private void addTest(Check check, TestStatistic evidence, String finding) {
    findings.put(check, finding);
    add(check, evidence, evidence.verdict(confidence, finding));
  }

  private boolean rejects(TestStatistic evidence) {
    return evidence.pValue() < 1 - confidence;
  }

  private void add(Check check, TestStatistic evidence, String verdict) {
    boolean basel = supervisory.filter(SupervisoryBacktest::basel).isPresent();
    String label = basel ? check.baselLabel() : check.label();
    results.put(check, evidence.toResult(check.measure(), forecast.level(), label, verdict));
  }

  private double pValue(Check check) {
    TestResult result = results.get(check);
    return result == null ? NONE : result.pValue();
  }

  private String side() {
    return forecast.level().tail() == Tail.UPPER ? "above" : "below";
  }
}
