package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Ordinary tables that invite a silent wrong number, typed as KNIME's CSV Reader types them. The
 * right values were computed in R or by counting.
 */
@NeedsKnime
class OrdinaryDataTest extends InWorkflow {
  private static final String SHORTFALL = "Expected shortfall";
  private static final String QUANTILE = "Quantile";
  private static final Map<String, Object> LAGGED_STRESS =
      Map.of("target", "growth", "features", List.of("stress"), "lag", 1, "levels", "0.1");

  private Node node(Kind kind, String file, Map<String, ?> settings) throws Exception {
    return flow.add(kind, flow.source(Tables.read(path(file)))).set(settings);
  }

  private static Path path(String file) {
    return Tables.shared("faults/" + file);
  }

  private Node featureless(String file, String target, String level) throws Exception {
    return node(
        Kind.SHORTFALL, file, Map.of("target", target, "levels", level, "features", List.of()));
  }

  private String warning(Node node) throws Exception {
    return node.run().status().message();
  }

  private String refusal(Node node) throws Exception {
    flow.run();
    assertThat(node.status().executed()).isFalse();
    return node.status().message();
  }

  private static double value(Node node, int port, String column, Map<String, String> where)
      throws Exception {
    Sheet table = node.run().table(port);
    return table.number(
        column,
        IntStream.range(0, table.rows())
            .filter(
                row ->
                    where.entrySet().stream()
                        .allMatch(
                            cell -> cell.getValue().equals(table.cells(cell.getKey()).get(row))))
            .findFirst()
            .orElseThrow(() -> new AssertionError(where + " is not in " + table)));
  }

  private static double coefficient(Node learner, String measure, String variable)
      throws Exception {
    return value(learner, 1, "Coeff.", Map.of("Measure", measure, "Variable", variable));
  }

  @ParameterizedTest
  @CsvSource({
    "missing-code, ret, 0.05, -99.99, -8.935",
    "missing-code-high, wage, 0.95, 9999999, 176279"
  })
  void missingValueCodesAreFoundAndCanBeNamed(
      String file, String target, String level, String code, double right) throws Exception {
    Node learner = featureless(file, target, level);
    assertThat(coefficient(learner, SHORTFALL, "Intercept"))
        .isCloseTo(right, withinPercentage(0.01));
    assertThat(coefficient(learner.set("missingValueCodes", code), SHORTFALL, "Intercept"))
        .isCloseTo(right, withinPercentage(0.01));
  }

  @Test
  void aCodeInAFeatureIsFound() throws Exception {
    Map<String, Object> settings =
        Map.of("target", "FX", "features", List.of("RSK"), "levels", "0.9", "shape", "LINEAR");
    Node learner = flow.add(Kind.QUANTILE, flow.csv(path("code-999"), ';')).set(settings);

    assertThat(coefficient(learner, QUANTILE, "RSK")).isCloseTo(0.280, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"summary-rows", "unlabelled-sum", "total-claims-row", "total-on-top", "subtotals"})
  void totalsAreLeftOut(String file) throws Exception {
    Node learner = featureless(file, "amount", "0.95");
    assertThat(warning(learner)).contains("summary row");
    assertThat(coefficient(learner, SHORTFALL, "Intercept")).isCloseTo(7962, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"newest-first-quarters", "newest-first-yyyymm", "newest-first-unnamed"})
  void recognisedTimeColumnOrdersTheRows(String file) throws Exception {
    assertThat(coefficient(node(Kind.TIMESERIES, file, LAGGED_STRESS), QUANTILE, "stress"))
        .isCloseTo(-1.369, within(5e-4));
  }

  /** The reader takes 01.2005 and 01012020 for numbers, and drops their leading zeros. */
  @ParameterizedTest
  @ValueSource(strings = {"month-dot-year", "ddmmyyyy", "month-yy"})
  void timeStampsAreReadAsTimes(String file) throws Exception {
    Node learner =
        node(
            Kind.TIMESERIES,
            file,
            Map.of(
                "target", "g", "features", List.of("s"), "lag", 1, "order", "t", "levels", "0.1"));
    assertThat(coefficient(learner, QUANTILE, "s")).isCloseTo(-1.443, within(5e-4));
  }

  @Test
  void yearAndMonthOrderTheRowsOfTheLearnerAndThePredictor() throws Exception {
    Sheet sorted =
        Tables.plain(240)
            .with("year", Sheet.Type.INT, row -> 2000 + row / 12)
            .with("month", Sheet.Type.INT, row -> row % 12 + 1);
    IntFunction<Integer> shuffle = row -> (row * 151 + 7) % 240;
    List<Sheet> predictions = new ArrayList<>();
    for (Sheet table : List.of(sorted, sorted.pick(240, shuffle))) {
      Node source = flow.source(table);
      Node learner =
          flow.add(Kind.TIMESERIES, source)
              .set(Map.of("target", "y", "features", List.of("x"), "lag", 1, "levels", "0.9"));
      predictions.add(flow.add(Kind.PREDICT, learner, source).run().table(0));
    }
    assertThat(predictions.get(1).cells("Quantile 0.9 (y) 1 period ahead"))
        .isEqualTo(predictions.get(0).pick(240, shuffle).cells("Quantile 0.9 (y) 1 period ahead"));
    assertThat(predictions.get(1).cells("Quantile 0.9 (y)"))
        .isEqualTo(predictions.get(0).pick(240, shuffle).cells("Quantile 0.9 (y)"));
  }

