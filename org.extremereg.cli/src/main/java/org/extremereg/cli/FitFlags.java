package org.extremereg.cli;

import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that every learner takes, beside the {@link AnalysisFlags}. */
final class FitFlags implements FitMixin {
  @Option(
      names = "--target",
      required = true,
      paramLabel = "Y",
      description = SharedOptions.TARGET_HELP)
  String target = "";

  @Option(
      names = "--features",
      paramLabel = "A,B",
      description = "The columns that explain it, or none. Default: all others.")
  @Nullable String features;

  @Option(names = "--levels", paramLabel = "0.05,0.95", description = SharedOptions.LEVELS_HELP)
  @Nullable String levels;

  @Option(names = "--nominal", paramLabel = "A,B", description = SharedOptions.NOMINAL_HELP)
  String nominal = "";

  @Option(
      names = "--folds",
      paramLabel = "K",
      description = {SharedOptions.FOLDS_HELP, BaseCommand.DEFAULT})
  int folds = SharedOptions.DEFAULT_FOLDS;

  /** Made first, so that a slip in a flag is refused before a large file is read. */
  FitOptions withoutColumns(AnalysisFlags shared) {
    FitOptions options = shared.applyTo(FitOptions.of(target)).withFolds(folds);
    return levels == null ? options : options.withLevels(Levels.parse(levels, shared.tail));
  }

  @Override
  public FitOptions applyTo(FitOptions shared, NameLists names) {
    FitOptions options = shared.withNominal(names.split(nominal));
    return features == null ? options : options.withFeatures(names.split(features));
  }
}
