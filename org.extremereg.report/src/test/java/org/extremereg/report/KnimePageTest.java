package org.extremereg.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.report.content.Content;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The pages' side of KNIME's selection, previews and reports, against a stand-in for its window.
 */
class KnimePageTest extends InBrowser {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String NODE = "root:7";
  private static final String MARKED =
      CHART + ".getOption().series.find((s) => s.id === 'selected').data";

  private final double[] income = Examples.QUANTILE.get().data().numbers("income");
  private final double[] food = Examples.QUANTILE.get().data().numbers("foodexp");
  private final View engel = Examples.QUANTILE.get().curves(CurveOptions.withDefaults());

  /** Engel's richest household, whose dot stands alone. */
  private final int richest =
      IntStream.range(0, income.length).filter(i -> income[i] > 4900).findFirst().orElseThrow();

  @Test
  void aClickSelectsARowAndShiftTakesItBack() throws IOException {
    host(engel, Map.of(), Map.of());
    JsonNode dot = pixel(income[richest], food[richest]);
    browser.drag(dot, dot);
    assertThat(status()).isEqualTo("1 row selected");
    browser.dragWithShift(dot, dot);
    assertThat(browser.evaluate(MARKED)).isEmpty();

    assertThat(published())
        .containsExactly("REPLACE [Row" + richest + "]", "REMOVE [Row" + richest + "]");
  }

  @Test
  void aDotShowsItsExactValues() throws IOException {
    host(engel, Map.of(), Map.of());
    browser.pointAt(pixel(income[richest], food[richest]));

    assertThat(text()).contains("income: 4958", "Data: 1827");
  }

  @Test
  void aBoxSelectsItsRowsOnlyWhenAskedAndThenDoesNotZoom() throws IOException {
    host(engel, Map.of(), Map.of());
    String rightEdge = CHART + ".getModel().getComponent('xAxis').axis.scale.getExtent()[1]";
    browser.drag(pixel(2200, 2500), pixel(3500, 600));
    assertThat(browser.evaluate(rightEdge).asDouble()).isLessThan(3600);
    browser.doubleClick();

    browser.evaluate("document.querySelector('.selection button').click()");
    browser.drag(pixel(2200, 2500), pixel(3500, 600));
    assertThat(browser.evaluate(rightEdge).asDouble()).isGreaterThan(4957);
    browser.dragWithShift(pixel(4500, 2500), pixel(5000, 600));
    browser.evaluate("document.querySelector('.selection button:last-child').click()");

    List<String> boxed =
        IntStream.range(0, income.length)
            .filter(i -> income[i] > 2200 && income[i] < 3500)
            .mapToObj(i -> "Row" + i)
            .toList();
    assertThat(boxed).hasSizeGreaterThan(2);
    assertThat(published())
        .containsExactly("REPLACE " + boxed, "ADD [Row" + richest + "]", "REPLACE []");
  }

  @Test
  void aBoxOverTimeSelectsTheExceedances() throws IOException {
    BacktestResult result = Examples.backtest();
    BacktestSeries series = result.series().get(0);
    View whole = Views.backtest(result);
    host(new View(Content.of("", whole.content().figures())), Map.of(), Map.of());
    browser.evaluate("document.querySelector('.selection button').click()");
    String corner = "((b) => [b.%s, b.%s])(charts[0].area.getBoundingClientRect())";
    browser.drag(
        browser.evaluate(corner.formatted("left + 2", "top + 2")),
        browser.evaluate(corner.formatted("right - 2", "bottom - 2")));

    // The first month has no forecast.
    assertThat(published())
        .containsExactly(
            "REPLACE "
                + Arrays.stream(series.exceedances()).mapToObj(t -> "Row" + (t + 1)).toList());
  }

  @Test
  void rowsThatOtherViewsSelectAreMarkedAndSurviveARedraw() throws IOException {
    host(engel, Map.of("initialSelection", List.of("Row3", "not drawn")), Map.of());
    assertThat(browser.evaluate(MARKED)).containsExactly(json(List.of(income[3], food[3])));
    assertThat(status()).isEqualTo("2 rows selected, 1 of them drawn");

    push("SelectionEvent", Map.of("nodeId", NODE, "mode", "ADD", "selection", List.of("Row5")));
    push("SelectionEvent", Map.of("nodeId", NODE, "mode", "REMOVE", "selection", List.of("Row3")));
    push("SelectionEvent", Map.of("nodeId", "root:8", "mode", "REPLACE", "selection", List.of()));
    browser.evaluate("document.querySelectorAll('.legend button')[1].click()");
    assertThat(browser.evaluate(MARKED)).containsExactly(json(List.of(income[5], food[5])));
    assertThat(published()).as("echoes").isEmpty();
  }

