package org.extremereg.cli;

import org.extremereg.core.learn.Learner;
import org.extremereg.core.linearextremile.LinearExtremileInference;
import org.extremereg.core.linearextremile.LinearExtremileLearner;
import org.extremereg.core.linearextremile.LinearExtremileOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "linear-extremile",
    description = "How the features move the expected worst of r outcomes.")
final class LinearExtremileCommand extends LearnerCommand {
  @Option(
      names = "--inference",
      paramLabel = "KIND",
      description = LinearExtremileOptions.INFERENCE_HELP + " Default: sandwich.")
  LinearExtremileInference inference = LinearExtremileOptions.DEFAULTS.inference();

  @Mixin TestFlags tests = new TestFlags();

  LinearExtremileCommand() {
    super(LinearExtremileLearner.withDefaults());
  }

  @Override
  Learner learner(NameLists names) {
    return LinearExtremileLearner.withDefaults()
        .withInference(inference)
        .withTest(names.split(tests.test))
        .withReplicates(tests.replicatesOr(LinearExtremileOptions.DEFAULTS.replicates()));
  }
}
