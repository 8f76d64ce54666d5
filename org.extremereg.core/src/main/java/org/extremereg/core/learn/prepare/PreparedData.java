package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.DataCheck;
import org.extremereg.core.check.Weights;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableDigest;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.Plan;
import org.extremereg.core.learn.censored.Marking;
import org.extremereg.core.learn.censored.PolicyTerms;
import org.extremereg.core.learn.dependence.Keys;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.plan.FeatureScreen;
import org.extremereg.core.learn.plan.TermPlan;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a plan, once they have passed the checks on the data.
 *
 * @param learner with what the user left open taken from the data
 * @param messages about the table as a whole
 */
public record PreparedData(
    Learner learner,
    FitOptions options,
    ModelSpec spec,
    Checked checked,
    Keys keys,
    TableDigest digest,
    List<Message> messages) {
  public static PreparedData of(Analysis analysis, Schema whole, Table table, Execution execution) {
    // A slip in the options is refused before any data is looked at.
    analysis.plan(whole);
    Diagnosed<Learner> settled =
        analysis
            .learner()
            .timeLayout()
            .map(time -> time.settle(table, analysis.options()))
            .orElse(Diagnosed.plain(analysis.learner()));
    Learner learner = settled.value();
    Optional<Message> ownPast =
        learner.timeLayout().flatMap(time -> time.ownPast(table, analysis.options()));
    FitOptions options =
        ownPast.isPresent() ? analysis.options().withLaggedTarget(true) : analysis.options();
    FeatureScreen screen = new FeatureScreen(learner, options, whole, table, table.rows());
    Plan plan = screen.plan();
    if (table.rows() == 0) {
      throw new InputException(
          "The table has no rows. Check the filter or the file that it comes from.");
    }
    ModelSpec spec = plan.spec();
    Table used = table.keep(plan.columns());
    for (ColumnSpec feature : spec.features()) {
      if (feature.type() == ColumnType.TEXT) {
        used = used.with(used.column(feature.name()).asCategories());
      }
    }
    PolicyTerms terms = new PolicyTerms(spec, used);
    Diagnosed<Table> deducted = terms.withDeductibles(learner.deductible(), table);
    Marking.Marked marked = Marking.of(learner, options, spec, deducted.value(), table);
    used = marked.table();
    String weights = exactName(options.weights(), whole);
    String counts = exactName(options.values().counts(), whole);
    Checked checked =
        DataCheck.of(spec.target())
            .withInputs(inputs(plan, used, exactName(options.cluster(), whole), weights, counts))
            .withGroup(spec.group())
            .withWeights(weights)
            .withCounts(counts)
            .withCodes(options.values().codes().sparing(spec.target(), marked.limit(spec.target())))
            .withAnswers(spec.levels(), spec.measures())
            .run(used, table, execution);
    if (options.values().missing() == MissingValues.FAIL) {
      checked.explaining(
          () -> {
            CompleteRows.requireAll(checked.table(), checked::sourceRow);
            return checked;
          });
    }
    if (weights != null) {
      requireValidWeights(weights, checked);
    }
    List<Message> messages =
        Stream.of(
                settled.diagnostics().messages(),
                ownPast.stream().toList(),
                checked.warnings(),
                deducted.diagnostics().messages(),
                terms.statusDoubts(learner.censoring(options)),
                marked.messages(),
                plan.messages(),
                screen.doubts(plan))
            .flatMap(List::stream)
            .toList();
    return new PreparedData(
        learner,
        marked.options(),
        spec,
        checked,
        Keys.of(analysis, whole, table),
        TableDigest.of(table.numbers(spec.target())),
        messages);
  }

  TermPlan terms() {
    return new TermPlan(learner, options.values().terms(), spec);
  }

  /** The features and the learner's own columns, without those that only name or count rows. */
  private static List<String> inputs(Plan plan, Table used, @Nullable String... others) {
    ModelSpec spec = plan.spec();
    List<String> inputs = new ArrayList<>(plan.columns());
    inputs.removeAll(Arrays.asList(others));
    inputs.retainAll(used.schema().names());
    inputs.removeAll(Arrays.asList(spec.target(), spec.group()));
    Timing timing = spec.timing();
    if (timing != null) {
      inputs.removeAll(Arrays.asList(timing.order(), timing.panel()));
    }
    return inputs;
  }

  static @Nullable String exactName(@Nullable String column, Schema schema) {
    return column == null ? null : schema.require(column, "requested").name();
  }

  private static void requireValidWeights(String column, Checked checked) {
    double[] weights = checked.table().numbers(column);
    OptionalInt row = Weights.firstInvalid(weights);
    if (row.isPresent()) {
      throw Weights.refusal(column, weights[row.getAsInt()], checked.sourceRow(row.getAsInt()));
    }
  }
}
