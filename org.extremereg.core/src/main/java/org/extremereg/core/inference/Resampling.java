package org.extremereg.core.inference;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;

/** How a bootstrap sample is drawn, expressed as a weight for each row. */
@FunctionalInterface
public interface Resampling {
  /** Rows drawn with replacement: the pairs bootstrap. */
  Resampling ROWS =
      (random, weights) -> {
        Arrays.fill(weights, 0);
        for (int draw = 0; draw < weights.length; draw++) {
          weights[random.nextInt(weights.length)]++;
        }
      };

  /** Overwrites {@code weights} with one sample's. */
  void draw(SplittableRandom random, double[] weights);

  /** Draws the design's clusters, or its rows if it has none, and applies its own weights. */
  static Resampling of(Design design) {
    Clusters clusters = design.clusters();
    Resampling counts = clusters == null ? ROWS : clusters(clusters);
    double[] own = design.weights();
    if (own == null) {
      return counts;
    }
    return (random, weights) -> {
      counts.draw(random, weights);
      for (int i = 0; i < weights.length; i++) {
        weights[i] *= own[i];
      }
    };
  }

  private static Resampling clusters(Clusters clusters) {
    return (random, weights) -> {
      double[] counts = new double[clusters.count()];
      ROWS.draw(random, counts);
      // Crossed clusters are drawn apart: the pigeonhole bootstrap (Owen 2007).
      if (clusters.crossed() == null) {
        Arrays.fill(weights, 1);
      } else {
        clusters(clusters.crossed()).draw(random, weights);
      }
      Arrays.setAll(weights, row -> weights[row] * counts[clusters.ofRow()[row]]);
    };
  }
}
