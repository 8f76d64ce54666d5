package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Scores;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The first stage: each row's effect on the linked target, from a {@link SmoothQuantile} in the
 * tail, with {@link Shrinkage}. Effects are measured from the mean row, so their errors leave the
 * pooled tail unchanged to first order.
 */
final class RatingFactors {
  /**
   * The plane leaves this part of the automatic tail beyond it. Features that move the body of real
   * claims often do not move their far tail: parts between ½ and ¼ had a lower held-out loss than ¾
   * or 2 on the three claims tables of {@code ./bench fartail-regression}, and cost 1% on simulated
   * claims.
   */
  private static final double PART_OF_TAIL = 1.0 / 3;

  /** But it leaves at least so many rows, as long as they are at most {@link #WIDEST_PART}. */
  private static final double FEWEST_ROWS = 30;

  /**
   * With fewer, the plane follows single rows. On 19 public tables from R's packages, 2, 3 and 5
   * gave like held-out rates, and a fixed 30 rows up to six times the level's.
   */
  private static final double ROWS_PER_COEFFICIENT = 3;

  private static final double WIDEST_PART = 0.2;

  /** A fit and the bandwidth, or a fit and the prior, are tuned to each other so many times. */
  private static final int ROUNDS = 2;

  /** The censored rows' expected places settle more slowly. */
  private static final int CENSORED_ROUNDS = 4;

  /** Strong features narrow the bandwidth. A round does not count if it leaves less than this. */
  private static final double SETTLED = 0.5;

  /** With this share of the first bandwidth, what the features leave is the rounding of a cell. */
  private static final double NARROWEST = 1e-3;

  /**
   * The plane moves inwards until the censored rows lie this surely above it. A limit hides the
   * factor of a segment whose plane it cuts, and those are the riskiest segments.
   */
  private static final double CLEAR_OF_LIMITS = 0.98;

  private final Design design;
  private final double[][] gram;
  private final double[] means;
  private final double[] slopes;

  /** The covariance that the slopes inherit from an earlier fit. */
  private final double[][] inherited;

  /** Null without features. */
  private final @Nullable Fit fit;

  /** The minimum of the loss under a prior. */
  private record Fit(SmoothQuantile loss, Shrinkage prior, double[] coefficients) {
    Fit under(Shrinkage other, Execution execution) {
      return new Fit(loss, other, loss.minimise(coefficients, other.penalty(), execution));
    }
  }

  private RatingFactors(Design design, double[][] gram, @Nullable Fit fit) {
    this(design, gram, fit, new double[gram.length][gram.length]);
  }

  private RatingFactors(Design design, double[][] gram, @Nullable Fit fit, double[][] inherited) {
    this.inherited = inherited;
    this.design = design;
    this.gram = gram;
    this.means = Arrays.stream(gram[0]).map(sum -> sum / gram[0][0]).toArray();
    this.slopes =
        fit == null
            ? new double[1]
            : fit.prior().pruned(fit.coefficients(), fit.loss().information(gram));
    this.fit = fit;
  }

  static RatingFactors of(TailSample outcomes, Execution execution) {
    Design design = outcomes.design();
    double[][] gram = Columns.gram(design.columns(), design.weights(), execution);
    if (design.width() == 1) {
      return new RatingFactors(design, gram, null);
    }
    Fit fit = unshrunk(outcomes, gram, execution.phase("Fitting the factors", 0, 0.7));
    double[][] information = fit.loss().information(gram);
    for (int round = 0; round < ROUNDS; round++) {
      // At the minimum, the log-likelihood's gradient equals the prior's pull.
      double[] linear =
          Matrices.times(Matrices.sum(information, fit.prior().penalty()), fit.coefficients());
      fit = fit.under(fit.prior().suitedTo(information, linear, execution), execution);
    }
    return new RatingFactors(design, gram, fit);
  }

  private static Fit unshrunk(TailSample outcomes, double[][] gram, Execution execution) {
    int rows = outcomes.eligibleRows();
    double fewest = Math.max(FEWEST_ROWS, ROWS_PER_COEFFICIENT * gram.length);
    double part =
        Math.max(
            PART_OF_TAIL * PooledTail.automaticPart(rows), Math.min(WIDEST_PART, fewest / rows));
    double eligible = outcomes.eligibleShare();
    double censored = outcomes.censoredShare();
    for (double share = part * eligible + 2 * censored; ; share *= 2) {
      Fit fit = unshrunk(outcomes, gram, Math.min(eligible / 2, share), execution);
      if (share >= eligible / 2 || fit.loss().placeOfCensored() >= CLEAR_OF_LIMITS) {
        return fit;
      }
    }
  }

