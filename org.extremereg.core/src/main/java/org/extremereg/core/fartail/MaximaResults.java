package org.extremereg.core.fartail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Units;
import org.extremereg.core.fartail.years.Drift;
import org.extremereg.core.fartail.years.DriftingLaw;
import org.extremereg.core.fartail.years.Timeline;
import org.extremereg.core.fartail.years.TimelineReader;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.OpenCases;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.pareto.ExtremeValueLaw;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;

/**
 * The model of single rows where those are yearly maxima: their generalized extreme value law, as
 * equations in the time.
 */
final class MaximaResults implements TailResults {
  /** Marks the sample, since a part of its rows would not show what they are. */
  private static final String MARK = "(maxima)";

  /** On the logarithmic scale, an average takes so many quantiles. */
  private static final int QUANTILES = 100;

  private static final int FEWEST_TO_CHECK = 5;

  private final Sample sample;
  private final FarTailOptions options;
  private final Timeline line;
  private final PeakTrend trend;
  private final Design design;

  /** The time of the mean row; without a term for the time, that of the return levels. */
  private final double time;

  /** The mean of that term, and the years in one unit of it. */
  private final double meanTerm;

  private final double yearsPerTerm;

  /** The sample has the levels of one tail, and at most its time for a feature. */
  MaximaResults(Sample sample, Design plain, FarTailOptions options, Execution execution) {
    Tail tail = sample.spec().levels().get(0).tail();
    this.sample = sample.select(IntStream.range(0, plain.rows()).toArray());
    this.options = options;
    line =
        new TimelineReader(this.sample, tail, Events.MAXIMA, null, true)
            .read()
            .value()
            .orElseThrow();
    trend = PeakTrend.of(this.sample, PeakSample.of(this.sample, line, tail, options, execution));
    int sign = isLogarithmic() ? -tail.sign() : tail.sign();
    Link link =
        !isLogarithmic() && trend.drift() != Drift.FACTOR
            ? Link.IDENTITY
            : sign > 0 ? Link.LOG : Link.NEGATIVE_LOG;
    design =
        new Design(
            plain.columns(),
            plain.terms(),
            plain.termUnits(),
            plain.target(),
            new Units(0, tail.sign()),
            null,
            null,
            link,
            plain.effects(),
            null);
    SimpleRegression times = new SimpleRegression();
    double[] term = Matrices.select(plain.columns()[plain.width() - 1], line.dated().rows());
    IntStream.range(0, term.length).forEach(k -> times.addData(term[k], line.dated().times()[k]));
    meanTerm = Arrays.stream(term).average().orElseThrow();
    yearsPerTerm = times.getSlope();
    time = plain.width() == 1 ? YearlyResults.timeOf(line, options) : times.predict(meanTerm);
  }

  /** Without a self-check where too few years lie in a tail for one. */
  static Sample marked(Sample sample) {
    int years = sample.table().rows();
    boolean telling =
        sample.spec().levels().stream().anyMatch(level -> level.share() * years >= FEWEST_TO_CHECK);
    return sample
        .withOptions(telling ? sample.options() : sample.options().withFolds(0))
        .with(new NumberColumn(MARK, new double[years]));
  }

  static boolean isMarked(Sample sample) {
    return sample.table().schema().names().contains(MARK);
  }

  @Override
  public Estimates point() {
    DriftingLaw law = trend.law();
    return Estimates.of(
        outputs()
            .map(
                output ->
                    LinearFit.of(
                        output.measure(),
                        output.level(),
                        design,
                        coefficients(linked(output, law, time))))
            .toList(),
        Diagnostics.NONE);
  }

  @Override
  public Stream<Output> unobserved() {
    return OpenCases.in(sample.table()) || options.limit() != null ? outputs() : Stream.empty();
  }

  @Override
  public Estimates withIntervals(Execution execution) {
    double confidence = sample.spec().confidence();
    PeakRecord record = PeakRecord.of(trend, confidence, execution);
    Interval slope = trend.slope(record.law());
    double error =
        (slope.upper() - slope.lower())
            / (2 * Reference.normal().criticalValue(confidence))
            * yearsPerTerm;
    double[][] covariance =
        design.width() == 1
            ? new double[1][1]
            : Matrices.scaled(
                new double[][] {{meanTerm * meanTerm, -meanTerm}, {-meanTerm, 1}}, error * error);
    Link link = design.link();
    double latest = YearlyResults.timeOf(line, options);
    List<LinearFit> fits = new ArrayList<>();
    List<Fact> values = new ArrayList<>();
    for (Output output : outputs().toList()) {
      Interval value = record.law().of(law -> linked(output, law, time));
      fits.add(
          ShiftedReference.fit(
              output,
              design,
              coefficients(value.estimate()),
              covariance,
              value,
              Reference.normal(),
              confidence));
      values.add(
          new Fact.FarValue(
              output.measure(),
              output.level().level(),
              record
                  .law()
                  .of(
                      law ->
                          link.invert(design.targetUnits().restore(linked(output, law, latest))))));
    }
    return Estimates.of(
        fits,
        Diagnostics.ofFacts(values)
            .plus(new YearlyResults(record, line, trend.events().tail(), options).of(execution)));
  }

  /** Those that are finite. */
  private Stream<Output> outputs() {
    return sample.spec().levels().stream()
        .flatMap(
            level -> sample.spec().measures().stream().map(measure -> new Output(measure, level)))
        .filter(output -> Double.isFinite(linked(output, trend.law(), time)));
  }

  private double[] coefficients(double atMean) {
    double slope = trend.law().slope() * yearsPerTerm;
    return design.width() == 1
        ? new double[] {atMean}
        : new double[] {atMean - slope * meanTerm, slope};
  }

  private double linked(Output output, DriftingLaw drifting, double at) {
    ExtremeValueLaw law = drifting.at(at);
    double share = output.level().share();
    double draws = Math.log(0.5) / Math.log1p(-share);
    double value =
        switch (output.measure()) {
          case EXPECTED_SHORTFALL ->
              isLogarithmic() ? average(u -> law.quantile(share * u)) : law.shortfall(share);
          case EXTREMILE ->
              isLogarithmic()
                  ? average(u -> law.level(-Math.log(u) / draws))
                  : law.meanOfLargest(draws);
          default -> law.quantile(share);
        };
    return trend.drift() == Drift.FACTOR ? Math.log(value) : value;
  }

  /** Of the sizes, given minus their logarithm as a function of a uniform draw. */
  private static double average(DoubleUnaryOperator linked) {
    return -Math.log(
        IntStream.range(0, QUANTILES)
            .mapToDouble(k -> Math.exp(-linked.applyAsDouble((k + 0.5) / QUANTILES)))
            .average()
            .orElseThrow());
  }

  private boolean isLogarithmic() {
    return trend.events().scale() == TailScale.FACTORS_NEAR_ZERO;
  }
}
