package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.learn.estimate.CheckInputs;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Allows for the claims that deductibles hide. The tail and the predictions are those of the claims
 * above the lowest deductible; the listed factors are those before any.
 *
 * <p>A {@link TruncatedHazard} tells each claim's rank among those that its deductible lets
 * through. The factors are fitted to the claims of the same ranks under the lowest deductible, or
 * under none.
 */
final class Truncation {
  /** The self-check takes the rows whose deductible hides at most this part of their claims. */
  private static final double MOST_HIDDEN = 0.1;

  /**
   * No row shows what a deductible itself does to the claims below it: they may be scaled as those
   * above are, or be like those under lower deductibles. The second is assumed where both readings
   * hide more than these parts of its effect. The first overstates it on Wisconsin's claims, where
   * they hide 0.4 and 0.7.
   */
  private static final double MOST_HIDDEN_IF_SCALED = 0.3;

  private static final double MOST_HIDDEN_IF_ALIKE = 0.5;

  /** This part of the distance to the other reading is an error, so that intervals pass it. */
  private static final double RIVAL_ERROR = 0.6;

  /**
   * The mix of the rows is found between so many quantiles of the deductibles, and of the claims.
   */
  private static final int STRETCHES = 40;

  private final Deductibles deductibles;
  private final TailSample outcomes;

  /** In the units of the sizes; the lowest deductible is the least of them. */
  private final double[] entries;

  private final double lowest;

  /** Null without deductibles or without features. */
  private final TruncatedHazard.@Nullable Fit ranks;

  /** The fit that scales the hidden claims by their deductible, where {@link #ranks} does not. */
  private final TruncatedHazard.@Nullable Fit rival;

  /** The outcomes are those of the deductibles' sample. */
  Truncation(Deductibles deductibles, TailSample outcomes, Execution execution) {
    this.deductibles = deductibles;
    this.outcomes = outcomes;
    double unit = Math.abs(outcomes.restore(0));
    entries = Matrices.scaled(deductibles.amounts(), 1 / unit);
    lowest = Arrays.stream(entries).min().orElse(0);
    if (Arrays.stream(entries).allMatch(entry -> entry == 0) || outcomes.design().width() == 1) {
      ranks = null;
      rival = null;
      return;
    }
    TruncatedHazard.Fit all = TruncatedHazard.of(outcomes, entries, Set.of(), execution);

    Set<Integer> columns =
        deductibles.ownFeatures().stream()
            .flatMapToInt(name -> Arrays.stream(outcomes.design().columnsReading(name)))
            .boxed()
            .collect(Collectors.toSet());
    Optional<TruncatedHazard.Fit> alike =
        Optional.of(all)
            .filter(fit -> hiddenPart(columns, fit) > MOST_HIDDEN_IF_SCALED)
            .map(fit -> TruncatedHazard.of(outcomes, entries, columns, execution))
            .filter(fit -> hiddenPart(columns, fit) > MOST_HIDDEN_IF_ALIKE);
    rival = alike.isPresent() ? all : null;
    ranks = alike.map(fit -> fit.reaching(all, RIVAL_ERROR)).orElse(all);
  }

  /** The part of these columns' effect on the tail that comes from claims below the deductibles. */
  private double hiddenPart(Set<Integer> columns, TruncatedHazard.Fit fit) {
    double hidden = 0;
    double total = 0;
    for (int j : columns) {
      double[] x = outcomes.design().columns()[j];
      double centre = mean(i -> x[i]);
      hidden += mean(i -> (x[i] - centre) * (x[i] - centre) * fit.rate(i, entries[i]));
      total += mean(i -> (x[i] - centre) * (x[i] - centre));
    }
    return columns.isEmpty() ? 0 : hidden / (total * tailRate(fit));
  }

  /** The hazard about where the factors are fitted. */
  private double tailRate(TruncatedHazard.Fit fit) {
    double share = PooledTail.automaticPart(entries.length) / 3;
    return fit.hazard().rate(fit.hazard().place(mean(i -> fit.total(i, lowest)) - Math.log(share)));
  }

  Diagnostics diagnostics() {
    Diagnostics found = deductibles.diagnostics();
    return rival == null
        ? found
        : found.with(
            Message.warning(
                    "The data can tell little of the effect of %s, since high deductibles hide most of their claims.",
                    Words.list(deductibles.ownFeatures()))
                .withDetail(
                    "The hidden claims were taken to be like those under lower deductibles. The intervals also cover what follows if they are scaled as the recorded ones are."));
  }

  /** The factors of the claims above the lowest deductible. */
  RatingFactors factors(Execution execution) {
    if (ranks == null || !varies()) {
      return RatingFactors.of(outcomes, execution);
    }
    // A claim that is twice as large also passes the lowest deductible more often.

    double part =
        rival != null ? 1 : 1 - Math.min(1, mean(i -> ranks.rate(i, lowest)) / tailRate(ranks));
    return RatingFactors.of(under(lowest, ranks), execution)
        .widened(Matrices.scaled(ranks.covariance(), part * part));
  }

  /** The factors before any deductible, if those are others. */
  Optional<RatingFactors> groundUp(Execution execution) {
    return ranks == null || lowest == 0
        ? Optional.empty()
        : Optional.of(RatingFactors.of(under(0, ranks), execution).widened(ranks.covariance()));
  }

