package org.extremereg.core.learn;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableDigest;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Options;
import org.extremereg.core.run.Words;

/**
 * A learner with the shared options: the one way from a table to a model. The nodes and the
 * commands both come through here, so they cannot disagree.
 *
 * <pre>{@code
 * FitOptions options = FitOptions.of("foodexp").withLevels(Levels.of(0.1, 0.9));
 * TailModel model = new Analysis(QuantileLearner.withDefaults(), options).fit(table, execution);
 * }</pre>
 */
public record Analysis(Learner learner, FitOptions options) {

  /** Checks the options against a table's columns; throws {@link InputException} if they clash. */
  public Plan plan(Schema schema) {
    return new Planner(learner, options, schema).plan(List.of());
  }

  /** The plan without the candidate features that these rows show to be unusable, such as IDs. */
  public Plan plan(Schema whole, Table table) {
    return new FeatureScreen(learner, options, whole, table, table.rows()).plan();
  }

  /** The columns that a door must load for {@link #run}: the plan's, and those that may join it. */
  public List<String> columnsToLoad(Schema schema) {
    Planner planner = new Planner(learner, options, schema);
    return Stream.of(planner.plan(List.of()).columns(), planner.spares(), learner.consults(schema))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Fits the model; throws {@link InputException} if the data do not allow it. */
  public TailModel fit(Table table, Execution execution) {
    return fit(table.schema(), table, execution);
  }

  /** As {@link #fit(Table, Execution)}, given just the {@link #columnsToLoad} of a wider table. */
  public TailModel fit(Schema whole, Table table, Execution execution) {
    return run(whole, table, execution).model();
  }

  /** As {@link #fit(Schema, Table, Execution)}, with the rows for a chart of the model. */
  public Fitted run(Schema whole, Table table, Execution execution) {
    try {
      execution.phase("Preparing the data", 0, 1);
      // A slip in the options is refused before any data is looked at.
      plan(whole);
      Set<Message> warnings = new LinkedHashSet<>();
      Learner settled = learner.settledBy(table, options, warnings::add);
      PreparedData data = PreparedData.of(settled, options, whole, table, execution);
      TailModel model =
          new Analysis(settled, options)
              .fit(
                  data,
                  TableDigest.of(table.numbers(data.plan().spec().target())),
                  warnings,
                  execution);
      return new Fitted(model, data.checked().table(), data.checked()::sourceRow);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory("This fit", e);
    }
  }

  /**
   * Fits rows that need not fit in memory: quantile regression and the two-step shortfall exactly,
   * in a few passes over them. The rows for a chart are then a sample. A table no longer than that
   * sample is fitted as a {@link Table} is.
   */
  public Fitted run(Partitions table, Execution execution) {
    return new LargeAnalysis(this, Budget.ofHeap()).run(table, execution);
  }

  private TailModel fit(
      PreparedData data, TableDigest digest, Set<Message> warnings, Execution execution) {
    ModelSpec spec = data.plan().spec();
    Checked checked = data.checked();
    warnings.addAll(checked.warnings());
    warnings.addAll(data.plan().messages());
    warnings.addAll(data.warnings());
    List<GroupFit> fits = checked.explaining(() -> fitGroups(spec, checked, warnings, execution));
    List<GroupFit> comparisons = learner.compare(fits, spec, warnings::add);
    execution.report(1);
    return model(spec, fits, comparisons, warnings, digest);
  }

  TailModel model(
      ModelSpec spec,
      List<GroupFit> fits,
      List<GroupFit> comparisons,
      Collection<Message> warnings,
      TableDigest digest) {
    return new TailModel(
        spec.withFeatures(featuresRead(spec, fits)),
        settings(),
        fits,
        comparisons,
        List.copyOf(warnings),
        digest.text());
  }

  private List<GroupFit> fitGroups(
      ModelSpec spec, Checked checked, Set<Message> warnings, Execution execution) {
    Table used =
        new TermPlan(learner, options.values().terms(), spec).withBaselines(checked.table());
    if (spec.group() == null) {
      GroupRun run = GroupRun.of("", used, learner, spec, options, checked, execution);
      warnings.addAll(run.warnings());
      return List.of(run.fit());
    }
    TextColumn group = used.column(spec.group()).asCategories();
    return new Groups(learner, spec, options, checked).fit(used, group, warnings::add, execution);
  }

  /** Prediction asks for no feature that every fit dropped. */
  private static List<ColumnSpec> featuresRead(ModelSpec spec, List<GroupFit> fits) {
    if (!spec.method().isLinear()) {
      return spec.features();
    }
    return fits.stream()
        .flatMap(fit -> fit.features().stream())
        .map(Analysis::columnOf)
        .distinct()
        .toList();
  }

  private static ColumnSpec columnOf(Feature feature) {
    return feature.nominal() ? ColumnSpec.text(feature.name()) : ColumnSpec.number(feature.name());
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>(learner.settings());
    settings.putAll(Options.changed(options.values().terms(), TermOptions.DEFAULTS));
    settings.put("folds", Integer.toString(options.values().folds()));
    if (options.values().recalibrate()) {
      settings.put("recalibrate", "true");
    }
    settings.put("missing", Words.option(options.values().missing()));
    settings.put("seed", Long.toString(options.values().seed()));
    if (options.weights() != null) {
      settings.put("weights", options.weights());
    }
    if (options.cluster() != null) {
      settings.put("cluster", options.cluster());
    }
    String counts = options.values().counts();
    if (counts != null) {
      settings.put("counts", counts);
    }
    if (!options.values().codes().isEmpty()) {
      settings.put(MissingCodes.KEY, options.values().codes().toString());
    }
    return settings;
  }
}
