package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;

/** Turns a {@link FarTailFit} into equations, tests and the table by segment. */
final class FarTailResults {
  /** A table by segment with more levels, or more segments of a feature, is no longer read. */
  private static final int MOST_SEGMENT_LEVELS = 4;

  private static final int MOST_SEGMENTS = 30;

  /** Limits may hide this part of a quantile's exceedances without misleading the self-check. */
  private static final double MOST_HIDDEN = 0.1;

  private final Sample sample;
  private final FarTailFit fit;
  private final Findings findings;
  private final TailSample outcomes;
  private final Design design;
  private final List<TailLevel> levels;

  FarTailResults(Sample sample, FarTailFit fit, Findings findings) {
    this.sample = sample;
    this.fit = fit;
    this.findings = findings;
    outcomes = fit.outcomes();
    design = outcomes.design();
    levels =
        sample.spec().levels().stream().filter(level -> level.tail() == outcomes.tail()).toList();
  }

  /** The self-check's refits give only what held-out rows can show, which a limit may cut off. */
  void addEstimates() {
    boolean limited = outcomes.censoredShare() > 0;
    estimates(TailValues.withoutIntervals(fit.tail()))
        .forEach(
            (output, value) -> {
              if (!limited
                  || (output.measure() == Measure.QUANTILE
                      && isInsideLimits(output.level(), value))) {
                double[] coefficients = fit.factors().coefficients(value.estimate());
                findings.addLinear(
                    output.measure(),
                    output.level(),
                    design,
                    Estimate.withoutIntervals(coefficients));
              }
            });
  }

  private boolean isInsideLimits(TailLevel level, Interval quantile) {
    SurvivalCurve ranking = fit.tail().ranking();
    TailScale scale = outcomes.scale();
    long hidden =
        IntStream.range(0, ranking.size())
            .filter(rank -> outcomes.censored()[ranking.row(rank)])
            .filter(rank -> scale.linked(scale.size(ranking.value(rank))) <= quantile.estimate())
            .count();
    return hidden <= MOST_HIDDEN * level.share() * ranking.size();
  }

  void addWithIntervals(FarTailOptions options, Execution execution) {
    Estimate unshrunk = fit.factors().barelyShrunk(execution);
    double critical = unshrunk.reference().criticalValue(sample.spec().confidence());
    TailValues values =
        TailValues.of(fit.tail(), critical, execution.phase("Finding the intervals", 0, 0.2));
    Map<Output, Interval> estimates = estimates(values);
    double[][] covariance = fit.factors().covariance(unshrunk);
    estimates.forEach(
        (output, value) -> addEquation(output, value, covariance, unshrunk.reference(), critical));
    new TailWarnings(outcomes, findings).ofFit(values, levels);
    new TailFacts(sample, levels, findings, critical)
        .add(values, options, execution.phase("Finding the intervals", 0.2, 0.8));

    List<String> features =
        sample.spec().featureNames().stream()
            .filter(name -> design.columnsReading(name).length > 0)
            .toList();
    List<List<Segment>> segments =
        execution
            .inner()
            .map(
                features.size(), (k, unused) -> Segment.of(sample.table().column(features.get(k))));
    TailLevel outermost = TailFacts.outermost(levels);
    features.forEach(feature -> testEffect(feature, unshrunk, outermost));
    new SharedShape(fit.tail(), sample.spec().confidence()).test(segments, outermost, findings);
    List<Segment> shown = segments.stream().flatMap(FarTailResults::largest).toList();
    List<double[]> means =
        execution
            .phase("Describing the segments", 0.8, 1)
            .map(shown.size(), (k, unused) -> shown.get(k).meanRow(design));
    for (int k = 0; k < shown.size(); k++) {
      double effect = Matrices.dot(means.get(k), fit.factors().coefficients(0));
      double error = Math.sqrt(Math.max(0, Matrices.quadraticForm(covariance, means.get(k))));
      addSegment(shown.get(k), estimates, effect, critical * error);
    }
  }

  /** The mean row's linked values, for the outputs that have one. */
  private Map<Output, Interval> estimates(TailValues values) {
    Map<Output, Interval> estimates = new LinkedHashMap<>();
    TailWarnings warnings = new TailWarnings(outcomes, findings);
    for (TailLevel level : levels) {
      warnings.requireRoom(level);
      for (Measure measure : sample.spec().measures()) {
        Interval value = values.at(measure, level);
        if (value.estimate() == Double.NEGATIVE_INFINITY) {
          warnings.notBeyondZero(measure, level);
        } else if (!value.missing()) {
          estimates.put(new Output(measure, level), value);
        }
      }
    }
    return estimates;
  }

  private void addEquation(
      Output output, Interval value, double[][] ofFactors, Reference reference, double critical) {
    double[] coefficients = fit.factors().coefficients(value.estimate());
    double error = (value.upper() - value.lower()) / (2 * critical);
    if (!Double.isFinite(error)) {
      findings.addLinear(
          output.measure(), output.level(), design, Estimate.withoutIntervals(coefficients));
      return;
    }
    double[][] covariance = Matrices.scaled(ofFactors, 1);
    covariance[0][0] += error * error;
    double intervalShift = (value.upper() + value.lower()) / 2 - value.estimate();
    Estimate estimate =
        new Estimate(
            coefficients, covariance, new ShiftedReference(reference, intervalShift, critical));
    findings.addLinear(
        output.measure(),
        output.level(),
        design,
        estimate,
        intervalShift * design.targetUnits().scale());
  }

  private void testEffect(String feature, Estimate unshrunk, TailLevel level) {
    double[][] contrasts =
        Arrays.stream(design.columnsReading(feature))
            .mapToObj(j -> Matrices.unit(design.width(), j))
            .toArray(double[][]::new);
    findings.addTest(
        Measure.QUANTILE,
        level.level(),
        "Effect of " + feature,
        Wald.test(unshrunk, contrasts, new double[contrasts.length]),
        Words.quote(feature) + " has an effect");
  }

  /** As the predictor would give it for the segment's mean row. */
  private void addSegment(
      Segment segment, Map<Output, Interval> estimates, double effect, double effectReach) {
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
            findings.add(
                new Fact.SegmentValue(
                    output.measure(),
                    output.level().level(),
                    segment.feature(),
                    segment.label(),
                    segment.rows().length,
                    outcomes.restore(moved)));
          }
        });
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
