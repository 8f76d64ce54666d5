package org.extremereg.core.model.interval;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Binning;
import org.extremereg.core.boost.Ensemble;
import org.extremereg.core.boost.Objective;
import org.jspecify.annotations.Nullable;

/**
 * The target's distribution given the features. Each list of ensembles is averaged.
 *
 * @param features how each of the fit's features is read
 * @param centre on the power scale, of the rows that are on no mass
 * @param spread null in an index model (Henzi, Kleger and Ziegel 2023), where the centre only picks
 *     a distribution of the scaled target itself
 * @param masses for each mass of the support, the log-odds of being on it if on no earlier one
 */
public record ConditionalDistribution(
    PowerScale scale,
    TargetValues support,
    List<Binning> features,
    List<Ensemble> centre,
    @Nullable SpreadTrees spread,
    List<List<Ensemble>> masses,
    ResidualLaws residuals) {
  public ConditionalDistribution {
    features = List.copyOf(features);
    centre = List.copyOf(centre);

    masses = masses.stream().map(List::copyOf).toList();
  }

  /** Given for each feature the rows' numbers, or the codes of their categories. */
  public IntFunction<RowDistribution> at(double[][] values, int rows) {
    return at(
        IntStream.range(0, features.size())
            .mapToObj(j -> BinnedColumn.of(features.get(j), values[j]))
            .toList(),
        rows);
  }

  /** The same, for features that are binned already. */
  public IntFunction<RowDistribution> at(List<BinnedColumn> columns, int rows) {
    double[] centres = Ensemble.mean(centre, columns, rows);
    IntFunction<SidedSpread> spreads = spread == null ? null : spread.at(columns, centres);
    List<double[]> odds = masses.stream().map(mass -> Ensemble.mean(mass, columns, rows)).toList();
    return row -> ofRow(centres[row], spreads == null ? null : spreads.apply(row), odds, row);
  }

  /** From a row's scores, and each mass's log-odds in all rows. */
  public RowDistribution ofRow(
      double centre, @Nullable SidedSpread size, List<double[]> odds, int row) {
    return new RowDistribution(
        scale,
        support,
        residuals.at(centre),
        size == null ? 0 : centre,
        size == null ? SidedSpread.UNIT : size,
        chances(odds, row));
  }

  private static double[] chances(List<double[]> odds, int row) {
    double[] chances = new double[odds.size()];
    double left = 1;
    for (int k = 0; k < chances.length; k++) {
      chances[k] = left * Objective.LOGISTIC.mean(odds.get(k)[row]);
      left -= chances[k];
    }
    return chances;
  }
}
