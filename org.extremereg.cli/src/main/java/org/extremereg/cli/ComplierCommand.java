package org.extremereg.cli;

import org.extremereg.core.complier.ComplierInference;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.complier.ComplierOptions;
import org.extremereg.core.complier.KernelOrder;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.shortfall.QuantileModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "complier",
    description = "What a treatment does to the tail, when not all take what they were offered.")
final class ComplierCommand extends LearnerCommand {
  @Option(
      names = "--treatment",
      required = true,
      paramLabel = "D",
      description = ComplierOptions.TREATMENT_HELP)
  String treatment = "";

  @Option(
      names = "--instrument",
      required = true,
      paramLabel = "V",
      description = ComplierOptions.INSTRUMENT_HELP)
  String instrument = "";

  @Option(names = "--treated", paramLabel = "VALUE", description = ComplierOptions.TREATED_HELP)
  @Nullable String treated;

  @Option(names = "--randomised", description = ComplierOptions.RANDOMISED_HELP)
  boolean randomised;

  @Option(
      names = "--weight-features",
      paramLabel = "A,B|none",
      description = ComplierOptions.WEIGHT_FEATURES_HELP)
  @Nullable String weightFeatures;

  @Option(
      names = "--kernel-order",
      paramLabel = "2|4",
      description = ComplierOptions.KERNEL_ORDER_HELP + " Default: ${DEFAULT-VALUE}.")
  int kernelOrder = ComplierLearner.DEFAULT_KERNEL_ORDER.order();

  @Option(names = "--bandwidth", paramLabel = "H", description = ComplierOptions.BANDWIDTH_HELP)
  @Nullable Double bandwidth;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = SharedOptions.REPLICATES_HELP + " Default: ${DEFAULT-VALUE}.")
  int replicates = ComplierLearner.DEFAULT_REPLICATES;

  @Option(
      names = "--inference",
      paramLabel = "bootstrap|none",
      description = ComplierOptions.INFERENCE_HELP + " Default: bootstrap.")
  ComplierInference inference = ComplierLearner.DEFAULT_INFERENCE;

  @Option(
      names = "--quantile-model",
      paramLabel = "linear|spline",
      description = ComplierOptions.QUANTILE_MODEL_HELP + " Default: linear.")
  QuantileModel quantileModel = ComplierOptions.DEFAULTS.quantileModel();

  ComplierCommand() {
    super(ComplierLearner.withDefaults("", ""));
  }

  @Override
  Learner learner(NameLists names) {
    return ComplierLearner.withDefaults(treatment, instrument)
        .withTreatedValue(treated)
        .withRandomised(randomised)
        .withWeightFeatures(weightFeatures == null ? null : names.split(weightFeatures))
        .withKernelOrder(KernelOrder.of(kernelOrder))
        .withBandwidth(bandwidth)
        .withQuantileModel(quantileModel)
        .withReplicates(replicates)
        .withInference(inference);
  }
}
