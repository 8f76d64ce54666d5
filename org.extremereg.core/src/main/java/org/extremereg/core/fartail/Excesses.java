package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.jspecify.annotations.Nullable;

/**
 * The amounts by which some rows pass a threshold, with their weights and censoring.
 *
 * @param entries the amounts that they had to pass to be seen; null if none had to
 */
record Excesses(
    int[] rows,
    double[] amounts,
    double[] weights,
    boolean[] censored,
    double @Nullable [] entries) {
  static Excesses of(int[] rows, double[] amounts, TailSample outcomes) {
    boolean[] censored = new boolean[rows.length];
    for (int k = 0; k < rows.length; k++) {
      censored[k] = outcomes.censored()[rows[k]];
    }
    double[] weights = Arrays.stream(rows).mapToDouble(outcomes.design()::weight).toArray();
    return new Excesses(rows, amounts, weights, censored, null);
  }

  /** As seen beyond the entries of a curve. */
  Excesses enteredAs(SurvivalCurve ranking, double threshold) {
    return ranking.isTruncated()
        ? new Excesses(
            rows,
            amounts,
            weights,
            censored,
            Arrays.stream(rows)
                .mapToDouble(row -> Math.max(0, ranking.entry(row) - threshold))
                .toArray())
        : this;
  }

  /** The number of rows whose amount is known in full. */
  int seen() {
    return (int) IntStream.range(0, rows.length).filter(k -> !censored[k]).count();
  }

  /** The weight that is worth one row (Kish 1965). */
  double unitWeight() {
    return Matrices.dot(weights, weights) / Arrays.stream(weights).sum();
  }

  /** How many rows of equal weight the amounts that are known in full are worth. */
  double worth() {
    return IntStream.range(0, rows.length).mapToDouble(k -> censored[k] ? 0 : weights[k]).sum()
        / unitWeight();
  }

  /** Empty unless at least {@code fewest} amounts are known in full. */
  Optional<GeneralizedPareto> fit(int fewest) {
    return seen() < fewest
        ? Optional.empty()
        : GeneralizedPareto.fit(amounts, weights, censored, entries);
  }

  double logLikelihood(GeneralizedPareto law) {
    double sum = law.logLikelihood(amounts, weights, censored);
    for (int k = 0; entries != null && k < entries.length && Double.isFinite(sum); k++) {
      sum -= weights[k] * Math.log(law.survival(entries[k]));
    }
    return sum;
  }
}
