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
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.numeric.Newton.Rule;
import org.extremereg.core.numeric.Newton.Step;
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

  /** Halvings count as passes too, so that limit comes first. */
  private static final Newton NEWTON = Newton.upTo(MOST_PASSES + 1);

  private final LargeDesign design;
  private final Newton.Search<Trial> search;
  private @Nullable Equation solution;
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

    private Equation with(double[] others) {
      return new Equation(quantile, others, scale);
    }
  }

  /** An equation with its sums, which the next pass brings. */
  private record Trial(
      Equation equation,
      Supplier<double[]> score,
      Supplier<double[][]> slope,
      Supplier<double[]> sum)
      implements Newton.Point {
    @Override
    public double[] coefficients() {
      return equation.coefficients();
    }

    @Override
    public double loss() {
      return sum.get()[0];
    }
  }

  /** Asks for the sums at the quantile's own plane. */
  public LargeTwoStep(LargeDesign design, Tail tail, Vertex quantile) {
    this.design = design;
    Design terms = design.design();
    double scale = terms.link() == Link.LOG ? tail.sign() * terms.targetUnits().scale() : 0;
    Equation start = new Equation(quantile, quantile.coefficients(), scale);
    search = NEWTON.search(ask(design, start), next -> ask(design, start.with(next)), this::step);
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
        Matrices.sum(
            found.coefficients(), Cholesky.of(search.point().slope().get()).solve(imbalance.get()));
  }

  /** Takes a step from the last pass's sums; returns whether it has asked for another pass. */
  public boolean advance() {
    return passes++ <= MOST_PASSES && search.advance();
  }

  private Step step(Trial from) {
    Equation at = from.equation();
    double[] score = from.score().get();
    if (at.isLeastSquares()) {
      return finish(at, design.gram().solve(score));
    }
    if (passes == 1) {
      // The quantile's plane, moved so that the intercept's equation holds.
      double ratio = from.slope().get()[0][0] / design.weight();
      double[] shift = new double[score.length];
      shift[0] = ratio > 0 ? Math.log(ratio) / at.scale() : 0;
      return new Step(shift, Rule.TRUSTED);
    }
    Optional<Cholesky> hessian = Cholesky.ifPositive(from.slope().get());
    double[] direction = hessian.orElse(design.gram()).solve(score);
    double gain = at.scale() * at.scale() * Matrices.dot(direction, score) / design.weight();
    if (hessian.isPresent() && gain <= LogLink.LAST_GAIN) {
      return finish(at, direction);
    }
    double largest = Matrices.largestSize(design.scheduler().sample().times(direction));
    return new Step(
        Matrices.scaled(direction, 1 / Math.max(1, Math.abs(at.scale()) * largest)), Rule.DAMPED);
  }

  /** The last step is taken here, since the search would spend a pass on its result. */
  private Step finish(Equation at, double[] change) {
    solution = at.with(Matrices.sum(at.coefficients(), change));
    return Step.none();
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
