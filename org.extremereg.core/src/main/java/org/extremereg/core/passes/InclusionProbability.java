package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import org.extremereg.core.data.Rows;

/**
 * The chance of keeping a row, by its distance from a plane. The nearest rows, the core, are all
 * kept. As far as the optimum may lie, the chance falls in proportion to a row's rank, so that a
 * round gains the same factor however far off it starts. Beyond that it falls with the square.
 *
 * @param bounds ascending; a distance below bound k has the chance 2⁻ᵏ
 */
record InclusionProbability(double[] bounds) implements Serializable {
  /** The cores that are kept apart from the proportional steps, each of which keeps half a core. */
  private static final double CORES = 1.7;

  /**
   * From rows at these distances, each of which stands for so many.
   *
   * @param room about how many rows may be kept
   * @param doubt how many rows may lie between the plane and the optimum
   */
  static InclusionProbability of(double[] distances, double[] counts, double room, double doubt) {
    DoubleStream.Builder bounds = DoubleStream.builder();
    double steps = Math.max(0, Math.log(2 * CORES * doubt / room) / Math.log(2));
    double rank = room / (CORES + steps / 2);
    double passed = 0;
    for (int row : Rows.ascending(distances)) {
      passed += counts[row];
      for (; passed > rank; rank *= rank < doubt ? 2 : Math.sqrt(2)) {
        bounds.add(distances[row]);
      }
    }
    return new InclusionProbability(bounds.build().toArray());
  }

  /** Whether a uniform draw is below the {@link #chance}, without a search. */
  boolean keeps(double distance, double draw) {
    int step = -Math.getExponent(draw) - 1;
    return step >= bounds.length || distance < bounds[step];
  }

  double chance(double distance) {
    int step = bounds.length;
    while (step > 0 && distance < bounds[step - 1]) {
      step--;
    }
    return 1.0 / (double) (1L << step);
  }
}
