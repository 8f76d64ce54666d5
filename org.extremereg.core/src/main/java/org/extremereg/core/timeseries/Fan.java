package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * One regression for each horizon, applied to the latest features (Adrian, Boyarchenko and Giannone
 * 2019).
 *
 * @param rows as they were before the lag, with the model's prepared features
 */
record Fan(TimeSeriesOptions options, Table rows, GroupFit model, Sample sample) {
  /** With fewer stretches that do not overlap, the bounds cover too little in ./bench fan. */
  private static final int FEW_STRETCHES = 20;

  /** A feature this many spans beyond its range is more than a new record. */
  private static final double FAR_OUTSIDE = 0.25;

  Diagnostics run(List<Series> all, Execution execution) {
    // Units whose features are equally old share their regressions.
    Map<Integer, List<Series>> byDelay =
        all.stream()
            .filter(series -> series.lastFeatures() >= 0)
            .collect(Collectors.groupingBy(Series::delay, TreeMap::new, Collectors.toList()));
    List<Diagnostics> found = new ArrayList<>();
    byDelay.forEach(
        (delay, units) -> {
          List<HorizonFit> fits =
              execution.map(
                  options.horizons().size(),
                  (k, inner) -> fit(all, options.horizons().get(k), delay, inner));
          if (found.isEmpty()) {
            fits.forEach(fit -> found.add(fit.diagnostics()));
            found.add(Diagnostics.NONE.with(overlap(fits)));
          }
          units.forEach(series -> found.add(fan(series, fits)));
        });
    return Diagnostics.join(found.stream()).plus(gaps(all));
  }

  List<Column> features() {
    return model.features().stream().map(feature -> rows.column(feature.name())).toList();
  }

  /** NaN if no chance was asked for. */
  double below() {
    return Objects.requireNonNullElse(options.below(), Double.NaN);
  }

  private HorizonFit fit(List<Series> all, int horizon, int delay, Execution execution) {
    int first = delay + (options.average() ? 1 : horizon);
    Leads leads =
        Leads.of(all, rows.numbers(sample.spec().target()), features(), first, delay + horizon);
    try {
      return HorizonFit.of(this, horizon, leads, execution);
    } catch (InputException e) {
      if (Limits.isShortage(e)) {
        throw e;
      }
      throw new InputException(
          Message.stop(
                  "Horizon %,d leaves %s to fit.", horizon, Words.count(leads.rows().length, "row"))
              .withRemedy("Choose shorter ones in %s.", Horizons.SETTING)
              .because(e.stop()));
    }
  }

  private Diagnostics fan(Series series, List<HorizonFit> fits) {
    Fact fan =
        new Fact.Fan(
            series.unit(),
            series.cadence().label(series.origin(), 0),
            series.cadence().isCalendar(),
            options.average(),
            below(),
            fits.stream().map(fit -> fit.at(series)).toList());
    Optional<Message> crossed =
        horizons(fits, fit -> fit.crosses(series))
            .map(
                at ->
                    Message.note(
                        "The fan's quantiles%s cross at %s, and were put in order.",
                        series.suffix(), at));
    return Diagnostics.NONE
        .with(fan)
        .with(delayed(series))
        .plus(outside(series, fits.get(0).leads().rows()))
        .with(crossed);
  }

  private Optional<Message> overlap(List<HorizonFit> fits) {
    return horizons(
            fits,
            fit -> options.average() && fit.horizon() > 1 && fit.separateOutcomes() < FEW_STRETCHES)
        .map(
            at ->
                Message.warning(
                        "At %s the series holds fewer than %d averages that do not overlap, so the fan is only a rough guide.",
                        at, FEW_STRETCHES)
                    .withRemedy("Use more rows, or shorter ones in %s.", Horizons.SETTING));
  }

  private Optional<Message> delayed(Series series) {
    if (series.delay() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        Message.warning(
                "The fan%s is made from the features of %s, since %s lacks %s.",
                series.suffix(),
                series.cadence().label(series.lastFeatures(), 0),
                series.cadence().label(series.origin(), 0),
                Words.list(series.lacking()))
            .withDetail(
                "Its horizons still count from the later period, and each regression looks %s further.",
                Words.count(series.delay(), "period")));
  }

  /** Compares the latest features with those of the rows that were fitted. */
  private Diagnostics outside(Series series, int[] fitted) {
    List<Message> messages = new ArrayList<>();
    for (Column feature : features()) {
      if (feature instanceof NumberColumn numbers) {
        Extremes range = Extremes.of(NumberColumn.pick(numbers.values(), fitted));
        double value = numbers.values()[series.row(series.lastFeatures())];
        double beyond = Math.max(range.low() - value, value - range.high());
        if (beyond > 0) {
          boolean far = beyond > FAR_OUTSIDE * (range.high() - range.low());
          messages.add(
              Message.note(
                      "The fan%s extrapolates: the latest %s is %s, where the earlier rows have %s to %s.",
                      series.suffix(),
                      Words.quote(feature.name()),
                      Words.rounded(value),
                      Words.rounded(range.low()),
                      Words.rounded(range.high()))
                  .as(far ? Message.Kind.WARNING : Message.Kind.NOTE));
        }
      }
    }
    return Diagnostics.of(messages);
  }

  private static Diagnostics gaps(List<Series> all) {
    return all.stream().noneMatch(Series::hasGaps)
        ? Diagnostics.NONE
        : Diagnostics.NONE.with(
            Message.note(
                "The fan, unlike the coefficients, counts the absent periods, so a gap shifts none of its horizons."));
  }

  /** Such as "horizons 4, 8"; empty if there are none. */
  private static Optional<String> horizons(List<HorizonFit> fits, Predicate<HorizonFit> which) {
    List<String> some = fits.stream().filter(which).map(fit -> "" + fit.horizon()).toList();
    return some.isEmpty()
        ? Optional.empty()
        : Optional.of((some.size() == 1 ? "horizon " : "horizons ") + String.join(", ", some));
  }
}
