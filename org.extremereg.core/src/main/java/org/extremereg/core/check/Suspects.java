package org.extremereg.core.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Rows that seem to sum up others.
 *
 * @param chance roughly, that of a clean table's showing so close a match
 * @param finding what they are, to follow "data row 7": "is the sum of the other rows"
 */
record Suspects(int[] rows, double chance, String finding) {
  /** Up to this chance rows are left out; {@code ./bench data-checks} counts the mistakes. */
  static final double SURE = 1e-4;

  /** Up to this chance they are in doubt. */
  static final double LIKELY = 3e-3;

  boolean isSure() {
    return chance <= SURE;
  }

  /** The same, but never sure. */
  Suspects doubted() {
    return new Suspects(rows, Math.max(chance, Math.nextUp(SURE)), finding);
  }

  /** With the rows numbered as in another table. */
  Suspects at(IntUnaryOperator place) {
    return new Suspects(Arrays.stream(rows).map(place).sorted().toArray(), chance, finding);
  }

  static Optional<Suspects> likeliest(List<Optional<Suspects>> candidates) {
    return candidates.stream()
        .flatMap(Optional::stream)
        .filter(suspects -> suspects.chance() <= LIKELY)
        .min(Comparator.comparingDouble(Suspects::chance));
  }
}
