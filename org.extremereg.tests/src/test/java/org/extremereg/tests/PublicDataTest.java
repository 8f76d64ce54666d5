package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;

/**
 * Whole jobs on public data, from the raw file through KNIME's CSV Reader to a page. Each must
 * equal the command line, and come near a figure that was found without ExtremeReg.
 */
@NeedsKnime
class PublicDataTest extends InWorkflow {
  private Node farTail(String file, Map<String, ?> settings) throws Exception {
    return CsvFit.of(flow, Kind.FARTAIL, Tables.shared("data/" + file), ',', settings).learner();
  }

  private static double summary(Node learner, String name) {
    Sheet summary = learner.table(2);
    return summary.number("Number", summary.cells("Name").indexOf(name));
  }

  @Test
  void aTradingBook() throws Exception {
    Path prices = Tables.shared("data/shares");
    Path holdings = Tables.shared("data/holdings");
    Node node =
        flow.add(Kind.PORTFOLIO, flow.csv(prices, ','), flow.csv(holdings, ','))
            .set("market", "SPY")
            .run();

    Command command =
        Command.of(
                knime,
                Kind.PORTFOLIO,
                Map.of(),
                prices.toString(),
                "--market=SPY",
                "--holdings=" + holdings)
            .succeeded();
    command.assertSameTables(Kind.PORTFOLIO, node);
    assertThat(node.status().message().lines()).isEqualTo(command.warnings());
    Snapshot.assertShowsTheSame(node.view(), command.file("report.html"));
    Sheet positions = node.table(1);
    assertThat(positions.number("ES contribution", positions.cells("Position").indexOf("XOM")))
        .as("a short position that hedges")
        .isNegative();
  }

  /** R's rq(growth eight rows on ~ credit_spread + term_spread, 0.05), at the last row. */
  @Test
  void growthAtRisk() throws Exception {
    Map<String, String> settings = Map.of("target", "growth", "horizons", "1-8", "below", "0");
    CsvFit fit = CsvFit.of(flow, Kind.TIMESERIES, Tables.shared("data/us_growth"), ',', settings);
    Sheet fan = fit.learner().addPort("Fan").run().table(4);

    fit.command().assertSame("fan.csv", fan);
    assertThat(fan.cells("Measure")).filteredOn("Chance below 0"::equals).hasSize(8);
    assertThat(fan.number("Estimate", fan.cells("Horizon").indexOf(8.0)))
        .isCloseTo(-5.962351658, within(1e-8));
  }

  /** The record itself costs 1,447,992 a year. */
  @Test
  void theCostOfALayer() throws Exception {
    Node learner =
        farTail(
            "wisconsin_claims",
            Map.of("target", "Claim", "deductibleColumn", "Deduct", "layer", "1000000:2000000"));

    assertThat(summary(learner, "Yearly cost of layer 1000000 to 2000000"))
        .isCloseTo(1_447_992, withinPercentage(10));
  }

  @Test
  void theTotalOfABadYear() throws Exception {
    Node learner = farTail("norwegian_fire", Map.of("target", "Loss"));

    assertThat(summary(learner, "Years observed")).isEqualTo(21);
    assertThat(summary(learner, "200-year total")).isGreaterThan(summary(learner, "200-year high"));
  }

  /** A GEV on the yearly maxima gives 13,500, and for Venice in 2019, with a trend, 162. */
  @Test
  void floods() throws Exception {
    assertThat(summary(farTail("fraser_daily", Map.of("target", "flow")), "100-year high"))
        .isCloseTo(13_500, withinPercentage(7));
    assertThat(summary(farTail("venice", Map.of("target", "level")), "10-year high"))
        .isCloseTo(162, within(2.0));
  }
}
