package org.extremereg.cli;

import org.extremereg.core.learn.Learner;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.quantile.QuantileOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "quantile", description = "How the features move a quantile of the target.")
final class QuantileCommand extends LearnerCommand {
  @Option(
      names = "--inference",
      paramLabel = "KIND",
      description = QuantileOptions.INFERENCE_HELP + " Default: auto.")
  QuantileInference inference = QuantileLearner.withDefaults().inference();

  @Mixin TestFlags tests = new TestFlags();

  QuantileCommand() {
    super(QuantileLearner.withDefaults());
  }

  @Override
  Learner learner(NameLists names) {
    return QuantileLearner.withDefaults()
        .withInference(inference)
        .withTest(names.split(tests.test))
        .withReplicates(tests.replicatesOr(QuantileOptions.DEFAULTS.replicates()));
  }
}
