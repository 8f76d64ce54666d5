package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.dependence.EventTimes;
import org.extremereg.core.model.Events;

/**
 * What a sample's rows are, and when they happened.
 *
 * @param time the column that dates them; empty if only the number of years is known
 * @param dated the rows as they were before any was skipped; empty for claims without a time
 * @param origin with {@code unit}, turns that column's {@link EventTimes} into years
 */
public record Timeline(
    Events events,
    String time,
    TimedValues dated,
    ObservedYears years,
    double origin,
    double unit) {
  /** Whether a trend can be looked for. */
  public boolean isDated() {
    return !time.isEmpty();
  }

  /** In years, for some of the sample's rows; NaN where a row has none, or is a stray. */
  public double[] timesOf(Table rows) {
    double[] times = new double[rows.rows()];
    Arrays.fill(times, Double.NaN);
    EventTimes.in(rows)
        .filter(unused -> isDated())
        .ifPresent(own -> Arrays.setAll(times, row -> origin + unit * own.times()[row]));
    double[] kept = dated.times();
    return Arrays.stream(times)
        .map(
            time ->
                kept.length > 0 && time >= kept[0] && time <= kept[kept.length - 1]
                    ? time
                    : Double.NaN)
        .toArray();
  }

  /** The number of the sample's values whose time lies outside the record. */
  public long strays(Sample sample) {
    double[] values = sample.arranged().numbers(sample.spec().target());
    double[] times = EventTimes.in(sample.arranged()).orElseThrow().times();
    return IntStream.range(0, values.length)
            .filter(row -> Double.isFinite(values[row] + times[row]))
            .count()
        - dated.rows().length;
  }

  /** Whether the years hold more equal numbers of rows than chance would give events. */
  boolean hasFixedCounts() {
    return isDated()
        && CountTrend.of(
                years.middles(), years.sums(dated.times(), row -> 1), years.exposures(), false)
            .dispersion()
            .isTooRegular();
  }

  /** The middle of the calendar year of the last row. */
  public double latest() {
    return isDated() ? Math.floor(dated.times()[dated.times().length - 1]) + 0.5 : 0;
  }

  /** Whether the rows are themselves the maxima, and not readings from which those are taken. */
  public boolean holdsMaxima() {
    return events == Events.MAXIMA && dated.times().length < 2 * years.total();
  }
}
