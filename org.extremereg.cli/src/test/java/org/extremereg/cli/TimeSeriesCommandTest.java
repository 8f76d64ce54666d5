package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.Check;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeSeriesCommandTest {
  @TempDir Path folder;

  @Test
  void learnsPredictsAndBacktestsWithoutNamingAForecastColumn() throws IOException {
    run("timeseries", "example:economy", "--target growth --order month --lag 1").assertDone();
    assertThat(folder.resolve("summary.csv")).content().contains("0.1,Next-period quantile,");
    Run.of("predict", folder, "example:economy", "--out", folder).assertDone();
    Run backtest =
        run("backtest", folder.resolve("predictions.csv"), "--target growth --order month");
    assertThat(backtest.assertDone().out()).contains("level 0.1, lower", "level 0.9, upper");
    // As many as the fit has in each tail: the rows that it passes through are no exceedances.
    assertThat(folder.resolve("variables.csv")).content().contains("backtest_exceedances,118");
    List<String> tests = Files.readAllLines(folder.resolve("tests.csv"));
    assertThat(tests)
        .hasSize(1 + 2 * Check.values().length)
        .startsWith("Measure,Level,Test,Statistic,DF,P-value,Verdict");
    assertThat(folder.resolve("variables.csv")).content().contains("backtest_traffic_light,green");
  }

  @Test
  void backtestsAValueAtRiskThatIsWrittenAsAPositiveLoss() throws IOException {
    Stream<String> rows = IntStream.range(0, 250).mapToObj(day -> (day % 25 == 0 ? -3 : 1) + ",2");
    Path file =
        Files.write(folder.resolve("desk.csv"), Stream.concat(Stream.of("pnl,VaR"), rows).toList());
    Run run = run("backtest", file, "--target pnl --quantile VaR --level 1% --sign opposite");
    assertThat(run.assertDone().out()).contains("10 of 250", "Red:", "Alarm:");
    run("backtest", file, "--target pnl --quantile VaR").assertRefused("level");
  }

  @Test
  void writesAFanAndLeadsWithItsAnswer() throws IOException {
    Run run =
        run(
            "timeseries",
            "example:economy",
            "--target growth --horizons 1,3-4 --average --below -0.5");
    assertThat(run.assertDone().out().lines().limit(4).toList())
        .anyMatch(
            line -> line.contains("The chance that the average of \"growth\" falls below -0.5"));
    List<String> fan = Files.readAllLines(folder.resolve("fan.csv"));
    assertThat(fan)
        .hasSize(1 + 3 * 11)
        .startsWith("Horizon,Period,Measure,Level,Estimate,Lower bound,Upper bound");
    assertThat(fan.get(1)).startsWith("1,2025-01-01,Quantile,0.05,");
    assertThat(fan.get(33)).startsWith("4,2025-04-01,Chance below -0.5,,");
  }

  @Test
  void refusesBadFlagsAndWritesNothing() {
    run("timeseries", "example:economy", "--target growth --trim 1").assertRefused("trim");
    run("timeseries", "example:economy", "--target growth --average").assertRefused("--horizons");
    run("timeseries", "example:stays", "--target cost --order ward")
        .assertRefused("\"ward\"", "1973Q2");
    run("timeseries", "example:economy", "--target growth --panel land")
        .assertRefused("panel column \"land\"");
    assertThat(folder).isEmptyDirectory();
  }

  private Run run(String command, Object data, String flags) {
    return Run.of(
        Stream.concat(Stream.of(command, data, "--out", folder), Stream.of(flags.split(" ", -1)))
            .toArray());
  }
}
