package org.extremereg.cli;

import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.TermOptions;
import picocli.CommandLine.Option;

/** For learners that can fit the logarithm of the target. */
final class LogTargetFlag implements FitMixin {
  @Option(names = "--log-target", description = TermOptions.LOG_TARGET_HELP)
  boolean logTarget;

  @Override
  public FitOptions applyTo(FitOptions options, NameLists names) {
    return options.withLogTarget(logTarget);
  }
}