  @Test
  void aDialogsSettingsArePreviewedRefusedAndTakenBack() throws IOException {
    Examples.Fitted stays = Examples.SHORTFALL.get();
    View executed = stays.curves(CurveOptions.withDefaults().withFeature("age"));
    View other = stays.curves(CurveOptions.withDefaults().withFeature("severity"));
    host(
        executed,
        Map.of("initialSharedData", dialog("severity"), "initialSelection", List.of("Row1")),
        Map.of(
            "age", Map.of("changed", false, "html", executed.previewHtml(), "ids", ids(executed)),
            "severity", Map.of("changed", true, "html", other.previewHtml(), "ids", ids(other)),
            "absent", Map.of("changed", true, "problem", "No feature <b>absent</b>.")));
    assertThat(text()).startsWith("A preview").contains("by severity", "1 row selected");
    assertThat(browser.evaluate(MARKED)).hasSize(1);

    push("DataEvent", dialog("absent"));
    assertThat(text()).isEqualTo("No feature <b>absent</b>.");
    push("DataEvent", dialog("age"));
    assertThat(text()).contains("by age").doesNotContain("preview");
    assertThat(browser.evaluate("document.querySelectorAll('canvas').length").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"SHORTFALL", "AWKWARD_NAMES", "CURVES", "FORECAST"})
  void aReportGetsTheWholePageOnceAsPicturesAndText(EveryPage page) throws IOException {
    View view = page.get();
    Content content = view.content();
    open(
        view,
        Map.of("renderingConfig", Map.of("type", "REPORT", "canBeUsedInReport", true)),
        Map.of());

    assertThat(calls("setReportingContent")).hasSize(1);
    assertThat(
            browser
                .evaluate("[...document.images].filter((i) => i.naturalWidth > 500).length")
                .asInt())
        .isEqualTo(content.figures().stream().mapToInt(figure -> figure.panels().size()).sum());
    assertThat(browser.evaluate("document.querySelectorAll('details[open] table').length").asInt())
        .isEqualTo(content.answers().size() + content.listings().size());
    assertThat(text()).contains(content.figures().get(0).caption());
    assertThat(
            browser
                .evaluate("document.querySelectorAll('div script, canvas, #injected').length")
                .asInt())
        .isZero();
    assertThat(
            browser.evaluate(
                "((e) => [e.scrollHeight - e.clientHeight, e.scrollWidth - e.clientWidth])(document.querySelector('div'))"))
        .as("pixels cut off")
        .containsOnly(json(0));
    assertThat(browser.evaluate("getComputedStyle(other).fontSize").asText())
        .as("a heading of another view")
        .isEqualTo("24px");
    assertThat(
            browser.evaluate("getComputedStyle(document.querySelector('h2')).lineHeight").asText())
        .as("our heading, under the report's styles")
        .isNotEqualTo("60px");
  }

  @Test
  void theCommandLinesPageAnswersNoWindowAroundIt() {
    assertThat(engel.html()).doesNotContain("UIExtension");
  }

  private static Map<String, ?> dialog(String feature) {
    return Map.of("data", Map.of("view", Map.of("feature", feature)));
  }

  private static Map<Integer, String> ids(View view) {
    return Arrays.stream(view.rows())
        .boxed()
        .collect(Collectors.toMap(row -> row, row -> "Row" + row));
  }

  private static void host(View view, Map<String, ?> extras, Map<String, ?> previews)
      throws IOException {
    open(view, extras, previews);
    browser.enterFrame();
  }

  private static void open(View view, Map<String, ?> extras, Map<String, ?> previews)
      throws IOException {
    Map<String, Object> config = new HashMap<>(extras);
    config.put("nodeId", NODE);
    config.put("initialData", json(Map.of("result", Map.of("ids", ids(view)))).toString());
    write("view.html", view.knimeHtml());
    try (InputStream window = KnimePageTest.class.getResourceAsStream("knime-window.html")) {
      String script =
          "const config = "
              + json(config)
              + ", previews = "
              + json(previews)
              + "; document.querySelector('iframe').src = 'view.html';";
      browser.open(
          write(
              "window.html",
              new String(window.readAllBytes(), UTF_8)
                  + "<script>"
                  + script.replace("<", "\\u003c")
                  + "</script>"));
    }
    browser.await("ready || calls.some((call) => call.method === 'setReportingContent')");
  }

  private static void push(String event, Map<String, ?> payload) {
    browser.leaveFrame();
    browser.evaluate("push('" + event + "', " + json(payload) + ")");
    browser.enterFrame();
  }

  /** What the page told KNIME to select. Leaves the frame. */
  private static List<String> published() {
    browser.leaveFrame();
    return calls("updateDataPointSelection")
        .valueStream()
        .map(
            call ->
                call.get("mode").asText()
                    + " "
                    + call.get("selection").valueStream().map(JsonNode::asText).toList())
        .toList();
  }

  private static JsonNode calls(String method) {
    return browser.evaluate(
        "calls.filter((call) => call.method === '" + method + "').map((call) => call.params[0])");
  }

  private static String status() {
    return browser.evaluate("document.querySelector('[role=status]').innerText").asText();
  }

  private static String text() {
    return browser.evaluate("document.body.innerText").asText();
  }

  private static JsonNode json(Object value) {
    return JSON.valueToTree(value);
  }
}
