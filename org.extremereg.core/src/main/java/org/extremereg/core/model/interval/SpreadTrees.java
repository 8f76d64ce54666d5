package org.extremereg.core.model.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Binning;
import org.extremereg.core.boost.Ensemble;

/**
 * How far outcomes lie from their centre. Each list of ensembles is averaged.
 *
 * @param centreBins how the trees read their last feature, the centre times the {@code sign}
 * @param size the logarithm of the residuals' mean size
 * @param lower the logarithm of the mean square, in that unit, of those below the centre
 */
public record SpreadTrees(
    int sign, Binning centreBins, List<Ensemble> size, List<Ensemble> lower, List<Ensemble> upper) {
  public SpreadTrees {
    size = List.copyOf(size);
    lower = List.copyOf(lower);
    upper = List.copyOf(upper);
  }

  IntFunction<SidedSpread> at(List<BinnedColumn> features, double[] centres) {
    List<BinnedColumn> columns = new ArrayList<>(features);
    columns.add(
        BinnedColumn.of(centreBins, Arrays.stream(centres).map(centre -> sign * centre).toArray()));
    double[] sizes = Ensemble.mean(size, columns, centres.length);
    double[] below = Ensemble.mean(lower, columns, centres.length);
    double[] above = Ensemble.mean(upper, columns, centres.length);
    return row -> SidedSpread.of(sizes[row], below[row], above[row]);
  }
}
