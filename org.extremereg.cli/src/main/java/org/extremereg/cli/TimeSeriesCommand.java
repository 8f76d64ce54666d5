package org.extremereg.cli;

import java.util.List;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.timeseries.Horizons;
import org.extremereg.core.timeseries.TimeSeriesInference;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.core.timeseries.TimeSeriesMeasure;
import org.extremereg.core.timeseries.TimeSeriesOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "timeseries",
    description = "Quantile and shortfall regression that allows for autocorrelated errors.")
final class TimeSeriesCommand extends LearnerCommand {
  @Option(names = "--order", paramLabel = "COLUMN", description = TimeSeriesOptions.ORDER_HELP)
  @Nullable String order;

  @Option(names = "--panel", paramLabel = "COLUMN", description = TimeSeriesOptions.PANEL_HELP)
  @Nullable String panel;

  @Option(names = "--lag", paramLabel = "H", description = TimeSeriesOptions.LAG_HELP)
  int lag = TimeSeriesOptions.DEFAULTS.lag();

  @Option(names = "--horizons", paramLabel = "1,4,8", description = TimeSeriesOptions.HORIZONS_HELP)
  @Nullable String horizons;

  @Option(names = "--average", description = TimeSeriesOptions.AVERAGE_HELP)
  boolean average;

  @Option(names = "--below", paramLabel = "VALUE", description = TimeSeriesOptions.BELOW_HELP)
  @Nullable Double below;

  @Option(
      names = "--measure",
      paramLabel = "both|quantile|shortfall",
      description = TimeSeriesOptions.MEASURE_HELP)
  TimeSeriesMeasure measure = TimeSeriesOptions.DEFAULTS.measure();

  @Option(
      names = "--inference",
      paramLabel = "self-normalized|hac|block-bootstrap",
      description = TimeSeriesOptions.INFERENCE_HELP)
  TimeSeriesInference inference = TimeSeriesOptions.DEFAULTS.inference();

  @Option(names = "--trim", paramLabel = "E", description = TimeSeriesOptions.TRIM_HELP)
  @Nullable Double trim;

  @Mixin TestFlags tests = new TestFlags();

  TimeSeriesCommand() {
    super(TimeSeriesLearner.withDefaults());
  }

  @Override
  Learner learner(NameLists names) {
    TimeSeriesLearner learner =
        TimeSeriesLearner.withDefaults()
            .withOrder(order)
            .withPanel(panel)
            .withLag(lag)
            .withHorizons(horizons == null ? List.of() : Horizons.parse(horizons))
            .withAverage(average)
            .withBelow(below)
            .withMeasure(measure)
            .withInference(inference)
            .withReplicates(tests.replicatesOr(TimeSeriesOptions.DEFAULTS.replicates()))
            .withTest(names.split(tests.test));
    return trim == null ? learner : learner.withTrim(trim);
  }
}
