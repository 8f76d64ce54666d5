package org.extremereg.core.interval;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Ensemble;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Execution;

/**
 * How far the centre may be off when a new row's feature is guessed: a missing number is filled in,
 * or a new category is pooled. Where training had enough such rows, the trees know already.
 */
final class Guesses {
  private static final int ENOUGH_ROWS = 30;
  private static final int MOST_ROWS = 500;

  private Guesses() {}

  /** For each feature, the centre's mean error; {@code raw} is the table before it was prepared. */
  static List<Double> errors(CrossFitted fit, Table raw, Execution execution) {
    TrainingRows rows = fit.rows().first(MOST_ROWS);
    int count = rows.count();
    List<Ensemble> centre = fit.distribution().centre().subList(0, 1);
    double[] usual = Ensemble.mean(centre, rows.columns(), count);
    return execution.map(
        rows.columns().size(),
        (j, unused) -> {
          if (guessedRows(rows.features().get(j), raw) >= ENOUGH_ROWS) {
            return 0.0;
          }
          List<BinnedColumn> shuffled = rows.shuffled(j);
          double[] moved = Ensemble.mean(centre, shuffled, count);
          int[] before = rows.columns().get(j).codes();
          int[] after = shuffled.get(j).codes();
          boolean nominal = before.length > 0;
          double mean =
              IntStream.range(0, count)
                  .filter(row -> !nominal || before[row] != after[row])
                  .mapToDouble(row -> Math.abs(moved[row] - usual[row]))
                  .average()
                  .orElse(0);
          // A number is nearer to the median than to another row's.
          return nominal ? mean : mean / Math.sqrt(2);
        });
  }

  private static long guessedRows(Column feature, Table raw) {
    if (!raw.schema().names().contains(feature.name())) {
      return 0;
    }
    Column column = raw.column(feature.name());
    IntStream rows = IntStream.range(0, raw.rows());
    if (feature instanceof TextColumn text) {
      Set<String> kept = Set.copyOf(text.categories());
      return rows.filter(row -> !column.isMissing(row) && !kept.contains(column.text(row))).count();
    }
    return rows.filter(column::isMissing).count();
  }
}
