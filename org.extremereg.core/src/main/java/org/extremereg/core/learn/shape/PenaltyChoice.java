package org.extremereg.core.learn.shape;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Expansion;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.model.Measure;
import org.extremereg.core.penalty.PenalisedSolver;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;

/**
 * Which levels are penalised, and by how much: a multiple of Belloni and Chernozhukov's (2011)
 * pivotal value, which cross-validation chooses.
 */
record PenaltyChoice(PreparedRows rows) {
  /** The pivotal value is tried, and then halved again and again. */
  private static final int STEPS = 6;

  /** Near the best multiple on most tables, so shapes are compared there. */
  static final double USUAL_MULTIPLE = 0.25;

  /** A fit takes about half a tail row for each coefficient, and should leave three more. */
  private static final double THIN = 3.6;

  /**
   * So few coefficients gain little from a penalty, and keep their intervals unless they clearly
   * do.
   */
  private static final int FEW_COEFFICIENTS = 12;

  /** With fewer rows, held-out loss could choose nothing, and every slope would be zero. */
  private static final int FEWEST_ROWS = 30;

  /**
   * In a model this wide, the thick levels join the thin ones: alone they would take most of the
   * time.
   */
  private static final int WIDE = 200;

  /** The lead, in standard errors, that is worth the loss of the intervals. */
  private static final double MARGIN = 2.5;

  /** The number of coefficients, before any is dropped. */
  static long width(Sample shaped) {

    return 1
        + new Expansion(
                shaped.features(),
                shaped.shape(),
                (base, columns) ->
                    IntStream.rangeClosed(0, columns).mapToObj(k -> (double) k).toList())
            .count();
  }

  /** The levels that may be penalised in this shape. */
  List<TailLevel> levels(Sample shaped) {
    Penalty penalty = rows.learner().capabilities().penalty(shaped.options());
    boolean controls = !shaped.focus().containsAll(shaped.spec().featureNames());
    if (penalty.equals(Penalty.NONE)
        || (penalty.isAutomatic() && rows.usedRows() < FEWEST_ROWS)
        || !(controls || !shaped.groupings().isEmpty())) {
      return List.of();
    }
    long width = width(shaped);
    List<TailLevel> all = shaped.spec().levels();
    List<TailLevel> thin =
        all.stream().filter(level -> tailRows(level) < THIN * (double) width).toList();
    return !penalty.isAutomatic() || isForced(shaped, width) || (!thin.isEmpty() && width > WIDE)
        ? all
        : thin;
  }

  /** The sample with its penalties. */
  Sample of(Sample shaped, Execution execution) {
    List<TailLevel> levels = levels(shaped);
    Penalty penalty = rows.learner().capabilities().penalty(shaped.options());
    if (levels.isEmpty() || !penalty.isAutomatic()) {
      return with(shaped, levels, level -> penalty.value());
    }
    long width = width(shaped);
    // A fit can pass through as many tail rows as it has coefficients, and leave a shortfall none.
    boolean emptied =
        shaped.spec().measures().contains(Measure.EXPECTED_SHORTFALL)
            && levels.stream().anyMatch(level -> tailRows(level) < (double) width);
    boolean optional =
        !isForced(shaped, width)
            && !emptied
            && width <= FEW_COEFFICIENTS
            && rows.usedRows() > 2 * width;
    ShapeTrial trial = new ShapeTrial(shaped);
    ShapeTrial.Fits fits = trial.fits(shaped, levels);
    ShapeTrial.Score best = null;
    int step = 0;
    // The loss falls and then rises, and the smallest penalties cost the most to fit.
    for (; step < STEPS; step++) {
      ShapeTrial.Score score =
          fits.at(Math.pow(0.5, step), execution.step("Choosing the penalty", step, STEPS))
              .orElse(null);
      if (score == null || (best != null && score.total() > best.total())) {
        break;
      }
      best = score;
    }
    if (optional && (best == null || !isWorthIt(trial, best, fits.at(0, execution.silent())))) {
      return shaped;
    }
    PenalisedSolver solver =
        PenalisedSolver.of(shaped.sparseDesign(shaped.table(), Set.copyOf(shaped.focus())));
    double multiple = Math.pow(0.5, Math.max(0, step - 1));
    return with(shaped, levels, level -> multiple * solver.pivotal(level.level()));
  }

  private static boolean isWorthIt(
      ShapeTrial trial, ShapeTrial.Score penalised, Optional<ShapeTrial.Score> plain) {
    return plain.isEmpty() || trial.lead(penalised, plain.get()) > MARGIN;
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
}
