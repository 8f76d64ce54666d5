package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.dependence.Keys;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Finds series among rows that look like claims, where each day of a flood would count.
 *
 * @param values of the sample's rows as they were arranged, facing upwards
 */
record SeriesCheck(Sample sample, double[] values) {
  private static final int MOST_STATIONS = 1_000;
  private static final int SHORTEST_SERIES = 100;

  /** Why the rows have no yearly figures as they are. */
  Optional<Message> doubt(Timeline line) {
    if (line.isDated() && line.dated().isSeries() && line.dated().hasRuns()) {
      return Optional.of(
          Message.note("The rows are readings in a series, whose storms take no weights or counts.")
              .withRemedy("Clear those, or choose rows under %s.", Words.setting("Events")));
    }
    return stations(line)
        .or(
            () ->
                Optional.of(runs())
                    .filter(
                        unused ->
                            (!line.isDated() || (line.hasFixedCounts() && isListedByTime(line)))
                                && listed().hasRuns()));
  }

  /** A panel that is listed by policy turns back in time after every few rows. */
  private boolean isListedByTime(Timeline line) {
    double[] times = line.timesOf(sample.arranged());
    long back = IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).count();
    long on = IntStream.range(1, times.length).filter(i -> times[i] > times[i - 1]).count();
    return Math.min(back, on) * SHORTEST_SERIES <= times.length;
  }

  private TimedValues listed() {
    return TimedValues.of(IntStream.range(0, values.length).asDoubleStream().toArray(), values);
  }

  private Message runs() {
    return Message.note(
            "Extreme values of %s follow one another in the table, as the days of one flood do, so it is not clear what an event is.",
            Words.quote(sample.spec().target()))
        .withRemedy(
            "If the rows are readings, choose their dates under %s, or without dates, storms under %s.",
            Words.setting("Order"), Words.setting("Events"))
        .withRemedy(
            "If each is an event of its own, choose rows under %s.", Words.setting("Events"));
  }

  private Optional<Message> stations(Timeline line) {
    if (!line.isDated() || line.dated().step() > 0) {
      return Optional.empty();
    }
    double[] times = line.timesOf(sample.arranged());
    int[] glance = Rows.evenly(times.length, 2 * MOST_STATIONS);
    return sample.arranged().columns().stream()
        .filter(column -> column.select(glance).asCategories().categories().size() <= MOST_STATIONS)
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
                        Words.quote(Keys.userName(column.name())))
                    .withRemedy("Choose that column under %s.", Words.setting("Group")));
  }
}