  private TailSample under(double deductible, TruncatedHazard.Fit fit) {
    double[] linked = new double[entries.length];
    for (int i = 0; i < linked.length; i++) {
      double size = outcomes.sizes()[i];
      double total = fit.total(i, size) - fit.total(i, entries[i]) + fit.total(i, deductible);
      linked[i] =
          entries[i] == deductible ? Math.log(size) : fit.effects()[i] + fit.hazard().place(total);
    }
    return outcomes.withLinked(linked, deductibles.sample());
  }

  /** The product-limit curve of the residuals, given the features' effect in each row. */
  SurvivalCurve residuals(double[] effects) {
    if (!varies()) {
      return outcomes.residuals(effects);
    }
    double[] residuals = new double[entries.length];
    double[] starts = new double[entries.length];
    for (int i = 0; i < starts.length; i++) {
      residuals[i] = outcomes.scale().residual(outcomes.sizes()[i], effects[i]);
      starts[i] =
          entries[i] == lowest
              ? 0
              : Math.min(
                  Math.nextDown(residuals[i]), outcomes.scale().residual(entries[i], effects[i]));
    }
    SurvivalCurve curve =
        new SurvivalCurve(residuals, outcomes.censored(), outcomes.design()::weight, starts);
    int edge = (int) ((1 - PooledTail.automaticPart(starts.length)) * starts.length) - 1;
    if (!(curve.beyond(edge) > 0)) {
      throw new InputException(
          Message.stop(
                  "The values of %s under low deductibles end before those under high ones begin, so nothing shows how many claims the high ones hide.",
                  Words.quote(outcomes.name()))
              .withRemedy("Fit them apart with %s.", Words.setting("Group")));
    }
    if (ranks == null) {
      return curve;
    }
    double[] cuts =
        DoubleStream.concat(quantiles(starts), quantiles(residuals)).sorted().distinct().toArray();
    SurvivalCurve all = ofAllClaims(curve, ranks, effects, cuts);
    return rival == null
        ? all
        : all.withDoubt(
            RIVAL_ERROR
                * Math.log(
                    ofAllClaims(curve, rival, effects, cuts).beyond(edge) / all.beyond(edge)));
  }

  /** Small claims are seen only under low deductibles, whose rows may be unlike the rest. */
  private SurvivalCurve ofAllClaims(
      SurvivalCurve seen, TruncatedHazard.Fit fit, double[] effects, double[] cuts) {
    int[] rows = Rows.evenly(entries.length, Execution.BLOCK_ROWS | 1);
    double[] ratios = new double[cuts.length + 1];
    Arrays.setAll(
        ratios,
        k ->
            k == 0 || k == cuts.length
                ? 1
                : ratio(fit, rows, effects, (cuts[k - 1] + cuts[k]) / 2));
    return seen.withHazardTimes(residual -> ratios[Bisection.countBelow(cuts, residual)]);
  }

  /** The hazard of all claims at this residual, over that of the claims that can be seen there. */
  private double ratio(TruncatedHazard.Fit fit, int[] rows, double[] effects, double residual) {
    double[] claims = new double[2];
    double[] ending = new double[2];
    for (int i : rows) {
      double size = Math.max(lowest, residual * Math.exp(effects[i]));
      double start = fit.total(i, lowest);
      // Lest one claim with odd features stand for most of the hidden ones.
      double hides = Math.min(Math.log(rows.length) / 2, fit.total(i, entries[i]) - start);
      double count = outcomes.design().weight(i) * Math.exp(hides + start - fit.total(i, size));
      int hidden = entries[i] <= size ? 0 : 1;
      claims[hidden] += count;
      ending[hidden] += size > lowest ? count * fit.rate(i, size) : 0;
    }
    return ending[0] > 0 ? (1 + ending[1] / ending[0]) / (1 + claims[1] / claims[0]) : 1;
  }

  /** Only the rows that show nearly all their claims above the lowest deductible count. */
  CheckInputs checkInputs(SurvivalCurve curve, RatingFactors factors) {
    if (entries.length == 0) {
      return CheckInputs.NONE;
    }
    double[] effects =
        Columns.times(outcomes.design().columns(), factors.coefficients(0), Execution.sequential());
    double[] weights = new double[deductibles.whole().table().rows()];
    for (int i = 0; i < entries.length; i++) {
      double seen = curve.beyondValue(outcomes.scale().residual(entries[i], effects[i]));
      double all = curve.beyondValue(outcomes.scale().residual(lowest, effects[i]));
      weights[deductibles.rows()[i]] =
          seen >= (1 - MOST_HIDDEN) * all ? outcomes.design().weight(i) : 0;
    }
    return CheckInputs.ofWeights(weights);
  }

  private static DoubleStream quantiles(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return IntStream.rangeClosed(0, STRETCHES)
        .mapToDouble(k -> sorted[(int) ((sorted.length - 1L) * k / STRETCHES)]);
  }

  private boolean varies() {
    return Arrays.stream(entries).anyMatch(entry -> entry > lowest);
  }

  private double mean(IntToDoubleFunction value) {
    return IntStream.range(0, entries.length).mapToDouble(value).average().orElseThrow();
  }
}
