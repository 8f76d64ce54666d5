package org.extremereg.core.quantile;

import java.util.List;
import java.util.function.Supplier;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TestResult;

/** The Wald test that every slope is the same at every level (Koenker and Bassett 1982). */
final class EqualSlopes {
  private static final String NAME = "Slopes equal across levels";

  /** With more restrictions than this, the χ² approximation is of no use. */
  private static final int MOST_RESTRICTIONS = 200;

  private EqualSlopes() {}

  /** Whether the test will ask for the joint estimate. */
  static boolean isPossible(int levels, int width) {
    int restrictions = (levels - 1) * (width - 1);
    return restrictions > 0 && restrictions <= MOST_RESTRICTIONS;
  }

  /** {@code stacked} gives all levels' coefficients, one level after another. */
  static Diagnostics test(ModelSpec spec, int width, Supplier<Estimate> stacked) {
    List<TailLevel> levels = spec.levels();
    int restrictions = (levels.size() - 1) * (width - 1);
    if (restrictions == 0) {
      return Diagnostics.NONE;
    }
    Estimate joint = isPossible(levels.size(), width) ? stacked.get() : null;
    if (joint == null || joint.covariance() == null) {
      String verdict =
          "Not tested: the levels' joint covariance cannot be estimated. Use fewer levels or features, or more replicates.";
      return Diagnostics.NONE.with(
          new TestResult(
              Measure.QUANTILE, Double.NaN, NAME, Double.NaN, restrictions, Double.NaN, verdict));
    }
    Wald wald = Wald.test(joint, differences(levels, width), new double[restrictions]);
    String alternative = "the features act differently at different levels";
    return Diagnostics.NONE.with(
        TestResult.of(Measure.QUANTILE, Double.NaN, NAME, wald, spec.confidence(), alternative));
  }

  /** Each slope less the same slope at the level before, with the lower tail's sign undone. */
  private static double[][] differences(List<TailLevel> levels, int width) {
    double[][] contrasts = new double[(levels.size() - 1) * (width - 1)][levels.size() * width];
    int row = 0;
    for (int k = 1; k < levels.size(); k++) {
      for (int j = 1; j < width; j++, row++) {
        contrasts[row][k * width + j] = levels.get(k).tail().sign();
        contrasts[row][(k - 1) * width + j] = -levels.get(k - 1).tail().sign();
      }
    }
    return contrasts;
  }
}
