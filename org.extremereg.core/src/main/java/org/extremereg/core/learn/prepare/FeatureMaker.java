package org.extremereg.core.learn.prepare;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.DesignRules;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.plan.UnusableFeatures;
import org.extremereg.core.learn.validate.HandMadeColumns;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Preparation} from the usable rows, one raw column after another. */
final class FeatureMaker {
  /**
   * With this many categories, most too small for a tail of their own, a column groups the rows.
   */
  private static final int MANY_GROUPS = 30;

  static final int TAIL_ROWS_PER_GROUP = 4;

  private final Table rows;
  private final RowTotals totals;
  private final Filling filling;
  private final FitOptions options;
  private final ModelSpec spec;
  private final Learner learner;
  private final boolean automatic;
  private final List<String> ordinary;
  private final Set<String> taken;
  private final Set<BitSet> gapsSeen = new HashSet<>();
  private final List<Feature> features = new ArrayList<>();
  private final List<Feature> indicators = new ArrayList<>();
  private final List<Feature> calendar = new ArrayList<>();
  private final List<Sample.Grouping> groupings = new ArrayList<>();
  private final FeatureChanges changes = new FeatureChanges();

  /** {@code rows} are usable ones, complete but for what is to be filled. */
  FeatureMaker(
      Table rows,
      RowTotals totals,
      Filling filling,
      Learner learner,
      FitOptions options,
      ModelSpec spec) {
    this.rows = rows;
    this.totals = totals;
    this.filling = filling;
    this.learner = learner;
    this.options = options;
    this.spec = spec;
    automatic = learner.capabilities().chooses(Capability.AUTOMATIC_SHAPE, options);
    ordinary = Preparation.ordinaryFeatures(learner, options, spec);
    taken = new HashSet<>(rows.schema().names());
  }

  Diagnosed<Preparation> all() {
    for (String name : spec.featureNames()) {
      Column column = rows.column(name);
      if (column instanceof TextColumn text) {
        addCategories(text);
      } else {
        addNumbers(column);
      }
    }
    leaveOutCurves();
    leaveOutCopies();
    // A category for the same gaps, or an earlier indicator, already carries their effect.
    indicators.stream()
        .filter(gap -> gapsSeen.add(gaps(rows.column(gap.column().name()))))
        .forEach(features::add);
    return new Diagnosed<>(
        new Preparation(List.copyOf(features), List.copyOf(calendar), List.copyOf(groupings)),
        changes.diagnostics(
            spec.featureNames().stream().filter(filling.columns()::contains).toList(), totals));
  }

  /** The search finds its own curve, and an average effect must not hold its square still. */
  private void leaveOutCurves() {
    if (learner.capabilities().chooses(Capability.SHAPE_SEARCH, options)) {
      HandMadeColumns.curves(rows, features).stream()
          .map(Fact.Derived::feature)
          .filter(name -> ordinary.contains(name) && !isNamed(name))
          .forEach(name -> changes.leaveOut(name, FeatureChanges.Reason.CURVE));
      features.removeIf(feature -> changes.leftOut(feature.name()));
    }
  }

  /**
   * A design finds these for itself, but trees would share a feature's importance with its copy.
   */
  private void leaveOutCopies() {
    if (learner.method() != Method.INTERVAL) {
      return;
    }
    Set<DoubleBuffer> seen = new HashSet<>();
    for (Feature feature : List.copyOf(features)) {
      double[] values = BinnedColumn.values(feature.in(rows));
      boolean constant = Arrays.stream(values).allMatch(value -> value == values[0]);
      if (constant || !seen.add(DoubleBuffer.wrap(values))) {
        features.remove(feature);
        changes.leaveOut(feature.name(), FeatureChanges.Reason.REDUNDANT);
      }
    }
  }

  private void addNumbers(Column column) {
    String name = column.name();
    boolean date = column instanceof DateColumn;
    boolean fills = filling.inPrediction() && ordinary.contains(name);
    int gaps = filling.columns().contains(name) ? gaps(column).cardinality() : 0;
    if (gaps > 0 && column.size() - gaps < DesignRules.FEW_ROWS) {
      changes.leaveOut(name, FeatureChanges.Reason.NEARLY_EMPTY);
      return;
    }
    double[] values =
        date
            ? ((NumberColumn) numeric(name, new Source.Trend(name, Double.NaN)).in(rows)).values()
            : rows.numbers(name);
    double[] known = gaps == 0 ? values : Arrays.stream(values).filter(Double::isFinite).toArray();
    double fill =
        !fills ? Double.NaN : gaps == 0 ? Units.centreOf(known) : new Median().evaluate(known);
    // A mark that is either there or not says all that it has to say through its indicator.
    boolean mark =
        gaps >= DesignRules.FEW_ROWS
            && Arrays.stream(known).filter(x -> x != fill).count() < DesignRules.FEW_ROWS;
    if (!mark) {
      features.add(
          numeric(
              name,
              date ? new Source.Trend(name, fill) : fills ? new Source.Filled(name, fill) : null));
    }
    if (gaps >= DesignRules.FEW_ROWS) {
      indicators.add(numeric(fresh(name + " missing"), new Source.Gap(name, column.type())));
    }
    if (column instanceof DateColumn dates
        && (learner.capabilities().has(Capability.SHAPE_SEARCH)
            || learner.method() == Method.INTERVAL)) {
      Stream.of(Source.Calendar.Part.values()).forEach(part -> addCalendar(dates, part));
    }
  }

