package org.extremereg.core.learn.bounds;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;

/**
 * The rows that each level is fitted to: those whose quantile lies within the cap and the floor
 * that rows sit on.
 */
public final class BoundedRows {
  private final Sample sample;
  private final List<Message> ofDesign;
  private final Map<TailLevel, int[]> some = new HashMap<>();

  /** Powell's fit at the levels that have a pile and no penalty. */
  private final Map<TailLevel, Powell.Selection> exact = new HashMap<>();

  /** The terms that the rows off the bounds do not determine. */
  private final Map<TailLevel, List<String>> undetermined = new HashMap<>();

  /** The sides whose bound a quantile reaches, or a shortfall averages up to. */
  private final Set<Tail> relevant = EnumSet.noneOf(Tail.class);

  public BoundedRows(Capabilities learner, Sample sample, Execution execution) {
    this.sample = sample;
    Diagnosed<Design> dense = null;
    for (TailLevel level :
        learner.has(Capability.BOUNDS) ? sample.spec().levels() : List.<TailLevel>of()) {
      Bounds piled = TargetBounds.piled(sample, level);
      if (piled.has(level.tail()) && hasShortfall()) {
        relevant.add(level.tail());
      }
      if (piled.equals(Bounds.NONE) || sample.spec().features().isEmpty()) {
        continue;
      }
      Double penalty = sample.penalties().get(level);
      Powell.Selection selection;
      if (penalty == null) {
        dense = dense == null ? sample.design(execution) : dense;
        selection = Powell.of(dense.value(), piled, execution).at(level.level());
        exact.put(level, selection);
        undetermined.put(level, undetermined(dense.value(), selection, execution));
      } else {
        selection =
            Powell.of(
                    sample.sparseDesign(sample.table(), Set.copyOf(sample.focus())),
                    piled,
                    penalty,
                    execution)
                .at(level.level());
      }
      Arrays.stream(selection.reached()).filter(Objects::nonNull).forEach(relevant::add);
      if (selection.rows().length < sample.table().rows()) {
        some.put(level, selection.rows());
      }
    }
    ofDesign = dense == null ? List.of() : dense.diagnostics().messages();
  }

  /** Whether the level is fitted to only some of the rows. */
  public boolean narrows(TailLevel level) {
    return some.containsKey(level);
  }

  /** Fits a sample of one level that it {@link #narrows}, or of levels that it does not. */
  public Fit fit(Sample part, Function<Sample, Fit> fitter) {
    TailLevel level = part.spec().levels().get(0);
    int[] rows = some.get(level);
    Function<Sample, Fit> within = all -> fitter.apply(rows == null ? all : all.within(rows));
    Fit fit = within.apply(part);
    List<String> loose = rows == null ? List.of() : undetermined.getOrDefault(level, List.of());
    Diagnostics found =
        rows == null
            ? Diagnostics.NONE
            : Diagnostics.NONE.with(level, "Rows whose quantile is within the bounds", rows.length);
    if (!loose.isEmpty()) {
      found =
          found.with(
              Message.note(
                      "At level %s, the quantile is at its bound in all rows of a category.",
                      Words.exact(level.level()))
                  .withDetail(
                      "These are only the least effects that take it there, and have no intervals: %s.",
                      Words.list(loose)));
    }
    return new Fit(
            fit.point(),
            rest ->
                withPilesMoved(part)
                    .map(within)
                    .orElse(fit)
                    .inference()
                    .apply(rest)
                    .withLinear(one -> one.withoutIntervals(loose)))
        .after(found);
  }

  /**
   * A pile on a bound would stop a replicate's plane there, and so narrow the intervals. Spreading
   * it beyond the bound changes no estimate, as long as its rows' quantiles are off the bound and
   * no shortfall averages them.
   */
  private Optional<Sample> withPilesMoved(Sample part) {
    List<TailLevel> levels = part.spec().levels();
    List<Powell.Selection> fits =
        levels.stream().flatMap(level -> Stream.ofNullable(exact.get(level))).toList();
    if (fits.size() < levels.size()) {
      return Optional.empty();
    }
    Shape shape = part.shape();
    double[] target = part.target();
    double[] linked = shape.linked(new NumberColumn(part.spec().target(), target));
    double spread =
        Units.of(part.spec().target(), linked).scale()
            * fits.stream().mapToDouble(Powell.Selection::spread).min().orElseThrow();
    double[] moved = target.clone();
    for (Tail side : Tail.values()) {
      if (levels.stream()
          .anyMatch(
              level ->
                  (hasShortfall() && level.tail() == side)
                      || !TargetBounds.piled(part, level).has(side))) {
        continue;
      }
      IntStream.range(0, target.length)
          .filter(
              i ->
                  target[i] == shape.bounds().at(side)
                      && fits.stream().allMatch(found -> found.reached()[i] == null))
          .forEach(
              i ->
                  moved[i] =
                      shape
                          .link()
                          .invert(
                              linked[i]
                                  - side.sign()
                                      * spread
                                      * Math.log1p(-Seeds.uniform(part.seed(), i))));
    }
    return Arrays.equals(moved, target)
        ? Optional.empty()
        : Optional.of(part.with(new NumberColumn(part.spec().target(), moved)));
  }

  public Diagnostics diagnostics() {
    return Diagnostics.join(relevant.stream().map(this::describe)).plus(Diagnostics.of(ofDesign));
  }

  private boolean hasShortfall() {
    return sample.spec().measures().contains(Measure.EXPECTED_SHORTFALL);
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
            hasShortfall()
                    && sample.spec().levels().stream().anyMatch(level -> level.tail() == side)
                ? note.withDetail("The shortfall is that of the recorded values.")
                : note);
  }

  private static List<String> undetermined(
      Design design, Powell.Selection selection, Execution execution) {
    double[] marks = new double[design.rows()];
    Arrays.setAll(marks, i -> selection.reached()[i] == null ? 1 : 0);
    double[][] gram = Columns.gram(design.columns(), marks, execution);
    int[] determined = Cholesky.independentColumns(gram);
    return IntStream.range(1, design.width())
        .filter(j -> Arrays.binarySearch(determined, j) < 0)
        // A column that has rows off the bounds stands for a baseline that has none.
        .flatMap(
            j ->
                gram[j][j] == 0
                    ? IntStream.of(j)
                    : Arrays.stream(design.columnsReading(design.terms().get(j - 1).feature())))
        .distinct()
        .mapToObj(design::label)
        .toList();
  }
}
