package org.extremereg.core.learn;

import java.util.List;
import java.util.function.UnaryOperator;
import org.extremereg.core.check.Checked;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Units;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** One group's way from its rows to its fit and warnings. */
record GroupRun(GroupFit fit, List<Message> warnings) {

  /** The share of the progress bar for the self-check. */
  private static final double REVIEW_SHARE = 0.15;

  static GroupRun of(
      String group,
      Table rows,
      Learner learner,
      ModelSpec spec,
      FitOptions options,
      Checked checked,
      Execution execution) {
    Findings preliminaries = new Findings(spec);
    Table arranged = learner.arrange(rows, spec, preliminaries);
    TermPlan terms = new TermPlan(learner, options.values().terms(), spec);
    Sample asked =
        new Sample(
            usableRows(arranged, options, checked, preliminaries),
            arranged,
            spec,
            options,
            terms.shape());
    requireVariation(asked);
    terms.warnOfAbsentBaselines(asked.table(), preliminaries);
    ShapedFit shaped =
        ShapedFit.of(
            learner,
            asked,
            checked,
            preliminaries,
            execution.phase("Fitting", 0, 1 - REVIEW_SHARE));
    Sample sample = shaped.sample();
    Findings findings = shaped.findings();
    List<Feature> features =
        findings.featuresRead().stream().map(name -> feature(name, sample, checked)).toList();
    GroupFit fitted = findings.toFit(group, features);
    HandMadeColumns.report(sample, fitted.features(), findings, execution);
    new RunawayFactors(sample, fitted).report(findings);
    learner.conclude(rows, fitted, spec, findings);
    UnaryOperator<GroupFit> recalibrated =
        new Review(learner, sample, findings)
            .run(fitted, execution.phase("Checking the fit", 1 - REVIEW_SHARE, 1));
    return new GroupRun(recalibrated.apply(findings.toFit(group, features)), findings.warnings());
  }

  private static Feature feature(String name, Sample sample, Checked checked) {
    Column column = sample.table().column(name);
    return checked
        .extremesIfComplete(column)
        .map(extremes -> Feature.of((NumberColumn) column, extremes, sample.shape().held()))
        .orElseGet(() -> sample.feature(name));
  }

  private static Table usableRows(
      Table rows, FitOptions options, Checked checked, Findings findings) {
    CompleteRows complete =
        new CompleteRows(rows, column -> checked.extremesIfComplete(column).isPresent());
    int incomplete = complete.skippedCount();
    String weights = options.weights();
    int weightless = weights == null ? 0 : complete.skipWeightless(rows.numbers(weights));
    new RowCount(rows.rows() - incomplete - weightless, incomplete, weightless)
        .addTo(findings, complete.incompleteColumns(), weights);
    return complete.table();
  }

  static void requireVariation(Sample sample) {
    requireVariation(sample.spec().target(), sample.target());
  }

  static void requireVariation(String target, double[] values) {
    if (Units.of(target, values).isConstant()) {
      throw new InputException(
          "The target "
              + Words.quote(target)
              + " has the same value in every usable row, so it has no tail. Choose a column that varies.");
    }
  }
}
