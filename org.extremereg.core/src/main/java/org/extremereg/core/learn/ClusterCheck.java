package org.extremereg.core.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Units;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Finds the coefficients that rest on few clusters. The fit absorbs those clusters' own shocks, so
 * a cluster-robust variance misses them however many clusters there are in all.
 */
record ClusterCheck(Clusters clusters) {
  private static final int FEW = 5;

  void warn(List<Column> features, Findings findings) {
    List<String> thin = new ArrayList<>();
    for (Column feature : features) {
      if (feature instanceof NumberColumn numbers) {
        if (variesInFew(numbers)) {
          thin.add(feature.name());
        }
      } else {
        thin.addAll(thinCategories(feature.asCategories()));
      }
    }
    if (clusters.count() >= FEW && !thin.isEmpty()) {
      findings.warn(
          Message.warning(
                  "Fewer than %d clusters stand behind %s, so the intervals there are far too narrow.",
                  FEW, Words.list(thin))
              .withDetail("Do not rely on them, or merge rare categories."));
    }
  }

  private boolean variesInFew(NumberColumn feature) {
    double[] values = feature.values();
    Units units = Units.of(feature.name(), values);
    return !units.isConstant()
        && inFew(IntStream.range(0, values.length).filter(row -> values[row] != units.centre()));
  }

  private List<String> thinCategories(TextColumn feature) {
    int[][] rows = feature.rowsByCategory();
    return IntStream.range(0, rows.length)
        .filter(code -> inFew(Arrays.stream(rows[code])))
        .mapToObj(code -> feature.name() + "=" + feature.categories().get(code))
        .toList();
  }

  private boolean inFew(IntStream rows) {
    return rows.map(row -> clusters.ofRow()[row]).distinct().limit(FEW).count() < FEW;
  }
}
