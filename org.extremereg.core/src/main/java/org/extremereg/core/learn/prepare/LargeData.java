package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.check.DataCheck;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.Plan;
import org.extremereg.core.learn.plan.FeatureScreen;
import org.extremereg.core.learn.plan.Planner;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.passes.PassCounter;
import org.extremereg.core.passes.RowFilter;
import org.extremereg.core.passes.RowSample;
import org.extremereg.core.passes.TableStatistics;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Seeds;

/**
 * What {@link PreparedData} is to a table in memory: the plan and the checks on the data, from the
 * first pass and its sample.
 *
 * @param checked holds a sample of the usable rows
 */
public record LargeData(
    Schema schema,
    Plan plan,
    PassCounter counter,
    RowFilter filter,
    TableStatistics statistics,
    Checked checked,
    Filling filling,
    List<Message> warnings) {
  /** A sample that has less than this share of its rows left is drawn again. */
  private static final double LEAST_USABLE_SHARE = 0.25;

  /** A random stream that no bootstrap replicate has, nor the shape's search or the self-check. */
  private static final int STREAM = -4;

  /** Takes one pass, and another whenever one has changed which rows are usable. */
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

    RowFilter planned = filter(plan, options, schema);
    RowFilter taken = first;
    List<Message> done = new ArrayList<>();
    // Totals and codes hide one another, so each find needs the ends anew.
    while (true) {
      Optional<RowFilter> next = cleaned(plan.spec(), planned, statistics, drawn, done::add);
      if (next.isEmpty()) {
        break;
      }
      planned = next.get();
      taken = planned;
      statistics = counter.run(new TableStatistics.Taking(taken, draw.apply(taken), false));
      drawn = statistics.takeSample(schema);
    }
    Filling filling =
        filling(analysis, plan.spec(), planned.clean(drawn), incomplete(statistics, planned));
    RowFilter filter = planned.withFilled(filling.columns());
    if (!incomplete(statistics, taken).equals(incomplete(statistics, filter))) {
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
        check(plan.spec(), filter)
            .onSample(filter.usable(drawn), ends(statistics), done, execution.silent());
    return new LargeData(
        schema, plan, counter, filter, statistics, checked, filling, List.copyOf(warnings));
  }

  /** The columns whose missing cells cost rows. */
  List<String> incomplete() {
    return incomplete(statistics, filter);
  }

  /**
   * Whether all the rows leave every level a tail that is thick enough for so many coefficients.
   */
  boolean hasTailFor(long coefficients) {
    return plan.spec().levels().stream()
        .mapToDouble(level -> Math.min(level.level(), 1 - level.level()))
        .allMatch(
            share ->
                share * (double) statistics.used()
                    >= (double) (FeatureMaker.TAIL_ROWS_PER_GROUP * coefficients));
  }

  /** The used rows with a gap in these columns. Takes a pass if they are not all that have one. */
  long filledRows(Set<String> columns) {
    List<String> others =
        filter.filled().stream()
            .filter(name -> !columns.contains(name) && statistics.column(name).gaps() > 0)
            .toList();
    if (others.isEmpty()) {
      return statistics.filled();
    }
    RowFilter kept = filter.without(others);
    return counter
        .run(new TableStatistics.Taking(kept, new RowSample(kept.columns(), 0, 0, 0), false))
        .filled();
  }

  /** The sample decides whether to fill. If so, the gaps that it missed are filled too. */
  private static Filling filling(
      Analysis analysis, ModelSpec spec, Table sample, List<String> incomplete) {
    FitOptions options = analysis.options();
    Filling chosen = Filling.of(sample, analysis.learner(), options, spec);
    if (chosen.columns().isEmpty() && options.values().missing() != MissingValues.FILL) {
      return chosen;
    }
    Set<String> columns =
        new HashSet<>(Preparation.ordinaryFeatures(analysis.learner(), options, spec));
    columns.retainAll(incomplete);
    return new Filling(Set.copyOf(columns), true);
  }

  /** The filter without the totals, or else the codes, that the last pass shows. */
  private static Optional<RowFilter> cleaned(
      ModelSpec spec,
      RowFilter filter,
      TableStatistics statistics,
      Table drawn,
      Consumer<Message> say) {
    Optional<ColumnEnds.Totals> totals =
        statistics.column(spec.target()).ends().totals(spec.target());
    if (totals.isPresent() && totals.get().from() < filter.totalsFrom()) {
      say.accept(totals.get().warning());
      return Optional.of(filter.withTotalsFrom(totals.get().from()));
    }
    Optional<DataCheck.Found> found =
        check(spec, filter).codesInSample(filter.clean(drawn), ends(statistics));
    found.ifPresent(codes -> say.accept(codes.note()));
    return found.map(codes -> filter.withCodes(codes.codes()));
  }

  private static DataCheck check(ModelSpec spec, RowFilter filter) {
    return DataCheck.of(spec.target())
        .withInputs(spec.featureNames())
        .withAnswers(spec.levels(), spec.measures())
        .withWeights(filter.weights())
        .withCodes(filter.codes());
  }

  private static Function<String, ColumnEnds> ends(TableStatistics statistics) {
    return name -> statistics.column(name).ends();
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
  }

  private static List<String> incomplete(TableStatistics statistics, RowFilter filter) {
    return filter.columns().stream()
        .filter(name -> !filter.filled().contains(name))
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
        Set.of(),
        PreparedData.exactName(options.weights(), schema),
        options
            .values()
            .codes()
            .sparing(plan.spec().target(), options.values().censoring().limit()),
        Double.POSITIVE_INFINITY);
  }
}
