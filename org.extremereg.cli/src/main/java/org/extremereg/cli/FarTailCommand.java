package org.extremereg.cli;

import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.fartail.FarTailOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Events;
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

  @Option(
      names = "--deductible",
      paramLabel = "VALUE|COLUMN",
      description = {
        FarTailOptions.DEDUCTIBLE_HELP,
        "Or: " + FarTailOptions.DEDUCTIBLE_COLUMN_HELP
      })
  @Nullable String deductible;

  @Option(
      names = "--events",
      paramLabel = "auto|rows|storms|maxima",
      description = {FarTailOptions.EVENTS_HELP, DEFAULT})
  Events events = Events.AUTO;

  @Option(names = "--years", paramLabel = "N", description = FarTailOptions.YEARS_HELP)
  @Nullable Double years;

  @Option(
      names = "--return-periods",
      paramLabel = "10,200",
      description = FarTailOptions.RETURN_PERIODS_HELP)
  String returnPeriods = "";

  @Option(names = "--year", paramLabel = "N", description = FarTailOptions.YEAR_HELP)
  @Nullable Integer year;

  @Option(names = "--layer", paramLabel = "A:B", description = FarTailOptions.LAYER_HELP)
  @Nullable String layer;

  @Option(names = "--above", paramLabel = "VALUE", description = FarTailOptions.ABOVE_HELP)
  @Nullable Double above;

  @Option(names = "--below", paramLabel = "VALUE", description = FarTailOptions.BELOW_HELP)
  @Nullable Double below;

  FarTailCommand() {
    super(FarTailLearner.withDefaults());
  }

  @Override
  Learner learner(NameLists names) {
    return FarTailLearner.withDefaults()
        .withThreshold(
            threshold == null || threshold.equals("auto")
                ? null
                : Levels.parseShare(threshold, "threshold"))
        .withLimit(names.value(limit))
        .withLimitColumn(names.column(limit))
        .withDeductible(names.value(deductible))
        .withDeductibleColumn(names.column(deductible))
        .withEvents(events)
        .withYears(years)
        .withReturnPeriods(FarTailOptions.parsePeriods(returnPeriods))
        .withYear(year)
        .withLayer(layer == null ? null : Layer.parse(layer))
        .withAbove(above)
        .withBelow(below);
  }
}
