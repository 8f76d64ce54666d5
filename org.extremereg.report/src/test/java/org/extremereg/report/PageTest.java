package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.extremereg.core.model.Coefficient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The pages, as the command line writes them. */
class PageTest extends InBrowser {
  @ParameterizedTest
  @EnumSource
  void aReportDrawsEveryPanel(Examples example) throws IOException {
    assertDrawsEveryPanel(example.get().report());
  }

  @Test
  void aBacktestDrawsEveryPanel() throws IOException {
    assertDrawsEveryPanel(Views.backtest(Examples.backtest()));
  }

  @Test
  void aViewWorksInsideASandboxedFrame() throws IOException {
    write("inner.html", Examples.QUANTILE.get().curves(CurveOptions.withDefaults()).html());
    browser.open(
        write(
            "outer.html",
            "<iframe sandbox='allow-scripts' src='inner.html' width='700' height='500'></iframe>"));
    browser.enterFrame();

    assertThat(paintedCharts()).isEqualTo(1);
  }

  @Test
  void thePolicyBlocksAnyOtherScript() throws IOException {
    String page = Examples.QUANTILE.get().report().html();
    browser.open(write("edited.html", page.replace("<main>", "<script>ran = 1</script><main>")));

    assertThat(browser.evaluate("typeof ran").asText()).isEqualTo("undefined");
    assertThat(browser.consoleErrors())
        .singleElement()
        .asString()
        .contains("Content Security Policy");
  }

  @Test
  void pointingAtACurveShowsEveryLevelWithItsInterval() throws IOException {
    open(Examples.QUANTILE.get().curves(CurveOptions.withDefaults()));
    browser.pointAt(pixel(3500, 500));

    assertThat(tooltip())
        .containsPattern("income: 3[45]\\d\\d")
        .containsPattern("Quantile 0.1: \\d+ \\(\\d+ to \\d+\\)")
        .contains("Quantile 0.5", "Quantile 0.9");
  }

  @Test
  void pointingAtADotShowsAboutWhereItIs() throws IOException {
    open(Examples.QUANTILE.get().curves(CurveOptions.withDefaults()));
    browser.pointAt(pixel(4957.8, 1827.2));

    assertThat(tooltip()).contains("income: ≈ 4960", "Data: ≈ 1830");
  }

  @Test
  void theLegendHidesAndShowsACurveWithItsBand() throws IOException {
    open(Examples.QUANTILE.get().curves(CurveOptions.withDefaults()));
    String click = "document.querySelectorAll('.legend button')[1].click()";
    String count = CHART + ".getOption().series.length";
    int all = browser.evaluate(count).asInt();

    browser.evaluate(click);
    assertThat(browser.evaluate(count).asInt()).isEqualTo(all - 2);
    browser.evaluate(click);
    assertThat(browser.evaluate(count).asInt()).isEqualTo(all);
  }

  @Test
  void draggingZoomsInAndADoubleClickZoomsOut() throws IOException {
    open(Examples.QUANTILE.get().curves(CurveOptions.withDefaults()));
    String rightEdge = CHART + ".getModel().getComponent('xAxis').axis.scale.getExtent()[1]";

    browser.drag(pixel(500, 1500), pixel(2000, 300));
    assertThat(browser.evaluate(rightEdge).asDouble()).isCloseTo(2000, within(20.0));
    browser.doubleClick();
    assertThat(browser.evaluate(rightEdge).asDouble()).isGreaterThan(4957);
  }

  @Test
  void aLogAxisHasRoundTicksThatFollowAZoom() throws IOException {
    open(
        Examples.QUANTILE
            .get()
            .curves(CurveOptions.withDefaults().withScale(CurveOptions.Scale.LOG)));
    assertThat(drawnTexts()).contains("500").doesNotContain("600");

    browser.drag(pixel(700, Math.log10(900)), pixel(4500, Math.log10(550)));
    assertThat(drawnTexts()).contains("600", "700", "800").doesNotContain("500");
  }

  @Test
  void namesStayTextInThePageItsAxesAndItsTooltips() throws IOException {
    Examples.Fitted fitted = Examples.AWKWARD_NAMES.get();
    open(fitted.report());
    assertThat(browser.evaluate("document.body.innerText").asText())
        .contains(Examples.TARGET, Examples.NUMBER, Examples.NOMINAL, "<img id=injected src=x>");
    assertThat(drawnTexts()).contains(Examples.TARGET, Examples.NUMBER);
    assertThat(browser.evaluate("document.getElementById('injected')").isNull()).isTrue();

    open(Views.coefficients(fitted.model(), CoefficientOptions.withDefaults()));
    Coefficient slope = fitted.model().fits().get(0).coefficients().get(1);
    browser.pointAt(pixel(slope.estimate(), 0));
    assertThat(tooltip()).contains(Examples.NUMBER);
    assertThat(drawnTexts()).contains(Examples.NUMBER, Examples.NOMINAL + "=__proto__");
  }

  private static void assertDrawsEveryPanel(View view) throws IOException {
    open(view);
    int panels = view.content().figures().stream().mapToInt(f -> f.panels().size()).sum();
    assertThat(paintedCharts()).isPositive().isEqualTo(panels);
    assertThat(browser.evaluate("document.querySelectorAll('table').length").asInt())
        .isEqualTo(view.content().listings().size());
  }

  /** The charts on which something is drawn in colour, or in the tail index's near-black. */
  private static int paintedCharts() {
    return browser
        .evaluate(
            """
            [...document.querySelectorAll('.chart canvas')].filter((canvas) => {
              const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
              for (let i = 0; i < data.length; i += 4) {
                if (data[i + 3] === 255 && (Math.abs(data[i] - data[i + 2]) > 60 || data[i] === 0x3d)) {
                  return true;
                }
              }
            }).length""")
        .asInt();
  }

  /** The pieces of text that ECharts painted on the first chart, after any templates. */
  private static String[] drawnTexts() {
    JsonNode texts =
        browser.evaluate(
            CHART + ".getZr().storage.getDisplayList(true).map((e) => e.style.text || '')");
    return texts.valueStream().map(JsonNode::asText).toArray(String[]::new);
  }

  private static String tooltip() {
    return browser.evaluate("document.querySelector('.tip').innerText").asText();
  }
}