  /** A part that has not come round again would only repeat the trend. */
  private void addCalendar(DateColumn dates, Source.Calendar.Part part) {
    DoubleSummaryStatistics span =
        Arrays.stream(dates.millis()).filter(Double::isFinite).summaryStatistics();
    if (span.getMax() - span.getMin() < (double) part.leastSpan().toMillis()) {
      return;
    }
    String name = dates.name() + " " + Words.option(part);
    Feature every =
        new Feature(name, part.categories())
            .withSource(new Source.Calendar(dates.name(), part, ""));
    TextColumn seen = every.in(rows).asCategories();
    int[] counts = seen.counts();
    List<String> kept =
        IntStream.range(0, counts.length)
            .filter(code -> counts[code] >= DesignRules.FEW_ROWS)
            .mapToObj(seen.categories()::get)
            .toList();
    if (kept.size() > 1) {
      // Trees decide for themselves whether a part is of use.
      (learner.method() == Method.INTERVAL ? features : calendar)
          .add(
              new Feature(fresh(name), kept)
                  .withSource(new Source.Calendar(dates.name(), part, kept.get(0))));
    }
  }

  private void addCategories(TextColumn raw) {
    String name = raw.name();
    boolean baseline =
        options.values().terms().baseline().stream().anyMatch(set -> means(set.feature(), name));
    // Groups share the baseline of the whole table, so that their coefficients can be compared.
    boolean reorders = automatic && !baseline && spec.group() == null;
    CategoryCounts column =
        reorders ? totals.categories(name).withMostFrequentFirst() : totals.categories(name);
    boolean pools = automatic && ordinary.contains(name);
    boolean fills = filling.inPrediction() && ordinary.contains(name);
    if (!pools && !fills) {
      features.add(
          new Feature(name, column.categories())
              .withSource(reorders ? new Source.Pooled(name, "", null) : null));
      return;
    }
    boolean named = baseline || isNamed(name);
    boolean people = !named && UnusableFeatures.namesPeople(raw);
    double fewestRows = people ? Double.POSITIVE_INFINITY : Pooling.fewestRows(column, named);
    Pooling pooling = Pooling.of(column, pools ? fewestRows : 0, baseline);
    boolean groups = pools && isGrouping(raw, column);
    if (groups) {
      groupings.add(new Sample.Grouping(name, fresh(name + " (every category)")));
    }
    if (pooling.pooled() == column.categories().size() && pooling.kept().size() < 2) {
      if (!groups) {
        changes.leaveOut(name, FeatureChanges.Reason.NAMES);
      }
      return;
    }
    if (pooling.pooled() > 0) {
      changes.pool(name, pooling.pooled());
    }
    if (pooling.pooled() > 0 && pooling.kept().size() < 2) {
      return;
    }
    if (!pooling.fill().equals(pooling.other())) {
      gapsSeen.add(gaps(raw));
    }
    features.add(
        new Feature(name, pooling.kept())
            .withSource(
                new Source.Pooled(
                    name, fills ? pooling.fill() : "", pools ? pooling.other() : null)));
  }

  /** Pooled or shrunk, such a column would no longer keep its effects out of the focus. */
  private boolean isGrouping(TextColumn raw, CategoryCounts column) {
    int count = column.categories().size();
    double share =
        spec.levels().stream()
            .mapToDouble(level -> Math.min(level.level(), 1 - level.level()))
            .min()
            .orElseThrow();
    boolean small =
        share * (double) column.rows() < TAIL_ROWS_PER_GROUP * count
            || UnusableFeatures.namesIndividuals(raw)
            || count > Limits.UNPENALISED_COLUMNS;
    return !options.values().focus().isEmpty()
        && !learner.capabilities().penalty(options).equals(Penalty.NONE)
        && count >= MANY_GROUPS
        && small;
  }

  private boolean isNamed(String name) {
    Stream<String> ofLearner =
        learner.settings().values().stream().flatMap(set -> Stream.of(set.split("[,=]")));
    return options.values().featuresNamed()
        || Stream.of(
                options.values().nominal().stream(),
                options.values().terms().columns().stream(),
                ofLearner)
            .flatMap(names -> names)
            .anyMatch(set -> means(set, name));
  }

  private boolean means(String typed, String name) {
    return rows.schema().find(typed).filter(column -> column.name().equals(name)).isPresent();
  }

  private String fresh(String name) {
    String unique = Schema.uniqueName(name, taken);
    taken.add(unique);
    return unique;
  }

  private static Feature numeric(String name, @Nullable Source source) {
    return new Feature(name, List.of(), null, source);
  }

  private static BitSet gaps(Column column) {
    BitSet gaps = new BitSet();
    for (int row = column.nextMissing(0); row < column.size(); row = column.nextMissing(row + 1)) {
      gaps.set(row);
    }
    return gaps;
  }
}
