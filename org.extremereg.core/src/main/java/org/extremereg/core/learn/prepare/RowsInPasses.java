package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Source;
import org.extremereg.core.design.Units;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.LargeSample;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.bounds.BoundedEquations;
import org.extremereg.core.learn.bounds.BoundedRows;
import org.extremereg.core.learn.estimate.AverageEffects;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.penalty.LevelFits;
import org.extremereg.core.learn.plan.TermPlan;
import org.extremereg.core.learn.validate.Validation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.ColumnStatistics;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.PassScheduler;
import org.extremereg.core.passes.RankSearch;
import org.extremereg.core.passes.TableStatistics;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.score.Benchmark;

/** Usable rows that are not in memory, with a sample of them. For use from one thread. */
public final class RowsInPasses extends PreparedRows {
  private final LargeData data;
  private final Preparation preparation;
  private final Budget budget;

  /** Asked for with the fit, so that they share its passes. */
  private final Map<TailLevel, Supplier<RankSearch.Place>> overall = new HashMap<>();

  private RowsInPasses(
      Learner learner,
      Diagnosed<Sample> sample,
      Preparation preparation,
      RowCount count,
      LargeData data,
      Budget budget,
      Execution execution) {
    super(
        "",
        learner,
        sample,
        preparation,
        count,
        data.statistics().column(data.plan().spec().target()).ends(),
        data.checked(),
        execution);
    this.data = data;
    this.preparation = preparation;
    this.budget = budget;
  }

  /** Keeps as much of the sample as there is room for in its design. */
  public static RowsInPasses of(
      Analysis analysis, LargeData data, Budget budget, Execution execution) {
    ModelSpec spec = data.plan().spec();
    TableStatistics all = data.statistics();
    RowCount count =
        new RowCount(all.used(), all.incomplete(), all.weightless(), data.incomplete());
    Diagnostics found = count.diagnostics(analysis.options().weights());
    ColumnStatistics target = all.column(spec.target());
    Sample.requireVariation(spec.target(), new double[] {target.low(), target.high()});
    Shape shape =
        new TermPlan(analysis.learner(), analysis.options().values().terms(), spec).shape();
    Diagnosed<Preparation> prepared = new SampledPreparation(analysis, data).make();
    Preparation preparation = prepared.value();
    Table drawn = data.checked().table();
    long width = width(preparation, shape);
    // In memory a wide design is penalised for speed alone, which passes can do without.
    FitOptions options =
        data.hasTailFor(width) ? analysis.options().withPenalty(Penalty.NONE) : analysis.options();
    int room = budget.sampleRows(width);
    Table raw = drawn.rows() <= room ? drawn : drawn.select(Rows.evenly(drawn.rows(), room));
    Table rows = preparation.apply(raw);
    Sample sample =
        new Sample(
            rows,
            raw,
            spec.withFeatures(Preparation.columns(preparation.features())),
            options,
            shape,
            Map.of(),
            List.of());
    Diagnosed<Sample> clustered =
        new DependenceInPasses(analysis, data, preparation).allowFor(sample, execution);
    return new RowsInPasses(
        analysis.learner(),
        new Diagnosed<>(
            clustered.value(), found.plus(prepared.diagnostics()).plus(clustered.diagnostics())),
        preparation,
        count,
        data,
        budget,
        execution);
  }

  @Override
  protected Feature feature(String name, boolean held) {
    Feature made =
        Stream.concat(preparation.features().stream(), preparation.calendar().stream())
            .filter(feature -> feature.name().equals(name))
            .findFirst()
            .orElse(new Feature(name, List.of()));
    if (made.nominal()) {
      return made;
    }
    ColumnStatistics all = data.statistics().column(made.column().name());
    double[] ends = {all.low(), all.high()};
    if (made.source() instanceof Source.Gap) {
      ends = new double[] {0, 1};
    } else if (made.source() instanceof Source.Trend trend) {
      ends = ((NumberColumn) made.in(Table.of(new DateColumn(trend.column(), ends)))).values();
    }
    double centre = Units.centreOf(sample().table().numbers(name));
    return new Feature(name, List.of(), new Feature.Range(ends[0], centre, ends[1], held));
  }

