package org.extremereg.cli;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.QuantileModel;
import org.extremereg.core.shortfall.ScoreVariance;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.shortfall.ShortfallOptions;
import org.extremereg.core.shortfall.Specification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "shortfall",
    description = "How the features move the mean of the target beyond a quantile.",
    modelTransformer = ShortfallCommand.EstimatorHelp.class)
final class ShortfallCommand extends LearnerCommand {
  private static final ShortfallLearner DEFAULTS = ShortfallLearner.withDefaults();

  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      description =
          ShortfallOptions.ESTIMATOR_HELP + " Each is described below. Default: two-step.")
  ShortfallEstimator estimator = DEFAULTS.estimator();

  @Option(
      names = "--inference",
      paramLabel = "KIND",
      description = ShortfallOptions.INFERENCE_HELP + " Default: auto.")
  ShortfallInference inference = DEFAULTS.inference();

  @Option(
      names = "--score-variance",
      paramLabel = "iid|nid",
      description = ShortfallOptions.SCORE_VARIANCE_HELP + " Default: nid.")
  ScoreVariance scoreVariance = DEFAULTS.scoreVariance();

  @Option(
      names = "--reference",
      paramLabel = "VALUE",
      description = ShortfallOptions.REFERENCE_HELP)
  @Nullable String reference;

  @Option(
      names = "--quantile-model",
      paramLabel = "linear|spline",
      description = ShortfallOptions.QUANTILE_MODEL_HELP + " Default: linear.")
  QuantileModel quantileModel = DEFAULTS.quantileModel();

  @Option(
      names = "--quantile-features",
      paramLabel = "A,B",
      description = ShortfallOptions.QUANTILE_FEATURES_HELP)
  @Nullable String quantileFeatures;

  @Option(
      names = "--shortfall-features",
      paramLabel = "A,B",
      description = ShortfallOptions.SHORTFALL_FEATURES_HELP)
  @Nullable String shortfallFeatures;

  @Option(
      names = "--specification",
      paramLabel = "NAME",
      description =
          ShortfallOptions.SPECIFICATION_HELP
              + " One of log (default), sqrt, inverse, logistic or exp.")
  Specification specification = DEFAULTS.specification();

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = ShortfallOptions.DELTA_HELP + " Default: ${DEFAULT-VALUE}.")
  double delta = DEFAULTS.delta();

  @Option(names = "--bins", paramLabel = "N", description = ShortfallOptions.BINS_HELP)
  int bins = DEFAULTS.bins();

  @Option(names = "--grid", paramLabel = "N", description = ShortfallOptions.GRID_HELP)
  int grid = DEFAULTS.grid();

  @Mixin TestFlags tests = new TestFlags();

  ShortfallCommand() {
    super(ShortfallLearner.withDefaults());
  }

  @Override
  Learner learner(NameLists names) {
    return DEFAULTS
        .withEstimator(estimator)
        .withInference(inference)
        .withScoreVariance(scoreVariance)
        .withReplicates(tests.replicatesOr(DEFAULTS.replicates()))
        .withTest(names.split(tests.test))
        .withReference(reference)
        .withQuantileModel(quantileModel)
        .withQuantileFeatures(quantileFeatures == null ? null : names.split(quantileFeatures))
        .withShortfallFeatures(shortfallFeatures == null ? null : names.split(shortfallFeatures))
        .withSpecification(specification)
        .withDelta(delta)
        .withBins(bins)
        .withGrid(grid);
  }

  /** Ends the help with what the estimators say of themselves. */
  static final class EstimatorHelp implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      String[] entries =
          Stream.of(ShortfallEstimator.values()).map(EstimatorHelp::entry).toArray(String[]::new);
      command.usageMessage().footerHeading("%nEstimators:").footer(entries);
      return command;
    }

    private static String entry(ShortfallEstimator estimator) {
      String inferences =
          estimator.inferences().stream().map(Words::option).collect(Collectors.joining(", "));
      return Words.format(
          "%%n%s: %s Inference: %s.", Words.option(estimator), estimator.advice(), inferences);
    }
  }
}
