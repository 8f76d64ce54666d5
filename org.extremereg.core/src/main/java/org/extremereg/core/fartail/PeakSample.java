package org.extremereg.core.fartail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.fartail.years.CountTrend;
import org.extremereg.core.fartail.years.Drift;
import org.extremereg.core.fartail.years.ObservedYears;
import org.extremereg.core.fartail.years.Peaks;
import org.extremereg.core.fartail.years.Storms;
import org.extremereg.core.fartail.years.TimedValues;
import org.extremereg.core.fartail.years.Timeline;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Events;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The storms of a series, or its yearly maxima.
 *
 * @param dated all the readings, as the law's values
 * @param storms null for maxima
 */
record PeakSample(
    Timeline line,
    Tail tail,
    TailScale scale,
    TimedValues dated,
    @Nullable Storms storms,
    Peaks peaks) {
  /** With fewer, three parameters say little beyond the record. */
  private static final int FEWEST_MAXIMA = 15;

  /** As for any Pareto tail, which has two. */
  private static final int FEWEST_STORMS = 10;

  /** The threshold is lowered until so many storms pass it. */
  private static final int ENOUGH_STORMS = 30;

  /** Where floods come once a year, a lower threshold adds few, and lies far below their peaks. */
  private static final double WORTH_LOWERING = 1.4;

  private static final double WIDEST_SHARE = 0.25;

  /** A year with less has probably missed its maximum. */
  private static final double NEARLY_WHOLE = 0.75;

  private static final int ON_A_FLOOR = 3;

  /** Readings are coarse if those on the threshold are this part of those beyond it. */
  private static final double COARSE = 0.1;

  /** Fewer distinct values are a scale of steps, which no smooth law describes. */
  private static final int FEWEST_VALUES = 5;

  static PeakSample of(
      Sample sample, Timeline line, Tail tail, FarTailOptions options, Execution execution) {
    Table rows = sample.arranged().select(line.dated().rows());
    Sample all =
        new Sample(
            rows,
            rows,
            sample.spec().withFeatures(List.of()),
            sample.options().withCluster(null),
            sample.shape(),
            Map.of(),
            List.of());
    TailSample outcomes = TailSample.of(all, all.design(execution).value(), tail, options).value();
    double limit =
        options.limit() == null ? Double.POSITIVE_INFINITY : tail.sign() * options.limit();
    TailScale scale =
        outcomes.scale() == TailScale.FACTORS ? TailScale.FACTORS : TailScale.DIFFERENCES;
    double[] values =
        Arrays.stream(all.target()).map(value -> Math.min(limit, tail.sign() * value)).toArray();

    TimedValues dated = new TimedValues(line.dated().rows(), line.dated().times(), values);
    Storms storms =
        line.events() == Events.STORMS ? storms(dated, outcomes, options.threshold()) : null;
    return new PeakSample(
        line, tail, scale, dated, storms, peaks(line, dated, outcomes.censored(), storms));
  }

  /** Positive lows on the logarithmic scale, where no level passes zero; empty for other values. */
  Optional<PeakSample> logarithmic() {
    if (tail != Tail.LOWER || Arrays.stream(dated.values()).anyMatch(value -> value >= 0)) {
      return Optional.empty();
    }
    DoubleUnaryOperator linked = TailScale.FACTORS_NEAR_ZERO::linked;
    return Optional.of(
        new PeakSample(
            line,
            tail,
            TailScale.FACTORS_NEAR_ZERO,
            new TimedValues(
                dated.rows(), dated.times(), Arrays.stream(dated.values()).map(linked).toArray()),
            storms == null
                ? null
                : new Storms(
                    linked.applyAsDouble(storms.threshold()),
                    storms.extremalIndex(),
                    storms.gap(),
                    storms.peaks()),
            peaks.map(linked)));
  }

  /** Why no law can be fitted. */
  Optional<Message> obstacle(String target) {
    double[] values = peaks.values();
    int fewest = storms == null ? FEWEST_MAXIMA : FEWEST_STORMS;
    if (values.length < fewest) {
      return Optional.of(
          Message.warning(
                  "Return levels need at least %d %s of %s, and there are %d.",
                  fewest,
                  storms == null ? "yearly extremes" : "separate storms",
                  Words.quote(target),
                  values.length)
              .withRemedy(
                  storms == null
                      ? "Use a longer record, or all its readings."
                      : "Use a longer record, or a level nearer 0.5 under %s.",
                  Words.setting("Threshold")));
    }
    double extreme = Arrays.stream(values).max().orElseThrow();
    long tied = Arrays.stream(values).filter(value -> value == extreme).count();
    if (tied > 1 && extreme == 0 && scale == TailScale.DIFFERENCES) {
      return Optional.of(
          Message.warning(
                  "%s ends at 0 in %d of its %d extremes, so that is its far level, and it has no others.",
                  Words.quote(target), tied, values.length)
              .withRemedy("Use a quantile regression."));
    }

    return Arrays.stream(values).distinct().count() >= FEWEST_VALUES
            && 2 * peaks.seen().count() > values.length
        ? Optional.empty()
        : Optional.of(
            Message.warning(
                    "The extremes of %s have too few distinct values, or are mostly cut off, so they give no return levels.",
                    Words.quote(target))
                .withRemedy("Use a quantile regression."));
  }

  /** The trends that the values can have. */
  List<Drift> drifts() {
    boolean positive =
        scale == TailScale.FACTORS && Arrays.stream(peaks.values()).allMatch(value -> value > 0);
    return Stream.of(Drift.SHIFT, Drift.FACTOR, Drift.COUNT)
        .filter(drift -> line.isDated() && peaks.years().size() >= CountTrend.FEWEST_YEARS)
        .filter(
            drift -> drift == Drift.SHIFT || (drift == Drift.FACTOR ? positive : storms != null))
        .toList();
  }

  private static Storms storms(TimedValues dated, TailSample outcomes, @Nullable Double level) {
    double step = dated.step();
    DoubleFunction<Storms> beyond =
        share -> Storms.of(dated.values(), dated.times(), step, threshold(dated, share));
    if (level != null) {
      return beyond.apply(TailChoice.AUTO.at(level).share());
    }
    double share = PooledTail.automaticPart(outcomes.eligibleRows()) * outcomes.eligibleShare();
    Storms storms = beyond.apply(share);
    while (storms.peaks().length < ENOUGH_STORMS
        && 2 * share <= WIDEST_SHARE * outcomes.eligibleShare()) {
      share *= 2;
      Storms lower = beyond.apply(share);
      storms = lower.peaks().length >= WORTH_LOWERING * storms.peaks().length ? lower : storms;
    }
    return storms;
  }

  /** Years that share the lowest maximum, as dry ones do, show only that nothing passed it. */
  private static List<Peaks.Year> withFloor(List<Peaks.Year> years) {
    double lowest = years.stream().mapToDouble(Peaks.Year::threshold).min().orElse(0);
    long tied = years.stream().filter(year -> year.threshold() == lowest).count();
    return years.stream()
        .map(
            year ->
                tied >= ON_A_FLOOR && year.threshold() == lowest
                    ? new Peaks.Year(
                        year.time(), year.exposure(), lowest, new double[0], new boolean[0])
                    : year)
        .toList();
  }

  /** Readings in whole units pass one of their values only from halfway to the next. */
  private static double threshold(TimedValues dated, double share) {
    double value = dated.quantile(share);
    double[] values = dated.values();
    boolean coarse =
        Arrays.stream(values).filter(other -> other == value).count()
            > COARSE * share * values.length;
    return coarse
        ? (value + Arrays.stream(values).filter(other -> other > value).min().orElse(value)) / 2
        : value;
  }

  private static Peaks peaks(
      Timeline line, TimedValues dated, boolean[] censored, @Nullable Storms storms) {
    ObservedYears years = line.years();
    double[] values = dated.values();
    int[] events = storms == null ? IntStream.range(0, values.length).toArray() : storms.peaks();
    int[][] byYear =
        Rows.byCode(Arrays.stream(events).map(i -> years.indexOf(dated.times()[i])).toArray());
    double[] middles = years.middles();
    List<Peaks.Year> found = new ArrayList<>();
    for (int y = 0; y < years.size(); y++) {
      int[] own =
          y < byYear.length ? Arrays.stream(byYear[y]).map(k -> events[k]).toArray() : new int[0];
      double exposure = years.exposures()[y];
      if (storms == null) {
        own =
            Arrays.stream(own).boxed().max(Comparator.comparingDouble(i -> values[i])).stream()
                .mapToInt(i -> i)
                .toArray();
        exposure = exposure >= NEARLY_WHOLE ? own.length : 0;
      }
      if (exposure > 0) {
        boolean[] open = new boolean[own.length];
        for (int k = 0; k < own.length; k++) {
          open[k] = censored[own[k]];
        }
        found.add(
            new Peaks.Year(
                middles[y],
                exposure,
                storms == null ? values[own[0]] : storms.threshold(),
                Matrices.select(values, own),
                open));
      }
    }
    return new Peaks(storms == null ? withFloor(found) : found, storms == null);
  }
}
