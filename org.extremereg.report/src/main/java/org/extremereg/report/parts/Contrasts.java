package org.extremereg.report.parts;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;

/** Compares profiles under one equation. */
public final class Contrasts {
  private final Equation equation;
  private final List<ToDoubleFunction<double[]>> terms;

  public Contrasts(GroupFit fit, Equation equation) {
    this.equation = equation;
    this.terms =
        equation.terms().stream().map(term -> term.expression().bind(fit.features())).toList();
  }

  /** The prediction on the link's scale, less that at the terms' centres. */
  public double height(CaseProfile profile) {
    double height = 0;
    for (int j = 0; j < terms.size(); j++) {
      height +=
          equation.coefficients().get(j + 1)
              * (terms.get(j).applyAsDouble(profile.row()) - equation.centres().get(j));
    }
    return height;
  }

  /**
   * How the prediction changes between two profiles, with a symmetric interval: an equation's skew
   * is that of a level, and cancels in a difference.
   */
  public Change between(CaseProfile from, CaseProfile to) {
    double[] moved = new double[terms.size() + 1];
    for (int j = 0; j < terms.size(); j++) {
      moved[j + 1] = terms.get(j).applyAsDouble(to.row()) - terms.get(j).applyAsDouble(from.row());
    }
    double[][] covariance =
        equation.covariance().stream().map(Contrasts::array).toArray(double[][]::new);
    double variance =
        covariance.length == 0 ? Double.NaN : Matrices.quadraticForm(covariance, moved);
    return Change.of(
        Interval.around(
            Matrices.dot(array(equation.coefficients()), moved),
            equation.criticalValue() * Math.sqrt(variance)),
        equation.link());
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
