package org.extremereg.core.quantile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.model.Measure;
import org.extremereg.core.passes.Vertex;
import org.extremereg.core.run.Execution;
import org.extremereg.core.solver.QuantileSolution;
import org.extremereg.core.solver.QuantileSolver;
import org.jspecify.annotations.Nullable;

/**
 * A quantile regression at one level, with the parts of its sandwich covariance H⁻¹JH⁻¹, where H =
 * Σ wᵢfᵢxᵢxᵢ′ and J is the variance of Σ wᵢxᵢψᵢ.
 *
 * @param design faces the level's tail
 */
public record QuantileFit(Design design, TailLevel level, QuantileSolution solution) {
  public static QuantileFit of(Design design, TailLevel level, Execution execution) {
    return all(design, List.of(level), execution).get(0);
  }

  /** The fits at ascending levels, in that order. */
  public static List<QuantileFit> all(Design design, List<TailLevel> levels, Execution execution) {
    List<QuantileFit> fits = new ArrayList<>();
    for (Tail tail : Tail.values()) {
      List<TailLevel> side = levels.stream().filter(level -> level.tail() == tail).toList();
      if (!side.isEmpty()) {
        Design facing = design.facing(tail);
        double[] upper = side.stream().mapToDouble(TailLevel::upperLevel).toArray();
        List<QuantileSolution> solutions = QuantileSolver.of(facing).solveAll(upper, execution);
        for (int k = 0; k < upper.length; k++) {
          fits.add(new QuantileFit(facing, side.get(k), solutions.get(k)));
        }
      }
    }
    return fits;
  }

  /** The coefficients with a named kind's sandwich, or with none where {@link #bread} is null. */
  public Estimate estimate(QuantileInference kind, Execution execution) {
    return SandwichIntervals.of(List.of(this), List.of(kind), execution).estimate(0, execution);
  }

  /**
   * H⁻¹, by the densities of {@code IID}, {@code NID} or {@code KERNEL}. Null for the other kinds,
   * and if ties or a thin tail leave H singular.
   */
  public double @Nullable [][] bread(QuantileInference kind, Execution execution) {
    return switch (kind) {
      case IID -> invertHessian(Densities.common(this, execution), execution);
      case NID -> invertHessian(Densities.hendricksKoenker(this, execution), execution);
      case KERNEL -> invertHessian(Densities.powell(this, execution), execution);
      case AUTO, BOOTSTRAP, NONE -> null;
    };
  }

  /** wᵢψᵢ, where ψ is 1 for a row beyond the quantile, less the tail's share. */
  public double[] scores(Execution execution) {
    return new MemoryDesign(design, execution).get(Vertex.of(solution).scores(-level.share()));
  }

  /** Student's t, with the rows' or the clusters' degrees of freedom. */
  public Reference reference() {
    return Reference.student(TailReference.degreesOfFreedom(design));
  }

  double[] coefficientsAt(double upperLevel, Execution execution) {
    return QuantileSolver.of(design).solve(upperLevel, solution, execution).coefficients();
  }

  private double @Nullable [][] invertHessian(double[] densities, Execution execution) {
    Arrays.setAll(densities, i -> design.weight(i) * densities[i]);
    double[][] hessian = Columns.gram(design.columns(), densities, execution);
    return Cholesky.ifPositive(hessian).map(Cholesky::inverse).orElse(null);
  }

  /** Without intervals. */
  public LinearFit point() {
    return LinearFit.of(Measure.QUANTILE, level, design, solution.coefficients());
  }
}
