package org.extremereg.core.shortfall.step;

import java.io.Serializable;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowValues;
import org.jspecify.annotations.Nullable;

/**
 * Each row's part in an estimator's equation Σ aᵢxᵢ scoreᵢ = 0, with the derivatives that a
 * sandwich needs when neither line is the truth.
 *
 * @param slope how fast the score falls as the fitted shortfall rises
 * @param alongQuantile how fast it rises with the fitted quantile; its mean is zero if that is true
 * @param excess the part of the score that comes from lying beyond the quantile
 * @param pilot the plain fit that the aᵢ were made from, if any
 */
public record RowEquation(
    IntToDoubleFunction score,
    IntToDoubleFunction slope,
    IntToDoubleFunction alongQuantile,
    IntToDoubleFunction excess,
    @Nullable Pilot pilot) {
  /** A fit under the rows' own weights, and how fast the later fit's score rises with it. */
  public record Pilot(RowEquation equation, IntToDoubleFunction effect) {}

  /** An equation on any batch of its rows. */
  @FunctionalInterface
  public interface Source extends Serializable {
    RowEquation of(Batch batch);

    /** Whether every row's slope is 1, so that the Hessian is X′WX. */
    default boolean isLeastSquares() {
      return false;
    }

    default RowValues values(Part part) {
      return batch -> batch.perRow(part.apply(of(batch)));
    }

    /** The values times the rows' weights aᵢ. */
    default RowValues weighted(Part part) {
      return batch -> {
        IntToDoubleFunction values = part.apply(of(batch));
        return batch.perRow(i -> batch.weight(i) * values.applyAsDouble(i));
      };
    }
  }

  /** Picks one of an equation's values. */
  public interface Part extends Function<RowEquation, IntToDoubleFunction>, Serializable {}

  /** That of least squares on the pseudo-response, from the fitted shortfalls of rows in memory. */
  public static RowEquation ofPseudoResponse(
      TailProblem problem, double[] quantileResiduals, double[] fitted) {
    double[] target = problem.target();
    return ofPseudoResponse(
        quantileResiduals, i -> fitted[i] - target[i] + quantileResiduals[i], problem.share());
  }

  /** That of least squares on the pseudo-response, whose score is Z − ES; a gap is ES − q. */
  public static RowEquation ofPseudoResponse(
      double[] residuals, IntToDoubleFunction gap, double share) {
    return new RowEquation(
        i -> Math.max(residuals[i], 0) / share - gap.applyAsDouble(i),
        i -> 1,
        i -> residuals[i] > 0 ? 1 - 1 / share : 1,
        i -> Math.max(residuals[i], 0) / share,
        null);
  }

  /**
   * That of the log link, whose score is Z/ES − 1 over the scale.
   *
   * @param ratios each row's Q/ES
   * @param scale the change in log y for one unit of the design's target
   */
  public static RowEquation ofLogLink(
      double[] residuals, double[] ratios, double scale, double share) {
    IntToDoubleFunction jump = i -> residuals[i] > 0 ? Math.expm1(scale * residuals[i]) / share : 0;
    IntToDoubleFunction ratio = i -> ratios[i] * (1 + jump.applyAsDouble(i));
    return new RowEquation(
        i -> (ratio.applyAsDouble(i) - 1) / scale,
        ratio,
        i -> ratios[i] * (residuals[i] > 0 ? 1 - 1 / share : 1),
        i -> ratios[i] * jump.applyAsDouble(i) / scale,
        null);
  }
}