  private static Fit unshrunk(
      TailSample outcomes, double[][] gram, double share, Execution execution) {
    double eligible = outcomes.eligibleShare();
    SurvivalCurve ranking = outcomes.ranked(outcomes.design().target());
    double range = ranking.quantile(share) - ranking.quantile(eligible / 2);
    Shrinkage weak =
        Shrinkage.weak(
            outcomes.design(), gram, range + SmoothQuantile.spread(ranking, share, outcomes));
    double[] start = new double[gram.length];
    start[0] = ranking.quantile(share);
    int rounds = outcomes.censoredShare() > 0 ? CENSORED_ROUNDS : ROUNDS;
    SmoothQuantile loss = new SmoothQuantile(outcomes, share, start, execution);
    double narrowest = NARROWEST * loss.bandwidth();
    for (int round = 1; ; round++) {
      Fit fit = new Fit(loss, weak, start).under(weak, execution);
      execution.report((double) round / rounds);
      if (round == rounds) {
        return fit;
      }
      start = fit.coefficients();
      loss = new SmoothQuantile(outcomes, share, start, execution);
      if (loss.bandwidth() < narrowest) {
        throw new InputException(
            Words.format(
                "The features all but determine %s, so no tail is left to explain. Leave out those that it is computed from, or that are computed from it.",
                Words.quote(outcomes.name())));
      }
      if (loss.bandwidth() < SETTLED * fit.loss().bandwidth()) {
        // The wider kernel held the plane off the quantile, where the narrow one sees no rows.
        start[0] += loss.offset();
        loss = new SmoothQuantile(outcomes, share, start, execution);
        round--;
      }
    }
  }

  /** For a target that rests on slopes with this covariance. */
  RatingFactors widened(double[][] covariance) {
    return new RatingFactors(design, gram, fit, covariance);
  }

  /** The coefficients under which the mean row has this linked value. */
  double[] coefficients(double atMean) {
    double[] coefficients = slopes.clone();
    coefficients[0] = 0;
    coefficients[0] = atMean - Matrices.dot(coefficients, means);
    return coefficients;
  }

  /**
   * Each row's effect as if the row had been left out. A large row raises its own factor, which
   * would make the residuals' tail lighter than that of new rows.
   */
  double[] heldOutEffects(Execution execution) {
    double[] effects = Columns.times(design.columns(), coefficients(0), execution);
    if (fit != null && Arrays.stream(slopes).skip(1).anyMatch(slope -> slope != 0)) {
      double[] own =
          fit.loss().selfInfluence(fit.coefficients(), fit.prior().penalty(), means, execution);
      Arrays.setAll(effects, i -> effects[i] - own[i]);
    }
    return effects;
  }

  /**
   * The slopes under a wide prior, with their sandwich covariance; the intercept's entries mean
   * nothing.
   */
  Estimate barelyShrunk(Execution execution) {
    Clusters clusters = design.clusters();
    Reference reference =
        clusters == null ? Reference.normal() : Reference.student(clusters.count() - 1);
    if (fit == null) {
      return new Estimate(slopes, new double[1][1], reference);
    }
    double[][] information = fit.loss().information(gram);
    Fit wide = fit.under(fit.prior().widened(information), execution);
    double[] scores = wide.loss().scores(wide.coefficients(), execution);
    if (clusters == null) {
      evenOut(scores);
    }
    double[][] penalty = wide.prior().penalty();
    double[][] meat =
        Matrices.sum(Scores.variance(design.columns(), scores, clusters, execution), penalty);
    return new Estimate(
        wide.coefficients(),
        Matrices.sum(
            Matrices.sandwich(Cholesky.of(Matrices.sum(information, penalty)).inverse(), meat),
            inherited),
        reference);
  }

  /**
   * The mean squared error of {@code coefficients(0)}, which counts the distance shrunk as a bias.
   */
  double[][] covariance(Estimate before) {
    double[][] errors = Matrices.scaled(Objects.requireNonNull(before.covariance()), 1);
    double[][] centring = new double[slopes.length][];
    for (int j = 0; j < slopes.length; j++) {
      for (int k = 0; k < slopes.length; k++) {
        errors[j][k] +=
            (before.coefficients()[j] - slopes[j]) * (before.coefficients()[k] - slopes[k]);
      }
      centring[j] = Matrices.unit(slopes.length, j);
    }
    Arrays.setAll(centring[0], k -> k == 0 ? 0 : -means[k]);
    return Matrices.sandwich(centring, errors);
  }

  /**
   * Gives all rows one spread, as the model says: a rare category's own scores are nearly fitted
   * away.
   */
  private void evenOut(double[] scores) {
    double squares =
        IntStream.range(0, scores.length)
            .mapToDouble(i -> design.weight(i) * design.weight(i))
            .sum();
    double spread = Math.sqrt(Matrices.dot(scores, scores) / squares);
    Arrays.setAll(scores, i -> design.weight(i) * spread);
  }
}
