package org.extremereg.cli;

import java.util.List;
import java.util.stream.Stream;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.BacktestOptions;
import org.extremereg.core.backtest.ForecastSign;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.run.Execution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file and the flags of the commands that judge forecasts. */
final class ScoringFlags {
  @Parameters(index = "0", paramLabel = "DATA", description = BaseCommand.DATA_HELP)
  String data = "";

  @Option(
      names = {"--target", "--actual"},
      required = true,
      paramLabel = "Y",
      description = BacktestOptions.ACTUAL_HELP)
  String target = "";

  @Option(names = "--quantile", paramLabel = "A,B", description = BacktestOptions.QUANTILES_HELP)
  String quantiles = "";

  @Option(names = "--shortfall", paramLabel = "A,B", description = BacktestOptions.SHORTFALLS_HELP)
  String shortfalls = "";

  @Option(
      names = {"--level", "--levels"},
      paramLabel = "0.01",
      description = BacktestOptions.LEVELS_HELP)
  @Nullable String levels;

  @Option(
      names = "--sign",
      paramLabel = "same|opposite|next",
      description = BacktestOptions.SIGN_HELP)
  ForecastSign sign = ForecastSign.SAME;

  @Option(names = "--order", paramLabel = "COLUMN", description = BacktestOptions.ORDER_HELP)
  @Nullable String order;

  @Option(names = "--horizon", paramLabel = "H", description = BacktestOptions.HORIZON_HELP)
  int horizon = 1;

  @Mixin AnalysisFlags flags = new AnalysisFlags();
  @Mixin ReadFlags readFlags = new ReadFlags();

  /** The forecasts that the flags name, and their rows. */
  record Input(Backtest forecasts, Table table, Execution execution) {}

  Input read(BaseCommand command, Console console) {
    Execution execution = Execution.of(flags.threads, console);
    Backtest checked = withoutColumns();
    DataFile file =
        command
            .readData(data, readFlags, execution, console::warn)
            .withNumbers(List.of(target))
            .withCensored(target, Expected.of(Expected.Kind.RECORDED))
            .withLabels(Stream.ofNullable(flags.group).toList());
    NameLists names = new NameLists(file.schema());
    Backtest forecasts =
        checked.withQuantiles(names.split(quantiles)).withShortfalls(names.split(shortfalls));
    Table table = file.table(forecasts.plan(file.schema()).columns(), console::warn);
    return new Input(forecasts, table, execution);
  }

  /** Made first, so that a slip in a flag is refused before a large file is read. */
  private Backtest withoutColumns() {
    Backtest backtest =
        flags.applyTo(Backtest.of(target)).withSign(sign).withOrder(order).withHorizon(horizon);
    return levels == null ? backtest : backtest.withLevels(Levels.parse(levels, flags.tail));
  }
}
