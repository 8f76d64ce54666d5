package org.extremereg.core.learn;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.check.Checked;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableDigest;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.estimate.Assembly;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.prepare.Groups;
import org.extremereg.core.learn.prepare.LargeData;
import org.extremereg.core.learn.prepare.PreparedData;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.learn.prepare.RowsInPasses;
import org.extremereg.core.learn.shape.ChosenShape;
import org.extremereg.core.learn.text.TextInput;
import org.extremereg.core.learn.validate.Validation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;

/** The one way from a table to a model. Each stage returns a value. */
public record Pipeline(Analysis analysis) {
  /** Shares of the progress bar. */
  private static final double SEARCH_SHARE = 0.4;

  private static final double FIT_SHARE = 0.85;
  private static final double PASSES_SHARE = 0.95;

  /** The table holds at least the {@link Analysis#columnsToLoad} of the {@code whole} one. */
  public Fitted run(Schema whole, Table table, Execution execution) {
    return Limits.guarded(
        "This fit",
        () -> {
          TextInput text = TextInput.of(analysis, whole, table, execution);
          return text.recordedIn(inMemory(text.schema(), text.typing().apply(table), execution));
        });
  }

  private Fitted inMemory(Schema whole, Table table, Execution execution) {
    Execution preparing = execution.phase("Preparing the data", 0, 1);
    PreparedData data = PreparedData.of(analysis, whole, table, preparing);
    Diagnosed<List<GroupFit>> fits =
        data.checked().explaining(() -> new Groups(data).each(Pipeline::fitGroup, execution));
    TailModel model = model(data.spec(), data.checked(), data.messages(), fits, data.digest());
    execution.report(1);
    return new Fitted(model, data.checked().table(), data.checked()::sourceRow);
  }

  /** Never holds all the rows: the choices, the checks and the chart rest on a sample. */
  Fitted inPasses(Partitions table, Budget budget, Execution execution) {
    Execution passes = execution.phase("Preparing the data", 0, PASSES_SHARE);
    LargeData data = LargeData.of(analysis, table, budget, passes);
    Checked checked = data.checked();
    PreparedRows rows =
        checked.explaining(() -> RowsInPasses.of(analysis, data, budget, execution.silent()));
    Diagnosed<GroupFit> fit =
        checked.explaining(() -> fit(rows, execution.silent(), execution.rest(PASSES_SHARE)));
    Diagnosed<List<GroupFit>> fits = new Diagnosed<>(List.of(fit.value()), fit.diagnostics());
    TailModel model =
        model(data.plan().spec(), checked, data.warnings(), fits, data.statistics().digest());
    execution.report(1);
    return new Fitted(model, rows.sample().arranged(), null);
  }

  private static Diagnosed<GroupFit> fitGroup(PreparedRows rows, Execution execution) {
    return fit(rows, execution.phase("Fitting", 0, FIT_SHARE), execution.rest(FIT_SHARE));
  }

  /** One group's way from its prepared rows. */
  private static Diagnosed<GroupFit> fit(PreparedRows rows, Execution work, Execution checking) {
    double search = ChosenShape.isSearched(rows) ? SEARCH_SHARE : 0;
    ChosenShape shape = ChosenShape.of(rows, work.phase("Choosing the shape", 0, search));
    return fit(shape, true, work.phase("Fitting", search, 1), checking);
  }

  private static Diagnosed<GroupFit> fit(
      ChosenShape chosen, boolean mayMend, Execution fitting, Execution checking) {
    // Fit. The estimates may show that another shape is needed.
    PreparedRows rows = chosen.rows();
    ChosenShape shape = chosen;
    Fit fit = rows.fit(shape.sample(), fitting);
    Optional<ChosenShape> next = shape.revisedAfter(fit, fitting);
    while (next.isPresent()) {
      shape = next.get();
      fit = rows.fit(shape.sample(), fitting);
      next = shape.revisedAfter(fit, fitting);
    }

    // Infer. A level that fails is a value among the estimates.
    Estimates estimates = ClusterCheck.withoutThin(shape.sample(), rows.infer(fit, fitting));
    if (estimates.failed()) {
      throw rows.refusal(estimates.failures().get(0).reason());
    }

    // Check, and assemble. A gross miss that a curve mends sends the fit round once more.
    Sample sample = shape.sample();
    Assembly assembly = new Assembly(sample.spec(), estimates);
    GroupFit fitted = assembly.toFit(rows.group(), rows.features(sample.shape()));
    Validation validation = new Validation(rows, sample, estimates);
    Diagnosed<GroupFit> checked = validation.of(fitted, checking);
    Execution silent = checking.silent();
    Optional<Shape> mended = mayMend ? validation.mendedShape(checked, silent) : Optional.empty();
    if (mended.isPresent()) {
      return fit(
          new ChosenShape(rows, sample.withShape(mended.get()), shape.revisions()),
          false,
          silent,
          silent);
    }
    Diagnostics found =
        Diagnostics.join(
            Stream.of(
                rows.diagnostics(),
                shape.diagnostics(),
                rows.inspection(),
                assembly.diagnostics(),
                checked.diagnostics()));
    return new Diagnosed<>(Assembly.withDiagnostics(checked.value(), found), found);
  }

  private TailModel model(
      ModelSpec spec,
      Checked checked,
      List<Message> ofTable,
      Diagnosed<List<GroupFit>> fits,
      TableDigest digest) {
    Diagnosed<List<GroupFit>> comparisons = analysis.learner().compare(fits.value(), spec);
    return new TailModel(
        spec.withFeatures(featuresRead(spec, fits.value())),
        analysis.settings(checked.codes()),
        fits.value(),
        comparisons.value(),
        Diagnostics.of(ofTable).plus(fits.diagnostics()).plus(comparisons.diagnostics()).messages(),
        digest.text());
  }

  /** Prediction asks for no feature that every fit dropped. */
  private static List<ColumnSpec> featuresRead(ModelSpec spec, List<GroupFit> fits) {
    if (spec.method().isCurve()) {
      return spec.features();
    }
    return fits.stream()
        .flatMap(fit -> fit.features().stream())
        .map(Feature::column)
        .distinct()
        .toList();
  }
}