  @Test
  void lagsStayWithinAPanelsUnits() throws Exception {
    Node learner = node(Kind.TIMESERIES, "panel-lag", LAGGED_STRESS).set("order", "quarter");
    assertThat(refusal(learner)).contains("\"Panel\"");
    assertThat(coefficient(learner.set("panel", "country"), QUANTILE, "stress"))
        .isCloseTo(-1.400, within(5e-4));
  }

  @Test
  void aCappedTailIsNotExtrapolated() throws Exception {
    assertThat(
            refusal(
                node(
                    Kind.EXTRAPOLATE, "policy-limit", Map.of("target", "loss", "levels", "0.999"))))
        .contains("28 rows", "15000");
  }

  @Test
  void partsOfTheTargetAreNamed() throws Exception {
    Node learner =
        node(Kind.SHORTFALL, "total-of-parts", Map.of("target", "total", "levels", "0.9"));
    flow.run();
    assertThat(learner.status().message())
        .contains("is the sum of", "\"injury\"", "\"property\"", "\"vehicle\"");
  }

  @Test
  void numberedIdIsLeftOut() throws Exception {
    Node learner =
        node(Kind.EXTRAPOLATE, "numeric-id", Map.of("target", "amount", "levels", "0.999"));
    assertThat(warning(learner)).contains("\"PolicyID\"", "identify the rows");
    assertThat(learner.table(1).names()).doesNotContain("PolicyID");
  }

  @Test
  void countsGiveTheIntervalsOfTheRepeatedRows() throws Exception {
    Map<String, Object> settings =
        Map.of("target", "cost", "features", List.of("x"), "levels", "0.95");
    Node counted = node(Kind.SHORTFALL, "count-weights", settings).set("counts", "n");
    Sheet rows = Tables.read(path("count-weights"));
    int[] repeated =
        IntStream.range(0, rows.rows())
            .flatMap(row -> IntStream.range(0, (int) rows.number("n", row)).map(copy -> row))
            .toArray();
    Node spelledOut =
        flow.add(Kind.SHORTFALL, flow.source(rows.pick(repeated.length, row -> repeated[row])))
            .set(settings);
    assertThat(counted.run().table(1)).isEqualTo(spelledOut.table(1));
  }

  @Test
  void pricesZerosAndDoubtfulCodingsAreNoticed() throws Exception {
    assertThat(refusal(featureless("prices-only", "Close", "0.05")))
        .contains("wanders like a price");
    Node zeros = node(Kind.SHORTFALL, "zero-claims", Map.of("target", "claim", "levels", "0.9"));
    assertThat(zeros.run().view().contains("fitted as a floor")).isTrue();
    assertThat(
            warning(
                node(
                    Kind.COMPLIER,
                    "one-yes-two-no",
                    Map.of(
                        "target",
                        "score",
                        "treatment",
                        "treated",
                        "instrument",
                        "offered",
                        "levels",
                        "0.25",
                        "inference",
                        "NONE"))))
        .containsPattern("2.* treated");
  }

  @Test
  void valueAtRiskInTheWrongTailOrUnitIsNoticed() throws Exception {
    Node gains =
        node(
            Kind.BACKTEST,
            "var99-gains",
            Map.of("actual", "return", "quantile", "VaR99", "levels", "0.99"));
    assertThat(refusal(gains)).contains("24", "\"Sign\"");
    assertThat(gains.set(Map.of("levels", "0.01", "sign", "OPPOSITE")).run().variables())
        .containsEntry("backtest_exceedances", "24")
        .containsEntry("backtest_traffic_light", "red");
    Node percent =
        node(
            Kind.BACKTEST,
            "var-percent",
            Map.of("actual", "return", "quantile", "VaR99", "levels", "0.01", "sign", "OPPOSITE"));
    assertThat(percent.run().variables()).containsEntry("backtest_exceedances", "24");
  }

  @Test
  void overlappingPeriodsAreFoundAndAllowedFor() throws Exception {
    Node backtest =
        node(
            Kind.BACKTEST,
            "overlapping-var",
            Map.of("actual", "r10", "quantile", "var", "levels", "0.01"));
    assertThat(backtest.run().variables()).containsEntry("backtest_alarm", "false");
  }
}
