package org.extremereg.core.interval;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.dependence.Keys;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.interval.IntervalFit;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Loss;
import org.jspecify.annotations.Nullable;

/**
 * What follows from the rows' time. Random folds say how well a gap is filled, and only folds in
 * time order how well a later row is forecast.
 *
 * @param usual the fit for rows that {@code later} does not apply to
 * @param times of the rows; empty without a time
 */
record TimeOrder(
    CrossFitted usual,
    IntervalFit.@Nullable Later later,
    @Nullable CrossFitted ahead,
    double[] times,
    Diagnostics notes) {
  /** Forward splits leave too little to learn from with fewer. */
  private static final int FEWEST_ROWS = 100;

  /** A trend goes on beyond the training rows for this share of their period. */
  private static final double TREND_REACH = 0.5;

  /** Later rows drift by more than longer steps cost. */
  private static final double PACE = 2;

  /** Given the fit from random folds. */
  static TimeOrder of(Sample sample, CrossFitted random, Execution execution) {
    TrainingRows rows = random.rows();
    TimeOrder none = new TimeOrder(random, null, null, new double[0], Diagnostics.NONE);
    Keys.Key time = Keys.timeIn(sample.table()).orElse(null);
    if (time == null || rows.count() < FEWEST_ROWS) {
      return none;
    }
    double[] times = rows.inOrder(time.values().values());
    int feature = sample.spec().features().indexOf(ColumnSpec.number(time.name()));
    String name = Words.quote(time.name());
    if (feature >= 0 && TimeParts.isMonthOfYear(sample.table().column(time.name()))) {
      Message note =
          Message.note(
                  "%s comes round again, so the range is that for cases of the same period.", name)
              .withRemedy("To forecast another year, give the date in place of its parts.");
      return new TimeOrder(random, null, null, times, Diagnostics.NONE.with(note));
    }
    Folding forward = Folding.forward(times, feature).orElse(null);
    if (forward == null
        || !(feature >= 0
            || sample.options().values().order() != null
            || followsTime(random, times))) {
      return none;
    }
    CrossFitted ahead =
        CrossFitted.of(
            feature < 0
                ? rows
                : rows.with(feature, rows.columns().get(feature).binning().extended(TREND_REACH)),
            forward,
            random.distribution().scale(),
            random.distribution().support(),
            PACE,
            sample.seed(),
            execution);
    if (feature < 0) {
      Message note =
          Message.note(
              "The folds follow the order of %s, so the range is that for later rows.", name);
      return new TimeOrder(ahead, null, null, times, Diagnostics.NONE.with(note));
    }
    Extremes period = Extremes.of(sample.table().numbers(time.name()));
    Message note =
        Message.note(
            "Rows outside the period of %s get a range of their own, from folds in time order.",
            name);
    return new TimeOrder(
        random,
        new IntervalFit.Later(feature, period.low(), period.high(), ahead.distribution()),
        ahead,
        times,
        Diagnostics.NONE.with(note));
  }

  /** Whether rows that follow one another in time miss their medians on the same side. */
  private static boolean followsTime(CrossFitted fit, double[] times) {
    double[] sides =
        Arrays.stream(Rows.ascending(times))
            .mapToDouble(
                row ->
                    Math.signum(
                        fit.rows().target()[row]
                            - fit.heldOut().apply(row).quantile(Tail.UPPER, 0.5)))
            .toArray();
    double mean = Loss.mean(sides, null);
    double agreement =
        IntStream.range(1, sides.length)
            .mapToDouble(i -> (sides[i] - mean) * (sides[i - 1] - mean))
            .sum();
    return agreement > 3 * Math.sqrt(sides.length);
  }
}
