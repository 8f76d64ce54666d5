package org.extremereg.core.complier;

import java.util.List;
import java.util.function.Consumer;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.shortfall.QuantileModel;
import org.extremereg.core.shortfall.ShortfallOptions;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link ComplierLearner}, each with its check and with the help that both doors
 * show. Null leaves the choice to the learner.
 */
public record ComplierOptions(
    String treatment,
    String instrument,
    @Nullable String treated,
    boolean randomised,
    @Nullable List<String> weightFeatures,
    KernelOrder kernelOrder,
    @Nullable Double bandwidth,
    ComplierInference inference,
    int replicates,
    QuantileModel quantileModel) {
  public static final ComplierOptions DEFAULTS =
      new ComplierOptions(
          "",
          "",
          null,
          false,
          null,
          KernelOrder.SECOND,
          null,
          ComplierInference.BOOTSTRAP,
          500,
          QuantileModel.LINEAR);

  public static final String TREATMENT_HELP =
      "A column with two values that says who took the treatment, such as 0 and 1, or no and yes.";
  public static final String INSTRUMENT_HELP =
      "A column with two values that says who was offered or assigned the treatment. It must affect the target only through the treatment.";
  public static final String TREATED_HELP =
      "The treatment column's value for those who took it. Otherwise it is the yes or the larger number, with a warning if that is in doubt, as with 1 and 2.";
  public static final String RANDOMISED_HELP =
      "Everyone had the same chance of an offer. Otherwise that chance is estimated from the features.";
  public static final String WEIGHT_FEATURES_HELP =
      "Each row is weighted by its chance of being a complier, which is estimated from rows that are similar in the target and in these features. Left automatic, as many are used as the data allow.";
  public static final String KERNEL_ORDER_HELP =
      "The smoother of the complier weights. The fourth order has less bias and more noise than the second.";
  public static final String BANDWIDTH_HELP =
      "How far apart, in the target's units, rows may be to count as similar. Left automatic, it is cross-validated.";
  public static final String INFERENCE_HELP =
      "The bootstrap repeats the whole procedure on resampled rows. None gives the effects alone, at once.";

  public static final String QUANTILE_MODEL_HELP = ShortfallOptions.QUANTILE_MODEL_HELP;

  public ComplierOptions {
    weightFeatures = weightFeatures == null ? null : List.copyOf(weightFeatures);
    if (bandwidth != null && !(bandwidth > 0 && Double.isFinite(bandwidth))) {
      throw new InputException(
          "The bandwidth must be a positive number in the target's units. Correct it, or leave it out to have it chosen.");
    }
    Limits.requireReplicates(replicates);
  }

  /** A copy with what {@code change} sets, which the constructor checks. */
  ComplierOptions with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return draft.done();
  }

  /** The components of a copy that is being made. */
  final class Draft {
    String treatment = treatment();
    String instrument = instrument();
    @Nullable String treated = treated();
    boolean randomised = randomised();
    @Nullable List<String> weightFeatures = weightFeatures();
    KernelOrder kernelOrder = kernelOrder();
    @Nullable Double bandwidth = bandwidth();
    ComplierInference inference = inference();
    int replicates = replicates();
    QuantileModel quantileModel = quantileModel();

    private ComplierOptions done() {
      return new ComplierOptions(
          treatment,
          instrument,
          treated,
          randomised,
          weightFeatures,
          kernelOrder,
          bandwidth,
          inference,
          replicates,
          quantileModel);
    }
  }
}
