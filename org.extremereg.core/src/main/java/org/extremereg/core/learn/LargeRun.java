package org.extremereg.core.learn;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Shape;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.ColumnStatistics;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.PassCounter;
import org.extremereg.core.passes.PassScheduler;
import org.extremereg.core.passes.TableStatistics;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;

/** What {@link GroupRun} is to a table in memory: the way from the statistics to the fit. */
record LargeRun(
    Learner learner, FitOptions options, LargeData data, PassCounter counter, Budget budget) {
  /** The fit, the sample that it was checked on, and its warnings. */
  record Outcome(GroupFit fit, Table rows, List<Message> warnings) {}

  /** {@code execution} is for the work on the sample. */
  Outcome run(Execution execution) {
    ModelSpec spec = data.plan().spec();
    TableStatistics statistics = data.statistics();
    Findings findings = new Findings(spec);
    data.checked().warnings().forEach(findings::warn);
    new RowCount(statistics.used(), statistics.incomplete(), statistics.weightless())
        .addTo(findings, data.incomplete(), options.weights());
    ColumnStatistics target = statistics.column(spec.target());
    GroupRun.requireVariation(spec.target(), new double[] {target.low(), target.high()});

    Sample sample = shaped(findings, execution);
    PassScheduler scheduler =
        new PassScheduler(
            counter, data.filter(), statistics.used(), sample.table(), data.categories());
    LargeReview review = new LargeReview(scheduler, spec);
    LargeDesign design =
        LargeDesign.of(
            scheduler,
            statistics,
            spec.target(),
            spec.featureNames(),
            sample.shape(),
            findings::warn);
    review.ask(design.design().terms());
    LargeSample large = new LargeSample(spec, design, budget, target.ends(), findings);
    new SampleCheck(data.checked(), execution.silent())
        .around(
            sample,
            findings,
            found -> {
              learner.fit(large, found);
              return found;
            });
    large.failures().forEach(findings::addMissing);
    review.addTo(findings, large.failures().keySet());
    findings.note("Passes over the rows", counter.passes());
    findings.note("Rows sampled for the checks and the chart", sample.table().rows());

    List<Feature> features =
        findings.featuresRead().stream()
            .map(name -> data.feature(name, sample.table(), sample.shape().held()))
            .toList();
    GroupFit fitted = findings.toFit("", features);
    HandMadeColumns.report(sample, fitted.features(), findings, execution);
    new RunawayFactors(sample, fitted).report(findings);
    UnaryOperator<GroupFit> recalibrated =
        new Review(learner, sample, findings).selfCheck(fitted, execution);
    return new Outcome(
        recalibrated.apply(findings.toFit("", features)), sample.table(), findings.warnings());
  }

  /**
   * As much of the sample as there is room for in its design, in the shape that is to be fitted.
   */
  private Sample shaped(Findings findings, Execution execution) {
    ModelSpec spec = data.plan().spec();
    Shape shape = new TermPlan(learner, options.values().terms(), spec).shape();
    Table drawn = data.checked().table();
    int room = budget.sampleRows(width(shape));
    Table rows = drawn.rows() <= room ? drawn : drawn.select(Rows.evenly(drawn.rows(), room));
    Sample sample = new Sample(rows, rows, spec, options, shape);
    if (options.values().terms().shape() == ShapeChoice.AUTO) {
      sample =
          ShapeSearch.choose(
              sample,
              learner.takesLogTarget(),
              column -> data.statistics().column(column).low() > 0,
              findings,
              execution.silent());
    }
    ShapedFit.noteScale(sample, findings);
    return sample;
  }

  /** About the number of the design's columns. */
  private long width(Shape shape) {
    ToLongFunction<String> columns =
        feature ->
            Math.max(
                shape.smooth().getOrDefault(feature, 1),
                data.categories().getOrDefault(feature, List.of()).size() - 1);
    return data.plan().spec().featureNames().stream().mapToLong(columns).sum()
        + shape.interactions().stream()
            .mapToLong(pair -> columns.applyAsLong(pair.get(0)) * columns.applyAsLong(pair.get(1)))
            .sum();
  }
}
