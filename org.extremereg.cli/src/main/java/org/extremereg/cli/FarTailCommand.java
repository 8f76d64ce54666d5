package org.extremereg.cli;

import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.fartail.FarTailOptions;
import org.extremereg.core.learn.Learner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "fartail",
    description = "Levels beyond the data, such as the 1-in-200 loss, by rating factor.")
final class FarTailCommand extends LearnerCommand {
  @Option(names = "--threshold", paramLabel = "LEVEL", description = FarTailOptions.THRESHOLD_HELP)
  @Nullable String threshold;

  @Option(
      names = "--limit",
      paramLabel = "VALUE|COLUMN",
      description = {FarTailOptions.LIMIT_HELP, "Or: " + FarTailOptions.LIMIT_COLUMN_HELP})
  @Nullable String limit;

  @Option(names = "--years", paramLabel = "N", description = FarTailOptions.YEARS_HELP)
  @Nullable Double years;

  @Option(
      names = "--return-periods",
      paramLabel = "10,200",
      description = FarTailOptions.RETURN_PERIODS_HELP)
  String returnPeriods = "";

  FarTailCommand() {
    super(FarTailLearner.withDefaults());
  }

  @Override
  Learner learner(NameLists names) {
    FarTailLearner learner =
        FarTailLearner.withDefaults()
            .withThreshold(
                threshold == null || threshold.equals("auto")
                    ? null
                    : Levels.parseShare(threshold, "threshold"))
            .withYears(years)
            .withReturnPeriods(FarTailOptions.parsePeriods(returnPeriods));
    if (limit == null) {
      return learner;
    }
    double value = Spelling.number(limit);
    return Double.isNaN(value) || names.schema().find(limit).isPresent()
        ? learner.withLimitColumn(limit)
        : learner.withLimit(value);
  }
}
