package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeColumn;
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

/** Where the pipeline meets the time order of a {@link TimeSeriesLearner}. */
record SeriesTime(TimeSeriesLearner learner, Timing timing) implements TimeLayout {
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
            : TimeColumn.require(table, otherParts, warnings::add).orElse(null);
    Timing settled = new Timing(order, timing.lag(), timing.panel());
    SeveralSeries.check(table, settled, shared.group(), learner.inference())
        .ifPresent(warnings::add);
    return new Diagnosed<>(learner.withOrder(order), Diagnostics.of(warnings));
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
