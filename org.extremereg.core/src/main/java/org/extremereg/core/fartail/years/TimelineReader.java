package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TextColumn;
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
  private static final double FEWEST_YEARS = 2;

  /** The user's number of years agrees with the table's if it is within a year and this part. */
  private static final double AGREEMENT = 0.1;

  /** Rows with no time may be this share of a column that is chosen unasked. */
  private static final double MOST_UNDATED = 0.1;

  private static final int MOST_STATIONS = 1_000;

  private final Sample sample;
  private final Events chosen;
  private final @Nullable Double given;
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
    this.chosen = weighted ? Events.ROWS : chosen;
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
      return asked ? found(undated(), Diagnostics.NONE) : Diagnosed.plain(Optional.empty());
    }
    Timeline line = dated(column);
    Optional<Message> stations = severalSeries(line);
    if (stations.isPresent() && asked) {
      throw new InputException(stations.get().as(Message.Kind.STOP));
    }
    if (stations.isPresent() || (!asked && line.years().total() < FEWEST_YEARS)) {
      return new Diagnosed<>(Optional.empty(), Diagnostics.NONE.with(stations));
    }
    return given == null ? found(line, Diagnostics.NONE) : reconciled(line, given);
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
    TimedValues dated = TimedValues.of(times, values);
    boolean independent = sample.options().values().dependence() == DependenceChoice.NONE;
    Events events =
        chosen != Events.AUTO
            ? chosen
            : dated.isYearly()
                ? Events.MAXIMA
                : !independent && dated.isSeries() ? Events.STORMS : Events.ROWS;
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
    if (events == Events.MAXIMA && dated.isYearly()) {
      return ObservedYears.ofMaxima(dated.times());
    }
    return events == Events.STORMS || dated.isSeries()
        ? ObservedYears.ofSeries(dated.times(), Matrices.select(dated.times(), dated.extremes()))
        : ObservedYears.ofClaims(dated.times());
  }

  /** Storms and maxima are then spread evenly over the years, in the table's order. */
  private Timeline undated() {
    double years = given == null ? values.length : given;
    double[] times = new double[values.length];
    Arrays.setAll(times, row -> 1 + years * (row + 0.5) / times.length);
    TimedValues listed = TimedValues.of(times, values);
    Events events =
        chosen != Events.AUTO ? chosen : years == values.length ? Events.MAXIMA : Events.ROWS;
    if (chosen == Events.AUTO
        && events == Events.ROWS
        && listed.hasRuns()
        && sample.options().values().dependence() == DependenceChoice.AUTO) {
      throw new InputException(
          Message.stop(
                  "Extreme values of %s follow one another in the table, as the days of one flood do.",
                  Words.quote(sample.spec().target()))
              .withRemedy(
                  "Under %s, choose storms if the rows are readings in time order, or rows if each is an event of its own.",
                  Words.setting("Events")));
    }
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
    if (line.events() == Events.ROWS && (agrees || isNamed())) {
      ObservedYears scaled = own.with(y -> own.exposures()[y] * years / nearest);
      return found(
          new Timeline(Events.ROWS, line.time(), line.dated(), scaled, line.origin(), line.unit()),
          Diagnostics.NONE);
    }
    if (agrees) {
      return found(line, Diagnostics.NONE);
    }
    String cause =
        Words.format(
            "%s is %s, but %s covers %s years.",
            Words.setting("Years"),
            Words.exact(years),
            Words.quote(line.time()),
            Words.rounded(own.total()));
    if (line.events() == Events.ROWS) {
      return found(
          undated(),
          Diagnostics.NONE.with(
              Message.warning("%s That column was not taken as the rows' time.", cause)
                  .withRemedy("If it is, clear %s.", Words.setting("Years"))));
    }
    throw new InputException(
        Message.stop("%s", cause)
            .withRemedy("Clear %s, since the time column tells.", Words.setting("Years")));
  }

  /** Several gauges in one table look like claims, and each day of a flood would count. */
  private Optional<Message> severalSeries(Timeline line) {
    if (chosen != Events.AUTO || line.events() != Events.ROWS || line.dated().step() > 0) {
      return Optional.empty();
    }
    double[] times = line.timesOf(sample.arranged());
    return sample.arranged().columns().stream()
        .filter(
            column ->
                column instanceof TextColumn text && text.categories().size() <= MOST_STATIONS)
        .filter(
            column ->
                Arrays.stream(column.asCategories().rowsByCategory())
                    .max(Comparator.comparingInt(rows -> rows.length))
                    .map(
                        rows ->
                            TimedValues.of(
                                Matrices.select(times, rows), Matrices.select(values, rows)))
                    .filter(own -> own.isSeries() && own.hasRuns())
                    .isPresent())
        .findFirst()
        .map(
            column ->
                Message.note(
                        "The table holds a series for each %s, so it has no return levels as a whole.",
                        Words.quote(column.name()))
                    .withRemedy("Choose that column under %s.", Words.setting("Group")));
  }

  private Diagnosed<Optional<Timeline>> found(Timeline line, Diagnostics said) {
    ObservedYears years = line.years();
    Message note =
        Message.note(
            switch (line.events()) {
              case STORMS ->
                  "The rows were taken as readings over %s years, and a run of extreme ones as one event.";
              case MAXIMA ->
                  line.holdsMaxima()
                      ? "The rows were taken as the extremes of %s years, one for each."
                      : "Return levels rest on each year's most extreme row, over %s years.";
              case ROWS, AUTO -> "Each row was taken as an event of its own, over %s years.";
            },
            Words.rounded(years.total()));
    if (line.isDated()) {
      note = note.withDetail("Their time is %s.", Words.quote(line.time()));
    }
    double missing = years.span() - years.total();
    if (missing >= 1) {
      note =
          note.withDetail(
              "The %s years without values between them are not counted.", Words.rounded(missing));
    }
    if (chosen == Events.AUTO && line.events() != Events.ROWS) {
      note =
          note.withRemedy(
              "If each is an event of its own, such as a claim, choose rows under %s.",
              Words.setting("Events"));
    }
    return new Diagnosed<>(Optional.of(line), said.with(note).with(incompleteEnd(line)));
  }

  private Optional<Message> incompleteEnd(Timeline line) {
    double[] exposures = line.years().exposures();
    double[] times = line.dated().times();
    boolean onlyYears =
        line.isDated() && Arrays.stream(times).allMatch(time -> time % 1 == times[0] % 1);
    return onlyYears
            && exposures.length > 1
            && exposures[exposures.length - 1] < exposures[exposures.length - 2]
        ? Optional.of(
            Message.warning(
                    "The year %d has far fewer rows than the one before, so it was taken to be incomplete.",
                    (int) line.latest())
                .withRemedy(
                    "If it is whole, choose the rows' dates under %s.", Words.setting("Order")))
        : Optional.empty();
  }
}
