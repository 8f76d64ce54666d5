package org.extremereg.cli;

import org.extremereg.core.check.Counts;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** For learners that take weights and clusters. */
final class WeightFlags implements FitMixin {
  @Option(names = "--weights", paramLabel = "COLUMN", description = SharedOptions.WEIGHTS_HELP)
  @Nullable String weights;

  @Option(names = "--counts", paramLabel = "COLUMN", description = Counts.HELP)
  @Nullable String counts;

  @Option(names = "--cluster", paramLabel = "COLUMN", description = SharedOptions.CLUSTER_HELP)
  @Nullable String cluster;

  @Override
  public FitOptions applyTo(FitOptions options, NameLists names) {
    return options.withWeights(weights).withCounts(counts).withCluster(cluster);
  }
}