  @Override
  public Diagnostics describe(GroupFit fit, List<TailLevel> levels, Execution execution) {
    Stream<Diagnostics> figures =
        sample().spec().levels().stream()
            .filter(
                level ->
                    overall.containsKey(level)
                        && fit.equations().stream().anyMatch(e -> e.level().equals(level)))
            .map(
                level ->
                    overall(
                        level, benchmark(level, Objects.requireNonNull(overall.get(level)).get())));
    return Diagnostics.join(figures)
        .with("Passes over the rows", data.counter().passes())
        .with("Rows sampled for the checks and the chart", sample().table().rows());
  }

  @Override
  protected LevelChecks levelChecks() {
    String target = sample().spec().target();
    ColumnEnds ends = targetEnds();
    return new LevelChecks(
        target,
        tail ->
            new LevelChecks.Extreme(ends.extreme(tail), ends.tiedAtExtreme(tail), ends.present()));
  }

  @Override
  protected Fit estimate(Sample shaped, Execution execution) {
    ModelSpec spec = shaped.spec();
    if (!shaped.penalties().isEmpty()) {
      throw new PenaltyNeeded(
          "its tail has too few rows for its coefficients",
          "Leave out the columns with the most categories, or choose a level nearer 0.5.",
          true);
    }
    Capabilities learner = learner().capabilities();
    BoundedRows bounded = new BoundedRows(learner, shaped, data.counter().between());
    overall.clear();
    if (shaped.options().cluster() != null || spec.levels().stream().anyMatch(bounded::narrows)) {
      return LevelFits.fit(learner(), shaped, data.counter().between())
          .after(
              Diagnostics.NONE.with(
                  Message.note(
                          "The results rest on a random sample of %,d rows, as their intervals show.",
                          shaped.table().rows())
                      .withDetail("Caps, floors and dependent rows are fitted only in memory.")));
    }
    return new BoundedEquations(learner, shaped, data.counter().between())
        .of(inPasses(shaped).after(bounded.diagnostics()));
  }

  private Fit inPasses(Sample shaped) {
    ModelSpec spec = shaped.spec();
    TableStatistics all = data.statistics();
    List<Feature> features = spec.featureNames().stream().map(features(shaped.shape())).toList();
    // The knots of a curve that the sample chose are the sample's too, which saves their passes.
    Set<String> exact = sample().shape().smooth().keySet();
    PassScheduler scheduler =
        new PassScheduler(data.counter(), data.filter(), all.used(), shaped.table(), features);
    List<Message> warnings = new ArrayList<>();
    LargeDesign plain =
        LargeDesign.of(
            scheduler,
            all,
            spec.target(),
            spec.featureNames(),
            shaped.shape(),
            exact,
            warnings::add);
    LargeDesign design =
        AverageEffects.areAllListed(shaped) ? plain.withAllEffects(spec.featureNames()) : plain;
    for (TailLevel level : Rows.spanning(spec.levels(), Validation.MOST_LEVELS)) {
      if (design.width() > 1 && (double) all.used() * level.share() >= 1) {
        RowValues values = fromExtreme(spec.target(), level.tail().sign());
        overall.put(
            level,
            RankSearch.byWeight(scheduler, values, level.share() * (1 + Benchmark.ROUNDING)));
      }
    }
    return learner()
        .fit(new LargeSample(spec, shaped.options(), design, budget, levelChecks()))
        .after(Diagnostics.of(warnings));
  }

  private static Benchmark benchmark(TailLevel level, RankSearch.Place place) {
    double excess =
        (place.weightBefore() * place.value() - place.sumBefore())
            / (level.share() * place.totalWeight());
    double sign = -level.tail().sign();
    return new Benchmark(sign * place.value() + 0.0, sign * (place.value() - excess) + 0.0);
  }

  /** Values that ascend from the end of the tail. */
  private static RowValues fromExtreme(String target, int sign) {
    return batch -> {
      double[] values = batch.table().numbers(target);
      return batch.perRow(i -> -sign * values[i]);
    };
  }

  /** About the number of the design's columns. */
  private static long width(Preparation preparation, Shape shape) {
    Map<String, Integer> widths =
        Stream.concat(preparation.features().stream(), preparation.calendar().stream())
            .collect(
                Collectors.toMap(
                    Feature::name,
                    feature ->
                        Math.max(
                            shape.smooth().getOrDefault(feature.name(), 1),
                            feature.categories().size() - 1)));
    ToLongFunction<String> columns = feature -> widths.getOrDefault(feature, 0);
    return widths.keySet().stream().mapToLong(columns).sum()
        + shape.interactions().stream()
            .mapToLong(pair -> columns.applyAsLong(pair.get(0)) * columns.applyAsLong(pair.get(1)))
            .sum();
  }
}
