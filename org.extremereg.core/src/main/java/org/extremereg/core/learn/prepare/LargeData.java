package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.check.DataCheck;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.Plan;
import org.extremereg.core.learn.plan.FeatureScreen;
import org.extremereg.core.learn.plan.Planner;
import org.extremereg.core.learn.plan.TermPlan;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.ColumnStatistics;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.passes.PassCounter;
import org.extremereg.core.passes.RowFilter;
import org.extremereg.core.passes.RowSample;
import org.extremereg.core.passes.TableStatistics;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;

/**
 * What {@link PreparedData} is to a table in memory: the plan and the checks on the data, from the
 * first pass and its sample.
 *
 * @param checked holds a sample of the usable rows
 * @param categories all those of each nominal feature, the reference first
 */
public record LargeData(
    Plan plan,
    PassCounter counter,
    RowFilter filter,
    TableStatistics statistics,
    Checked checked,
    Map<String, List<String>> categories,
    List<Message> warnings) {
  /** A sample that has less than this share of its rows left is drawn again. */
  private static final double LEAST_USABLE_SHARE = 0.25;

  /** A random stream that no bootstrap replicate has, nor the shape's search or the self-check. */
  private static final int STREAM = -4;

  /** Takes one pass, and a second only if the first has changed which rows are usable. */
  public static LargeData of(
      Analysis analysis, Partitions table, Budget budget, Execution execution) {
    Learner learner = analysis.learner();
    FitOptions options = analysis.options();
    PassCounter counter = new PassCounter(table, execution);
    Schema schema = table.schema();
    Plan asked = new Planner(learner, options, schema).plan(List.of());
    RowFilter first = filter(asked, options, schema);
    Function<RowFilter, RowSample> draw =
        filter ->
            new RowSample(
                filter.columns(),
                table.rows(),
                budget.sampleRows(filter.columns().size()),
                Seeds.split(options.values().seed(), STREAM));
    TableStatistics statistics =
        counter.run(new TableStatistics.Taking(first, draw.apply(first), false));
    Table drawn = statistics.takeSample(schema);
    FeatureScreen screen = new FeatureScreen(learner, options, schema, drawn, table.rows());
    Plan plan = screen.plan();
    List<Message> warnings = new ArrayList<>(plan.messages());
    warnings.addAll(screen.doubts(plan));

    String target = plan.spec().target();
    Optional<ColumnEnds.Totals> totals = statistics.column(target).ends().totals(target);

    RowFilter filter =
        filter(plan, options, schema)
            .withTotalsFrom(totals.map(ColumnEnds.Totals::from).orElse(Double.POSITIVE_INFINITY));
    if (totals.isPresent()
        || !incomplete(statistics, first).equals(incomplete(statistics, filter))) {
      statistics = counter.run(new TableStatistics.Taking(filter, draw.apply(filter), false));
      drawn = statistics.takeSample(schema);
    }
    requireSound(statistics, filter, options);
    RowSample usual = draw.apply(filter);
    if (statistics.used() > 0
        && (double) statistics.used() < LEAST_USABLE_SHARE * (double) table.rows()) {
      long draws =
          (long)
              Math.ceil(
                  (double) usual.draws() * (double) table.rows() / (double) statistics.used());
      drawn =
          counter
              .run(
                  new TableStatistics.Taking(
                      filter,
                      new RowSample(filter.columns(), table.rows(), draws, usual.seed()),
                      true))
              .takeSample(schema);
    }
    Checked checked =
        check(plan.spec(), filter, statistics, filter.usable(drawn), totals, execution.silent());
    TermPlan terms = new TermPlan(learner, options.values().terms(), plan.spec());
    return new LargeData(
        plan,
        counter,
        filter,
        statistics,
        checked,
        categories(terms, filter, statistics),
        List.copyOf(warnings));
  }

  /** The columns that have a missing cell. */
  List<String> incomplete() {
    return incomplete(statistics, filter);
  }

  /** The feature as all the rows show it. */
  Feature feature(String name, Table sample, boolean held) {
    List<String> names = categories.get(name);
    ColumnStatistics column = statistics.column(name);
    return names != null
        ? new Feature(name, names)
        : new Feature(
            name,
            List.of(),
            new Feature.Range(
                column.low(), Units.centreOf(sample.numbers(name)), column.high(), held));
  }

  private static Checked check(
      ModelSpec spec,
      RowFilter filter,
      TableStatistics statistics,
      Table sample,
      Optional<ColumnEnds.Totals> totals,
      Execution execution) {
    return DataCheck.of(spec.target())
        .withInputs(spec.featureNames())
        .withLevels(spec.levels())
        .withWeights(filter.weights())
        .onSample(sample, name -> statistics.column(name).ends(), totals, execution);
  }

  private static Map<String, List<String>> categories(
      TermPlan terms, RowFilter filter, TableStatistics statistics) {
    Map<String, List<String>> categories = new HashMap<>();
    // With no usable row, the refusal must be for that and not for a baseline.
    for (String name : statistics.used() > 0 ? filter.nominal() : List.<String>of()) {
      TextColumn all =
          TextColumn.of(name, List.copyOf(statistics.column(name).categories().keySet()));
      categories.put(name, terms.ordered(all).categories());
    }
    return Map.copyOf(categories);
  }

  private static void requireSound(
      TableStatistics statistics, RowFilter filter, FitOptions options) {
    if (options.values().missing() == MissingValues.FAIL) {
      Optional<String> gap = incomplete(statistics, filter).stream().findFirst();
      if (gap.isPresent()) {
        throw CompleteRows.missingCell(
            gap.get(), statistics.column(gap.get()).firstMissing().orElseThrow());
      }
    }
    String weights = filter.weights();
    if (weights != null) {
      statistics.requireValidWeights(weights);
    }
    for (String name : filter.nominal()) {
      if (statistics.column(name).categories().size() > Limits.CATEGORIES) {
        throw new InputException(
            Words.format(
                "The feature %s has more categories than the limit of %,d. Merge rare categories or leave it out.",
                Words.quote(name), Limits.CATEGORIES));
      }
    }
  }

  private static List<String> incomplete(TableStatistics statistics, RowFilter filter) {
    return filter.columns().stream()
        .filter(name -> statistics.column(name).firstMissing().isPresent())
        .toList();
  }

  private static RowFilter filter(Plan plan, FitOptions options, Schema schema) {
    return new RowFilter(
        plan.columns(),
        plan.spec().target(),
        plan.spec().features().stream()
            .filter(feature -> feature.type() == ColumnType.TEXT)
            .map(ColumnSpec::name)
            .toList(),
        PreparedData.exactName(options.weights(), schema),
        options.values().codes(),
        Double.POSITIVE_INFINITY);
  }
}
