package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Tail;
import org.extremereg.core.fartail.years.Drift;
import org.extremereg.core.fartail.years.DriftingLaw;
import org.extremereg.core.fartail.years.Estimated;
import org.extremereg.core.fartail.years.ObservedYears;
import org.extremereg.core.fartail.years.Peaks;
import org.extremereg.core.fartail.years.Storms;
import org.extremereg.core.fartail.years.TimedValues;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The yearly figures of storms or maxima. */
record PeakRecord(PeakTrend trend, Estimated<DriftingLaw> law) implements EventRecord {
  private static final int MOST_OBSERVED = 200;

  static PeakRecord of(PeakTrend trend, double confidence, Execution execution) {
    return new PeakRecord(trend, trend.estimated(confidence, execution));
  }

  @Override
  public boolean isLogarithmic() {
    return trend.events().scale() == TailScale.FACTORS_NEAR_ZERO;
  }

  @Override
  public double highestRate(double time) {
    return peaks().maxima() || trend.drift() == Drift.COUNT
        ? law.best().rate(peaks().floor(), time)
        : count() / peaks().exposure();
  }

  @Override
  public int count() {
    return peaks().maxima() ? peaks().years().size() : peaks().values().length;
  }

  @Override
  public Interval shape() {
    return law.of(version -> version.law().shape());
  }

  @Override
  public boolean changes() {
    return trend.drift() != Drift.NONE;
  }

  @Override
  public List<YearlyRisk.Trend> trends() {
    Interval slope = trend.slope(law);
    Interval growth =
        new Interval(
            Math.expm1(slope.estimate()), Math.expm1(slope.lower()), Math.expm1(slope.upper()));
    return switch (trend.drift()) {
      case NONE, SHIFT -> List.of();
      case FACTOR -> List.of(new YearlyRisk.Trend(YearlyRisk.Trend.Of.SIZE, growth));
      case COUNT -> List.of(new YearlyRisk.Trend(YearlyRisk.Trend.Of.COUNT, growth));
    };
  }

  /** The k-th largest of n years is passed in k of n + 1, on average. */
  @Override
  public List<YearlyRisk.Observed> observed(double time) {
    DriftingLaw best = law.best();
    double[] moved =
        peaks().years().stream()
            .flatMapToDouble(
                year ->
                    Arrays.stream(year.values())
                        .map(
                            value ->
                                changes()
                                    ? best.level(best.rate(value, year.time()), time)
                                    : value))
            .sorted()
            .toArray();
    return IntStream.rangeClosed(1, Math.min(MOST_OBSERVED, moved.length))
        .mapToObj(
            k -> new YearlyRisk.Observed((peaks().exposure() + 1) / k, moved[moved.length - k]))
        .toList();
  }

  @Override
  public double[] counts() {
    return byYear(year -> peaks().maxima() ? 1 : year.values().length);
  }

  @Override
  public double[] expectedCounts() {
    return byYear(
        year ->
            peaks().maxima()
                ? 1
                : year.exposure() * law.best().rate(year.threshold(), year.time()));
  }

  @Override
  public double[] yearValues() {
    TimedValues dated = trend.events().dated();
    ObservedYears years = trend.events().line().years();
    double[] highest = new double[years.size()];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < dated.times().length; i++) {
      int year = years.indexOf(dated.times()[i]);
      highest[year] = Math.max(highest[year], dated.values()[i]);
    }
    return highest;
  }

  @Override
  public List<YearlyRisk.LayerCost> layers(Layer layer, double time) {
    Storms storms = trend.events().storms();
    if (storms == null) {
      throw new InputException(
          Message.stop("A layer's cost needs every event, and yearly maxima show one a year.")
              .withRemedy("Use a table of all events, or clear %s.", Words.setting("Layer")));
    }
    if (layer.from() < storms.threshold()) {
      throw new InputException(
          Message.stop(
                  "The layer starts below %s, where the readings form no separate storms.",
                  Words.rounded(storms.threshold()))
              .withRemedy(
                  "Start it higher under %s, or choose rows under %s if every row is paid for.",
                  Words.setting("Layer"), Words.setting("Events")));
    }
    return List.of(
        new YearlyRisk.LayerCost(
            layer,
            false,
            law.of(version -> version.at(time).cost(layer.from(), layer.to())),
            Arrays.stream(peaks().values()).map(layer::cost).sum() / peaks().exposure()));
  }

  @Override
  public List<YearlyRisk.Total> totals(List<Double> periods, double time, Execution execution) {
    return List.of();
  }

  @Override
  public Diagnostics diagnostics(double time) {
    Tail tail = trend.events().tail();
    String side = ", " + Words.option(tail) + " tail";
    Storms storms = trend.events().storms();
    Diagnostics found =
        TrendChoice.test(
            "the " + (tail == Tail.UPPER ? "highs" : "lows"), trend.pValue(), changes());
    if (storms != null) {
      double threshold =
          isLogarithmic() ? trend.events().scale().size(storms.threshold()) : storms.threshold();
      found =
          found
              .with("Threshold of a storm" + side, tail.sign() * threshold)
              .with("Steps of calm that end a storm" + side, storms.gap())
              .with("Extremal index" + side, storms.extremalIndex());
    }
    return found.with(new Fact.ExtremeValues(tail, law.best().at(time), shape(), isLogarithmic()));
  }

  private Peaks peaks() {
    return trend.events().peaks();
  }

  private double[] byYear(ToDoubleFunction<Peaks.Year> value) {
    List<Peaks.Year> years = peaks().years();
    double[] times = years.stream().mapToDouble(Peaks.Year::time).toArray();
    return trend.events().line().years().sums(times, k -> value.applyAsDouble(years.get(k)));
  }
}
