package org.extremereg.core.shortfall.twostep;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowSums;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.Vertex;
import org.extremereg.core.shortfall.step.RowEquation;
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
  private @Nullable Equation solution;
  private double[] direction = new double[0];
  private double length;
  private int passes;

  /**
   * The two-step equation at some coefficients.
   *
   * @param scale under a log link, the change in log y for one unit of the design's target; else 0
   */
  public record Equation(Vertex quantile, double[] coefficients, double scale)
      implements RowEquation.Source {
    @Override
    public RowEquation of(Batch batch) {
      double[] residuals = batch.get(quantile);
      double[] gaps = gaps(batch);
      return isLeastSquares()
          ? RowEquation.ofPseudoResponse(residuals, i -> gaps[i], quantile.share())
          : RowEquation.ofLogLink(
              residuals, batch.perRow(i -> Math.exp(-scale * gaps[i])), scale, quantile.share());
    }

    @Override
    public boolean isLeastSquares() {
      return scale == 0;
    }

    private double[] gaps(Batch batch) {
      double[] gap = quantile.coefficients();
      Arrays.setAll(gap, j -> coefficients[j] - gap[j]);
      return batch.times(gap);
    }

    private Equation moved(double[] direction, double length) {
      double[] moved = coefficients.clone();
      Arrays.setAll(moved, j -> moved[j] + length * direction[j]);
      return new Equation(quantile, moved, scale);
    }
  }

  private record Trial(
      Equation equation,
      Supplier<double[]> score,
      Supplier<double[][]> slope,
      Supplier<double[]> loss) {}

  /** Asks for the sums at the quantile's own plane. */
  public LargeTwoStep(LargeDesign design, Tail tail, Vertex quantile) {
    this.design = design;
    Design terms = design.design();
    double scale = terms.link() == Link.LOG ? tail.sign() * terms.targetUnits().scale() : 0;
    trial = ask(design, new Equation(quantile, quantile.coefficients(), scale));
  }

  /** Empty if the equation has no solution near the quantile. */
  public Optional<Equation> solution() {
    return Optional.ofNullable(solution);
  }

  /**
   * The solution after the next pass, which wins back the digits that the normal equations lose.
   */
  public Supplier<double[]> refined() {
    Equation found = solution().orElseThrow();
    Supplier<double[]> imbalance = design.cross(found.weighted(RowEquation::score));
    return () ->
        found.moved(Cholesky.of(trial.slope().get()).solve(imbalance.get()), 1).coefficients();
  }

  /** Takes a step from the last pass's sums; returns whether it has asked for another pass. */
  public boolean advance() {
    Equation at = trial.equation();
    if (solution != null || passes > MOST_PASSES) {
      return false;
    }
    if (at.isLeastSquares()) {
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
                  Matrices.unit(design.width(), 0), ratio > 0 ? Math.log(ratio) / at.scale() : 0));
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
    Optional<Cholesky> hessian = Cholesky.ifPositive(from.slope().get());
    double scale = from.equation().scale();
    direction = hessian.orElse(design.gram()).solve(from.score().get());
    double largest =
        Arrays.stream(design.scheduler().sample().times(direction)).map(Math::abs).max().orElse(0);
    length = 1 / Math.max(1, Math.abs(scale) * largest);
    return hessian.isPresent()
        && scale * scale * Matrices.dot(direction, from.score().get()) / design.weight()
            <= LogLink.LAST_GAIN;
  }

  private static Trial ask(LargeDesign design, Equation equation) {
    Supplier<double[]> score = design.cross(equation.weighted(RowEquation::score));
    if (equation.isLeastSquares()) {
      return new Trial(equation, score, design::crossProducts, () -> new double[1]);
    }
    RowValues slopes = equation.weighted(RowEquation::slope);
    // The FZ0 loss is Z/ES + log(ES/Q).
    RowSums.Sum loss =
        batch ->
            new double[] {
              Arrays.stream(batch.get(slopes)).sum()
                  + equation.scale() * Arrays.stream(batch.weighted(equation.gaps(batch))).sum()
            };
    return new Trial(equation, score, design.gram(slopes), design.sum(loss));
  }
}
