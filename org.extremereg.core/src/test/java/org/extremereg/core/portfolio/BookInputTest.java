package org.extremereg.core.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.portfolio.TestBooks.DEFAULTS;
import static org.extremereg.core.portfolio.TestBooks.HOLDINGS;
import static org.extremereg.core.portfolio.TestBooks.PRICES;
import static org.extremereg.core.portfolio.TestBooks.ROWS;
import static org.extremereg.core.portfolio.TestBooks.SOUND;
import static org.extremereg.core.portfolio.TestBooks.assertStops;
import static org.extremereg.core.portfolio.TestBooks.changed;
import static org.extremereg.core.portfolio.TestBooks.position;
import static org.extremereg.core.portfolio.TestBooks.run;
import static org.extremereg.core.portfolio.TestBooks.table;
import static org.extremereg.core.portfolio.TestBooks.valueAtRisk;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way to write a book down gives the same risk, or a stop with a way past it. */
class BookInputTest {
  private static final double DAY = 86_400_000;
  private static final double PAIR =
      valueAtRisk(run(PRICES, table("name,value", "Bank,60", "Energy,-40")));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Market value,Ticker;60, BANK;-40,energy",
        "name,value;Bank,25;Energy,-40;bank,35;Gone,0",
        "name,value;Bank,60;Energy,-40;Cash USD,500;Total,520",
        "name,value;Bank,60;Subtotal,60;Energy,-40;,20;,",
        "name,side,exposure;Bank,L,60;Energy,S,40",
        "name,type,value,cost value,weight;Bank,Long,60,1,3;Energy,Short,-40,1,-2",
        "name,weight;Bank,0.6;Energy,-0.4",
        "name,Weight (%);Bank,60;Energy,-40",
        "name,value;Bank,60;Energy,-40;Total,NA"
      })
  void readsHoldings(String lines) {
    assertThat(valueAtRisk(run(PRICES, table(lines.split(";", -1)))))
        .isCloseTo(PAIR, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,amount;Bank,60|\"Quantity\"",
        "name,value,shares;Bank,60,60|different books",
        "name,value;Bank,60;Enegry,5|no prices for \"Enegry\"",
        "name,value;Bank,60;Total SE,25;Energy,5|no prices for \"Total SE\"",
        "name,value;Bank,60;,7|row 2",
        "name,value;Bank,60;Energy,|\"Energy\" has no number",
        "name,value,side;Bank,-60,long|marked as long",
        "name,shares,currency;Bank,6,USD;Energy,5,JPY|several currencies",
        "date,name,value;2024-01-02,Bank,60;2024-01-03,Bank,61|several dates",
        "name,value;Bank,60;bank,-60|holds nothing",
        "name,value;Tea,60|No name",
        "name;Bank|how much"
      })
  void stopsAtHoldingsInDoubt(String lines, String words) {
    assertStops(PRICES, table(lines.split(";", -1)), words);
  }

  @Test
  void quantitiesAreValuedAtTheLastPrice() {
    double last = PRICES.numbers("Bank")[ROWS - 1];
    Table units = table("name,amount,multiplier", "Bank,-3,50");
    assertThat(
            DEFAULTS.withQuantity("amount").run(PRICES, units, Execution.sequential()).netValue())
        .isCloseTo(-150 * last, within(1e-9));
    assertThat(DEFAULTS.withValue("amount").run(PRICES, units, Execution.sequential()).netValue())
        .isEqualTo(-3);
  }

  @Test
  void longPricesInAnyOrderAndAtAnyHourAreTheSameBook() {
    TableBuilder rows =
        new TableBuilder(
            new Schema(
                List.of(
                    ColumnSpec.text("symbol"),
                    new ColumnSpec("date", ColumnType.DATE),
                    ColumnSpec.number("Close"),
                    ColumnSpec.number("Adj Close"))));
    List<String> names = PRICES.schema().names();
    for (int j = 1; j < names.size(); j++) {
      for (int t = ROWS - 1; t >= 0; t--) {
        double price = PRICES.numbers(names.get(j))[t];
        if (!Double.isNaN(price)) {
          rows.add(List.of(names.get(j), dates()[t] + (5 * j - 14) * DAY / 24, 1, price));
        }
      }
    }
    assertThat(run(rows.build(), HOLDINGS).next()).isEqualTo(SOUND.next());
    int[] newestFirstWithACopy =
        IntStream.rangeClosed(0, ROWS).map(t -> Math.max(0, ROWS - 1 - t)).toArray();
    assertThat(run(PRICES.select(newestFirstWithACopy), HOLDINGS).next()).isEqualTo(SOUND.next());
    assertStops(
        changed(PRICES.select(newestFirstWithACopy), "Bank", (t, price) -> t == ROWS ? 7 : price),
        HOLDINGS,
        "two prices");
  }

  @ParameterizedTest
  @CsvSource({"Adj Close %s,Close %s", "%s.Adjusted,%s.Close", "Close %s,Open %s"})
  void takesTheBestOfAVendorsColumnsForEachPosition(String best, String other) {
    Table prices = Table.of(PRICES.column("date"));
    for (String name : List.of("Bank", "Energy")) {
      prices =
          prices
              .with(PRICES.column("Airline").renamed(other.replace("%s", name)))
              .with(PRICES.column(name).renamed(best.replace("%s", name)));
    }
    assertThat(valueAtRisk(run(prices, table("name,value", "Bank,60", "Energy,-40"))))
        .isEqualTo(PAIR);
  }

  @Test
  void aHolidayMovesTheReturnToTheNextDay() {
    Table book = table("name,value", "Bank,100", "Energy,1e-9");
    PortfolioResult result =
        run(changed(PRICES, "Bank", (t, price) -> t % 40 == 7 ? Double.NaN : price), book);
    double[] profits = result.predictions().numbers(PortfolioOptions.PROFIT_AND_LOSS);
    double[] bank = PRICES.numbers("Bank");
    assertThat(profits[6]).isCloseTo(0, within(1e-9));
    assertThat(profits[7]).isCloseTo(100 * (bank[8] / bank[6] - 1), within(1e-9));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void weekendsOfASmallPositionBelongToMonday() {
    int[] days =
        IntStream.range(0, ROWS / 5 * 7 - 2).map(t -> t % 7 < 5 ? t / 7 * 5 + t % 7 : -1).toArray();
    double monday = dates()[0];
    Table daily =
        changed(
                PRICES.select(days),
                "Energy",
                (t, price) ->
                    Double.isNaN(price) ? PRICES.numbers("Energy")[t / 7 * 5 + 4] + 0.1 : price)
            .with(
                new DateColumn(
                    "date",
                    IntStream.range(0, days.length).mapToDouble(t -> monday + t * DAY).toArray()));
    assertThat(valueAtRisk(run(daily, table("name,value", "Bank,60", "Energy,-40"))))
        .isCloseTo(PAIR, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"Bank,2", "Airline,0.1", "Software,7"})
  void repairsASplitAndAWrongPrice(String name, double ratio) {
    for (Table damaged :
        List.of(
            changed(PRICES, name, (t, price) -> t < 460 ? ratio * price : price),
            changed(PRICES, name, (t, price) -> t == 460 ? 1.3 * ratio * price : price))) {
      PortfolioResult result = run(damaged, HOLDINGS);
      assertThat(valueAtRisk(result)).isCloseTo(valueAtRisk(SOUND), withinPercentage(5));
      assertThat(position(result, 1, name).standAlone())
          .isCloseTo(position(SOUND, 1, name).standAlone(), withinPercentage(10));
    }
  }

  @Test
  void stopsAtPricesThatCannotTellTheRisk() {
    double[] bank = PRICES.numbers("Bank");
    assertStops(
        changed(PRICES, "Bank", (t, price) -> t < 460 ? price : Double.NaN),
        HOLDINGS,
        "\"Bank\" end at");
    assertStops(
        changed(PRICES, "Bank", (t, price) -> bank[Math.min(t, 440)]),
        HOLDINGS,
        "\"Bank\" has not moved");
    assertStops(
        changed(PRICES, "Bank", (t, price) -> t < 470 ? Double.NaN : price), HOLDINGS, "9 returns");
    assertStops(
        changed(PRICES, "Bank", (t, price) -> Double.NaN), HOLDINGS, "no prices for \"Bank\"");
    assertStops(
        changed(PRICES, "Bank", (t, price) -> t % 5 == 4 ? price : Double.NaN), HOLDINGS, "weekly");
    assertStops(
        changed(PRICES, "Bank", (t, price) -> t < 460 ? price : price / 3.5), HOLDINGS, "jumps");
    Table coded = changed(PRICES, "Bank", (t, price) -> t == 9 ? -999 : price);
    assertStops(coded, HOLDINGS, "-999", "Missing-value codes");
    assertThat(
            valueAtRisk(
                DEFAULTS
                    .withMissingValueCodes("-999")
                    .run(coded, HOLDINGS, Execution.sequential())))
        .isCloseTo(valueAtRisk(SOUND), withinPercentage(2));
  }

  @Test
  void stopsIfTheWholeBookIsStaleBesideOtherPrices() {
    assertStops(
        changed(PRICES, "Bank", (t, price) -> t < 440 ? price : Double.NaN),
        table("name,value", "Bank,1"),
        "\"Bank\" end at");
  }

  private static double[] dates() {
    return ((DateColumn) PRICES.column("date")).millis();
  }
}
