package org.extremereg.core.shortfall.twostep;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.PassScheduler;
import org.extremereg.core.passes.RowValues;
import org.extremereg.core.passes.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * Solves the two-step equation in passes. The pass that checks the quantile is enough, but for a
 * log link, where each of the steps of {@link LogLink} takes one.
 */
public final class LargeTwoStep {
  /** Newton needs about five steps; this is a guard against a loss without a minimum. */
  private static final int MOST_PASSES = 30;

  private final LargeDesign design;
  private Trial trial;
  private @Nullable Trial best;
  private @Nullable LargeEquation solution;
  private double[] direction = new double[0];
  private double length;
  private int passes;

  private record Trial(
      LargeEquation equation,
      Supplier<double[]> score,
      Supplier<double[][]> slope,
      Supplier<double[]> loss) {}

  /** Asks for the sums at the quantile's own plane. */
  public LargeTwoStep(LargeDesign design, Vertex quantile) {
    this.design = design;
    Design terms = design.design();
    double logScale = terms.link() == Link.LOG ? quantile.sign() * terms.targetUnits().scale() : 0;
    trial = ask(design, new LargeEquation(quantile, quantile.coefficients(), logScale));
  }

  /** Empty if the equation has no solution near the quantile. */
  public Optional<LargeEquation> solution() {
    return Optional.ofNullable(solution);
  }

  /** Takes a step from the last pass's sums; returns whether it has asked for another pass. */
  public boolean advance() {
    LargeEquation at = trial.equation();
    if (solution != null || passes > MOST_PASSES) {
      return false;
    }
    if (at.logScale() == 0) {
      solution = at.moved(design.gram().solve(trial.score().get()), 1);
      return false;
    }
    if (passes++ == 0) {
      // The quantile's plane, moved so that the intercept's equation holds.
      double ratio = trial.slope().get()[0][0] / design.weight();
      trial =
          ask(
              design,
              at.moved(
                  Matrices.unit(design.width(), 0),
                  ratio > 0 ? Math.log(ratio) / at.logScale() : 0));
      return true;
    }
    if (best == null || trial.loss().get()[0] < best.loss().get()[0]) {
      best = trial;
      if (aim(trial)) {
        solution = at.moved(direction, 1);
        return false;
      }
    } else {
      length /= 2;
    }
    trial = ask(design, best.equation().moved(direction, length));
    return true;
  }

  /** Sets Newton's step, and returns whether it is the last. */
  private boolean aim(Trial from) {
    double[][] hessian = from.slope().get();
    double scale = from.equation().logScale();
    boolean convex = Cholesky.independentColumns(hessian).length == hessian.length;
    direction = (convex ? Cholesky.of(hessian) : design.gram()).solve(from.score().get());
    double largest =
        Arrays.stream(design.scheduler().sample().times(direction)).map(Math::abs).max().orElse(0);
    length = 1 / Math.max(1, Math.abs(scale) * largest);
    return convex
        && scale * scale * Matrices.dot(direction, from.score().get()) / design.weight()
            <= LogLink.LAST_GAIN;
  }

  private static Trial ask(LargeDesign design, LargeEquation equation) {
    PassScheduler scheduler = design.scheduler();
    Supplier<double[]> score = scheduler.cross(equation.scores());
    if (equation.logScale() == 0) {
      return new Trial(equation, score, design::crossProducts, () -> new double[1]);
    }
    RowValues losses = equation.losses();
    return new Trial(
        equation,
        score,
        scheduler.gram(equation.slopes()),
        scheduler.sum(batch -> new double[] {Arrays.stream(batch.get(losses)).sum()}));
  }
}
