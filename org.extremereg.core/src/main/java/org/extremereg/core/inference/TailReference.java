package org.extremereg.core.inference;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;

/**
 * Student's t with the {@link Skew} of a tail, for a covariance from the bootstrap or a sandwich.
 * The skew comes from the {@link Loadings} and from all the tail's rows together. The rows behind
 * one coefficient would not do: its interval fails just when they happen to hold no large value.
 *
 * @param rows what all the rows are worth under their weights
 * @param mean for a mean beyond the quantile; null for the quantile itself
 */
public record TailReference(
    Loadings loadings,
    double share,
    double rows,
    double degrees,
    ToDoubleFunction<double[]> designEffect,
    @Nullable TailMean mean)
    implements Reference {
  /** With fewer tail rows behind it, an estimate is far from normal (the textbook rule np ≥ 10). */
  public static final double FEW_ROWS = 10;

  /**
   * A mean's short side gives up no more than it would with this many tail rows (the laxer rule np
   * ≥ 5). With ten, as for a quantile, coefficients of skewed features were covered over 98%.
   */
  private static final double FEWEST_ROWS_OF_A_MEAN = 5;

  /** The confidence at which Student's widening is taken out of the skew. */
  private static final double USUAL_CONFIDENCE = 0.95;

  /**
   * One far row can hold nearly all of a loading, yet moves a quantile only so far. Of 0.32, 0.5,
   * 0.7 and 1, this is the least bound under which every coefficient covered 90% in samples of 500
   * rows from the tables that {@code ./bench real-coverage} was tuned on.
   */
  private static final double MOST_QUANTILE_SKEWNESS = 0.7;

  /** From this many degrees of freedom on, a 95% interval is within about 1% of the normal one. */
  private static final int AMPLE_ROWS = 100;

  /** {@code unweighted} holds the loadings without the estimator's own weights, if it has any. */
  record TailMean(JumpSize jumpSize, @Nullable Loadings unweighted) {}

  /**
   * For the quantile that leaves {@code share} of the rows beyond it.
   *
   * @param scores each row's 1{beyond} − share
   */
  public static TailReference ofQuantile(
      SummedDesign rows, Loadings loadings, double share, RowValues scores, double degrees) {
    ToDoubleFunction<double[]> effect = designEffect(rows, loadings, () -> scores);
    return new TailReference(loadings, share, rows.effectiveRows(), degrees, effect, null);
  }

  /**
   * For an estimate that is, to first order, least squares of values that are zero in all but about
   * {@code share} of the rows.
   */
  public static TailReference ofMean(
      SummedDesign rows, Loadings loadings, double share, RowValues values, double degrees) {
    JumpSize jump = loadings.jumpSize(values);
    ToDoubleFunction<double[]> effect =
        designEffect(rows, loadings, () -> jump.centred(values, loadings.scale()));
    return new TailReference(
        loadings, share, rows.effectiveRows(), degrees, effect, new TailMean(jump, null));
  }

  /** The same for values in memory. */
  public static TailReference ofMean(
      Design design, Loadings loadings, double share, double[] values, double degrees) {
    SummedDesign rows = new MemoryDesign(design, Execution.sequential());
    return ofMean(rows, loadings, share, MemoryDesign.values(values), degrees);
  }

  /** For a mean whose loadings hold estimated weights, and would be {@code unweighted} without. */
  public TailReference withEstimatedWeights(Loadings unweighted) {
    if (mean == null || unweighted == loadings) {
      return this;
    }
    TailMean weighted = new TailMean(mean.jumpSize(), unweighted);
    return new TailReference(loadings, share, rows, degrees, designEffect, weighted);
  }

  /** The rows less the coefficients, or the clusters less one. */
  public static double degreesOfFreedom(Design design) {
    return new MemoryDesign(design, Execution.sequential()).degreesOfFreedom();
  }

  /** For predictions, whose intervals are symmetric. */
  @Override
  public double criticalValue(double confidence) {
    return overall().criticalValue(confidence);
  }

  @Override
  public double pValue(double wald, int restrictions) {
    return overall().pValue(wald, restrictions);
  }

  /** A joint test suffers more from a noisy covariance, so its tail always counts. */
  @Override
  public Reference forContrasts(double[][] contrasts) {
    if (contrasts.length == 1) {
      return StudentReference.combining(degrees, noise(contrasts[0]));
    }
    double independent = rows / average(contrasts, designEffect);
    return mean == null
        ? JointReference.ofQuantiles(degrees, independent, share)
        : new JointReference(
            degrees, 1 / (1 / (share * independent) + average(contrasts, this::noiseOfWeights)));
  }

  @Override
  public Skew skew(double[] contrast, double error) {
    Loadings.Moments moments = loadings.of(contrast);
    double effect = designEffect.applyAsDouble(contrast);
    // The skewness that the count of the tail's rows has by itself, which is certain.
    double count =
        mean == null ? (1 - 2 * share) / Math.sqrt(share * (1 - share)) : 1 / Math.sqrt(share);
    double jump =
        mean == null
            ? error * bounded(count * moments.skewness() * Math.sqrt(effect))
            : mean.jumpSize().size() * moments.typical() * effect * withoutWidening(contrast);
    // The short side gives up no more than that, and no more than it would with few rows.
    double side = Math.signum(jump) * count;
    double least = Math.min(side * moments.skewness(), side * moments.evenSkewness());
    double most = 1 / Math.sqrt(mean == null ? FEW_ROWS : FEWEST_ROWS_OF_A_MEAN);
    return new Skew(jump, Math.max(0, Math.min(least, most)));
  }

  /** About how many independent rows of the tail stand behind a contrast. */
  public double tailRows(double[] contrast) {
    return share * loadings.of(contrast).rows() / designEffect.applyAsDouble(contrast);
  }

  /** Whether the estimator's own weights are what leaves few rows behind a contrast. */
  public boolean isThinnedByWeights(double[] contrast) {
    return tailRows(contrast) < FEW_ROWS && unweightedTailRows(contrast) >= FEW_ROWS;
  }

  private double unweightedTailRows(double[] contrast) {
    Loadings unweighted = mean == null ? null : mean.unweighted();
    return unweighted == null
        ? tailRows(contrast)
        : share * unweighted.of(contrast).rows() / designEffect.applyAsDouble(contrast);
  }

  /** One over the degrees of freedom of a mean's variance, which the tail's rows alone decide. */
  private double noise(double[] contrast) {
    boolean small = mean != null && Math.round(share * rows) < AMPLE_ROWS;
    return (small ? 1 / (share * rows) : 0) + noiseOfWeights(contrast);
  }

  /**
   * Estimated weights can hand a contrast to a few rows. Those then decide both the weights and the
   * scores, so what they add to the noise counts twice.
   */
  private double noiseOfWeights(double[] contrast) {
    return mean == null || mean.unweighted() == null
        ? 0
        : 2 * Math.max(0, 1 / tailRows(contrast) - 1 / unweightedTailRows(contrast));
  }

  /**
   * The shift for skew grows with the critical value's square. Student's wider one allows for the
   * same few rows as that shift, so it must not lengthen that too.
   */
  private double withoutWidening(double[] contrast) {
    double noise = noise(contrast);
    if (!(noise > 0)) {
      return 1;
    }
    double ratio =
        Reference.student(degrees).criticalValue(USUAL_CONFIDENCE)
            / StudentReference.combining(degrees, noise).criticalValue(USUAL_CONFIDENCE);
    return ratio * ratio;
  }

  private static double average(double[][] contrasts, ToDoubleFunction<double[]> value) {
    return Arrays.stream(contrasts).mapToDouble(value).average().orElseThrow();
  }

  private static double bounded(double skewness) {
    return Math.copySign(Math.min(Math.abs(skewness), MOST_QUANTILE_SKEWNESS), skewness);
  }

  private Reference overall() {
    return Reference.student(
        mean == null
            ? degrees
            : Math.min(degrees, Math.max(StudentReference.FEWEST_DEGREES, share * rows)));
  }

  private static ToDoubleFunction<double[]> designEffect(
      SummedDesign rows, Loadings loadings, Supplier<RowValues> scores) {
    Clusters clusters = rows.design().clusters();
    if (clusters == null) {
      return contrast -> 1;
    }
    RowValues values = rows.kept(scores.get());
    return contrast -> loadings.designEffect(contrast, values, clusters);
  }
}
