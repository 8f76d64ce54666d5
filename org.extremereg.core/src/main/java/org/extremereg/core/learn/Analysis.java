package org.extremereg.core.learn;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.learn.dependence.Keys;
import org.extremereg.core.learn.plan.FeatureScreen;
import org.extremereg.core.learn.plan.Planner;
import org.extremereg.core.learn.text.TextInput;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Options;
import org.extremereg.core.run.Words;

/**
 * A learner with the shared options. The nodes and the commands both take it through the {@link
 * Pipeline}, so they cannot disagree.
 *
 * <pre>{@code
 * FitOptions options = FitOptions.of("foodexp").withLevels(Levels.of(0.1, 0.9));
 * TailModel model = new Analysis(QuantileLearner.withDefaults(), options).fit(table, execution);
 * }</pre>
 */
public record Analysis(Learner learner, FitOptions options) {
  /** Checks the options against a table's columns; throws {@link InputException} if they clash. */
  public Plan plan(Schema schema) {
    return planner(schema).plan(List.of());
  }

  /** The plan without the candidate features that these rows show to be unusable, such as IDs. */
  public Plan plan(Schema whole, Table table) {
    TextInput text = TextInput.of(this, whole, table, Execution.sequential());
    return new FeatureScreen(
            learner, options, text.schema(), text.typing().apply(table), table.rows())
        .plan();
  }

  /** The columns that a door must load: the plan's, and those that may join it. */
  public List<String> columnsToLoad(Schema schema) {
    Planner planner = planner(schema);
    List<String> consulted =
        learner.timeLayout().map(time -> time.consults(schema)).orElse(List.of());
    List<String> offered = Objects.requireNonNullElse(options.values().features(), schema.names());
    // Text that holds numbers may be a feature where other text may not.
    List<String> untyped =
        schema.untyped().isEmpty()
            ? List.of()
            : schema.exactNames(offered).stream().filter(schema.untyped()::contains).toList();
    return Stream.of(
            planner.plan(List.of()).columns(),
            planner.spares(),
            consulted,
            Keys.candidates(this, schema),
            untyped)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** The columns that are of use only as numbers, so that leading zeros make no codes of them. */
  public List<String> numberColumns() {
    SharedOptions shared = options.values();
    TermOptions terms = shared.terms();
    boolean axes = learner.method().isCurve() && shared.featuresNamed();
    return Stream.of(
            Stream.of(
                    shared.target(),
                    shared.weights(),
                    shared.counts(),
                    learner.censoring(options).limitColumn(),
                    learner.deductible().column())
                .filter(Objects::nonNull)
                .toList(),
            terms.log(),
            terms.square(),
            terms.smooth(),
            axes ? Objects.requireNonNull(shared.features()) : List.<String>of())
        .flatMap(List::stream)
        .toList();
  }

  /** What the target's cells may hold, if the table is in memory. */
  public Expected expectedOfTarget() {
    Censoring declared = learner.censoring(options);
    if (!learner.capabilities().has(Capability.OPEN_CASES)) {
      return Expected.NUMBERS;
    }
    return Expected.of(
        declared.limit() == null && declared.limitColumn() == null
            ? Expected.Kind.CENSORED
            : Expected.Kind.CENSORED_AT_LIMIT);
  }

  /**
   * Fits the model; throws {@link InputException} if the data do not allow it. Text that holds
   * numbers or dates is read as those.
   */
  public TailModel fit(Table table, Execution execution) {
    return fit(table.schema(), table, execution);
  }

  /** As {@link #fit(Table, Execution)}, given just the {@link #columnsToLoad} of a wider table. */
  public TailModel fit(Schema whole, Table table, Execution execution) {
    return new Pipeline(this).run(whole.withUntypedText(), table, execution).model();
  }

  /**
   * Fits rows that need not fit in memory: quantile regression and the two-step shortfall exactly,
   * in a few passes over them. A table that is short enough is fitted as a {@link Table} is.
   */
  public TailModel fit(Partitions table, Execution execution) {
    return LargeAnalysis.of(this).run(table, execution).model();
  }

  private Planner planner(Schema schema) {
    return new Planner(learner, options, schema.assumingNumbers(numberColumns()));
  }

  /** As the model records them, by the names of their flags. */
  Map<String, String> settings(MissingCodes codes) {
    SharedOptions shared = options.values();
    Map<String, String> settings = new HashMap<>(learner.settings());
    settings.putAll(Options.changed(shared.terms(), TermOptions.DEFAULTS));
    settings.putAll(Options.changed(shared.censoring(), Censoring.NONE));
    if (shared.order() != null) {
      settings.put("order", shared.order());
    }
    settings.put("dependence", shared.dependence() == DependenceChoice.NONE ? "none" : null);
    boolean shaped =
        learner.capabilities().has(Capability.AUTOMATIC_SHAPE) && learner.method().isLinear();
    settings.put("shape", shaped ? Words.option(shared.terms().shape()) : null);
    settings.put("focus", shared.focus().isEmpty() ? null : String.join(",", shared.focus()));
    settings.put("penalty", Objects.toString(shared.penalty(), null));
    settings.put("folds", Integer.toString(shared.folds()));
    settings.put("missing", Words.option(shared.missing()));
    settings.put("seed", Long.toString(shared.seed()));
    settings.put("recalibrate", shared.recalibrate() ? "true" : null);
    settings.put("weights", shared.weights());
    settings.put("cluster", shared.cluster());
    settings.put("counts", shared.counts());
    settings.put(MissingCodes.KEY, codes.isEmpty() ? null : codes.toString());
    settings.values().removeIf(Objects::isNull);
    return settings;
  }
}
