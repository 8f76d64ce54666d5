package org.extremereg.core.shortfall;

import java.util.List;
import java.util.function.Consumer;
import org.extremereg.core.quantile.QuantileOptions;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link ShortfallLearner}, each with its check and with the help that both doors
 * show.
 */
public record ShortfallOptions(
    ShortfallEstimator estimator,
    ShortfallInference inference,
    ScoreVariance scoreVariance,
    int replicates,
    List<String> test,
    QuantileModel quantileModel,
    Specification specification,
    double delta,
    int bins,
    int grid,
    @Nullable List<String> quantileFeatures,
    @Nullable List<String> shortfallFeatures,
    @Nullable String reference) {
  // The bounds keep memory and time finite, and are far beyond any useful value.
  public static final int MOST_BINS = 1_000;
  public static final int FEWEST_STEPS = 10;
  public static final int MOST_STEPS = 1_000_000;

  /**
   * Li, Zhang and He state 0.5, but their Table 1 comes out only with 0.9: see {@code ./bench
   * irock}.
   */
  private static final double USUAL_DELTA = 0.9;

  public static final ShortfallOptions DEFAULTS =
      new ShortfallOptions(
          ShortfallEstimator.TWO_STEP,
          ShortfallInference.AUTO,
          ScoreVariance.NID,
          QuantileOptions.DEFAULTS.replicates(),
          List.of(),
          QuantileModel.LINEAR,
          Specification.LOG,
          USUAL_DELTA,
          ShortfallLearner.AUTOMATIC,
          ShortfallLearner.AUTOMATIC,
          null,
          null,
          null);

  public static final String ESTIMATOR_HELP =
      "How the shortfall is fitted. Two-step suits most data.";
  public static final String INFERENCE_HELP =
      "How the intervals and p-values are found. Auto holds even if the truth is not a straight line, and allows for a skewed tail: it is the bootstrap, or on a large table a formula. Iid, nid, sandwich and score are the papers' formulas, which hold only if the equations are right. The bootstrap refits on resampled rows. None gives coefficients alone.";
  public static final String SCORE_VARIANCE_HELP =
      "Whether the score test takes the tail's spread to be the same for all rows (iid), or to depend on the features (nid).";
  public static final String QUANTILE_MODEL_HELP =
      "The shape of the first step's quantile. Spline lets it bend along each numeric feature; the shortfall stays linear.";
  public static final String SPECIFICATION_HELP =
      "The member of the Fissler-Ziegel family of losses. It sets how much rows with a large shortfall count, which changes the precision but not what is estimated.";
  public static final String DELTA_HELP =
      "How far i-Rock's grid of levels reaches on each side of the chosen level, as a share of the way to 0 and to 1.";
  public static final String BINS_HELP =
      "The number of slices into which i-Rock cuts each continuous feature; 0 chooses them from the rows.";
  public static final String GRID_HELP =
      "The number of steps between the levels that i-Rock or the quantile average visits; 0 chooses it.";
  public static final String QUANTILE_FEATURES_HELP =
      "Those of the features that enter the quantile's equation. With none named, all do.";
  public static final String SHORTFALL_FEATURES_HELP =
      "Those of the features that enter the shortfall's equation. With none named, all do.";
  public static final String REFERENCE_HELP =
      "A value of the group column. Each other group's difference from this one is added, with intervals.";

  public ShortfallOptions {
    Limits.requireReplicates(replicates);
    if (!(delta > 0 && delta < 1)) {
      throw new InputException(
          Words.format(
              "Delta must lie strictly between 0 and 1, but is %s. The usual value is %s.",
              delta, USUAL_DELTA));
    }
    if (bins != ShortfallLearner.AUTOMATIC) {
      Limits.requireBetween("The number of bins, unless 0 for automatic,", bins, 2, MOST_BINS);
    }
    if (grid != ShortfallLearner.AUTOMATIC) {
      Limits.requireBetween("The grid, unless 0 for automatic,", grid, FEWEST_STEPS, MOST_STEPS);
    }
    test = List.copyOf(test);
    quantileFeatures = quantileFeatures == null ? null : List.copyOf(quantileFeatures);
    shortfallFeatures = shortfallFeatures == null ? null : List.copyOf(shortfallFeatures);
  }

  /** A copy with what {@code change} sets, which the constructor checks. */
  ShortfallOptions with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return draft.done();
  }

  /** The components of a copy that is being made. */
  final class Draft {
    ShortfallEstimator estimator = estimator();
    ShortfallInference inference = inference();
    ScoreVariance scoreVariance = scoreVariance();
    int replicates = replicates();
    List<String> test = test();
    QuantileModel quantileModel = quantileModel();
    Specification specification = specification();
    double delta = delta();
    int bins = bins();
    int grid = grid();
    @Nullable List<String> quantileFeatures = quantileFeatures();
    @Nullable List<String> shortfallFeatures = shortfallFeatures();
    @Nullable String reference = reference();

    private ShortfallOptions done() {
      return new ShortfallOptions(
          estimator,
          inference,
          scoreVariance,
          replicates,
          test,
          quantileModel,
          specification,
          delta,
          bins,
          grid,
          quantileFeatures,
          shortfallFeatures,
          reference);
    }
  }
}
