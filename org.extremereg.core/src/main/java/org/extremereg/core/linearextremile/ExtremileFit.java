package org.extremereg.core.linearextremile;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.inference.Bootstrap;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.ShortfallMixture;
import org.extremereg.core.run.Execution;
import org.extremereg.core.solver.QuantileSolution;
import org.extremereg.core.solver.QuantileSolver;
import org.extremereg.core.solver.Reweighting;

/**
 * The extremile at one level, in two steps. The first fits the quantile q at each share s of the
 * {@link ShortfallMixture}. The second regresses the mixture of q + max(y − q, 0)/s on the terms:
 * its mean is the extremile, and errors in q do not move it to first order.
 *
 * @param design faces the side of ½ on which the level lies
 */
record ExtremileFit(
    TailLevel level,
    Design design,
    double outcomes,
    ShortfallMixture mixture,
    List<QuantileSolution> quantiles,
    MeanFit mean) {
  static ExtremileFit of(Design either, TailLevel level, Execution execution) {
    Design design = either.facing(TailChoice.AUTO.at(level.level()).tail());
    double outcomes = Distortion.at(level.level()).outcomes();
    ShortfallMixture mixture = ShortfallMixture.of(outcomes);
    double[] levels = Arrays.stream(mixture.shares()).map(share -> 1 - share).toArray();
    List<QuantileSolution> quantiles =
        levels.length == 0 ? List.of() : QuantileSolver.of(design).solveAll(levels, execution);
    MeanFit mean = secondStep(design, mixture, quantiles, execution);
    return new ExtremileFit(level, design, outcomes, mixture, quantiles, mean);
  }

  LinearFit point() {
    return LinearFit.of(Measure.EXTREMILE, level, design, mean.coefficients());
  }

  /** Both steps again, under a bootstrap's weights. */
  Bootstrap.Statistic refit() {
    List<Reweighting> workspaces = quantiles.stream().map(QuantileSolution::reweighting).toList();
    return (weights, random, execution) -> {
      List<QuantileSolution> refits =
          workspaces.stream().map(each -> each.solve(weights, execution)).toList();
      return secondStep(design.withWeights(weights), mixture, refits, execution).coefficients();
    };
  }

  private static MeanFit secondStep(
      Design design,
      ShortfallMixture mixture,
      List<QuantileSolution> quantiles,
      Execution execution) {
    boolean logged = design.link() != Link.IDENTITY;
    double scale = design.targetUnits().scale();
    // Z − y; under a log link, that over y.
    double[] added = new double[design.rows()];
    for (int k = 0; k < quantiles.size(); k++) {
      double[] residuals = quantiles.get(k).residuals(execution);
      double weight = mixture.weights()[k];
      double beyond = 1 / mixture.shares()[k] - 1;
      for (int i = 0; i < added.length; i++) {
        double excess = logged ? -Math.expm1(-scale * residuals[i]) : residuals[i];
        added[i] += weight * excess * (residuals[i] > 0 ? beyond : -1);
      }
    }
    return logged
        ? MeanFit.logLinear(design, added, execution)
        : MeanFit.linear(design, added, execution);
  }
}
