package org.extremereg.core.shortfall.intervals;

import java.util.function.Supplier;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.inference.Linearization;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.shortfall.step.RowEquation;

/**
 * The error of a shortfall's equation, with the first step's term. Z is insensitive to errors in q
 * only where q is the true quantile; elsewhere the shortfall inherits a part of them.
 *
 * @param rows the columns xᵢ and the weights aᵢ of the equation
 */
public record TwoStepError(SummedDesign rows, RowEquation.Source equation) {
  /** Σ aᵢxᵢ scoreᵢ at the true quantile. */
  Linearization scores() {
    return Linearization.of(rows, equation.weighted(RowEquation::score));
  }

  /** The same sum at the fitted quantile, which has these columns and this error. */
  Linearization scores(SummedDesign basis, Linearization quantileError) {
    return scores()
        .plus(
            quantileError.mappedBy(
                rows.gram(basis, equation.weighted(RowEquation::alongQuantile))));
  }

  /** The error of the coefficients. */
  public Linearization given(SummedDesign basis, Linearization quantileError) {
    return scores(basis, quantileError).mappedBy(inverseSlope());
  }

  /** The observed Hessian's inverse, or the expected one's where that is not positive. */
  Supplier<double[][]> inverseSlope() {
    Supplier<double[][]> observed =
        equation.isLeastSquares()
            ? rows::crossProducts
            : rows.gram(equation.weighted(RowEquation::slope));
    return () ->
        Cholesky.ifPositive(observed.get())
            .orElseGet(() -> Cholesky.of(rows.crossProducts()))
            .inverse();
  }
}
