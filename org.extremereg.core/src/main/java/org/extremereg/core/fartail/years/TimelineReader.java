package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.dependence.EventTimes;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Events;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Reads from a sample's time column what its rows are, and which years they cover. */
public final class TimelineReader {
  /** A shorter table gets no yearly figures unless they are asked for. */
  private static final double FEWEST_YEARS = 1.9;

  /** The user's number of years agrees with the table's if it is within a year and this part. */
  private static final double AGREEMENT = 0.1;

  /** Rows with no time may be this share of a column that is chosen unasked. */
  private static final double MOST_UNDATED = 0.5;

  private final Sample sample;
  private final Events chosen;
  private final @Nullable Double given;
  private final boolean weighted;
  private final boolean asked;
  private final double[] values;

  /**
   * The user may have {@code given} the number of years. If yearly figures were {@code asked} for,
   * their absence is a stop.
   */
  public TimelineReader(
      Sample sample, Tail tail, Events chosen, @Nullable Double given, boolean asked) {
    SharedOptions shared = sample.options().values();
    boolean weighted = shared.weights() != null || shared.counts() != null;
    if (weighted && chosen != Events.AUTO && chosen != Events.ROWS) {
      throw new InputException(
          Message.stop("Storms and maxima take no weights or counts.")
              .withRemedy("Clear those, or choose rows under %s.", Words.setting("Events")));
    }
    this.sample = sample;
    this.chosen = chosen;
    this.weighted = weighted;
    this.given = given;
    this.asked = asked || given != null;
    values = Matrices.scaled(sample.arranged().numbers(sample.spec().target()), tail.sign());
  }

  /** Empty if the rows have no years, and need none. */
  public Diagnosed<Optional<Timeline>> read() {
    EventTimes column = EventTimes.in(sample.arranged()).filter(this::isUsable).orElse(null);
    if (column == null) {
      if (given == null && chosen != Events.MAXIMA && asked) {
        throw new InputException(
            Message.stop("Yearly figures need to know which years the rows cover.")
                .withRemedy(
                    "Choose their dates or years under %s, or give the number of years under %s.",
                    Words.setting("Order"), Words.setting("Years")));
      }
      return asked ? checked(undated(), Diagnostics.NONE) : Diagnosed.plain(Optional.empty());
    }
    Timeline line = dated(column);
    // A series of fewer years cannot tell a trend from a stormy year.
    double fewest = line.events() == Events.STORMS ? CountTrend.FEWEST_YEARS : FEWEST_YEARS;
    if (!asked && line.years().total() < fewest) {
      return Diagnosed.plain(Optional.empty());
    }
    return given == null ? checked(line, Diagnostics.NONE) : reconciled(line, given);
  }

  private Diagnosed<Optional<Timeline>> checked(Timeline line, Diagnostics said) {
    Optional<Message> doubt =
        chosen == Events.AUTO && line.events() == Events.ROWS && !isIndependent()
            ? new SeriesCheck(sample, values).doubt(line)
            : Optional.empty();
    if (doubt.isPresent() && asked) {
      throw new InputException(doubt.get().as(Message.Kind.STOP));
    }
    return doubt.isPresent()
        ? new Diagnosed<>(Optional.empty(), said.with(doubt))
        : new Diagnosed<>(Optional.of(line), said.plus(new TimelineNotes(sample, line).of(chosen)));
  }

  private boolean isIndependent() {
    return sample.options().values().dependence() == DependenceChoice.NONE;
  }

  private boolean isUsable(EventTimes column) {
    long rows = Arrays.stream(values).filter(Double::isFinite).count();
    long dated =
        IntStream.range(0, values.length)
            .filter(row -> Double.isFinite(values[row] + column.times()[row]))
            .count();
    return dated > (isNamed() ? 1 : (1 - MOST_UNDATED) * rows)
        && (column.calendar() || given != null || chosen == Events.MAXIMA);
  }

  private boolean isNamed() {
    return sample.options().values().order() != null;
  }

