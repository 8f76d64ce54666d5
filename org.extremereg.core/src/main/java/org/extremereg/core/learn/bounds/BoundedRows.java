package org.extremereg.core.learn.bounds;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Feature;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The rows that each level is fitted to: those whose quantile lies within the cap and the floor
 * that rows sit on.
 */
public final class BoundedRows {
  private final Sample sample;
  private final Map<TailLevel, int[]> some = new HashMap<>();

  /** The rows of the coefficient table that the rows off the bounds do not determine. */
  private final Map<TailLevel, Set<String>> undetermined = new HashMap<>();

  private final Diagnostics diagnostics;

  public BoundedRows(Capabilities learner, Sample sample, Execution execution) {
    this.sample = sample;
    Bounds piled = learner.has(Capability.BOUNDS) ? TargetBounds.piled(sample) : Bounds.NONE;
    Set<Tail> reached = EnumSet.noneOf(Tail.class);
    Design dense = null;
    for (TailLevel level :
        piled.equals(Bounds.NONE) || sample.spec().features().isEmpty()
            ? List.<TailLevel>of()
            : sample.spec().levels()) {
      Double penalty = sample.penalties().get(level);
      Powell powell;
      if (penalty == null) {
        dense = dense == null ? sample.design(execution).value() : dense;
        powell = Powell.of(dense, piled, execution);
      } else {
        powell =
            Powell.of(
                sample.sparseDesign(sample.table(), Set.copyOf(sample.focus())),
                piled,
                penalty,
                execution);
      }
      Powell.Selection selection = powell.at(level.level());
      Arrays.stream(selection.reached()).filter(Objects::nonNull).forEach(reached::add);
      if (selection.rows().length < sample.table().rows()) {
        some.put(level, selection.rows());
        if (penalty == null && dense != null) {
          undetermined.put(level, undetermined(dense, selection, execution));
        }
      }
    }

    diagnostics =
        Diagnostics.join(
            Stream.of(Tail.values())
                .filter(side -> piled.has(side) && (reached.contains(side) || averagesUpTo(side)))
                .map(this::describe));
  }

  /** Whether the level is fitted to only some of the rows. */
  public boolean narrows(TailLevel level) {
    return some.containsKey(level);
  }

  /** Fits a sample of one level that it {@link #narrows}, or of levels that it does not. */
  public Fit fit(Sample part, Function<Sample, Fit> fitter) {
    TailLevel level = part.spec().levels().get(0);
    int[] rows = some.get(level);
    if (rows == null) {
      return fitter.apply(part);
    }
    Set<String> loose = undetermined.getOrDefault(level, Set.of());
    Fit fit = fitter.apply(part.within(rows));
    Diagnostics found =
        Diagnostics.NONE
            .with(level, "Rows whose quantile is within the bounds", rows.length)
            .with(
                Optional.of(loose)
                    .filter(labels -> !labels.isEmpty())
                    .map(
                        labels ->
                            Message.note(
                                "At level %s, the quantile is at its bound in all rows of a category, so these are only the least effects that take it there, and have no intervals: %s.",
                                Words.exact(level.level()),
                                Words.list(
                                    labels.stream()
                                        .filter(label -> !label.startsWith("average effect of "))
                                        .toList()))));
    return new Fit(fit.point(), rest -> withoutIntervals(fit.inference().apply(rest), loose))
        .after(found);
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  private boolean averagesUpTo(Tail side) {
    return sample.spec().measures().contains(Measure.EXPECTED_SHORTFALL)
        && sample.spec().levels().stream().anyMatch(level -> level.tail() == side);
  }

  private Diagnostics describe(Tail side) {
    double bound = sample.shape().bounds().at(side);
    long rows = TargetBounds.rowsAt(sample, side);
    Message note =
        Message.note(
                "%s of the rows of %s sit at %s, which was fitted as a %s.",
                Words.percent(Math.round(1e3 * (double) rows / sample.table().rows()) / 1e3),
                Words.quote(sample.spec().target()),
                Words.exact(bound),
                side == Tail.UPPER ? "cap" : "floor")
            .withDetail(
                "No predicted quantile passes it, and the coefficients describe the rows whose quantile lies %s it.",
                side == Tail.UPPER ? "below" : "above");
    return Diagnostics.NONE
        .with(new Fact.Bounded(side, bound, rows))
        .with(
            averagesUpTo(side)
                ? note.withDetail("The shortfall is that of the recorded values.")
                : note);
  }

  private static Set<String> undetermined(
      Design design, Powell.Selection selection, Execution execution) {
    double[] marks = new double[design.rows()];
    Arrays.setAll(marks, i -> selection.reached()[i] == null ? 1 : 0);
    double[][] gram = Columns.gram(design.columns(), marks, execution);
    int[] determined = Cholesky.independentColumns(gram);
    Map<Feature.Use, String> effects = AverageEffect.labels(design.terms());
    Set<String> labels = new LinkedHashSet<>();
    IntStream.range(1, design.width())
        .filter(j -> Arrays.binarySearch(determined, j) < 0)
        // A column that has rows off the bounds stands for a baseline that has none.
        .flatMap(
            j ->
                gram[j][j] == 0
                    ? IntStream.of(j)
                    : Arrays.stream(design.columnsReading(design.terms().get(j - 1).feature())))
        .mapToObj(j -> design.terms().get(j - 1))
        .forEach(
            term -> {
              labels.add(term.label());
              if (term.expression().plain()) {
                term.expression()
                    .uses()
                    .forEach(use -> labels.add(effects.getOrDefault(use, term.label())));
              }
            });
    return labels;
  }

  private static Estimates withoutIntervals(Estimates estimates, Set<String> labels) {
    return estimates.withLinear(
        fit ->
            new LinearFit(
                fit.level(),
                fit.coefficients().stream()
                    .map(
                        row ->
                            labels.contains(row.variable())
                                ? Coefficient.bare(
                                    row.measure(),
                                    row.level(),
                                    row.variable(),
                                    row.estimate(),
                                    row.scale())
                                : row)
                    .toList(),
                fit.equation(),
                fit.diagnostics()));
  }
}
