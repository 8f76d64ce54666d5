package org.extremereg.core.effect.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.Weights;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.effect.Overlap;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Finds the rows that have counterparts in every arm, and stops if too few have. */
final class CommonSupport {
  /**
   * A row has no counterpart in an arm if its chance of being there is below this part of the arm's
   * share (after Crump, Hotz, Imbens and Mitnik 2009).
   */
  private static final double LEAST_CHANCE = 0.05;

  /**
   * So many of an arm's rows can stand for their kind, however rare it is there. And if the arm has
   * none where it would expect so many, that is no luck.
   */
  private static final int ENOUGH_ROWS = 15;

  /** A smaller share of such rows stays, so that the result is still about the population. */
  private static final double NEGLIGIBLE = 0.01;

  private static final double LEAST_KEPT = 0.2;

  /** Rubin's (2001) bound on a standardised difference. */
  private static final double MOST_IMBALANCE = 0.25;

  private static final int DIFFERENCES_SHOWN = 3;

  private final Cases cases;
  private final int[][] arms;
  private final boolean[] alone;
  private final double[] weights;

  CommonSupport(Cases cases, double[][] chances) {
    this.cases = cases;
    arms = cases.assigned().rowsByCategory();
    alone = new boolean[cases.rows()];
    weights = new double[cases.rows()];
    double[] shares = cases.armShares();
    for (int arm = 0; arm < arms.length; arm++) {
      double[] chance = chances[arm];
      double[] own = Arrays.stream(arms[arm]).mapToDouble(i -> chance[i]).sorted().toArray();
      double rare = LEAST_CHANCE * shares[arm];
      int found = Bisection.countBelow(own, rare);
      double least = found >= ENOUGH_ROWS ? own[0] : rare;
      // A model overshoots at the far end of a feature, so the arm's rows there must bear it out.
      if (found < LEAST_CHANCE * own.length / alone.length * rows(i -> chance[i] < rare).length) {
        exclude(i -> chance[i] < least);
      }
      for (int i : arms[arm]) {
        weights[i] = cases.weights()[i] / Math.max(chance[i], least);
      }
      for (Column feature : cases.features()) {
        excludeUnseen(feature, arms[arm]);
      }
    }
    if (rows(i -> alone[i]).length < NEGLIGIBLE * alone.length) {
      Arrays.fill(alone, false);
    }
  }

  /** The user's weight of each row, over its chance of the arm that it is in. */
  double[] weights() {
    return weights;
  }

  int[] kept() {
    int[] kept = rows(i -> !alone[i]);
    if (kept.length < LEAST_KEPT * alone.length
        || Stream.of(cases.assigned(), cases.arm())
            .flatMap(column -> Arrays.stream(column.rowsByCategory()))
            .anyMatch(
                rows -> Arrays.stream(rows).filter(i -> !alone[i]).count() < Cases.FEWEST_ROWS)) {
      throw refusal(
          Words.format(
              "Of %,d rows, %,d have counterparts in every arm.", alone.length, kept.length));
    }
    return kept;
  }

  /** Null if every row is kept. */
  @Nullable Overlap overlap() {
    int[] left = rows(i -> alone[i]);
    int[] kept = kept();
    return left.length == 0 ? null : new Overlap(kept.length, left.length, differences(kept, left));
  }

  /** Stops if the weights leave the arms clearly unlike, or rest on a handful of rows. */
  void requireAlike(Weighting weighting) {
    for (int arm = 0; arm < arms.length; arm++) {
      int[] rows = weighting.rows(arm);
      double effective = Weights.effectiveRows(NumberColumn.pick(weighting.weights(), rows));
      double before = Weights.effectiveRows(NumberColumn.pick(weighting.cases().weights(), rows));
      if (effective < Math.min(Cases.FEWEST_ROWS, before / 2)) {
        throw refusal(
            Words.format(
                "Once weighted, the arm %s rests on %s.",
                Words.quote(cases.assigned().categories().get(arm)),
                Words.count(Math.round(effective), "row")));
      }
      double noise = 2 * Math.sqrt(1.0 / rows.length + 1.0 / weighting.rows(0).length);
      for (Covariate covariate : Covariate.of(weighting.cases().features())) {
        if (arm > 0
            && Math.abs(covariate.balance(weighting, arm).after())
                > Math.max(MOST_IMBALANCE, noise)) {
          throw refusal("No weights make them alike in " + Words.quote(covariate.name()) + ".");
        }
      }
    }
  }

