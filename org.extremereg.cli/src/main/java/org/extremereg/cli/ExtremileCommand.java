package org.extremereg.cli;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.extremile.CdfEstimator;
import org.extremereg.core.extremile.Comparison;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.extremile.ExtremileOptions;
import org.extremereg.core.learn.Learner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "extremile",
    description = "Smooth curves of the expected worst of r outcomes, along one numeric feature.")
final class ExtremileCommand extends LearnerCommand {
  @Option(
      names = "--cdf",
      paramLabel = "local-linear|kernel",
      description = ExtremileOptions.CDF_HELP + " Default: local-linear.")
  CdfEstimator cdf = ExtremileLearner.withDefaults().cdf();

  @Option(
      names = "--compare",
      split = ",",
      paramLabel = "quantile|expectile",
      description = ExtremileOptions.COMPARE_HELP)
  List<Comparison> compare = new ArrayList<>();

  @Mixin CurveFlags curve = new CurveFlags();

  ExtremileCommand() {
    super(ExtremileLearner.withDefaults());
  }

  @Override
  Learner learner(NameLists names) {
    ExtremileLearner learner =
        ExtremileLearner.withDefaults()
            .withGrid(curve.curveGrid())
            .withCdf(cdf)
            .withComparisons(compare);
    if (curve.intervalFormula != null) {
      learner = learner.withIntervalFormula(curve.intervalFormula);
    }
    return curve.bandwidth == null ? learner : learner.withBandwidth(curve.bandwidth);
  }
}
