package org.extremereg.core.quantile;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.inference.JointReference;
import org.extremereg.core.inference.Jumps;
import org.extremereg.core.inference.Loadings;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.passes.Vertex;

/**
 * The default intervals of a quantile, which are symmetric. After a bootstrap, the standard error
 * is read from the percentiles of the replicates' distances (Hall 1988), which hold where ties make
 * the quantile jump between few values. It is never less than one typical jump.
 *
 * @param rows what all the rows are worth under their weights
 * @param deviations each replicate's coefficients less the fit's; empty for a sandwich
 */
public record QuantileReference(
    Jumps jumps, double share, double rows, double degrees, List<double[]> deviations)
    implements Reference {
  /** Where the replicates are lumpy, no one normal curve fits; this one holds these ranges. */
  private static final List<Double> CONFIDENCES = List.of(0.9, 0.95, 0.99);

  /** For a sandwich; {@code sparsity} is {@link ResidualWindow#sparsity}. */
  public static QuantileReference of(
      SummedDesign rows, Vertex fit, Loadings loadings, double sparsity) {
    double size = Math.max(fit.level(), fit.share()) * sparsity;
    Jumps jumps = Jumps.of(rows, loadings, () -> size, () -> fit.beyond(fit.share()));
    return new QuantileReference(
        jumps, fit.share(), rows.effectiveRows(), rows.degreesOfFreedom(), List.of());
  }

  /** For a bootstrap whose draws hold these coefficients from entry {@code from} on. */
  public QuantileReference with(Replicates replicates, int from, double[] coefficients) {
    double[] negated = Matrices.scaled(coefficients, -1);
    List<double[]> drawn =
        replicates.draws().stream()
            .map(
                draw ->
                    Matrices.sum(negated, Arrays.copyOfRange(draw, from, from + negated.length)))
            .toList();
    return new QuantileReference(jumps, share, rows, replicates.degreesOfFreedom(degrees), drawn);
  }

  @Override
  public double criticalValue(double confidence) {
    return Reference.student(degrees).criticalValue(confidence);
  }

  @Override
  public double pValue(double wald, int restrictions) {
    return Reference.student(degrees).pValue(wald, restrictions);
  }

  @Override
  public Reference forContrasts(double[][] contrasts) {
    double effect =
        Arrays.stream(contrasts).mapToDouble(jumps.designEffect()).average().orElseThrow();
    return contrasts.length == 1 ? this : JointReference.ofQuantiles(degrees, rows / effect, share);
  }

  @Override
  public double standardError(double[] contrast, double error) {
    double own = deviations.isEmpty() ? error : fromPercentiles(contrast);
    // The other rows hold a quantile back from one far row, which at most doubles the variance.
    double jump =
        Math.max(jumps.even(contrast), Math.min(jumps.typical(contrast), Math.sqrt(2) * own));
    // Clusters leave fewer independent rows in the tail than a bootstrap needs. A cluster's score
    // is less skewed than a row's, and counts double.
    double lost = jumps.designEffect().applyAsDouble(contrast) - 1;
    return Math.max(own, jump) * (lost > 0 ? Jumps.widening(share, lost / rows / 2, degrees) : 1);
  }

  private double fromPercentiles(double[] contrast) {
    double[] distances =
        deviations.stream()
            .mapToDouble(d -> Math.abs(Matrices.dot(contrast, d)))
            .sorted()
            .toArray();
    double error = 0;
    for (double confidence : CONFIDENCES) {
      int rank = (int) Math.ceil(confidence * distances.length);
      // The farthest replicate is no percentile.
      if (rank < distances.length) {
        error = Math.max(error, distances[rank - 1] / Reference.normal().criticalValue(confidence));
      }
    }
    return error;
  }
}