  /** The categories that an arm lacks, or the numbers beyond its own, unless luck explains it. */
  private void excludeUnseen(Column feature, int[] arm) {
    double many = (double) ENOUGH_ROWS * alone.length / arm.length;
    if (feature instanceof TextColumn text) {
      int[] unseen = text.counts();
      Arrays.stream(arm).forEach(i -> unseen[text.codes()[i]] = 0);
      exclude(i -> unseen[text.codes()[i]] >= many);
      return;
    }
    double[] values = ((NumberColumn) feature).values();
    DoubleSummaryStatistics range =
        Arrays.stream(arm).mapToDouble(i -> values[i]).summaryStatistics();
    Stream.<IntPredicate>of(i -> values[i] < range.getMin(), i -> values[i] > range.getMax())
        // Twice as many, since an arm that thins out towards an end leaves it empty by luck.
        .filter(beyond -> rows(beyond).length >= 2 * many)
        .forEach(this::exclude);
  }

  private void exclude(IntPredicate lacking) {
    Arrays.stream(rows(lacking)).forEach(i -> alone[i] = true);
  }

  private int[] rows(IntPredicate chosen) {
    return IntStream.range(0, alone.length).filter(chosen).toArray();
  }

  private InputException refusal(String reason) {
    List<String> names =
        differences(arms[0], rows(i -> cases.assigned().codes()[i] > 0)).stream()
            .map(Overlap.Difference::feature)
            .toList();
    return new InputException(
        Message.stop(
                "The arms of %s overlap too little to be compared.",
                Words.quote(cases.assigned().name()))
            .withDetail("%s They differ most in %s.", reason, Words.list(names))
            .withRemedy(
                "If a feature follows from the treatment or repeats it, remove it from %s; otherwise use rows of a kind that is found in every arm.",
                Words.setting("Features")));
  }

  /**
   * The covariates in which two sets of rows differ most; at least half as much as in the first.
   */
  private List<Overlap.Difference> differences(int[] first, int[] second) {
    List<Gap> gaps = new ArrayList<>();
    for (Covariate covariate : Covariate.of(cases.features())) {
      double[] values = covariate.values();
      boolean category = covariate.column() instanceof TextColumn;
      Gap gap = gap(covariate.name(), category, values, first, second);
      if (!category) {
        // Rows from both ends of a feature have an ordinary mean.
        double centre = gap.means().keptMean();
        double[] distances = Arrays.stream(values).map(x -> Math.abs(x - centre)).toArray();
        Gap spread =
            gap(
                "distance of " + covariate.name() + " from its mean",
                false,
                distances,
                first,
                second);
        gap = spread.size() > 2 * gap.size() ? spread : gap;
      }
      gaps.add(gap);
    }
    gaps.sort(Comparator.comparingDouble(gap -> -gap.size()));
    return gaps.stream()
        .limit(DIFFERENCES_SHOWN)
        .filter(gap -> gap.size() >= gaps.get(0).size() / 2)
        .map(Gap::means)
        .toList();
  }

  private record Gap(Overlap.Difference means, double size) {}

  private Gap gap(String name, boolean category, double[] values, int[] first, int[] second) {
    Covariate.Moments one = Covariate.Moments.of(values, cases.weights(), first);
    Covariate.Moments other = Covariate.Moments.of(values, cases.weights(), second);
    return new Gap(
        new Overlap.Difference(name, one.mean(), other.mean(), category),
        Math.abs(one.standardise(other.mean() - one.mean(), other)));
  }
}
