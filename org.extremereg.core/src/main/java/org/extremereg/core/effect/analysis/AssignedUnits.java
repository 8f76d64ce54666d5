package org.extremereg.core.effect.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.check.RepeatedIdentifiers;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TextColumn;

/**
 * Finds the units that got their arm as a whole, such as stores. Their rows are clusters by design,
 * even where the units are too few for a test of dependence.
 */
final class AssignedUnits {
  /** Fewer values under an ordinary heading may be variants of the arms. */
  private static final int FEWEST_UNNAMED = 8;

  private AssignedUnits() {}

  /** The coarsest of the candidates whose repeated values each lie in one arm. */
  static Optional<TextColumn> among(List<Column> candidates, TextColumn arms, boolean randomised) {
    return candidates.stream()
        // Observed arms are often cut from another column, such as the age.
        .filter(column -> randomised || RepeatedIdentifiers.isSuggestedBy(column.name()))
        .filter(column -> !hasFractions(column))
        .flatMap(column -> nested(column.asCategories(), arms).stream())
        .min(Comparator.comparingInt(units -> units.categories().size()));
  }

  /** Spares a large table the categories of a measurement: a unit's number is whole. */
  private static boolean hasFractions(Column column) {
    return column instanceof NumberColumn numbers
        && Arrays.stream(numbers.values()).anyMatch(x -> Math.abs(x - Math.rint(x)) > 0);
  }

  /** The rows of an arm that name no unit form one. */
  private static Optional<TextColumn> nested(TextColumn units, TextColumn arms) {
    int count = units.categories().size();
    int[] armOf = new int[count];
    Arrays.fill(armOf, -1);
    int[] codes = units.codes().clone();
    for (int i = 0; i < codes.length; i++) {
      int arm = arms.codes()[i];
      if (codes[i] < 0) {
        codes[i] = count + Math.max(0, arm);
      } else if (arm >= 0) {
        if (armOf[codes[i]] >= 0 && armOf[codes[i]] != arm) {
          return Optional.empty();
        }
        armOf[codes[i]] = arm;
      }
    }
    int all = arms.categories().size();
    boolean several =
        IntStream.range(0, all)
            .allMatch(arm -> Arrays.stream(armOf).filter(own -> own == arm).count() > 1);
    return several
            && 2 * count <= Arrays.stream(units.counts()).sum()
            && (count >= FEWEST_UNNAMED || RepeatedIdentifiers.isSuggestedBy(units.name()))
        ? Optional.of(
            TextColumn.ofCodes(
                units.name(),
                codes,
                IntStream.range(0, count + all).mapToObj(Integer::toString).toList()))
        : Optional.empty();
  }
}
