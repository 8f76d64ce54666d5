package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@NeedsKnime
class ForecasterTest extends InWorkflow {
  private static final List<String> FILES =
      List.of("predictions.csv", "scores.csv", "tests.csv", "summary.csv");
  private static final String VAR = "VaR 99% (close)";

  private Sheet prices(int days) throws Exception {
    return flow.example("PRICES").run().table(0).head(days);
  }

  private Command assertSameAsCommand(Node forecaster, Map<String, ?> settings, String data)
      throws Exception {
    Command command = Command.of(knime, Kind.FORECAST, settings, data).succeeded();
    for (int port = 0; port < FILES.size(); port++) {
      command.assertSame(FILES.get(port), forecaster.table(port));
    }
    return command;
  }

  @Test
  void untouchedDialogGivesTheCommandsTablesPageAndVariables() throws Exception {
    Node forecaster = flow.add(Kind.FORECAST, flow.example("PRICES"));
    Set<String> promised = forecaster.variables().keySet();
    List<Sheet> announced =
        IntStream.range(0, FILES.size()).mapToObj(forecaster::announced).toList();
    forecaster.run();

    Command command = assertSameAsCommand(forecaster, Map.of("target", "close"), "example:prices");
    Snapshot.assertShowsTheSame(forecaster.view(), command.file("report.html"));
    assertThat(IntStream.range(0, FILES.size()).mapToObj(port -> forecaster.table(port).head(0)))
        .isEqualTo(announced);
    Sheet forecasts = forecaster.table(0);
    assertThat(forecasts.rowIds()).hasSize(2501).endsWith("Row2499", "Next period");
    assertThat(forecaster.variables())
        .containsOnlyKeys(promised)
        .containsEntry("forecast_alarm", "false")
        .containsEntry("forecast_var", forecasts.cells(VAR).get(2500).toString());
  }

  @Test
  void everySettingReachesTheForecast() throws Exception {
    Sheet table = prices(700).with("vix", Sheet.Type.DOUBLE, row -> 20.0 + row * 7 % 13);
    var settings =
        new HashMap<String, Object>(
            Map.of(
                "target",
                "close",
                "order",
                "date",
                "input",
                "PRICES",
                "levels",
                "95% VaR",
                "tail",
                "UPPER",
                "method",
                "REGRESSION",
                "window",
                300,
                "horizon",
                5,
                "features",
                List.of("vix"),
                "seed",
                7));
    settings.put("confidence", 0.9);
    assertSameAsCommand(
        flow.add(Kind.FORECAST, flow.source(table)).set(settings).run(),
        settings,
        Command.csv(knime, table));
  }

  @Test
  void keepsTheRowsAndTheirCellsAndAddsANextPeriodForEachGroup() throws Exception {
    Sheet newestFirst =
        prices(600)
            .pick(1200, row -> 599 - row / 2)
            .with("desk", Sheet.Type.LONG, row -> 7L + row % 2)
            .with("open", Sheet.Type.BOOLEAN, row -> true);
    Node forecaster =
        flow.add(Kind.FORECAST, flow.source(newestFirst))
            .set(Map.of("target", "close", "group", "desk", "method", "EWMA"));
    Node alone = flow.add(Kind.FORECAST, flow.source(prices(600))).set("method", "EWMA").run();

    Sheet output = forecaster.table(0);
    assertThat(output.head(1200).columns())
        .startsWith(newestFirst.columns().toArray(Sheet.Column[]::new));
    assertThat(output.rowIds())
        .startsWith("case 0")
        .endsWith("case 1199", "Next period of 7", "Next period of 8");
    assertThat(output.cells("desk")).endsWith(7L, 8L);
    assertThat(output.cells("open")).endsWith(Sheet.MISSING, Sheet.MISSING);
    assertThat(output.cells(VAR).subList(1200, 1202))
        .containsOnly(alone.table(0).cells(VAR).get(600));
  }

  @Test
  void itsOwnOutputCanBeForecastAgain() throws Exception {
    Node first = flow.add(Kind.FORECAST, flow.source(prices(600))).set("method", "EWMA");
    Sheet output =
        flow.add(Kind.FORECAST, first)
            .set(Map.of("target", "close", "method", "HISTORICAL"))
            .run()
            .table(0);
    assertThat(output.rowIds()).doesNotHaveDuplicates().hasSize(602);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCORE", "BACKTEST"})
  void itsOutputIsJudgedWithNoSettingAndNoWarning(Kind kind) throws Exception {
    Node forecaster = flow.add(Kind.FORECAST, flow.source(prices(1200))).set("target", "close");
    Node judge = flow.add(kind, forecaster);
    assertThat(judge.status().message()).isEmpty();

    assertThat(judge.run().status().message()).isEmpty();
    Command.of(knime, kind, Map.of("target", "close"), Command.csv(knime, forecaster.table(0)))
        .succeeded()
        .assertSame(kind == Kind.SCORE ? "scores.csv" : "tests.csv", judge.table(0));
  }

  @Test
  void alarmSoundsWhenTheForecastsFail() throws Exception {
    var random = new Random(1);
    Sheet growing =
        Sheet.ofRows(1500)
            .with(
                "result", Sheet.Type.DOUBLE, row -> Math.exp(row / 150.0) * random.nextGaussian());
    Node forecaster =
        flow.add(Kind.FORECAST, flow.source(growing))
            .set(Map.of("input", "RETURNS", "method", "HISTORICAL"))
            .run();
    assertThat(forecaster.variables()).containsEntry("forecast_alarm", "true");
  }

  @Test
  void shortSeriesIsRefusedInTheCommandsWords() throws Exception {
    Sheet table = prices(30);
    Node forecaster = flow.add(Kind.FORECAST, flow.source(table));
    flow.run();
    assertThat(forecaster.status().executed()).isFalse();
    assertThat(forecaster.status().message())
        .endsWith(
            Command.of(knime, Kind.FORECAST, Map.of("target", "close"), Command.csv(knime, table))
                .refusal());
  }
}
