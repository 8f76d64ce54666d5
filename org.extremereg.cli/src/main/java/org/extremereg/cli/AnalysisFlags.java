package org.extremereg.cli;

import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that the learners, the backtest and the forecaster share. */
final class AnalysisFlags {
  @Option(names = "--tail", paramLabel = "auto|lower|upper", description = SharedOptions.TAIL_HELP)
  TailChoice tail = TailChoice.AUTO;

  @Option(names = "--group", paramLabel = "COLUMN", description = SharedOptions.GROUP_HELP)
  @Nullable String group;

  @Option(
      names = "--confidence",
      paramLabel = "0.95",
      description = {SharedOptions.CONFIDENCE_HELP, BaseCommand.DEFAULT})
  String confidence = Words.exact(FitOptions.DEFAULT_CONFIDENCE);

  @Option(
      names = "--missing",
      paramLabel = "auto|fill|skip|fail",
      description = SharedOptions.FILL_HELP)
  MissingValues missing = MissingValues.AUTO;

  @Option(names = "--missing-value-codes", paramLabel = "CODES", description = MissingCodes.HELP)
  String missingValueCodes = "";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = {SharedOptions.SEED_HELP, BaseCommand.DEFAULT})
  long seed = Seeds.DEFAULT;

  @Option(names = "--threads", paramLabel = "N", description = SharedOptions.THREADS_HELP)
  int threads;

  FitOptions applyTo(FitOptions options) {
    return options
        .withTail(tail)
        .withGroup(group)
        .withConfidence(confidenceLevel())
        .withMissing(missing)
        .withMissingValueCodes(missingValueCodes)
        .withSeed(seed);
  }

  Backtest applyTo(Backtest backtest) {
    return backtest
        .withTail(tail)
        .withGroup(group)
        .withConfidence(confidenceLevel())
        .withMissing(missing)
        .withMissingValueCodes(missingValueCodes)
        .withSeed(seed);
  }

  RiskForecaster applyTo(RiskForecaster forecaster) {
    return forecaster
        .withTail(tail)
        .withGroup(group)
        .withConfidence(confidenceLevel())
        .withMissing(missing)
        .withMissingValueCodes(missingValueCodes)
        .withSeed(seed);
  }

  TailEffect applyTo(TailEffect effect) {
    return effect
        .withTail(tail)
        .withGroup(group)
        .withConfidence(confidenceLevel())
        .withMissing(missing)
        .withMissingValueCodes(missingValueCodes)
        .withSeed(seed);
  }

  private double confidenceLevel() {
    return Levels.parseShare(confidence, "confidence level");
  }
}
