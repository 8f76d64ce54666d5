package org.extremereg.core.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Binning;
import org.extremereg.core.boost.Boosting;
import org.extremereg.core.boost.Objective;
import org.extremereg.core.boost.Split;
import org.extremereg.core.data.Tail;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.interval.SidedSpread;
import org.extremereg.core.model.interval.SpreadTrees;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * The trees for the size of the held-out residuals, and those for how each side departs from it.
 * Most of what moves the spread moves both sides, so all rows learn that together.
 */
record SpreadFit(
    int sign,
    Binning centreBins,
    Boosting.CrossFit size,
    Boosting.CrossFit lower,
    Boosting.CrossFit upper) {
  /** On the power scale, no residual is smaller: an exact fit has no logarithm of its spread. */
  private static final double LEAST_RESIDUAL = 1e-7;

  /** A row that no split held out has NaN for its centre and its residual. */
  static SpreadFit of(
      TrainingRows rows,
      Folding folding,
      CentreFit centre,
      double[] residuals,
      double pace,
      long seed,
      Execution execution) {
    int sign = centre.sign();
    double[] weights = centre.weights();
    // Rounded, or centres that are equal but for their last bit would tell the folds apart.
    double[] oriented =
        Arrays.stream(centre.trees().heldOut())
            .map(c -> Double.isNaN(c) ? 0 : sign * Math.rint(c * 0x1p20) * 0x1p-20)
            .toArray();
    Binning centreBins = Binning.of(Matrices.select(oriented, folding.heldOut(k -> true)));
    List<BinnedColumn> columns = new ArrayList<>(rows.columns());
    if (folding.time() >= 0) {
      // Later splits learnt from more rows, and their smaller errors are no trend to go on with.
      columns.set(folding.time(), BinnedColumn.of(new Binning(List.of(), 0, 0, 0), oriented));
    }
    columns.add(BinnedColumn.of(centreBins, oriented));
    List<Split> splits = folding.ofResiduals();
    double[] sizes = Arrays.stream(residuals).map(r -> LEAST_RESIDUAL + Math.abs(r)).toArray();
    Boosting.CrossFit size =
        new Boosting(columns, sizes, weights, Objective.GAMMA)
            .fit(splits, pace, folding.levelled(), seed, execution.part(0, 0.5));
    double[] squares = new double[sizes.length];
    Arrays.setAll(squares, row -> Math.pow(sizes[row] / Math.exp(size.heldOut()[row]), 2));
    Function<Tail, Boosting.CrossFit> ofSide =
        side -> {
          double[] own = new double[weights.length];
          Arrays.setAll(own, row -> side.sign() * residuals[row] > 0 ? weights[row] : 0);
          // Both sides draw alike, so that the mirror image of a table swaps them.
          return new Boosting(columns, squares, own, Objective.GAMMA)
              .fit(splits, pace, folding.levelled(), Seeds.split(seed, -1), execution.silent());
        };
    return new SpreadFit(
        sign, centreBins, size, ofSide.apply(Tail.LOWER), ofSide.apply(Tail.UPPER));
  }

  SidedSpread heldOut(int row) {
    return SidedSpread.of(size.heldOut()[row], lower.heldOut()[row], upper.heldOut()[row]);
  }

  SpreadTrees ofSplit(int k) {
    return new SpreadTrees(
        sign,
        centreBins,
        List.of(size.members().get(k)),
        List.of(lower.members().get(k)),
        List.of(upper.members().get(k)));
  }

  /** The mean of all splits, times this factor. */
  SpreadTrees times(double factor) {
    return new SpreadTrees(
        sign,
        centreBins,
        size.members().stream().map(member -> member.mapped(1, Math.log(factor))).toList(),
        lower.members(),
        upper.members());
  }
}
