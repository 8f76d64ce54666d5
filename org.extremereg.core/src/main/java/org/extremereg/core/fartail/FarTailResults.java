package org.extremereg.core.fartail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.learn.estimate.CheckInputs;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Fits both stages to one tail, and turns them into equations, tests and the table by segment. */
final class FarTailResults implements TailResults {
  /** A table by segment with more levels, or more segments of a feature, is no longer read. */
  private static final int MOST_SEGMENT_LEVELS = 4;

  private static final int MOST_SEGMENTS = 30;

  /** Limits may hide this part of a quantile's exceedances without misleading the self-check. */
  private static final double MOST_HIDDEN = 0.1;

  private final Sample sample;
  private final FarTailOptions options;
  private final Diagnostics ofLimits;
  private final TailSample outcomes;
  private final Design design;
  private final Truncation truncation;
  private final RatingFactors factors;

  private final PooledTail tail;
  private final Map<Output, Interval> point = new LinkedHashMap<>();
  private final List<LevelFit.NotFitted> failures;

  /** Those that did not fail. */
  private final List<TailLevel> levels;

  /** The sample has the levels of one tail. */
  FarTailResults(
      Sample sample,
      Deductibles deductibles,
      Design plain,
      FarTailOptions options,
      Execution execution) {
    this.sample = sample;
    this.options = options;
    List<TailLevel> wanted = sample.spec().levels();
    Diagnosed<TailSample> read = TailSample.of(sample, plain, wanted.get(0).tail(), options);

    outcomes = read.value();
    design = outcomes.design();
    truncation = new Truncation(deductibles, outcomes, execution);
    ofLimits = read.diagnostics().plus(truncation.diagnostics());
    factors = truncation.factors(execution);
    SurvivalCurve ranking = truncation.residuals(factors.heldOutEffects(execution));
    tail =
        PooledTail.of(outcomes, ranking, options.threshold())
            .orElseThrow(() -> PooledTail.tooFewRows(outcomes));
    TailWarnings checks = new TailWarnings(outcomes);
    checks.requireKnown(tail.excesses(), sample);
    checks.requireValues(tail.excesses());
    LevelChecks.Outcome<TailLevel> reached =
        sample.levelChecks().each(wanted, level -> level, this::estimatePoint);
    levels = reached.fitted();
    failures = reached.failures();
  }

  private TailLevel estimatePoint(TailLevel level) {
    point.putAll(estimates(TailValues.withoutIntervals(tail), List.of(level)).value());
    return level;
  }

  @Override
  public Estimates point() {
    List<LinearFit> fits = new ArrayList<>();
    point.forEach((output, value) -> fits.add(withoutInterval(output, value)));
    return Estimates.of(fits, failures, ofLimits);
  }

  @Override
  public Stream<Output> unobserved() {
    return point.keySet().stream()
        .filter(output -> outcomes.censoredShare() > 0 && !isQuantileInsideLimits(output));
  }

  @Override
  public CheckInputs checkInputs() {
    return truncation.checkInputs(tail.ranking(), factors);
  }

  private LinearFit withoutInterval(Output output, Interval value) {
    return LinearFit.of(
        output.measure(), output.level(), design, factors.coefficients(value.estimate()));
  }

  private boolean isQuantileInsideLimits(Output output) {
    if (output.measure() != Measure.QUANTILE) {
      return false;
    }
    double quantile = Objects.requireNonNull(point.get(output)).estimate();
    SurvivalCurve ranking = tail.ranking();
    TailScale scale = outcomes.scale();
    long hidden =
        IntStream.range(0, ranking.size())
            .filter(rank -> outcomes.censored()[ranking.row(rank)])
            .filter(rank -> scale.linked(scale.size(ranking.value(rank))) <= quantile)
            .count();
    return hidden <= MOST_HIDDEN * output.level().share() * ranking.size();
  }

