package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.report.content.ContentJson;
import org.extremereg.report.content.Figure;
import org.extremereg.report.figures.DrawingPrecision;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;

/** All that a user can see of an executed workflow, by node and part. */
record Snapshot(Map<String, String> parts) {
  private static final int SHOWN = 100;
  private static final Pattern FIGURE = Pattern.compile("(?<=application/json\">).*(?=</script>)");

  static Snapshot of(Flow flow) throws IOException {
    var parts = new TreeMap<String, String>();
    for (Kind kind : Kind.values()) {
      for (Node node : flow.find(kind)) {
        String name = kind + " " + flow.find(kind).indexOf(node);
        parts.put(name + " settings", node.settings().toString());
        parts.put(name + " message", node.status().message());
        parts.put(name + " outputs", outputs(kind, node));
        if (node.description().hasView()) {
          parts.put(name + " view", node.view());
        }
      }
    }
    return new Snapshot(parts);
  }

  void assertEquals(Snapshot expected) {
    assertThat(parts.keySet()).isEqualTo(expected.parts.keySet());
    parts.forEach((name, text) -> assertSameText(name, text, expected.parts.get(name)));
  }

  /** A node's page has further scripts and the rows' exact values; otherwise it is the same. */
  static void assertShowsTheSame(String view, String report) {
    assertSameText(
        "the view",
        FIGURE
            .matcher(shown(view))
            .replaceAll(json -> Matcher.quoteReplacement(asWritten(json.group()))),
        shown(report));
  }

  private static String asWritten(String json) {
    try {
      Figure figure = new JsonMapper().readValue(json, Figure.class);
      return ContentJson.write(DrawingPrecision.of(figure)).replace("<", "\\u003c");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String shown(String page) {
    return page.substring(page.indexOf("<title>"), page.indexOf("</main>"));
  }

  /** A page is a megabyte long, so a failure shows only the first difference. */
  static void assertSameText(String name, String actual, String expected) {
    int at = Arrays.mismatch(actual.toCharArray(), expected.toCharArray());
    if (at >= 0) {
      assertThat(around(actual, at))
          .as("%s, at character %d", name, at)
          .isEqualTo(around(expected, at));
    }
  }

  private static String around(String text, int at) {
    return text.substring(Math.max(0, at - SHOWN), Math.min(text.length(), at + SHOWN));
  }

  private static String outputs(Kind kind, Node node) throws IOException {
    return switch (kind) {
      case EXAMPLE, PREDICT -> node.table(0).toString();
      case CURVE_VIEW, COEFFICIENT_VIEW -> Arrays.toString(node.png(0));
      case BACKTEST -> node.table(0) + Arrays.toString(node.png(1)) + variables(node, "backtest_");
      case SCORE -> node.table(0) + Arrays.toString(node.png(1)) + variables(node, "score_");
      case FORECAST, PORTFOLIO ->
          List.of(node.table(0), node.table(1), node.table(2), node.table(3))
              + variables(node, "forecast_");
      case EFFECT -> List.of(node.table(0), node.table(1), node.table(2)).toString();
      case READER -> node.portView(0);
      case PMML -> PmmlTest.betas(node.pmml()).toString();
      default -> node.portView(0) + node.table(1) + node.table(2);
    };
  }

  private static String variables(Node node, String prefix) {
    return node.variables().entrySet().stream()
        .filter(variable -> variable.getKey().startsWith(prefix))
        .toList()
        .toString();
  }
}
