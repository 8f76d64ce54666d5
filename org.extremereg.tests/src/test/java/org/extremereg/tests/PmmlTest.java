package org.extremereg.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assertj.core.data.Percentage;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** KNIME's own Regression Predictor is the independent reader of the PMML. */
@NeedsKnime
class PmmlTest extends InWorkflow {
  private static final String REGRESSION_PREDICTOR =
      "org.knime.base.node.mine.regression.predict3.RegressionPredictorNodeFactory2";
  private static final Sheet WITH_CATEGORY =
      Tables.plain(400).with("c", Sheet.Type.STRING, row -> List.of("a", "b", "c").get(row % 3));
  private static final Percentage ROUNDING = withinPercentage(1e-9);

  /**
   * PMML holds the bare line, whereas the predictor lifts a shortfall that is below its quantile.
   */
  @Test
  void scoresNumbersAndCategories() throws Exception {
    Node data = flow.example("STAYS");
    Node learner = Example.SHORTFALL.learner(data).set("shape", "LINEAR");
    Node predictor = flow.add(Kind.PREDICT, learner, data).run();
    Sheet ours = predictor.table(0);
    List<Double> theirs = scores(learner, data);

    int lifted = 0;
    for (int row = 0; row < ours.rows(); row++) {
      double quantile = ours.number("Quantile 0.9 (cost)", row);
      lifted += theirs.get(row) < quantile ? 1 : 0;
      assertThat(Math.max(theirs.get(row), quantile))
          .isCloseTo(ours.number("Expected shortfall 0.9 (cost)", row), ROUNDING);
    }
    assertThat(lifted).isPositive();
  }

  @Test
  void scoresWholeNumbersBooleansAndAwkwardNames() throws Exception {
    Node data =
        flow.source(
            Tables.plain(400)
                .with("</script>", Sheet.Type.INT, row -> row % 7)
                .with("年齢", Sheet.Type.BOOLEAN, row -> row % 3 == 0)
                .with("a,\"b\"", Sheet.Type.STRING, row -> Tables.AWKWARD.get(row % 5)));
    assertScoresQuantile(data);
  }

  /** KNIME's predictor tells the text "true" from a boolean cell. */
  @Test
  void scoresTextThatSpellsABoolean() throws Exception {
    Node data =
        flow.source(
            Tables.plain(400)
                .with("flag", Sheet.Type.STRING, row -> Boolean.toString(row % 3 == 0)));
    assertScoresQuantile(data);
  }

  @Test
  void scoresSquaresAndBaselines() throws Exception {
    assertScoresQuantile(
        flow.source(WITH_CATEGORY),
        Map.of(
            "square", List.of("x"), "baseline", List.of(Map.of("feature", "c", "category", "b"))));
  }

  @Test
  void termsThatKnimeCannotComputeAreWarnedOfAndNeverScored() throws Exception {
    Node data = flow.source(WITH_CATEGORY);
    for (Map<String, ?> terms :
        List.<Map<String, ?>>of(
            Map.of("log", List.of("x")),
            Map.of("smooth", List.of("x")),
            Map.of("logTarget", true),
            Map.of("interact", List.of(Map.of("first", "x", "second", "c"))))) {
      Node pmml = flow.add(Kind.PMML, flow.add(Kind.QUANTILE, data).set("target", "y").set(terms));
      Node theirs = flow.add(REGRESSION_PREDICTOR, pmml, data);
      assertThat(pmml.run().status().message())
          .as("%s", terms)
          .contains("Regression Predictor refuses");
      assertThat(theirs.status().executed()).as("%s", terms).isFalse();
    }
  }

  /** It knows no bounds, so it would predict past them. */
  @ParameterizedTest
  @CsvSource({"QUANTILE, the floor of 0", "SHORTFALL, the gap"})
  void aFloorThatTheLineReachesIsWarnedOfAndNeverScored(Kind kind, String cause) throws Exception {
    Random random = new Random(1);
    Sheet plain = Tables.plain(800);
    Node data =
        flow.source(
            plain.with(
                "y",
                Sheet.Type.DOUBLE,
                row -> Math.max(0, 3 * plain.number("x", row) - 22 + 10 * random.nextGaussian())));
    Node learner =
        flow.add(kind, data)
            .set(Map.of("target", "y", "levels", "0.9", "shape", "LINEAR", "limit", "0"));
    Node pmml = flow.add(Kind.PMML, learner);
    Node theirs = flow.add(REGRESSION_PREDICTOR, pmml, data);

    assertThat(pmml.run().status().message()).contains("Regression Predictor refuses", cause);
    assertThat(new String(pmml.pmml(), UTF_8)).contains("min=\"0.0\"");
    assertThat(theirs.status().executed()).isFalse();
  }

  private void assertScoresQuantile(Node data) throws Exception {
    assertScoresQuantile(data, Map.of());
  }

  private void assertScoresQuantile(Node data, Map<String, ?> terms) throws Exception {
    Node learner =
        flow.add(Kind.QUANTILE, data)
            .set(Map.of("target", "y", "levels", "0.8", "shape", "LINEAR"))
            .set(terms);
    Sheet ours = flow.add(Kind.PREDICT, learner, data).run().table(0);
    List<Double> theirs = scores(learner, data);

    for (int row = 0; row < 400; row++) {
      assertThat(theirs.get(row)).isCloseTo(ours.number("Quantile 0.8 (y)", row), ROUNDING);
    }
  }

  private List<Double> scores(Node learner, Node data) throws Exception {
    Sheet scored =
        flow.add(REGRESSION_PREDICTOR, flow.add(Kind.PMML, learner), data).run().table(0);
    return scored.columns().get(scored.columns().size() - 1).cells().stream()
        .map(Double.class::cast)
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "SHORTFALL"})
  void holdsTheCoefficientsOfTheCommandsDocument(Example example) throws Exception {
    Node data = flow.example(example.dataSet());
    Node pmml = flow.add(Kind.PMML, example.learner(data)).run();
    Command fit =
        Command.of(knime, example.kind(), example.settings(), "example:" + example.dataSet());
    Command export = Command.of(knime, Kind.PMML, Map.of(), fit.out().toString()).succeeded();
    assertThat(betas(pmml.pmml()))
        .isNotEmpty()
        .isEqualTo(betas(export.file("model.pmml").getBytes(UTF_8)));
  }

  static List<Double> betas(byte[] pmml) {
    return Pattern.compile("(?<=beta=\")[^\"]+")
        .matcher(new String(pmml, UTF_8))
        .results()
        .map(MatchResult::group)
        .map(Double::valueOf)
        .toList();
  }

  @Test
  void curveModelIsRefusedBeforeItRuns() throws Exception {
    Node pmml = flow.add(Kind.PMML, Example.EXTREMILE.learner(flow.example("SKINFOLD")));
    assertThat(pmml.status().configured()).isFalse();
    assertThat(pmml.status().message()).contains("PMML");
  }
}
