package org.extremereg.cli;

import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.quantile.QuantileOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The bootstrap's size and the joint tests, for learners of coefficients. */
final class TestFlags {
  @Option(names = "--replicates", paramLabel = "N", description = SharedOptions.REPLICATES_HELP)
  @Nullable Integer replicates;

  @Option(names = "--test", paramLabel = "A,B", description = QuantileOptions.TEST_HELP)
  String test = "";

  int replicatesOr(int usual) {
    return replicates == null ? usual : replicates;
  }
}
