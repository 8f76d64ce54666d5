package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.report.Examples.options;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file holds rows only as exactly as it draws them. These tests read the file's own text. */
class WrittenPageTest {
  private static final Pattern FIGURE = Pattern.compile("application/json\">(.*)</script>");
  private static final int ROWS = 1200;
  private static final Table PATIENTS = patients();

  @ParameterizedTest
  @EnumSource
  void rowsStandOnTheirPixelsSortedAndWithoutNumbers(EveryPage page) throws IOException {
    View view = page.get();
    List<JsonNode> exact = panels(view.knimeHtml());
    List<JsonNode> written = panels(view.html());

    assertThat(written).hasSameSizeAs(exact).noneMatch(panel -> panel.findValue("rows") != null);
    for (int p = 0; p < exact.size(); p++) {
      JsonNode panel = written.get(p);
      for (int s = 0; s < panel.get("series").size(); s++) {
        JsonNode before = exact.get(p).get("series").get(s).get("points");
        JsonNode after = panel.get("series").get(s).get("points");
        boolean dots = panel.get("series").get(s).get("shape").asText().equals("CLOUD");
        if (dots || before.has("rows") || Set.of("DATE", "PERIOD").contains(kind(panel.get("x")))) {
          assertOnPixels(panel.get("x"), numbers(before.get("x")), numbers(after.get("x")));
          assertOnPixels(panel.get("y"), numbers(before.get("y")), numbers(after.get("y")));
          assertSorted(after);
        } else {
          assertThat(after.get("y")).isEqualTo(before.get("y"));
          assertThat(after.get("upper")).isEqualTo(before.get("upper"));
        }
      }
    }
  }

  @Test
  void noValueOfARowStandsInAReportButTheNodeKeepsThem() {
    View view = Examples.quantile(PATIENTS, options("y", 0.9)).report();

    for (String column : List.of("x", "y")) {
      assertThat(numbersIn(view.html())).doesNotContainAnyElementsOf(values(column));
    }
    assertThat(numbersIn(view.knimeHtml())).containsAll(values("y"));
    assertThat(view.rows()).hasSize(ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "ward"})
  void theRowsOrderAndTheirLastDigitsLeaveNoTrace(String feature) throws IOException {
    CurveOptions options = CurveOptions.withDefaults().withFeature(feature);
    Table other =
        PATIENTS
            .with(
                new NumberColumn(
                    "y", Arrays.stream(PATIENTS.numbers("y")).map(y -> y * (1 + 1e-6)).toArray()))
            .select(IntStream.range(0, ROWS).map(row -> ROWS - 1 - row).toArray());
    // A model of the logarithm has no line of least squares, which would follow the last digits.
    Examples.Fitted fitted = Examples.quantile(PATIENTS, options("y", 0.9).withLogTarget(true));
    View view = fitted.curves(options);
    View twin = new Examples.Fitted(fitted.model(), other).curves(options);

    assertThat(twin.toJson()).isNotEqualTo(view.toJson());
    assertThat(panels(twin.html())).isEqualTo(panels(view.html()));
    assertThat(new String(twin.svg(900, 600), StandardCharsets.UTF_8))
        .isEqualTo(new String(view.svg(900, 600), StandardCharsets.UTF_8));
    assertThat(twin.png(900, 600)).isEqualTo(view.png(900, 600));
  }

  @Test
  void aBacktestHoldsNeitherOutcomesNorForecasts() {
    Backtest backtest = Backtest.of("y").withQuantiles(List.of("x")).withLevels(Levels.of(0.9));
    Set<Double> written =
        numbersIn(Views.backtest(backtest.run(PATIENTS, Examples.EXECUTION)).html());

    assertThat(written)
        .doesNotContainAnyElementsOf(values("y"))
        .doesNotContainAnyElementsOf(values("x"));
  }

  @Test
  void aDatedExceedanceKeepsItsDay() throws IOException {
    View view = EveryPage.FORECAST.get();
    JsonNode exact = panels(view.knimeHtml()).get(1).get("series").get(3);
    JsonNode written = panels(view.html()).get(1).get("series").get(3);

    assertThat(written.get("name").asText()).isEqualTo("Exceedance");
    assertThat(written.at("/points/x")).isNotEmpty().isEqualTo(exact.at("/points/x"));
  }

  /** No value moved by more than a pixel or two, and no two are closer than a part of one. */
  private static void assertOnPixels(JsonNode axis, double[] exact, double[] written) {
    double[] from = shares(axis, exact);
    double[] to = shares(axis, written);
    assertThat(to).hasSameSizeAs(from);
    // Only a row beyond the axis may move far, and it was drawn at the edge.
    IntStream.range(0, to.length)
        .forEach(i -> assertThat(Math.abs(to[i] - from[i])).isLessThan(1 / 400.0));
    double[] distinct = Arrays.stream(to).distinct().toArray();
    if (!kind(axis).equals("DATE")) {
      IntStream.range(1, distinct.length)
          .forEach(i -> assertThat(distinct[i] - distinct[i - 1]).isGreaterThan(1 / 1400.0));
    }
  }

  /** The values' places along the axis, from 0 to 1, ascending. */
  private static double[] shares(JsonNode axis, double[] values) {
    DoubleUnaryOperator scale = kind(axis).equals("LOG") ? v -> Math.log(Math.max(v, 0)) : v -> v;
    double min = scale.applyAsDouble(axis.get("min").asDouble());
    double max = scale.applyAsDouble(axis.get("max").asDouble());
    return Arrays.stream(values)
        .filter(Double::isFinite)
        .map(scale)
        .map(value -> Math.max(0, Math.min(1, (value - min) / (max - min))))
        .sorted()
        .toArray();
  }

  private static void assertSorted(JsonNode points) {
    double[] x = numbers(points.get("x"));
    double[] y = numbers(points.get("y"));
    assertThat(IntStream.range(0, x.length).boxed().toList())
        .isSortedAccordingTo(
            Comparator.<Integer>comparingDouble(i -> x[i]).thenComparingDouble(i -> y[i]));
  }

  private static String kind(JsonNode axis) {
    return axis.get("kind").asText();
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static List<JsonNode> panels(String page) throws IOException {
    List<JsonNode> panels = new ArrayList<>();
    for (MatchResult figure : FIGURE.matcher(body(page)).results().toList()) {
      new JsonMapper().readTree(figure.group(1)).get("panels").forEach(panels::add);
    }
    return panels;
  }

  private static Set<Double> numbersIn(String page) {
    return Pattern.compile("\\d+\\.\\d+")
        .matcher(body(page))
        .results()
        .map(number -> Double.valueOf(number.group()))
        .collect(Collectors.toSet());
  }

  private static String body(String page) {
    return page.substring(page.indexOf("<main>"), page.indexOf("</main>"));
  }

  private static List<Double> values(String column) {
    return Arrays.stream(PATIENTS.numbers(column)).boxed().toList();
  }

  /** The first row lies far beyond the axis. */
  private static Table patients() {
    Random random = new Random(1);
    double[] x = random.doubles(ROWS, 20, 80).toArray();
    double[] y =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> x[i] + (i == 0 ? 600 : 10) * random.nextDouble(0.5, 1))
            .toArray();
    List<String> wards = IntStream.range(0, ROWS).mapToObj(i -> i % 3 == 0 ? "a" : "b").toList();
    return Table.of(
        new NumberColumn("x", x), TextColumn.of("ward", wards), new NumberColumn("y", y));
  }
}
