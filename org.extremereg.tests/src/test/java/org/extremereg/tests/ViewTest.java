package org.extremereg.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import javax.imageio.ImageIO;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.report.CoefficientOptions;
import org.extremereg.report.CurveOptions;
import org.extremereg.report.View;
import org.extremereg.report.Views;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.examples.Job;
import org.extremereg.tests.examples.Workflow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@NeedsKnime
class ViewTest extends InWorkflow {
  private static final Map<String, Integer> SIZE = Map.of("width", 700, "height", 500);

  @ParameterizedTest
  @EnumSource
  void everyModelIsDrawnWithoutADisplay(Example example) throws Exception {
    Node learner = example.build(flow);
    for (Kind kind :
        new Kind[] {Kind.CURVE_VIEW, Kind.COEFFICIENT_VIEW, Kind.BACKTEST, Kind.SCORE}) {
      for (Node node : flow.find(kind)) {
        assertDrawn(node.set(SIZE).run().png(kind == Kind.BACKTEST || kind == Kind.SCORE ? 1 : 0));
        assertThat(isChart(node.view())).as("page of %s", kind).isTrue();
      }
    }
    assertThat(learner.portView(0).contains(example.settings().get("target").toString()))
        .as("the model port's page names the target")
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"SHORTFALL", "EXTREMILE", "INTERVAL"})
  void viewsEqualThoseOfTheCommandsModel(Example example) throws Exception {
    Node rows = flow.example(example.dataSet());
    Node learner = example.learner(rows);
    if (example.kind().isLinear()) {
      flow.add(Kind.COEFFICIENT_VIEW, learner);
    }
    flow.add(Kind.CURVE_VIEW, learner, rows).run();
    Command fit =
        Command.of(knime, example.kind(), example.settings(), "example:" + example.dataSet());
    TailModel model =
        ModelJson.read(new ByteArrayInputStream(fit.file("model.json").getBytes(UTF_8)));
    Table data = ExampleData.named(example.dataSet()).table();

    assertShows(
        flow.find(Kind.CURVE_VIEW).get(0),
        Views.curves(model, data, CurveOptions.withDefaults(), Execution.sequential()));
    for (Node node : flow.find(Kind.COEFFICIENT_VIEW)) {
      assertShows(node, Views.coefficients(model, CoefficientOptions.withDefaults()));
    }
  }

  private static void assertShows(Node node, View expected) throws IOException {
    Snapshot.assertSameText("the view", node.view(), expected.knimeHtml());
    assertThat(Arrays.mismatch(node.png(0), expected.png(View.DEFAULT_WIDTH, View.DEFAULT_HEIGHT)))
        .isEqualTo(-1);
  }

  private static boolean isChart(String page) {
    return page.regionMatches(true, 0, "<!doctype html>", 0, 15) && page.contains("echarts");
  }

  private static void assertDrawn(byte[] png) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    assertThat(Map.of("width", image.getWidth(), "height", image.getHeight())).isEqualTo(SIZE);
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertThat(Arrays.stream(pixels).distinct().count()).isGreaterThan(50);
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "TIMESERIES",
        "EFFECT",
        "CURVE_VIEW",
        "COEFFICIENT_VIEW",
        "BACKTEST",
        "SCORE",
        "FORECAST",
        "PORTFOLIO"
      })
  void copyHasAViewOfItsOwn(Kind kind) throws Exception {
    Workflow example =
        switch (kind) {
          case FORECAST -> Job.DAILY_RISK;
          case PORTFOLIO -> Job.PORTFOLIO;
          case EFFECT -> Job.EFFECT;
          case SCORE -> Example.QUANTILE;
          default -> Example.TIMESERIES;
        };
    example.build(flow);
    Node original = flow.find(kind).get(0).run();
    String page = original.view();

    Node copy = original.copy();
    assertThat(copy.settings()).isEqualTo(original.settings());
    assertThat(isChart(copy.view())).as("a chart before the copy has run").isFalse();
    Snapshot.assertSameText("the view", copy.run().view(), page);
    copy.reset();
    Snapshot.assertSameText("the view", original.view(), page);
  }

  @Test
  void viewFollowsTheLatestExecution() throws Exception {
    Node learner = Example.QUANTILE.learner(flow.example("ENGEL")).set("levels", "0.617").run();
    assertThat(learner.view().contains("level 0.617")).isTrue();
    learner.set("levels", "0.713").run();
    assertThat(learner.view().contains("level 0.713")).isTrue();
    assertThat(learner.view().contains("level 0.617")).isFalse();
    assertThat(learner.portView(0).contains("level 0.713")).isTrue();
  }

  @Test
  void curveModelHasNoCoefficientsToShow() throws Exception {
    Node learner = Example.EXTREMILE.learner(flow.example("SKINFOLD"));
    Node view = flow.add(Kind.COEFFICIENT_VIEW, learner);
    assertThat(view.status().configured()).isFalse();
    assertThat(view.status().message()).containsIgnoringCase("curve");
  }
}
