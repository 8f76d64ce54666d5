package org.extremereg.core.effect;

import java.util.List;
import java.util.stream.Collectors;
import org.extremereg.core.run.Words;

/**
 * Whom the result is about, when some kinds of row are hardly ever found in one of the arms.
 *
 * @param differences the features that most set the two kinds of row apart, the clearest first
 */
public record Overlap(int rowsKept, int rowsLeftOut, List<Difference> differences) {
  /**
   * The means of a feature, named as in {@link Balance}.
   *
   * @param category whether they are a category's shares
   */
  public record Difference(String feature, double keptMean, double leftOutMean, boolean category) {
    private String description() {
      String name = Words.quote(feature);
      return category
          ? Words.format(
              "%.0f%% have %s, against %.0f%% of those kept",
              100 * leftOutMean, name, 100 * keptMean)
          : Words.format(
              "%s averages %s, against %s in those kept",
              name, Words.rounded(leftOutMean), Words.rounded(keptMean));
    }
  }

  public Overlap {
    differences = List.copyOf(differences);
  }

  /** How the rows that were left out differ, as a sentence. */
  public String description() {
    return differences.stream()
        .map(Difference::description)
        .collect(Collectors.joining("; ", "In the rows left out, ", "."));
  }
}
