package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@NeedsKnime
class PortfolioTest extends InWorkflow {
  private static final int DAYS = 700;

  private Sheet prices() throws Exception {
    return flow.example("SHARES").run().table(0).head(DAYS);
  }

  /** The first two shares, one of them short. */
  private static Sheet book(Sheet prices, String column) {
    return Sheet.ofRows(2)
        .with("name", Sheet.Type.STRING, row -> prices.names().get(row + 1))
        .with(column, Sheet.Type.INT, row -> row == 0 ? 30_000 : -8_000);
  }

  private Node add(Sheet prices, Sheet book) throws Exception {
    return flow.add(Kind.PORTFOLIO, flow.source(prices), flow.source(book));
  }

  private Command command(Sheet prices, Sheet book, Map<String, ?> settings) throws Exception {
    return Command.of(
        knime,
        Kind.PORTFOLIO,
        settings,
        Command.csv(knime, prices),
        "--holdings=" + Command.csv(knime, book));
  }

  @Test
  void untouchedDialogGivesTheCommandsTablesPageAndVariables() throws Exception {
    Node node = flow.add(Kind.PORTFOLIO, flow.example("SHARES"), flow.example("HOLDINGS"));
    Set<String> promised = node.variables().keySet();
    List<Sheet> announced = IntStream.of(1, 2, 3).mapToObj(node::announced).toList();
    node.run();

    Command command =
        Command.of(knime, Kind.PORTFOLIO, Map.of(), "example:shares", "--holdings=example:holdings")
            .succeeded();
    command.assertSameTables(Kind.PORTFOLIO, node);
    Snapshot.assertShowsTheSame(node.view(), command.file("report.html"));
    assertThat(node.status().message()).isEmpty();
    assertThat(IntStream.of(1, 2, 3).mapToObj(port -> node.table(port).head(0)))
        .isEqualTo(announced);
    Sheet forecasts = node.table(0);
    assertThat(node.variables())
        .containsOnlyKeys(promised)
        .containsEntry(
            "forecast_var", forecasts.cells("VaR 99%").get(forecasts.rows() - 1).toString());
  }

  @Test
  void everySettingReachesTheForecastOfLongPrices() throws Exception {
    Sheet wide = prices();
    List<String> names = List.of(wide.names().get(1), wide.names().get(2), "Index");
    Sheet stacked =
        wide.select("date")
            .pick(3 * DAYS, row -> row / 3)
            .with("ticker", Sheet.Type.STRING, row -> names.get(row % 3))
            .with(
                "bid",
                Sheet.Type.DOUBLE,
                row -> row == 40 ? 9999 : wide.number(names.get(row % 3), row / 3))
            .with("ask", Sheet.Type.DOUBLE, row -> 1.0 + row);
    Sheet book = book(wide, "held");
    Map<String, Object> settings =
        Map.of(
            "quantity",
            "held",
            "price",
            "bid",
            "order",
            "date",
            "market",
            "Index",
            "input",
            "PRICES",
            "levels",
            "95%",
            "horizon",
            5,
            "missingValueCodes",
            "9999",
            "seed",
            7);

    command(stacked, book, settings)
        .succeeded()
        .assertSameTables(Kind.PORTFOLIO, add(stacked, book).set(settings).run());
  }

  /** As KNIME's CSV Reader leaves dates, and numbers with an NA or a currency among them. */
  @Test
  void stringsAreReadAndOnlyAUsedColumnMustBeSound() throws Exception {
    Sheet typed = prices();
    String share = typed.names().get(1);
    String other = typed.names().get(3);
    Sheet prices =
        typed
            .with("date", Sheet.Type.STRING, row -> typed.cells("date").get(row).toString())
            .with(share, Sheet.Type.STRING, row -> row == 9 ? "NA" : "" + typed.number(share, row))
            .with(
                other,
                Sheet.Type.STRING,
                row -> row == 9 ? "halted" : "" + typed.number(other, row));
    Sheet book = book(typed, "value").with("value", Sheet.Type.STRING, row -> "$12,500.5" + row);
    command(prices, book, Map.of())
        .succeeded()
        .assertSameTables(Kind.PORTFOLIO, add(prices, book).run());

    Node node = add(prices, book.with("name", Sheet.Type.STRING, row -> row == 0 ? share : other));
    flow.run();
    assertThat(node.status().executed()).isFalse();
    assertThat(node.status().message()).contains(other, "halted");
  }

  @Test
  void pricesWithinADayKeepTheirTimes() throws Exception {
    Sheet hourly =
        prices()
            .with(
                "date",
                Sheet.Type.DATE_TIME,
                row -> LocalDate.of(2024, 1, 1).atStartOfDay().plusHours(row));

    assertThat(add(hourly, book(hourly, "value")).run().table(0).cells("date"))
        .contains(hourly.cells("date").get(DAYS - 1));
  }

  @ParameterizedTest
  @EnumSource(names = {"SCORE", "BACKTEST"})
  void itsForecastsAreJudgedWithNoSettingAndNoWarning(Kind kind) throws Exception {
    Sheet prices = flow.example("SHARES").run().table(0);
    Node judge = flow.add(kind, add(prices, book(prices, "value")));

    assertThat(judge.run().status().message()).isEmpty();
    assertThat(judge.settings().get("actual").asText()).isEqualTo("Profit and loss");
  }

  @Test
  void aHoldingWithoutPricesStopsInTheCommandsWords() throws Exception {
    Sheet prices = prices();
    Sheet book =
        book(prices, "value")
            .with("name", Sheet.Type.STRING, row -> row == 0 ? "Index" : "Unlisted");
    Node node = add(prices, book);
    flow.run();

    assertThat(node.status().executed()).isFalse();
    assertThat(node.status().message())
        .contains("Unlisted")
        .endsWith(command(prices, book, Map.of()).refusal());
  }

  @Test
  void amountsAreColumnsOfTheHoldings() throws Exception {
    Sheet prices = prices();
    Node holdings = flow.source(book(prices, "held")).run();
    Node node = flow.add(Kind.PORTFOLIO, flow.source(prices), holdings);

    assertThat(new Dialog(node.dialog()).choices("value")).containsExactly("<auto>", "held");
    assertThat(node.set("value", "Index").status().configured()).isFalse();
    assertThat(node.set(Map.of("value", "held", "quantity", "Index")).status().configured())
        .isTrue();
  }
}
