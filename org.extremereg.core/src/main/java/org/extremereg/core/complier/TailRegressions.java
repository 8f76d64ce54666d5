package org.extremereg.core.complier;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.Exceedances;
import org.extremereg.core.solver.QuantileSolution;
import org.extremereg.core.solver.QuantileSolver;
import org.extremereg.core.solver.Reweighting;

/**
 * Steps 2 and 3 of Wei, Tan and He (2024) at every level: the weighted quantile regression, then
 * weighted least squares of the pseudo-response, which solves (3.14). With equal weights these are
 * the as-treated estimates.
 *
 * @param designs one for each level, facing its tail
 * @param basis the columns of the quantile behind the shortfall: the design's, or a spline (Remark
 *     2)
 */
record TailRegressions(List<Design> designs, List<TailLevel> levels, double[][] basis) {
  /** One level's linear quantile, the quantile on the basis, and the shortfall's coefficients. */
  record Fit(QuantileSolution quantile, QuantileSolution stage, double[] shortfall) {}

  static TailRegressions of(Design design, List<TailLevel> levels, double[][] basis) {
    List<Design> designs = new ArrayList<>();
    for (TailLevel level : levels) {
      Design previous = designs.isEmpty() ? design : designs.get(designs.size() - 1);
      designs.add(previous.facing(level.tail()));
    }
    return new TailRegressions(designs, levels, basis);
  }

  int knots() {
    return basis.length - designs.get(0).width();
  }

  List<Fit> fit(double[] weights, Execution execution) {
    Execution first = execution.step("Fitting the quantiles", 0, knots() == 0 ? 1 : 2);
    List<QuantileSolution> quantiles = solve(designs.get(0).columns(), weights, first);
    List<QuantileSolution> stages =
        knots() == 0
            ? quantiles
            : solve(basis, weights, execution.step("Fitting the splines", 1, 2));
    return withShortfalls(quantiles, stages, weights, execution);
  }

  /**
   * For one thread: the fits under other weights, each started from its level's in {@code fits}.
   */
  Function<double[], List<Fit>> refitting(List<Fit> fits, Execution execution) {
    List<Reweighting> linear = fits.stream().map(fit -> fit.quantile().reweighting()).toList();
    List<Reweighting> splines =
        knots() == 0 ? linear : fits.stream().map(fit -> fit.stage().reweighting()).toList();
    return weights -> {
      List<QuantileSolution> quantiles =
          linear.stream().map(solver -> solver.solve(weights, execution)).toList();
      List<QuantileSolution> stages =
          knots() == 0
              ? quantiles
              : splines.stream().map(solver -> solver.solve(weights, execution)).toList();
      return withShortfalls(quantiles, stages, weights, execution);
    };
  }

  private List<QuantileSolution> solve(double[][] columns, double[] weights, Execution execution) {
    List<QuantileSolution> quantiles = new ArrayList<>();
    for (int k = 0; k < levels.size(); k++) {
      QuantileSolver solver = QuantileSolver.of(columns, designs.get(k).target(), weights);
      quantiles.add(solver.solve(levels.get(k).upperLevel(), execution));
      execution.report((k + 1.0) / levels.size());
    }
    return quantiles;
  }

  private List<Fit> withShortfalls(
      List<QuantileSolution> quantiles,
      List<QuantileSolution> stages,
      double[] weights,
      Execution execution) {
    LeastSquares regression = new LeastSquares(designs.get(0).columns(), weights, execution);
    List<Fit> fits = new ArrayList<>();
    for (int k = 0; k < levels.size(); k++) {
      QuantileSolution stage = stages.get(k);
      double[] pseudo =
          Exceedances.pseudoResponse(
              designs.get(k).target(), stage.residuals(execution), stage.level());
      fits.add(new Fit(quantiles.get(k), stage, regression.fit(pseudo, execution)));
    }
    return fits;
  }
}
