package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.fartail.years.Drift;
import org.extremereg.core.fartail.years.Timeline;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.dependence.DependentRows;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Events;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The sample as the model of single rows needs it. A series keeps its years whole, and has its time
 * for a feature only if it has a trend. Yearly maxima are marked.
 */
record RowsOfYears(Sample sample, FarTailOptions options) {
  /** Fewer years are too few to be clusters. */
  private static final int FEWEST_CLUSTERS = 5;

  private static final int FEW_VALUES = 15;

  Diagnosed<Sample> prepared() {
    Tail tail = sample.spec().levels().get(0).tail();
    Diagnosed<Optional<Timeline>> read = new YearlyAnalysis(sample, options).read(tail);
    Timeline line = read.value().orElse(null);
    if (line == null || line.events() == Events.ROWS) {
      return new Diagnosed<>(sample, read.diagnostics());
    }
    PeakSample events = PeakSample.of(sample, line, tail, options, Execution.sequential());
    Optional<Message> obstacle = events.obstacle(sample.spec().target());
    if (obstacle.isPresent()
        && (options.asksOfYears() || options.years() != null || line.holdsMaxima())) {
      throw new InputException(obstacle.get().as(Message.Kind.STOP));
    }
    SharedOptions shared = sample.options().values();
    boolean named = shared.featuresNamed() || !shared.terms().columns().isEmpty();
    boolean keepsTime =
        named || obstacle.isPresent() || PeakTrend.of(sample, events).drift() != Drift.NONE;
    // A month or a day beside the year is a part of the time, and no amount.
    List<String> parts =
        named || !line.isDated()
            ? List.of()
            : TimeParts.beside(sample.arranged().schema(), line.time());
    List<ColumnSpec> features =
        sample.spec().features().stream()
            .filter(
                feature ->
                    feature.name().equals(line.time())
                        ? keepsTime
                        : !parts.contains(feature.name()))
            .toList();
    List<ColumnSpec> others =
        features.stream().filter(feature -> !feature.name().equals(line.time())).toList();
    if (!line.holdsMaxima()) {
      Diagnosed<Sample> smooth = unrounded(sample.withFeatures(features), line, tail);
      return new Diagnosed<>(
          withWholeYears(smooth.value(), line), read.diagnostics().plus(smooth.diagnostics()));
    }
    if (named && !(others.isEmpty() && shared.terms().columns().isEmpty())) {
      return new Diagnosed<>(sample, read.diagnostics());
    }
    List<ColumnSpec> time = features.stream().filter(feature -> !others.contains(feature)).toList();
    Diagnostics found = read.diagnostics();
    if (!others.isEmpty()) {
      found =
          found.with(
              Message.warning(
                      "Left out of the features, as yearly extremes follow only their time: %s.",
                      Words.list(others.stream().map(ColumnSpec::name).toList()))
                  .withRemedy("To fit them, name them under %s.", Words.setting("Features")));
    }
    return new Diagnosed<>(
        MaximaResults.marked(withWholeYears(sample.withFeatures(time), line)), found);
  }

  /**
   * Spreads readings in whole units over what they were rounded from, if their tail has too few
   * values for a smooth law. Zero and the two ends stay, since they may be bounds.
   */
  private static Diagnosed<Sample> unrounded(Sample sample, Timeline line, Tail tail) {
    double[] values = sample.target();
    double[] distinct = Arrays.stream(values).distinct().sorted().toArray();
    double inner = line.dated().quantile(PooledTail.automaticPart(values.length));
    if (!line.isDated()
        || Arrays.stream(distinct).filter(value -> tail.sign() * value > inner).count()
            >= FEW_VALUES) {
      return Diagnosed.plain(sample);
    }
    double unit =
        IntStream.range(1, distinct.length)
            .mapToDouble(k -> distinct[k] - distinct[k - 1])
            .min()
            .orElseThrow();
    double[] times = line.timesOf(sample.table());
    double[] spread = values.clone();
    for (int row = 0; row < spread.length; row++) {
      if (values[row] != 0
          && values[row] != distinct[0]
          && values[row] != distinct[distinct.length - 1]) {
        spread[row] +=
            unit * (new SplittableRandom(Double.doubleToLongBits(times[row])).nextDouble() - 0.5);
      }
    }
    return new Diagnosed<>(
        sample.with(new NumberColumn(sample.spec().target(), spread)),
        Diagnostics.NONE.with(
            Message.note(
                "The readings come in steps of %s, and the results describe them before that rounding.",
                Words.rounded(unit))));
  }

  private Sample withWholeYears(Sample sample, Timeline line) {
    SharedOptions shared = sample.options().values();
    if (!line.isDated()
        || shared.cluster() != null
        || shared.dependence() == DependenceChoice.NONE) {
      return sample;
    }
    double[] years =
        Arrays.stream(line.timesOf(sample.table())).map(line.years()::indexOf).toArray();
    TextColumn clusters = new NumberColumn(DependentRows.YEARS, years).asCategories();
    Sample whole =
        clusters.categories().size() < FEWEST_CLUSTERS ? sample : sample.withClusters(clusters);
    // A user who names the events has said how the rows depend on one another.
    return options.events() == Events.AUTO
        ? whole
        : whole.withOptions(whole.options().withDependence(DependenceChoice.NONE));
  }
}
