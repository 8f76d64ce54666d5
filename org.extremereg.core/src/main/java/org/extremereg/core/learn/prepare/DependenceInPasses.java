package org.extremereg.core.learn.prepare;

import java.util.List;
import java.util.Map;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.dependence.DependentRows;
import org.extremereg.core.learn.dependence.Keys;
import org.extremereg.core.learn.dependence.Runs;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.run.Execution;

/**
 * Looks for dependence among rows that are not in memory. Passes know no clusters, so dependent
 * rows are fitted on a sample that has them.
 */
record DependenceInPasses(Analysis analysis, LargeData data, Preparation preparation) {
  /**
   * The sample as it is, or another of about its size with clusters. Takes a pass if there are
   * intervals to find, and a heading suggests a time or an identifier.
   */
  Diagnosed<Sample> allowFor(Sample sample, Execution execution) {
    Learner learner = analysis.learner();
    if (!Keys.areSuggested(analysis, data.schema())
        || "none".equals(learner.settings().get("inference"))) {
      return new DependentRows(learner, Keys.NONE, List.of()).allowFor(sample, execution);
    }
    List<String> columns = analysis.columnsToLoad(data.schema());
    double share = (double) sample.table().rows() / (double) data.statistics().used();
    Table drawn =
        data.counter().run(new Runs(columns, share, sample.seed())).table(columns, data.schema());
    Keys keys = Keys.of(analysis, data.schema(), drawn);
    Table raw = data.filter().usable(drawn);
    Table rows = keys.addedTo(preparation.apply(raw), data.filter().usableRows(drawn));
    Diagnosed<Sample> found =
        new DependentRows(learner, keys, Preparation.columns(preparation.calendar()))
            .allowFor(
                new Sample(
                    rows,
                    raw,
                    sample.spec(),
                    sample.options(),
                    sample.shape(),
                    Map.of(),
                    List.of()),
                execution);
    return found.value().options().cluster() == null
        ? new Diagnosed<>(sample, found.diagnostics())
        : found;
  }
}