  @Override
  public Estimates withIntervals(Execution execution) {
    if (levels.isEmpty()) {
      return Estimates.of(List.of(), Diagnostics.NONE);
    }
    Estimate unshrunk = factors.barelyShrunk(execution);
    double critical = unshrunk.reference().criticalValue(sample.spec().confidence());
    TailValues values =
        TailValues.of(tail, critical, execution.phase("Finding the intervals", 0, 0.2));
    Diagnosed<Map<Output, Interval>> estimates = estimates(values, levels);
    double[][] covariance = factors.covariance(unshrunk);
    Optional<RatingFactors> groundUp = truncation.groundUp(execution.silent());
    Estimate listed = groundUp.map(own -> own.barelyShrunk(execution)).orElse(unshrunk);
    List<LinearFit> fits = new ArrayList<>();

    List<Message> warnings = new TailWarnings(outcomes).ofFit(values, levels);
    Diagnostics law =
        new TailFacts(sample, truncation, levels, critical)
            .of(values, options, execution.phase("Finding the intervals", 0.2, 0.8));

    List<String> features =
        sample.spec().featureNames().stream()
            .filter(name -> design.columnsReading(name).length > 0)
            .toList();
    Execution.Job<List<Segment>> split =
        (k, unused) -> Segment.of(sample.table().column(features.get(k)));
    List<List<Segment>> segments = execution.inner().map(features.size(), split);
    TailLevel outermost = TailFacts.outermost(levels);
    List<TestResult> effects =
        features.stream().map(feature -> testEffect(feature, listed, outermost)).toList();
    Diagnosed<BiFunction<TailLevel, Interval, Interval>> shape =
        new SharedShape(tail, sample.spec().confidence()).test(segments, outermost);
    Map<Output, Interval> atMean = new LinkedHashMap<>(estimates.value());
    atMean.replaceAll((output, value) -> shape.value().apply(output.level(), value));
    atMean.forEach(
        (output, value) -> {
          LinearFit fit = withInterval(output, value, factors, unshrunk);
          fits.add(
              groundUp
                  .map(
                      own ->
                          withInterval(output, value, own, listed)
                              .withEquation(Objects.requireNonNull(fit.equation())))
                  .orElse(fit));
        });
    List<Segment> shown = segments.stream().flatMap(FarTailResults::largest).toList();
    List<double[]> means =
        execution
            .phase("Describing the segments", 0.8, 1)
            .map(shown.size(), (k, unused) -> shown.get(k).meanRow(design));
    List<Fact> bySegment = new ArrayList<>();
    for (int k = 0; k < shown.size(); k++) {
      double effect = Matrices.dot(means.get(k), factors.coefficients(0));
      double error = Math.sqrt(Math.max(0, Matrices.quadraticForm(covariance, means.get(k))));
      bySegment.addAll(segmentValues(shown.get(k), atMean, effect, critical * error));
    }
    Diagnostics found = estimates.diagnostics().plus(Diagnostics.of(warnings)).plus(law);
    return Estimates.of(
        fits, found.plus(new Diagnostics(bySegment, effects, List.of())).plus(shape.diagnostics()));
  }

  /** The mean row's linked values, for the outputs that have one. */
  private Diagnosed<Map<Output, Interval>> estimates(TailValues values, List<TailLevel> at) {
    List<Message> leftOut = new ArrayList<>();
    Map<Output, Interval> estimates = new LinkedHashMap<>();
    TailWarnings warnings = new TailWarnings(outcomes);
    for (TailLevel level : at) {
      warnings.requireRoom(level);
      for (Measure measure : sample.spec().measures()) {
        Interval value = values.at(measure, level);
        if (value.estimate() == Double.NEGATIVE_INFINITY) {
          leftOut.add(warnings.notBeyondZero(measure, level));
        } else if (!value.missing()) {
          estimates.put(new Output(measure, level), value);
        }
      }
    }
    return new Diagnosed<>(estimates, Diagnostics.of(leftOut));
  }

  private LinearFit withInterval(
      Output output, Interval value, RatingFactors by, Estimate unshrunk) {
    return ShiftedReference.fit(
        output,
        design,
        by.coefficients(value.estimate()),
        by.covariance(unshrunk),
        value,
        unshrunk.reference(),
        sample.spec().confidence());
  }

  private TestResult testEffect(String feature, Estimate unshrunk, TailLevel level) {
    double[][] contrasts =
        Arrays.stream(design.columnsReading(feature))
            .mapToObj(j -> Matrices.unit(design.width(), j))
            .toArray(double[][]::new);
    return TestResult.of(
        Measure.QUANTILE,
        level.level(),
        "Effect of " + feature,
        Wald.test(unshrunk, contrasts, new double[contrasts.length]),
        sample.spec().confidence(),
        Words.quote(feature) + " has an effect");
  }

  /** As the predictor would give it for the segment's mean row. */
  private List<Fact> segmentValues(
      Segment segment, Map<Output, Interval> estimates, double effect, double effectReach) {
    List<Fact> facts = new ArrayList<>();
    List<TailLevel> shown = Rows.spanning(levels, MOST_SEGMENT_LEVELS);
    estimates.forEach(
        (output, value) -> {
          if (shown.contains(output.level())) {
            double own = (value.upper() - value.lower()) / 2;
            double wider = Double.isFinite(own) ? Math.hypot(own, effectReach) - own : effectReach;
            Interval moved =
                new Interval(
                    value.estimate() + effect,
                    value.lower() + effect - wider,
                    value.upper() + effect + wider);
            facts.add(
                new Fact.SegmentValue(
                    output.measure(),
                    output.level().level(),
                    segment.feature(),
                    segment.label(),
                    segment.rows().length,
                    outcomes.restore(moved)));
          }
        });
    return facts;
  }

  /** The segments with the most rows, in their own order. */
  private static Stream<Segment> largest(List<Segment> segments) {
    return IntStream.range(0, segments.size())
        .boxed()
        .sorted(Comparator.comparingInt(k -> -segments.get(k).rows().length))
        .limit(MOST_SEGMENTS)
        .sorted()
        .map(segments::get);
  }
}
