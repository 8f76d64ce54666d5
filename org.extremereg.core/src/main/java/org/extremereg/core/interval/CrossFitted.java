package org.extremereg.core.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Binning;
import org.extremereg.core.boost.Boosting;
import org.extremereg.core.boost.Objective;
import org.extremereg.core.boost.Split;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.interval.ConditionalDistribution;
import org.extremereg.core.model.interval.PowerScale;
import org.extremereg.core.model.interval.RowDistribution;
import org.extremereg.core.model.interval.TargetValues;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.score.Loss;

/**
 * A distribution, with what each split alone makes of the rows that it held out.
 *
 * @param ofSplits for each split, the distribution that has seen none of those rows
 * @param heldOut a row's distribution by the split that held it out, as one must have
 */
record CrossFitted(
    TrainingRows rows,
    Folding folding,
    ConditionalDistribution distribution,
    List<ConditionalDistribution> ofSplits,
    IntFunction<RowDistribution> heldOut) {

  /** Shares of the progress bar. */
  private static final double CENTRE_SHARE = 0.6;

  private static final double SPREAD_SHARE = 0.9;

  /** The three steps: the centre, the size of its held-out residuals, and their distribution. */
  static CrossFitted of(
      TrainingRows rows,
      Folding folding,
      PowerScale scale,
      TargetValues support,
      double pace,
      long seed,
      Execution execution) {
    double[] target = rows.target();
    double[] weights = rows.weights().clone();
    List<Boosting.CrossFit> masses = new ArrayList<>();
    for (double mass : support.masses()) {
      double[] on = Arrays.stream(target).map(y -> y == mass ? 1 : 0).toArray();
      masses.add(
          new Boosting(rows.columns(), on, weights, Objective.LOGISTIC)
              .fit(
                  folding.toFit(),
                  pace,
                  folding.levelled(),
                  Seeds.split(seed, 2 + masses.size()),
                  execution.silent()));
      Arrays.setAll(weights, row -> weights[row] * (1 - on[row]));
    }
    double[] scaled = response(target, weights, scale);
    // The trees see the longer tail as the upper, so that a table's mirror image gets the same.
    int sign = rows.orientation();
    Boosting.CrossFit centre =
        new Boosting(
                rows.columns(),
                Arrays.stream(scaled).map(y -> sign * y).toArray(),
                weights,
                Objective.SQUARED)
            .fit(
                folding.toFit(),
                pace,
                folding.levelled(),
                Seeds.split(seed, 0),
                execution.part(0, CENTRE_SHARE))
            .times(sign);

    int[] known = folding.heldOut(k -> true);
    double[] centres = centre.heldOut();
    double[] judged = folding.forward() ? eitherWay(folding, centres, scaled, weights) : centres;
    double[] misses = new double[target.length];
    Arrays.setAll(misses, row -> scaled[row] - judged[row]);
    SpreadFit spread =
        SpreadFit.of(
            rows,
            folding,
            centres,
            misses,
            weights,
            pace,
            Seeds.split(seed, 1),
            execution.part(CENTRE_SHARE, SPREAD_SHARE));
    Residuals residuals = new Residuals(scale, target, weights, judged, spread::heldOut);
    List<Binning> binnings = rows.columns().stream().map(BinnedColumn::binning).toList();
    List<ConditionalDistribution> ofSplits =
        execution
            .part(SPREAD_SHARE, 1)
            .forValues(50L * target.length)
            .map(
                folding.splits().size(),
                (k, unused) ->
                    new ConditionalDistribution(
                        scale,
                        support,
                        binnings,
                        List.of(centre.members().get(k)),
                        spread.ofSplit(k),
                        masses.stream().map(mass -> List.of(mass.members().get(k))).toList(),
                        residuals.laws(folding.heldOut(other -> other != k))));
    int[] splitOf = new int[target.length];
    IntStream.range(0, ofSplits.size())
        .forEach(
            k -> Arrays.stream(folding.splits().get(k).heldOut()).forEach(row -> splitOf[row] = k));
    List<double[]> odds = masses.stream().map(Boosting.CrossFit::heldOut).toList();
    return new CrossFitted(
        rows,
        folding,
        new ConditionalDistribution(
            scale,
            support,
            binnings,
            folding.predicting(centre.members()),
            spread.times(Ambiguity.narrowing(rows, folding, centre, spread, misses, weights)),
            masses.stream().map(mass -> folding.predicting(mass.members())).toList(),
            residuals.laws(known)),
        ofSplits,
        row ->
            new RowDistribution(
                scale,
                support,
                ofSplits.get(splitOf[row]).residuals().at(centres[row]),
                centres[row],
                spread.heldOut(row),
                ConditionalDistribution.chances(odds, row)));
  }

  /**
   * The scaled target. A wild value is drawn in, so that it cannot decide the centre, and all are
   * rounded, so that a change of units gives the trees the very same numbers.
   */
  private static double[] response(double[] target, double[] weights, PowerScale scale) {
    double[] scaled = Arrays.stream(target).map(scale::apply).toArray();
    int[] learnt = IntStream.range(0, target.length).filter(row -> weights[row] > 0).toArray();
    Binning fence = Binning.of(Matrices.select(scaled, learnt)).extended(1);
    return Arrays.stream(scaled)
        .map(y -> Math.rint(Math.max(fence.low(), Math.min(y, fence.high())) * 0x1p24) * 0x1p-24)
        .toArray();
  }

  /**
   * A few periods show how far the level drifts, but not which way it will next. So every other row
   * gets a centre that has drifted as far the other way.
   */
  private static double[] eitherWay(
      Folding folding, double[] centres, double[] scaled, double[] weights) {
    double[] moved = centres.clone();
    for (Split split : folding.splits()) {
      int[] rows = Arrays.stream(split.heldOut()).filter(row -> weights[row] > 0).toArray();
      double drift =
          Loss.mean(
              Arrays.stream(rows).mapToDouble(row -> scaled[row] - centres[row]).toArray(),
              Matrices.select(weights, rows));
      Arrays.stream(rows).filter(row -> row % 2 == 1).forEach(row -> moved[row] += 2 * drift);
    }
    return moved;
  }

  /** At most so many of the held-out rows: a random choice, as the rows are in a random order. */
  int[] heldOutRows(int most) {
    return Arrays.stream(folding.heldOut(k -> true)).limit(most).toArray();
  }
}
