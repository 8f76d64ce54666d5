package org.extremereg.core.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.dependence.DependentRows;
import org.extremereg.core.learn.estimate.AverageEffects;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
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

  /** Empty if the sample has no clusters. */
  static Optional<ClusterCheck> of(Sample sample) {
    return Optional.ofNullable(sample.options().cluster())
        .map(name -> of(sample.table(), sample.table().column(name).asCategories()));
  }

  /**
   * Under the automatic shape, the estimates without the intervals that would be far too narrow.
   */
  static Estimates withoutThin(Sample sample, Estimates estimates) {
    List<String> thin =
        of(sample)
            .filter(check -> withholds(sample))
            .map(check -> check.thin(List.copyOf(sample.features().all())))
            .orElse(List.of());
    return thin.isEmpty() ? estimates : estimates.withLinear(fit -> fit.withoutIntervals(thin));
  }

  private static boolean withholds(Sample sample) {
    return AverageEffects.areAllListed(sample);
  }

  private static ClusterCheck of(Table table, TextColumn column) {
    int count = column.categories().size();
    if (count < 2) {
      throw new InputException(
          Message.stop("The cluster column %s has a single value.", Words.quote(column.name()))
              .withRemedy("Choose a column with many clusters, or none."));
    }
    Clusters crossed =
        table
            .schema()
            .find(DependentRows.CROSSED)
            .map(spec -> table.column(spec.name()).asCategories())
            .map(blocks -> new Clusters(blocks.codes(), blocks.categories().size()))
            .orElse(null);
    return new ClusterCheck(column.name(), new Clusters(column.codes(), count, crossed));
  }

  Diagnostics diagnostics(Sample sample, List<Column> features) {
    return Diagnostics.NONE
        .with("Clusters", clusters.count())
        .with(warning(features, withholds(sample)));
  }

  private Optional<Message> warning(List<Column> features, boolean withheld) {
    if (clusters.count() < few()) {
      return Optional.of(
          Message.warning(
              "%s has only %d clusters, so the intervals are only a rough guide.",
              Words.quote(name), clusters.count()));
    }
    List<String> thin = thin(features);
    return thin.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Message.warning(
                    "%s behind %s, so %s.",
                    areBlocks()
                        ? "Only one block of time stands"
                        : "Fewer than " + FEW + " clusters stand",
                    Words.list(thin),
                    withheld ? "they have no intervals" : "the intervals there are far too narrow")
                .withRemedy("Merge rare categories."));
  }

  private List<String> thin(List<Column> features) {
    return clusters.count() < few()
        ? List.of()
        : features.stream()
            .flatMap(
                feature ->
                    feature instanceof NumberColumn numbers
                        ? Stream.of(feature.name()).filter(unused -> variesInFew(numbers))
                        : thinCategories(feature.asCategories()).stream())
            .toList();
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
