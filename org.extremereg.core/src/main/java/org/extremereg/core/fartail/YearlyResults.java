package org.extremereg.core.fartail;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Tail;
import org.extremereg.core.fartail.years.ObservedYears;
import org.extremereg.core.fartail.years.Timeline;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Turns an {@link EventRecord} into return levels and the other facts of a year. */
final class YearlyResults {
  /** The return period whose level shows the trend. */
  private static final double USUAL_PERIOD = 10;

  private static final double SHORTEST_SHOWN = 0.1;
  private static final double LONGEST_SHOWN = 1_000;
  private static final int CURVE_POINTS = 40;

  private final EventRecord record;
  private final Timeline line;
  private final Tail tail;
  private final FarTailOptions options;
  private final double time;

  YearlyResults(EventRecord record, Timeline line, Tail tail, FarTailOptions options) {
    this.record = record;
    this.line = line;
    this.tail = tail;
    this.options = options;
    time = timeOf(line, options);
  }

  /** The middle of the year that the figures are for. */
  static double timeOf(Timeline line, FarTailOptions options) {
    return options.year() == null ? line.latest() : options.year() + 0.5;
  }

  Diagnostics of(Execution execution) {
    List<Double> periods = options.periodsOrUsual();
    Layer layer = tail == Tail.UPPER ? options.layer() : null;
    Double value = tail == Tail.UPPER ? options.above() : options.below();
    YearlyRisk risk =
        new YearlyRisk(
            tail,
            line.events(),
            line.time(),
            line.years().total(),
            record.count(),
            record.changes() ? (int) Math.floor(time) : null,
            record.changes()
                ? Stream.concat(
                        Stream.of(levelTrend()).filter(trend -> trend.perYear().estimate() != 0),
                        record.trends().stream())
                    .toList()
                : List.of(),
            record.shape(),
            curve(Collections.max(periods)),
            record.observed(time).stream()
                .map(event -> new YearlyRisk.Observed(event.years(), restore(event.value())))
                .toList(),
            line.isDated() ? history() : List.of(),
            value == null ? List.of() : List.of(passage(value)),
            layer == null ? List.of() : record.layers(layer, time),
            record.totals(periods, time, execution));
    return Diagnostics.join(periods.stream().map(this::returnLevel))
        .with(new Fact.Yearly(risk))
        .plus(record.diagnostics(time))
        .with(yearMessage());
  }

  private Diagnostics returnLevel(double period) {
    Interval value = level(period);
    if (!value.missing()) {
      return Diagnostics.NONE.with(new Fact.ReturnLevel(tail, period, value));
    }
    return Diagnostics.NONE.with(
        Message.warning(
                "No value is given for the return period of %s years: too few events fall in such a period.",
                Words.exact(period))
            .withRemedy("Use a longer one."));
  }

  private Interval level(double period) {
    double rate = rate(period);
    if (!(rate < record.highestRate(time))) {
      return Interval.MISSING;
    }
    Interval faced = record.law().of(law -> law.level(rate, time));
    return ordered(restore(faced.estimate()), restore(faced.lower()), restore(faced.upper()));
  }

  /** Maxima know only whether a year passed a value, and not how often. */
  private double rate(double period) {
    return line.events() == Events.MAXIMA ? -Math.log1p(-1 / period) : 1 / period;
  }

  private List<YearlyRisk.Point> curve(double longestAsked) {
    double shortest =
        1.05
            * (line.events() == Events.MAXIMA
                ? 1
                : Math.max(SHORTEST_SHOWN, 1 / record.highestRate(time)));
    double longest = Math.max(LONGEST_SHOWN, longestAsked);
    return IntStream.rangeClosed(0, CURVE_POINTS)
        .mapToDouble(k -> shortest * Math.pow(longest / shortest, (double) k / CURVE_POINTS))
        .mapToObj(period -> new YearlyRisk.Point(period, level(period)))
        .filter(point -> !point.value().missing())
        .toList();
  }

  private YearlyRisk.Trend levelTrend() {
    double rate = rate(USUAL_PERIOD);
    return new YearlyRisk.Trend(
        YearlyRisk.Trend.Of.LEVEL,
        record
            .law()
            .of(
                law ->
                    restore(law.level(rate, time + 0.5)) - restore(law.level(rate, time - 0.5))));
  }

  private List<YearlyRisk.Year> history() {
    ObservedYears years = line.years();
    double[] middles = years.middles();
    double[] counts = record.counts();
    double[] expected = record.expectedCounts();
    double[] values = record.yearValues();
    return IntStream.range(0, years.size())
        .filter(y -> years.exposures()[y] > 0)
        .mapToObj(
            y ->
                new YearlyRisk.Year(
                    years.first() + y,
                    years.exposures()[y],
                    (int) Math.round(counts[y]),
                    expected[y],
                    restore(values[y]),
                    Double.isNaN(expected[y])
                        ? Double.NaN
                        : restore(record.law().best().level(rate(USUAL_PERIOD), middles[y]))))
        .toList();
  }

  private YearlyRisk.Passage passage(double value) {
    double faced = tail.sign() * value;
    double own =
        !record.isLogarithmic() ? faced : faced < 0 ? -Math.log(-faced) : Double.POSITIVE_INFINITY;
    double highest = record.highestRate(time);
    if (line.events() == Events.STORMS && record.law().best().rate(own, time) > highest) {
      throw new InputException(
          Message.stop(
                  "%s lies inside the threshold of %s, where the readings form no separate storms.",
                  Words.exact(value),
                  Words.rounded(restore(record.law().best().level(highest, time))))
              .withRemedy(
                  "Ask about a rarer value under %s.",
                  Words.setting(tail == Tail.UPPER ? "Above" : "Below")));
    }
    Interval rate = record.law().of(law -> Math.min(Double.MAX_VALUE, law.rate(own, time)));
    Interval chance =
        new Interval(
            -Math.expm1(-rate.estimate()),
            -Math.expm1(-Math.max(0, rate.lower())),
            -Math.expm1(-rate.upper()));
    Interval often = line.events() == Events.MAXIMA ? chance : rate;
    DoubleUnaryOperator period = each -> each > 0 ? 1 / each : Double.NaN;
    return new YearlyRisk.Passage(
        value,
        chance,
        new Interval(
            period.applyAsDouble(often.estimate()),
            period.applyAsDouble(often.upper()),
            period.applyAsDouble(often.lower())));
  }

  private Optional<Message> yearMessage() {
    Integer year = options.year();
    if (year != null && !record.changes()) {
      return Optional.of(
          Message.note(
              "There is no clear trend, so the figures for %d are those of any year.", year));
    }
    double ahead = Math.max(time - line.latest(), line.years().first() - time);
    return year != null && ahead > line.years().size()
        ? Optional.of(
            Message.warning("%d lies further from the record than that is long.", year)
                .withDetail("Its figures hold only if the trend does, which the data cannot show."))
        : Optional.empty();
  }

  private double restore(double faced) {
    return tail.sign() * (record.isLogarithmic() ? -Math.exp(-faced) : faced);
  }

  private Interval ordered(double estimate, double inner, double outer) {
    return tail == Tail.UPPER
        ? new Interval(estimate, inner, outer)
        : new Interval(estimate, outer, inner);
  }
}
