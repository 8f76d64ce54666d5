package org.extremereg.core.learn.prepare;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.extremereg.core.check.Checked;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.bounds.TargetBounds;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;

/** One group's usable rows, in memory or in passes, as the later stages see them. */
public abstract class PreparedRows {
  private final String group;
  private final Learner learner;
  private final Sample sample;
  private final Preparation preparation;
  private final Diagnostics diagnostics;
  private final RowCount count;
  private final ColumnEnds targetEnds;
  private final Checked.Inspection inspection;
  private final List<Message> ofTable;

  protected PreparedRows(
      String group,
      Learner learner,
      Diagnosed<Sample> sample,
      Preparation preparation,
      RowCount count,
      ColumnEnds ends,
      Checked checked,
      Execution execution) {
    this.group = group;
    this.learner = learner;
    this.preparation = preparation;
    targetEnds = ends;
    Diagnosed<Sample> bounded = TargetBounds.of(learner.capabilities(), sample.value(), ends);
    this.sample = bounded.value();
    this.diagnostics =
        sample
            .diagnostics()
            .plus(bounded.diagnostics())
            .plus(Diagnostics.ofFacts(this.sample.focus().stream().map(Fact.Focus::new).toList()));
    this.count = count;
    Table rows = this.sample.table();
    ModelSpec spec = this.sample.spec();
    inspection =
        checked.inspect(rows, spec.featureNames().stream().map(rows::column).toList(), execution);
    ofTable = spec.group() == null ? checked.warnings() : List.of();
  }

  /** Empty when the rows are not grouped. */
  public final String group() {
    return group;
  }

  public final Learner learner() {
    return learner;
  }

  /** The rows that are in memory, in the shape that the user asked for. */
  public final Sample sample() {
    return sample;
  }

  /** How the rows were arranged and counted. */
  public final Diagnostics diagnostics() {
    return diagnostics;
  }

  /** What the checks on the data say of them. */
  public final Diagnostics inspection() {
    return Diagnostics.of(ofTable).plus(Diagnostics.of(inspection.warnings()));
  }

  /** The fit to all the rows in the shape of {@code shaped}. A refusal is a value in it. */
  public final Fit fit(Sample shaped, Execution execution) {
    return levelChecks()
        .together(sample.spec().levels(), () -> estimate(shaped, execution), Fit::failed);
  }

  public final Estimates infer(Fit fit, Execution execution) {
    return levelChecks()
        .together(
            sample.spec().levels(),
            () -> fit.infer(execution),
            failures -> Estimates.of(failures, Diagnostics.NONE));
  }

  /** A refusal shows no warnings, so it repeats those that may be its cause. */
  public final InputException refusal(Message reason) {
    // An identity is why the target has no tail, but not why anything else failed.
    boolean ofTarget = reason.text().contains(Words.quote(sample.spec().target()));
    Message stop =
        inspection
            .identity()
            .map(identity -> ofTarget ? identity.as(Message.Kind.STOP) : reason.because(identity))
            .orElse(reason);
    return new InputException(count.heavyLoss().map(stop::because).orElse(stop));
  }

  /** All the usable rows, of which the sample may hold only some. */
  public final long usedRows() {
    return count.used();
  }

  /** The ends of the target in all the usable rows. */
  public final ColumnEnds targetEnds() {
    return targetEnds;
  }

  /** The columns of the sample's table that may join its features: the parts of dates. */
  public final List<ColumnSpec> optionalFeatures() {
    return Preparation.columns(preparation.calendar());
  }

  /** Describes each feature as all the rows show it, with the way to read it from raw rows. */
  public final Function<String, Feature> features(Shape shape) {
    return name -> preparation.sourced(feature(name, shape.held()), shape);
  }

  protected abstract Feature feature(String name, boolean held);

  /** What needs all the rows and the finished fit, such as the overall figures at some levels. */
  public abstract Diagnostics describe(GroupFit fit, List<TailLevel> levels, Execution execution);

  protected abstract LevelChecks levelChecks();

  protected abstract Fit estimate(Sample shaped, Execution execution);

  /** The figures of all rows together, of the measures that the model has. */
  protected final Diagnostics overall(TailLevel level, Benchmark overall) {
    return Diagnostics.ofFacts(
        Stream.of(
                new Fact.Overall(Measure.QUANTILE, level.level(), overall.quantile()),
                new Fact.Overall(Measure.EXPECTED_SHORTFALL, level.level(), overall.shortfall()))
            .filter(fact -> sample.spec().measures().contains(fact.measure()))
            .toList());
  }
}
