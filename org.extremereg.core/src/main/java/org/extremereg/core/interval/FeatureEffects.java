package org.extremereg.core.interval;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.extremereg.core.boost.BinnedColumn;
import org.extremereg.core.boost.Ensemble;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Source;
import org.extremereg.core.model.interval.FeatureEffect;
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Loss;

/** Finds each feature's {@link FeatureEffect}, by which a range widens for an unfamiliar row. */
final class FeatureEffects {
  private static final int ENOUGH_ROWS = 30;
  private static final int MOST_ROWS = 500;

  private FeatureEffects() {}

  /** One for each feature; {@code raw} is the table before it was prepared. */
  static List<FeatureEffect> of(CrossFitted fit, Table raw, Execution execution) {
    TrainingRows rows = fit.rows().first(MOST_ROWS);
    int count = rows.count();
    List<Ensemble> centre = fit.distribution().centre().subList(0, 1);
    double[] usual = Ensemble.mean(centre, rows.columns(), count);
    return execution.map(
        rows.columns().size(),
        (j, unused) -> {
          Column feature = rows.features().get(j);

          double[] filled = new double[count];
          Arrays.fill(filled, standIn(feature, rows));
          double[] misses = Ensemble.mean(centre, rows.withValues(j, filled), count);
          Arrays.setAll(misses, row -> usual[row] - misses[row]);
          double shift = Loss.mean(misses, rows.weights());
          Arrays.setAll(misses, row -> Math.pow(misses[row] - shift, 2));
          return new FeatureEffect(
              shift,
              Math.sqrt(Loss.mean(misses, rows.weights())),
              guessedRows(feature, raw) >= ENOUGH_ROWS);
        });
  }

  /** The median; of categories the pool, which is the last, or else the first. */
  private static double standIn(Column feature, TrainingRows rows) {
    if (feature instanceof TextColumn text) {
      int last = text.categories().size() - 1;
      return text.categories().get(last).startsWith(Source.Pooled.OTHER) ? last : 0;
    }
    return new Median().evaluate(rows.inOrder(BinnedColumn.values(feature)));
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
