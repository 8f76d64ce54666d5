package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.TimeLayout;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Where the pipeline meets the time order of a {@link TimeSeriesLearner}. */
record SeriesTime(TimeSeriesLearner learner, Timing timing) implements TimeLayout {
  /** From this autocorrelation on, the latest value explains a quarter of the next's variance. */
  private static final double PERSISTENT = 0.5;

  @Override
  public List<String> consults(Schema schema) {
    // Dates never tell units apart, so they matter only while the time column is open.
    return TimeColumn.candidates(schema).stream()
        .filter(
            name ->
                timing.order() == null || schema.require(name, "order").type() != ColumnType.DATE)
        .toList();
  }

  @Override
  public Diagnosed<Learner> settle(Table table, FitOptions shared) {
    List<Message> warnings = new ArrayList<>();
    List<String> otherParts =
        Stream.of(shared.target(), shared.group(), timing.panel())
            .filter(Objects::nonNull)
            .toList();
    String order =
        timing.order() != null
            ? timing.order()
            : TimeColumn.require(table, otherParts, warnings::add)
                .or(() -> yearsOfFan(table, otherParts))
                .orElse(null);
    Timing settled = new Timing(order, timing.lag(), timing.panel());
    SeveralSeries.check(table, settled, shared.group(), learner.inference())
        .ifPresent(warnings::add);
    return new Diagnosed<>(learner.withOrder(order), Diagnostics.of(warnings));
  }

  /** Sorted years beside their quarters or months are otherwise a trend, but a fan needs dates. */
  private Optional<String> yearsOfFan(Table table, List<String> otherParts) {
    return TimeColumn.candidates(table.schema()).stream()
        .filter(name -> !learner.options().horizons().isEmpty() && !otherParts.contains(name))
        .filter(name -> TimeParts.joined(table, name).type() != table.column(name).type())
        .findFirst();
  }

  /** Without it, the fan of a series such as inflation would start from its long-run mean. */
  @Override
  public Optional<Message> ownPast(Table table, FitOptions shared) {
    if (learner.options().horizons().isEmpty()
        || shared.values().featuresNamed()
        || shared.values().laggedTarget()) {
      return Optional.empty();
    }
    Schema schema = table.schema();
    String target = schema.require(shared.target(), "target").name();
    List<TimeOrder> series =
        TimeOrder.of(table, exact(schema, timing.order()))
            .split(table, exact(schema, shared.group()), exact(schema, timing.panel()));
    double[] values = table.numbers(target);
    double[] inOrder =
        series.stream()
            .flatMapToInt(one -> Arrays.stream(one.rows()))
            .mapToDouble(row -> values[row])
            .filter(Double::isFinite)
            .toArray();
    return Persistence.autocorrelation(inOrder) >= PERSISTENT
        ? Optional.of(
            Message.note(
                    "%s stays near its latest value, so its own past is a feature.",
                    Words.quote(target))
                .withRemedy("To leave it out, list the others in %s.", Words.setting("Features")))
        : Optional.empty();
  }

  private static @Nullable String exact(Schema schema, @Nullable String name) {
    return name == null ? null : schema.require(name, "column").name();
  }

  @Override
  public Diagnosed<Table> arrange(Table rows, ModelSpec spec) {
    return SeriesLayout.of(spec).arrange(rows);
  }

  @Override
  public Diagnostics forecast(Table rows, GroupFit fit, Sample sample, Execution execution) {
    TimeSeriesOptions options = learner.options();
    SeriesLayout layout = SeriesLayout.of(sample.spec());
    List<Series> series = layout.series(rows, fit);
    return options.horizons().isEmpty()
        ? NextPeriod.of(series, fit.prepared(rows), fit, layout)
        : new Fan(options, fit.prepared(rows), fit, sample)
            .run(series, execution.phase("Fitting the horizons", 0, 1));
  }
}
