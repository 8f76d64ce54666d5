package org.extremereg.core.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.dependence.DependentRows;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Finds the coefficients that rest on few clusters. The fit absorbs those clusters' own shocks, so
 * a cluster-robust variance misses them however many clusters there are in all.
 */
record ClusterCheck(String name, Clusters clusters) {
  private static final int FEW = 5;

  /** Blocks of time are few by design, so only what lies within one of them is thin. */
  private static final int FEW_BLOCKS = 2;

  static ClusterCheck of(TextColumn column) {
    int count = column.categories().size();
    if (count < 2) {
      throw new InputException(
          Message.stop("The cluster column %s has a single value.", Words.quote(column.name()))
              .withRemedy("Choose a column with many clusters, or none."));
    }
    return new ClusterCheck(column.name(), new Clusters(column.codes(), count));
  }

  Diagnostics diagnostics(List<Column> features) {
    return Diagnostics.NONE.with("Clusters", clusters.count()).with(warning(features));
  }

  private Optional<Message> warning(List<Column> features) {
    if (clusters.count() < few()) {
      return Optional.of(
          Message.warning(
              "%s has only %d clusters, so the intervals are only a rough guide.",
              Words.quote(name), clusters.count()));
    }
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
    return thin.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Message.warning(
                    "%s behind %s, so the intervals there are far too narrow.",
                    areBlocks()
                        ? "Only one block of time stands"
                        : "Fewer than " + FEW + " clusters stand",
                    Words.list(thin))
                .withRemedy("Do not rely on them, or merge rare categories."));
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
    return rows.map(row -> clusters.ofRow()[row]).distinct().limit(few()).count() < few();
  }

  private int few() {
    return areBlocks() ? FEW_BLOCKS : FEW;
  }

  private boolean areBlocks() {
    return name.equals(DependentRows.BLOCKS);
  }
}
