package org.extremereg.core.predict;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Interval;

/** An equation, with the interval x′b + shift ± c √(x′Vx) on its link's scale. */
final class LinearFormula implements Formula {
  private final List<ToDoubleFunction<double[]>> terms;
  private final double[] centres;
  private final double[] coefficients;
  private final double[][] covariance;
  private final double criticalValue;
  private final Link link;
  private final double shift;
  private final Bounds bounds;

  LinearFormula(Equation equation, List<Feature> features, boolean intervals) {
    terms = equation.terms().stream().map(term -> term.expression().bind(features)).toList();
    centres = toArray(equation.centres());
    coefficients = toArray(equation.coefficients());
    covariance =
        intervals
            ? equation.covariance().stream().map(LinearFormula::toArray).toArray(double[][]::new)
            : new double[0][];
    criticalValue = equation.criticalValue();
    link = equation.link();
    shift = equation.lean();
    bounds = equation.gap() ? Bounds.NONE : equation.bounds();
  }

  @Override
  public Interval at(double[] features) {
    double[] row = new double[coefficients.length];
    row[0] = 1;
    for (int j = 0; j < centres.length; j++) {
      row[j + 1] = terms.get(j).applyAsDouble(features) - centres[j];
    }
    double variance = covariance.length == 0 ? Double.NaN : Matrices.quadraticForm(covariance, row);
    Interval linear =
        Interval.around(Matrices.dot(coefficients, row), criticalValue * Math.sqrt(variance));
    return new Interval(
        bounds.hold(link.invert(linear.estimate())),
        bounds.hold(link.invert(linear.lower() + shift)),
        bounds.hold(link.invert(linear.upper() + shift)));
  }

  private static double[] toArray(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
