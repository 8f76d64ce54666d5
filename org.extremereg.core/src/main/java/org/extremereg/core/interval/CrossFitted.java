package org.extremereg.core.interval;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Binning;
import org.extremereg.core.boost.Boosting;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.interval.ConditionalDistribution;
import org.extremereg.core.model.interval.PowerScale;
import org.extremereg.core.model.interval.RowDistribution;
import org.extremereg.core.model.interval.TargetValues;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.score.Loss;
import org.jspecify.annotations.Nullable;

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

  /** Of the progress bar. */
  private static final double CENTRE_SHARE = 0.65;

  /**
   * Fits are compared at the same levels whatever was asked for, so that none depends on another.
   */
  private static final List<TailLevel> LEVELS =
      Stream.of(0.025, 0.1, 0.5, 0.9, 0.975).map(TailChoice.AUTO::at).toList();

  private static final int MOST_COMPARED_ROWS = 20_000;

  /** The index model has steps and no trend, so it must have at most this share of the loss. */
  private static final double CLEAR_GAIN = 0.98;

  /**
   * The centre, the size of its held-out residuals, and their distribution. Outcomes that fall into
   * separate lumps have no such form, and get the distribution of the rows with a similar centre.
   */
  static CrossFitted of(
      TrainingRows rows,
      Folding folding,
      PowerScale scale,
      TargetValues support,
      double pace,
      long seed,
      Execution execution) {
    CentreFit centre =
        CentreFit.of(rows, folding, scale, support, pace, seed, execution.part(0, CENTRE_SHARE));
    double[] origins = centre.origins(folding);
    double[] residuals = centre.residuals(origins);
    SpreadFit spread =
        SpreadFit.of(
            rows,
            folding,
            centre,
            residuals,
            pace,
            Seeds.split(seed, 1),
            execution.part(CENTRE_SHARE, 1));
    Execution plain = execution.silent().forValues(50L * rows.count());
    CrossFitted shifted =
        of(
            rows,
            folding,
            support,
            centre,
            spread,
            new Residuals(scale, rows.target(), centre.weights(), origins, spread::heldOut),
            plain);
    if (folding.forward()) {
      return shifted;
    }
    CrossFitted indexed =
        of(
            rows,
            folding,
            support,
            centre,
            null,
            new Residuals(scale, rows.target(), centre.weights(), origins, null),
            plain);
    return indexed.loss() < CLEAR_GAIN * shifted.loss() ? indexed : shifted;
  }

  private static CrossFitted of(
      TrainingRows rows,
      Folding folding,
      TargetValues support,
      CentreFit centre,
      @Nullable SpreadFit spread,
      Residuals residuals,
      Execution execution) {
    List<Binning> binnings = rows.columns().stream().map(BinnedColumn::binning).toList();
    List<ConditionalDistribution> ofSplits =
        execution.map(
            folding.splits().size(),
            (k, unused) ->
                new ConditionalDistribution(
                    residuals.scale(),
                    support,
                    binnings,
                    List.of(centre.trees().members().get(k)),
                    spread == null ? null : spread.ofSplit(k),
                    centre.masses().stream().map(mass -> List.of(mass.members().get(k))).toList(),
                    residuals.laws(folding.heldOut(other -> other != k))));
    int[] splitOf = new int[rows.count()];
    IntStream.range(0, ofSplits.size())
        .forEach(
            k -> Arrays.stream(folding.splits().get(k).heldOut()).forEach(row -> splitOf[row] = k));
    List<double[]> odds = centre.masses().stream().map(Boosting.CrossFit::heldOut).toList();
    return new CrossFitted(
        rows,
        folding,
        new ConditionalDistribution(
            residuals.scale(),
            support,
            binnings,
            folding.predicting(centre.trees().members()),
            spread == null
                ? null
                : spread.times(Ambiguity.narrowing(rows, folding, centre, spread)),
            centre.masses().stream().map(mass -> folding.predicting(mass.members())).toList(),
            residuals.laws(folding.heldOut(k -> true))),
        ofSplits,
        row ->
            ofSplits
                .get(splitOf[row])
                .ofRow(
                    centre.trees().heldOut()[row],
                    spread == null ? null : spread.heldOut(row),
                    odds,
                    row));
  }

  /** The held-out pinball loss over the whole distribution. */
  double loss() {
    List<Loss> losses = LEVELS.stream().map(Loss::pinball).toList();
    double[] shares = LEVELS.stream().mapToDouble(TailLevel::share).toArray();
    double sum = 0;
    for (int row : heldOutRows(MOST_COMPARED_ROWS)) {
      RowDistribution own = heldOut.apply(row);
      for (int k = 0; k < shares.length; k++) {
        double quantile = own.quantile(LEVELS.get(k).tail(), shares[k]);
        sum +=
            rows.weights()[row]
                * losses.get(k).of(rows.target()[row], quantile, 0)
                / Math.sqrt(shares[k]);
      }
    }
    return sum;
  }

  /** At most so many of the held-out rows: a random choice, as the rows are in a random order. */
  int[] heldOutRows(int most) {
    return Arrays.stream(folding.heldOut(k -> true)).limit(most).toArray();
  }
}
