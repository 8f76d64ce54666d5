package org.extremereg.core.fartail;

import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Scores;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The residuals' distribution: their own up to a threshold, and generalized Pareto beyond it.
 *
 * @param share of the rows beyond the threshold
 */
record PooledTail(
    TailSample outcomes,
    SurvivalCurve ranking,
    double threshold,
    double share,
    Excesses excesses,
    GeneralizedPareto law) {
  /** Two parameters cannot be told from fewer. */
  private static final int FEWEST_ROWS = 10;

  /**
   * The automatic tail holds this many times n^⅔ rows, the best rate where the bias falls with the
   * tail's share (Hall 1990). The factor gives a tenth of 2,000 rows, DuMouchel's (1983) rule.
   */
  private static final double ROWS_FACTOR = 1.25;

  private static final double WIDEST_SHARE = 0.25;

  /** The shape of fewer rows is too far from normal to be compared. */
  private static final int FEWEST_TO_COMPARE = 40;

  /** A difference of shapes, in standard errors, that chance gives once in a hundred. */
  private static final double UNSTABLE = 2.58;

  /**
   * The tail beyond the threshold of the user, on either side of ½, or else beyond the automatic
   * one.
   */
  static Optional<PooledTail> of(
      TailSample outcomes, SurvivalCurve ranking, @Nullable Double level) {
    if (level != null) {
      return beyond(TailChoice.AUTO.at(level).share(), outcomes, ranking);
    }
    double part = automaticPart(outcomes.eligibleRows());
    return beyond(
            withCensored(part * outcomes.eligibleShare(), outcomes, ranking), outcomes, ranking)
        .map(PooledTail::steadied);
  }

  /** The share of the tail whose closed rows are this share of all. */
  private static double withCensored(double closed, TailSample outcomes, SurvivalCurve ranking) {
    Design design = outcomes.design();
    double total = IntStream.range(0, ranking.size()).mapToDouble(design::weight).sum();
    double seen = 0;
    int rank = ranking.size() - 1;
    for (; rank > 0 && seen < closed * total; rank--) {
      seen += outcomes.censored()[ranking.row(rank)] ? 0 : design.weight(ranking.row(rank));
    }
    return outcomes.censoredShare() > 0 || ranking.isTruncated() ? ranking.beyond(rank) : closed;
  }

  /** The part of so many eligible rows that the automatic tail starts with. */
  static double automaticPart(int rows) {
    return Math.min(WIDEST_SHARE, ROWS_FACTOR / Math.cbrt(rows));
  }

  static InputException tooFewRows(TailSample outcomes) {
    return new InputException(
        Words.format(
            "Too few rows of %s lie in its %s tail: a far tail needs at least %d that are beyond the threshold, and neither tied with it nor at a limit. Use more rows, or a level nearer 0.5 under %s; a target with few distinct values suits a quantile regression.",
            Words.quote(outcomes.name()),
            Words.option(outcomes.tail()),
            FEWEST_ROWS,
            Words.setting("Threshold")));
  }

  private static Optional<PooledTail> beyond(
      double share, TailSample outcomes, SurvivalCurve ranking) {
    double threshold = ranking.quantile(share);
    int first = ranking.countUpTo(threshold);
    Excesses excesses =
        Excesses.of(
                IntStream.range(first, ranking.size()).map(ranking::row).toArray(),
                IntStream.range(first, ranking.size())
                    .mapToDouble(rank -> ranking.value(rank) - threshold)
                    .toArray(),
                outcomes)
            .enteredAs(ranking, threshold);
    double passing = ranking.beyond(first - 1);
    return excesses
        .fit(FEWEST_ROWS)
        .filter(law -> passing > 0)
        .map(law -> new PooledTail(outcomes, ranking, threshold, passing, excesses, law));
  }

  /** The tail that holds so many times the rows of this one, apart from those that are censored. */
  Optional<PooledTail> scaled(double factor) {
    double hidden = ranking.beyond(ranking.size() - 1);
    double wanted = hidden + factor * (share - hidden);
    return wanted < outcomes.eligibleShare() ? beyond(wanted, outcomes, ranking) : Optional.empty();
  }

  /** Halves the tail for as long as its outer quarter has a clearly different shape. */
  private PooledTail steadied() {
    boolean unstable = scaled(0.25).filter(this::differsFrom).isPresent();
    return unstable ? scaled(0.5).map(PooledTail::steadied).orElse(this) : this;
  }

  private boolean differsFrom(PooledTail outer) {
    double variance = 1 / outer.excesses.worth() - 1 / excesses.worth();
    double error = (1 + Math.max(0, law.shape())) * Math.sqrt(variance);
    return outer.excesses.seen() >= FEWEST_TO_COMPARE
        && Math.abs(outer.law.shape() - law.shape()) > UNSTABLE * error;
  }

  /** The size that this share of the rows lies beyond, were the tail's law the given one. */
  double quantile(double beyond, GeneralizedPareto other) {
    double residual =
        beyond < share
            ? threshold + other.quantileBeyond(beyond / share)
            : ranking.quantile(beyond);
    return outcomes.scale().size(residual);
  }

  /** So many complete, independent rows would tell a truncated curve's share as well. */
  double rowsAt(double beyond) {
    Design design = outcomes.design();
    double[] parts =
        ranking.influences(
            Math.min(threshold, ranking.quantile(beyond)), outcomes.censored(), design::weight);
    double[][] ones = {design.columns()[0]};
    double clustered =
        Scores.variance(ones, parts, design.clusters(), Execution.sequential())[0][0];
    double variance =
        Math.max(clustered, Matrices.dot(parts, parts)) + ranking.doubt() * ranking.doubt();
    return (1 - beyond) / (beyond * variance);
  }

  /** The weight that is worth one independent row, given the weights and the clusters. */
  double unitWeight() {
    Design design = outcomes.design();
    Clusters clusters = design.clusters();
    if (clusters == null) {
      return excesses.unitWeight();
    }
    // Being in the tail counts 1, and the place within it is exponential: both vary alike.
    double[] scores = new double[design.rows()];
    for (int k = 0; k < excesses.rows().length; k++) {
      int row = excesses.rows()[k];
      double chance =
          law.survival(excesses.amounts()[k]) / law.survival(ranking.entry(row) - threshold);
      scores[row] = 1 - Math.log(Math.max(chance, 1.0 / scores.length));
    }
    double[] totals = new double[clusters.count()];
    for (int i = 0; i < scores.length; i++) {
      scores[i] =
          design.weight(i)
              * (scores[i] - 2 * share / Math.max(share, ranking.beyondValue(ranking.entry(i))));
      totals[clusters.ofRow()[i]] += scores[i];
    }
    return excesses.unitWeight()
        * Math.max(1, Matrices.dot(totals, totals) / Matrices.dot(scores, scores));
  }
}
