package org.extremereg.core.forecast;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts the value at risk and the expected shortfall of every period of a series, and of the
 * next, each from earlier rows alone; then backtests them and ranks the methods. Immutable: each
 * {@code with} method returns a changed copy. {@link ForecastOptions} explains the options.
 *
 * <pre>{@code
 * RiskForecaster.of("close").withOrder("date").run(table, execution);
 * }</pre>
 */
public final class RiskForecaster {
  /** A name such as "Loss", but not "Profit and loss". */
  private static final Pattern LOSSES =
      Pattern.compile(
          "(?!.*(profit|gain|gewinn)).*((?<![a-z])(loss(es)?|pertes?)(?![a-z])|verlust).*");

  private final ForecastOptions options;

  private RiskForecaster(ForecastOptions options) {
    this.options = options;
  }

  public static RiskForecaster of(String target) {
    return new RiskForecaster(ForecastOptions.defaults(target));
  }

  public RiskForecaster withOrder(@Nullable String column) {
    return with(options.series().withOrder(column));
  }

  public RiskForecaster withGroup(@Nullable String column) {
    return with(options.series().withGroup(column));
  }

  public RiskForecaster withInput(ForecastInput input) {
    return new RiskForecaster(options.withInput(input));
  }

  public RiskForecaster withLevels(Levels levels) {
    return new RiskForecaster(options.withLevels(levels));
  }

  public RiskForecaster withTail(TailChoice tail) {
    return with(options.series().withTail(tail));
  }

  public RiskForecaster withMethod(ForecastMethod method) {
    return new RiskForecaster(options.withMethod(method));
  }

  public RiskForecaster withWindow(@Nullable Integer periods) {
    return new RiskForecaster(options.withWindow(periods));
  }

  public RiskForecaster withHorizon(int periods) {
    return with(options.series().withHorizon(periods));
  }

  public RiskForecaster withFeatures(List<String> columns) {
    return new RiskForecaster(options.withFeatures(columns));
  }

  public RiskForecaster withConfidence(double confidence) {
    return with(options.series().withConfidence(confidence));
  }

  public RiskForecaster withMissing(MissingValues missing) {
    return with(options.series().withMissing(missing));
  }

  public RiskForecaster withMissingValueCodes(String codes) {
    return with(options.series().withMissingValueCodes(codes));
  }

  public RiskForecaster withSeed(long seed) {
    return with(options.series().withSeed(seed));
  }

  /** Checks the options against a table's columns; throws {@link InputException} if they clash. */
  public ForecastPlan plan(Schema schema) {
    String order = options.series().order();
    String group = options.group();
    String target = schema.requireNumber(options.target(), "target").name();
    BacktestOptions series =
        options
            .series()
            .withOrder(order == null ? null : schema.require(order, "order").name())
            .withGroup(group == null ? null : schema.require(group, "group").name());
    List<String> features =
        options.features().stream()
            .map(f -> schema.requireNumber(f, "feature").name())
            .distinct()
            .toList();
    ForecastOptions spelled = options.withTarget(target).withSeries(series).withFeatures(features);
    List<String> parts =
        Stream.of(target, series.order(), series.group()).filter(Objects::nonNull).toList();
    if (Set.copyOf(parts).size() < parts.size()) {
      throw new InputException(
          "One column is chosen twice among "
              + Words.list(parts)
              + ". The target, the order and the group need a column each.");
    }
    if (series.tail() == TailChoice.AUTO && LOSSES.matcher(Spelling.key(target)).matches()) {
      throw new InputException(
          Message.stop("By its name, %s may list losses as positive numbers.", Words.quote(target))
              .withRemedy(
                  "If so, choose \"upper\" for %s; if its losses are negative, \"lower\".",
                  Words.setting("Tail")));
    }
    return new ForecastPlan(spelled, schema);
  }

  /** Forecasts and tests; throws {@link InputException} if the data do not allow it. */
  public ForecastResult run(Table table, Execution execution) {
    return run(plan(table.schema()), table, execution);
  }

  /** The same for a table that holds only the columns that {@code plan} says to load. */
  public static ForecastResult run(ForecastPlan plan, Table table, Execution execution) {
    try {
      return new ForecastRun(plan).run(table, execution);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory("This forecast", e);
    }
  }

  private RiskForecaster with(BacktestOptions series) {
    return new RiskForecaster(options.withSeries(series));
  }
}
