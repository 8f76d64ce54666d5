package org.extremereg.core.learn.shape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Expansion;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.penalty.PenalisedSolver;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;

/**
 * Which levels are penalised, and by how much: a multiple of Belloni and Chernozhukov's (2011)
 * pivotal value, which cross-validation chooses.
 */
record PenaltyChoice(PreparedRows rows) {
  private static final double[] MULTIPLES = {1, 0.5, 0.25, 0.125, 0.0625};

  /** Near the best multiple on most tables, so shapes are compared there. */
  static final double USUAL_MULTIPLE = 0.25;

  /** A fit takes about half a tail row for each coefficient, and should leave three more. */
  private static final double THIN = 3.6;

  /**
   * So few coefficients gain little from a penalty, and keep their intervals unless they clearly
   * do.
   */
  private static final int FEW_COEFFICIENTS = 10;

  /** The lead, in standard errors, that is worth the loss of the intervals. */
  private static final double MARGIN = 1.5;

  /** The number of coefficients, before any is dropped. */
  static long width(Sample shaped) {
    RawColumns raw = new RawColumns(features(shaped, shaped.table()), shaped.table().rows());
    return 1
        + new Expansion(
                raw,
                shaped.shape(),
                (base, columns) ->
                    IntStream.rangeClosed(0, columns).mapToObj(k -> (double) k).toList())
            .count();
  }

  /** The design of some of the sample's rows. */
  static SparseDesign design(Sample shaped, Table table) {
    String target = shaped.spec().target();
    String weights = shaped.options().weights();
    return SparseDesign.of(
        new NumberColumn(target, table.numbers(target)),
        features(shaped, table),
        shaped.shape(),
        weights == null ? null : table.numbers(weights),
        Set.copyOf(shaped.focus()));
  }

  /** The levels that may be penalised in this shape. */
  List<TailLevel> levels(Sample shaped) {
    Penalty penalty = rows.learner().capabilities().penalty(shaped.options());
    boolean controls = !shaped.focus().containsAll(shaped.spec().featureNames());
    if (penalty.equals(Penalty.NONE) || !(controls || !shaped.groupings().isEmpty())) {
      return List.of();
    }
    long width = width(shaped);
    return shaped.spec().levels().stream()
        .filter(
            level ->
                !penalty.isAutomatic() || isForced(shaped, width) || tailRows(level) < THIN * width)
        .toList();
  }

  /** The sample with its penalties. */
  Sample of(Sample shaped, Execution execution) {
    List<TailLevel> levels = levels(shaped);
    Penalty penalty = rows.learner().capabilities().penalty(shaped.options());
    if (levels.isEmpty() || !penalty.isAutomatic()) {
      return with(shaped, levels, level -> penalty.value());
    }
    long width = width(shaped);
    boolean optional =
        !isForced(shaped, width) && width <= FEW_COEFFICIENTS && rows.usedRows() > 2 * width;
    // The last is zero if the fit may do without.
    double[] multiples = Arrays.copyOf(MULTIPLES, MULTIPLES.length + (optional ? 1 : 0));
    ShapeTrial trial = new ShapeTrial(shaped);
    List<ShapeTrial.Score> scores =
        trial.scores(shaped.withLevels(levels), levels, multiples, execution);
    Optional<Integer> best =
        IntStream.range(0, Math.min(scores.size(), MULTIPLES.length))
            .boxed()
            .min(Comparator.comparingDouble(k -> scores.get(k).total()));
    if (optional
        && best.filter(k -> trial.lead(scores.get(k), scores.get(MULTIPLES.length)) > MARGIN)
            .isEmpty()) {
      return shaped;
    }
    PenalisedSolver solver = PenalisedSolver.of(design(shaped, shaped.table()));
    double multiple = best.map(k -> MULTIPLES[k]).orElse(USUAL_MULTIPLE);
    return with(shaped, levels, level -> multiple * solver.pivotal(level.level()));
  }

  private static boolean isForced(Sample shaped, long width) {
    return width > Limits.UNPENALISED_COLUMNS || !shaped.groupings().isEmpty();
  }

  private double tailRows(TailLevel level) {
    return (double) rows.usedRows() * Math.min(level.level(), 1 - level.level());
  }

  private static Sample with(
      Sample shaped, List<TailLevel> levels, Function<TailLevel, Double> penalty) {
    return shaped.withPenalties(levels.stream().collect(Collectors.toMap(level -> level, penalty)));
  }

  private static List<Column> features(Sample shaped, Table table) {
    return shaped.spec().featureNames().stream().map(table::column).toList();
  }
}
