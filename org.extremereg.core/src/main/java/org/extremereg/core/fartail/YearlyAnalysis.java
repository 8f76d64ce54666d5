package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.fartail.years.Timeline;
import org.extremereg.core.fartail.years.TimelineReader;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.PolicyTerms;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Events;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Finds the yearly figures of a far tail, by the kind of its events. */
record YearlyAnalysis(Sample sample, FarTailOptions options) {
  /** No trend is followed for longer. */
  private static final int FURTHEST_YEAR = 200;

  /** A year's lowest deductible is the one that this share of its claims has at the most. */
  private static final double LOWEST = 0.1;

  /** Another year must have this share of its deductibles below that one. */
  private static final double MANY = 0.3;

  /** A smaller factor between two years' floors makes no trend to speak of. */
  private static final double MOVED = 1.2;

  /** The yearly figures of these tails; none if the rows have no years. */
  Diagnostics results(List<Tail> tails, Execution execution) {
    return Diagnostics.join(
        tails.stream()
            .map(
                tail ->
                    results(
                        tail,
                        execution.step(
                            "Counting by the year", tails.indexOf(tail), tails.size()))));
  }

  private Diagnostics results(Tail tail, Execution execution) {
    Timeline line = read(tail).value().orElse(null);
    if (line == null) {
      return Diagnostics.NONE;
    }
    if (line.events() == Events.ROWS) {
      double floor = risenFloor(line);
      if (tail == Tail.UPPER && floor > 0) {
        YearlyAnalysis larger = new YearlyAnalysis(above(floor), options);
        Timeline own =
            new YearlyAnalysis(larger.sample, options.with(copy -> copy.events = Events.ROWS))
                .read(tail)
                .value()
                .orElseThrow();
        return larger
            .ofClaims(own, tail, execution)
            .with(
                Message.note(
                    "The lowest deductible has changed, so the yearly figures are those of the claims above %s.",
                    Words.exact(floor)));
      }
      return ofClaims(line, tail, execution);
    }
    PeakSample events = PeakSample.of(sample, line, tail, options, execution);
    return events
        .obstacle(sample.spec().target())
        .map(
            obstacle ->
                Diagnostics.NONE.with(
                    options.asksOfYears() ? obstacle : obstacle.as(Message.Kind.NOTE)))
        .orElseGet(
            () ->
                new YearlyResults(
                        PeakRecord.of(
                            PeakTrend.of(sample, events), sample.spec().confidence(), execution),
                        line,
                        tail,
                        options)
                    .of(execution));
  }

  /**
   * The highest of the years' lowest deductibles, if they differ, since that would pass for a
   * trend.
   */
  private double risenFloor(Timeline line) {
    double[] deductibles = PolicyTerms.deductibles(sample.table());
    if (deductibles.length == 0 || !line.isDated()) {
      return 0;
    }
    double[] times = line.timesOf(sample.table());
    DoubleFunction<DoubleStream> yearly =
        share ->
            Arrays.stream(line.years().quantiles(times, deductibles, share))
                .filter(Double::isFinite);
    double highest = yearly.apply(LOWEST).max().orElse(0);
    return highest > MOVED * yearly.apply(MANY).min().orElse(0) ? highest : 0;
  }

  private Sample above(double floor) {
    UnaryOperator<Table> kept =
        rows -> {
          double[] values = rows.numbers(sample.spec().target());
          return rows.select(
              IntStream.range(0, values.length).filter(row -> values[row] > floor).toArray());
        };
    return new Sample(
        kept.apply(sample.table()),
        kept.apply(sample.arranged()),
        sample.spec(),
        sample.options(),
        sample.shape(),
        Map.of(),
        List.of());
  }

  private Diagnostics ofClaims(Timeline line, Tail tail, Execution execution) {
    return ClaimTrends.of(
            sample, line, tail, options, execution.phase("Looking for trends", 0, 0.5))
        .map(fit -> ClaimRecord.of(sample, line, options, fit, execution.silent()))
        .map(
            record ->
                new YearlyResults(record, line, tail, options)
                    .of(execution.phase("Adding up a year", 0.5, 1)))
        .orElse(
            Diagnostics.NONE.with(
                Message.warning(
                    "Too few rows lie in the tail of all rows together, so there are no yearly figures.")));
  }

  Diagnosed<Optional<Timeline>> read(Tail tail) {
    Diagnosed<Optional<Timeline>> read =
        new TimelineReader(sample, tail, options.events(), options.years(), options.asksOfYears())
            .read();
    Integer year = options.year();
    if (year != null) {
      read.value().ifPresent(line -> requireNear(line, year));
    }
    return read;
  }

  private static void requireNear(Timeline line, int year) {
    if (!line.isDated()) {
      throw new InputException(
          Message.stop("Figures for the year %d need the rows' times.", year)
              .withRemedy(
                  "Choose their dates or years under %s, or clear %s.",
                  Words.setting("Order"), Words.setting("Year")));
    }
    if (Math.abs(year - line.latest()) > FURTHEST_YEAR + line.years().size()) {
      throw new InputException(
          Message.stop(
                  "The year %d is far from those of %s, which end with %d.",
                  year, Words.quote(line.time()), (int) line.latest())
              .withRemedy(
                  "Give a nearer one under %s. For the length of the record, use %s.",
                  Words.setting("Year"), Words.setting("Years")));
    }
  }
}
