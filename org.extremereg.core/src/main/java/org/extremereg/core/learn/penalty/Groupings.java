package org.extremereg.core.learn.penalty;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.SparseColumn;
import org.extremereg.core.run.Words;

/**
 * The features with many small groups, and what each means for the focus.
 *
 * @param removed those within which every column of the focus changes, so that their effects can be
 *     estimated; the others' effects stay in the noise
 * @param first the position of the first of their {@link #dummies} among a regression's columns
 */
record Groupings(List<GroupEffects> all, List<GroupEffects> removed, int first) {
  static Groupings of(List<GroupEffects> all, List<double[]> focus, int first) {
    return new Groupings(
        all,
        all.stream().filter(groups -> focus.stream().allMatch(groups::seeChangeIn)).toList(),
        first);
  }

  Stream<SparseColumn> dummies() {
    return all.stream().flatMap(groups -> groups.dummies().stream());
  }

  IntStream columnsOf(GroupEffects groups) {
    int from =
        first + all.subList(0, all.indexOf(groups)).stream().mapToInt(GroupEffects::count).sum();
    return IntStream.range(from, from + groups.count());
  }

  List<GroupEffects> seeingChangeIn(double[] column) {
    return all.stream().filter(groups -> groups.seeChangeIn(column)).toList();
  }

  /** Effects that stay in the noise need the coarsest clusters, and removed ones the finest. */
  Optional<Clusters> clusters() {
    Comparator<GroupEffects> byCount = Comparator.comparingInt(GroupEffects::count);
    return all.stream()
        .filter(groups -> !removed.contains(groups))
        .min(byCount)
        .or(() -> removed.stream().max(byCount))
        .map(groups -> groups.clusters(removed.contains(groups)));
  }

  /** A sentence for each. */
  String description(List<double[]> focus) {
    return all.stream()
        .map(
            groups ->
                Words.format(
                    removed.contains(groups)
                        ? "Rows are compared within each of the %,d groups of %s (correlated random effects)."
                        : focus.stream().anyMatch(groups::seeChangeIn)
                            ? "What changes within the %,d groups of %s is compared within them, and the rest between them."
                            : "The focus hardly changes within the %,d groups of %s, so they are compared with each other.",
                    groups.count(),
                    Words.quote(groups.feature())))
        .collect(Collectors.joining(" "));
  }
}
