package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Feature;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;

/**
 * A normal prior for the slopes, with a variance for each feature. A feature's categories are drawn
 * alike, whichever is the baseline, so a rare one is pulled furthest towards the others: this is
 * Bühlmann's credibility. The variances maximise the marginal likelihood (MacKay 1992).
 */
record Shrinkage(List<Block> blocks, int width, double weakVariance, double[] variances) {
  /** The variances then change by well under their own standard errors. */
  private static final int STEPS = 25;

  /** Each step inverts the whole information; wide designs get as many as cost this much. */
  private static final double AFFORDABLE_WORK = 2e9;

  /** A feature that is left with less than this of one coefficient has no effect. */
  private static final double NEGLIGIBLE_FREEDOM = 0.02;

  /** An effect of so many standard errors of a usual category is hardly ever missed. */
  private static final double MISSED = 3;

  /** No variance falls below this share of the first, which keeps the penalty finite. */
  private static final double LEAST_SHARE = 1e-12;

  /** The columns that read the same features, whose prior precision is {@code form}/variance. */
  record Block(int[] columns, double[][] form) {}

  /** The prior under which each feature may move the target by about {@code spread}. */
  static Shrinkage weak(Design design, double[][] gram, double spread) {
    Map<List<String>, List<Integer>> columns =
        IntStream.range(1, design.width())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    j -> design.terms().get(j - 1).expression().features(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Block> blocks =
        columns.values().stream()
            .map(list -> block(list.stream().mapToInt(j -> j).toArray(), design, gram))
            .toList();
    double[] variances = new double[blocks.size()];
    Arrays.fill(variances, spread * spread);
    return new Shrinkage(blocks, design.width(), spread * spread, variances);
  }

  private static Block block(int[] columns, Design design, double[][] gram) {
    List<Feature.Use> uses = design.terms().get(columns[0] - 1).expression().uses();
    boolean nominal = uses.stream().allMatch(use -> use.category() != null);
    double shared = uses.size() == 1 ? 1.0 / (columns.length + 1) : 0;
    double total = gram[0][0];
    double[][] form = Matrices.select(gram, columns);
    for (int j = 0; j < columns.length; j++) {
      for (int k = 0; k < columns.length; k++) {
        // A numeric effect is measured by its variance over the rows, which no unit changes.
        form[j][k] =
            nominal
                ? (j == k ? 1 : 0) - shared
                : (form[j][k] - gram[0][columns[j]] * gram[0][columns[k]] / total) / total;
      }
    }
    return new Block(columns, form);
  }

  /** The prior's precision, in which the intercept is free. */
  double[][] penalty() {
    double[][] penalty = new double[width][width];
    for (int b = 0; b < blocks.size(); b++) {
      int[] columns = blocks.get(b).columns();
      for (int j = 0; j < columns.length; j++) {
        for (int k = 0; k < columns.length; k++) {
          penalty[columns[j]][columns[k]] = blocks.get(b).form()[j][k] / variances[b];
        }
      }
    }
    return penalty;
  }

  /** The prior that best suits the log-likelihood u′β − ½β′Iβ. */
  Shrinkage suitedTo(double[][] information, double[] linear, Execution execution) {
    Shrinkage prior = this;
    double steps = Math.max(3, Math.min(STEPS, AFFORDABLE_WORK / Math.pow(width, 3)));
    for (int step = 0; step < steps; step++) {
      execution.checkCancelled();
      prior = prior.improved(information, linear);
    }
    return prior;
  }

  /** This prior with room for the effects that it could have missed, for intervals. */
  Shrinkage widened(double[][] information) {
    double[] wider = variances.clone();
    for (int b = 0; b < wider.length; b++) {
      Block block = blocks.get(b);
      double form = 0;
      double known = 0;
      for (int k = 0; k < block.columns().length; k++) {
        int j = block.columns()[k];
        form += block.form()[k][k];
        known += information[j][j] - information[0][j] * information[0][j] / information[0][0];
      }
      wider[b] += MISSED * MISSED * form / known;
    }
    return new Shrinkage(blocks, width, weakVariance, wider);
  }

  /** The coefficients, with exact zeros for the features that the prior has all but removed. */
  double[] pruned(double[] coefficients, double[][] information) {
    double[][] covariance = Cholesky.of(Matrices.sum(information, penalty())).inverse();
    double[] pruned = coefficients.clone();
    for (int b = 0; b < blocks.size(); b++) {
      if (freedom(b, covariance) < NEGLIGIBLE_FREEDOM) {
        Arrays.stream(blocks.get(b).columns()).forEach(j -> pruned[j] = 0);
      }
    }
    return pruned;
  }

  private Shrinkage improved(double[][] information, double[] linear) {
    double[][] covariance = Cholesky.of(Matrices.sum(information, penalty())).inverse();
    double[] mean = Matrices.times(covariance, linear);
    double[] next = variances.clone();
    for (int b = 0; b < next.length; b++) {
      Block block = blocks.get(b);
      double freedom = freedom(b, covariance);
      // With less freedom than this, the ratio is one of rounding errors.
      if (freedom > Math.sqrt(LEAST_SHARE)) {
        double size = Matrices.quadraticForm(block.form(), Matrices.select(mean, block.columns()));
        next[b] = Math.max(LEAST_SHARE * weakVariance, size / freedom);
      }
    }
    return new Shrinkage(blocks, width, weakVariance, next);
  }

  /** How many of a block's coefficients the rows determine, rather than the prior. */
  private double freedom(int b, double[][] covariance) {
    Block block = blocks.get(b);
    double[][] own = Matrices.select(covariance, block.columns());
    double trace =
        IntStream.range(0, own.length)
            .mapToDouble(j -> Matrices.dot(own[j], block.form()[j]))
            .sum();
    return own.length - trace / variances[b];
  }
}
