package org.extremereg.cli;

import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import picocli.CommandLine.Option;

/** For learners whose forecasts can be recalibrated. */
final class RecalibrateFlag implements FitMixin {
  @Option(names = "--recalibrate", description = SharedOptions.RECALIBRATE_HELP)
  boolean recalibrate;

  @Override
  public FitOptions applyTo(FitOptions options, NameLists names) {
    return options.withRecalibrate(recalibrate);
  }
}