  private Timeline dated(EventTimes column) {
    double origin = 0;
    double unit = 1;
    if (!column.calendar()) {
      // Counted periods are spread over the years from 1 on.
      double[] periods =
          Arrays.stream(column.times()).filter(Double::isFinite).sorted().distinct().toArray();
      double range = Math.max(periods[periods.length - 1] - periods[0], Double.MIN_NORMAL);
      double years = given == null ? periods.length : given;
      unit = years * (periods.length - 1) / periods.length / range;
      origin = 1 + years / periods.length / 2 - unit * periods[0];
    }
    double[] times = column.times().clone();
    for (int row = 0; row < times.length; row++) {
      times[row] = origin + unit * times[row];
    }
    TimedValues dated = TimedValues.of(times, values).withoutStrays();
    Events events =
        chosen != Events.AUTO
            ? chosen
            : weighted
                ? Events.ROWS
                : dated.isYearly()
                    ? Events.MAXIMA
                    : !isIndependent() && dated.isSeries() ? Events.STORMS : Events.ROWS;
    if (events == Events.STORMS && dated.step() == 0) {
      throw new InputException(
          Message.stop(
                  "Most rows share their time in %s, so they are no series of readings.",
                  Words.quote(column.name()))
              .withRemedy(
                  "Choose a column of dates under %s, the stations under %s, or maxima under %s.",
                  Words.setting("Order"), Words.setting("Group"), Words.setting("Events")));
    }
    return new Timeline(events, column.name(), dated, observed(events, dated), origin, unit);
  }

  private static ObservedYears observed(Events events, TimedValues dated) {
    if (events == Events.MAXIMA) {
      ObservedYears each = ObservedYears.ofMaxima(dated.times());
      if (dated.times().length < 2 * each.total()) {
        return each;
      }
    }
    return events == Events.STORMS || dated.isSeries()
        ? ObservedYears.ofSeries(dated)
        : ObservedYears.ofClaims(dated.times());
  }

  /** Storms and maxima are then spread evenly over the years, in the table's order. */
  private Timeline undated() {
    double years = given == null ? values.length : given;
    double[] times = new double[values.length];
    Arrays.setAll(times, row -> 1 + years * (row + 0.5) / times.length);
    TimedValues listed = TimedValues.of(times, values);
    Events events =
        chosen != Events.AUTO
            ? chosen
            : years == values.length && !weighted ? Events.MAXIMA : Events.ROWS;
    return events == Events.ROWS
        ? new Timeline(
            events,
            "",
            TimedValues.of(new double[0], new double[0]),
            new ObservedYears(0, 0, new double[] {years}),
            0,
            1)
        : new Timeline(events, "", listed, observed(events, listed), 0, 1);
  }

  /** The user's number is obeyed, but blank years never count as calm ones. */
  private Diagnosed<Optional<Timeline>> reconciled(Timeline line, double years) {
    ObservedYears own = line.years();
    double nearest =
        Math.abs(own.total() - years) <= Math.abs(own.span() - years) ? own.total() : own.span();
    boolean agrees = Math.abs(nearest - years) <= 1 + AGREEMENT * nearest;
    // Only a list of events, or of the days that had one, leaves its first and last years open.
    boolean open =
        line.events() == Events.ROWS
            || (line.events() == Events.STORMS && !line.dated().isComplete());
    if (open && (agrees || isNamed() || line.events() == Events.STORMS)) {
      ObservedYears scaled = own.with(y -> own.exposures()[y] * years / nearest);
      return checked(
          new Timeline(
              line.events(), line.time(), line.dated(), scaled, line.origin(), line.unit()),
          Diagnostics.NONE);
    }
    if (agrees) {
      return checked(line, Diagnostics.NONE);
    }
    String cause =
        Words.format(
            "%s covers %s, but %s is %s.",
            Words.quote(line.time()),
            Words.years(own.total()),
            Words.setting("Years"),
            Words.exact(years));
    if (line.events() == Events.ROWS) {
      return checked(
          undated(),
          Diagnostics.NONE.with(
              Message.warning("%s That column was not taken as the rows' time.", cause)
                  .withRemedy("If it is, clear %s.", Words.setting("Years"))));
    }
    throw new InputException(
        Message.stop("%s", cause)
            .withRemedy("Clear %s, since the time column tells.", Words.setting("Years")));
  }
}
