package org.extremereg.core.learn.prepare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Feature;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.TimeLayout;
import org.extremereg.core.learn.censored.OpenCases;
import org.extremereg.core.learn.dependence.DependentRows;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.penalty.LevelFits;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Benchmark;

/** One group's usable rows, all of them in its sample. */
final class RowsInMemory extends PreparedRows {
  private final Table unarranged;
  private final Checked checked;

  private RowsInMemory(
      String group,
      Table rows,
      PreparedData data,
      Diagnosed<Sample> sample,
      Preparation preparation,
      RowCount count,
      Execution execution) {
    super(
        group,
        data.learner(),
        sample,
        preparation,
        count,
        ColumnEnds.of(sample.value().target(), false),
        data.checked(),
        execution);
    unarranged = rows;
    checked = data.checked();
  }

  static RowsInMemory of(String group, Table rows, PreparedData data, Execution execution) {
    ModelSpec spec = data.spec();
    Diagnosed<Table> arranged = arrange(rows, data.learner(), spec);
    Table all = arranged.value();
    Filling filling = Filling.of(all, data.learner(), data.options(), spec);
    CompleteRows complete =
        new CompleteRows(
            all,
            column ->
                filling.columns().contains(column.name())
                    || data.checked().extremesIfComplete(column).isPresent());
    int incomplete = complete.skippedCount();
    String weights = data.options().weights();
    int weightless = weights == null ? 0 : complete.skipWeightless(all.numbers(weights));
    RowCount count =
        new RowCount(
            all.rows() - incomplete - weightless,
            incomplete,
            weightless,
            complete.incompleteColumns());
    Diagnostics found = arranged.diagnostics().plus(count.diagnostics(weights));
    Table usable = complete.table();
    Sample.requireVariation(spec.target(), usable.numbers(spec.target()));
    Diagnosed<Preparation> prepared =
        new FeatureMaker(
                usable, RowTotals.of(usable), filling, data.learner(), data.options(), spec)
            .all();
    Preparation preparation = prepared.value();
    Sample sample =
        new Sample(
            preparation.apply(usable),
            all,
            spec.withFeatures(Preparation.columns(preparation.features())),
            data.options(),
            data.terms().shape(),
            Map.of(),
            preparation.groupings());
    found =
        found
            .plus(prepared.diagnostics())
            .plus(Diagnostics.of(data.terms().absentBaselines(usable)));
    Diagnosed<Sample> own = data.learner().prepare(sample);
    Diagnosed<Sample> clustered =
        new DependentRows(data.learner(), data.keys(), Preparation.columns(preparation.calendar()))
            .allowFor(own.value(), execution.silent());
    return new RowsInMemory(
        group,
        rows,
        data,
        new Diagnosed<>(
            clustered.value(), found.plus(own.diagnostics()).plus(clustered.diagnostics())),
        preparation,
        count,
        execution);
  }

  private static Diagnosed<Table> arrange(Table rows, Learner learner, ModelSpec spec) {
    Table typed = rows;
    for (Role role : learner.capabilities().roles()) {
      typed = role.nominal() ? typed.with(typed.column(role.column()).asCategories()) : typed;
    }
    Optional<TimeLayout> time = learner.timeLayout();
    return time.isPresent() ? time.get().arrange(typed, spec) : Diagnosed.plain(typed);
  }

  @Override
  protected Feature feature(String name, boolean held) {
    Column column = sample().table().column(name);
    return checked
        .extremesIfComplete(column)
        .map(extremes -> Feature.of((NumberColumn) column, extremes, held))
        .orElseGet(() -> Feature.of(column, held));
  }

  @Override
  public Diagnostics describe(GroupFit fit, List<TailLevel> levels, Execution execution) {
    Sample sample = sample();
    int rows = sample.table().rows();
    boolean varies =
        !fit.features().isEmpty()
            && sample.spec().method().isLinear()
            && !OpenCases.in(sample.table());
    List<Diagnostics> overall =
        execution
            .forValues((long) rows * levels.size())
            .each(
                levels.stream().filter(level -> varies && rows * level.share() >= 1).toList(),
                level -> overall(level, Benchmark.of(level, sample.target(), sample.weights())));
    return learner()
        .timeLayout()
        .map(time -> time.forecast(unarranged, fit, sample, execution))
        .orElse(Diagnostics.NONE)
        .plus(Diagnostics.join(overall.stream()));
  }

  @Override
  protected LevelChecks levelChecks() {
    return sample().levelChecks();
  }

  @Override
  protected Fit estimate(Sample shaped, Execution execution) {
    return LevelFits.fit(learner(), shaped, execution);
  }
}
