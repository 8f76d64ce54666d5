package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Curves, interactions, counts and the self-check through the nodes. Every fit equals the
 * command's.
 */
@NeedsKnime
class TermsTest extends InWorkflow {
  private static final Sheet TABLE =
      Tables.plain(400)
          .with("u", Sheet.Type.INT, row -> 1 + row * 7 % 11)
          .with("c", Sheet.Type.STRING, row -> List.of("a", "b", "c").get(row % 3));

  @EachLearner.Linear
  void pickedTermsAreFittedAndPredictedFromTheRawColumns(Kind kind) throws Exception {
    Twin twin =
        Twin.straight(
            flow,
            kind,
            TABLE,
            Map.of(
                "smooth",
                List.of("x"),
                "df",
                2,
                "log",
                List.of("u"),
                "interact",
                List.of(Map.of("first", "u", "second", "c")),
                "baseline",
                List.of(Map.of("feature", "c", "category", "b"))));
    assertThat(twin.isFitted().learner().table(1).cells("Variable"))
        .contains("smooth(x) 2", "log(u)", "c=a", "log(u):c=c")
        .doesNotContain("c=b", "smooth(x) 3");

    Sheet input = Twin.input(kind, TABLE);
    Node predictor = flow.add(Kind.PREDICT, twin.learner(), flow.source(input)).run();
    Command.of(
            knime,
            Kind.PREDICT,
            Map.of(),
            twin.command().out().toString(),
            Command.csv(knime, input))
        .succeeded()
        .assertSame("predictions.csv", predictor.table(0));
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "SHORTFALL"})
  void shapeLogTargetCountsAndRecalibrationReachTheFit(Kind kind) throws Exception {
    List<Object> plain = Twin.straight(flow, kind, TABLE.select("x", "y"), Map.of()).estimates();
    assertThat(
            Twin.straight(flow, kind, TABLE.select("x", "y"), Map.of("logTarget", true))
                .estimates())
        .isNotEqualTo(plain);
    assertThat(
            Twin.straight(
                    flow, kind, TABLE.select("x", "u", "y"), Map.of("counts", "u", "folds", 0))
                .estimates())
        .hasSameSizeAs(plain)
        .isNotEqualTo(plain);
    assertThat(
            Twin.straight(
                    flow, kind, TABLE.select("x", "y"), Map.of("recalibrate", true, "folds", 3))
                .estimates())
        .isEqualTo(plain);
    Sheet bent =
        TABLE
            .select("x")
            .with(
                "y",
                Sheet.Type.DOUBLE,
                row -> TABLE.number("y", row) + 4 * Math.pow(TABLE.number("x", row) - 5, 2));
    assertThat(Twin.of(flow, kind, bent).estimates()).hasSizeGreaterThan(plain.size());
  }

  @Test
  void termThatCannotBeMadeIsRefusedInTheDialogsWords() throws Exception {
    Sheet negative = TABLE.with("u", Sheet.Type.INT, row -> row % 11 - 3);
    Twin.of(flow, Kind.QUANTILE, negative, Map.of("log", List.of("u"))).isRefused("\"u\"");
    Twin.of(
            flow,
            Kind.QUANTILE,
            TABLE,
            Map.of("baseline", List.of(Map.of("feature", "c", "category", "z"))))
        .isRefused("\"z\"");
    assertThat(
            flow.add(Kind.QUANTILE)
                .offer(Map.of("interact", List.of(Map.of("first", "x", "second", "")))))
        .get()
        .asString()
        .contains("\"Interact\"", "incomplete");
  }

  @Test
  void selfCheckLeavesAsFlowVariablesOnlyIfAsked() throws Exception {
    Node straight =
        flow.add(Kind.QUANTILE, flow.example("WAGES"))
            .set(Map.of("target", "wage", "levels", "0.1", "inference", "NONE", "shape", "LINEAR"));
    assertThat(straight.run().variables()).doesNotContainKey("self_check");

    assertThat(straight.set("variables", true).variables())
        .containsEntry("self_check_missed", "false");
    Map<String, String> missed = straight.run().variables();
    assertThat(missed)
        .containsEntry("self_check", "missed")
        .containsEntry("self_check_missed", "true");
    assertThat(straight.status().message()).contains(missed.get("self_check_verdict"), "\"Shape\"");
    assertThat(Double.parseDouble(missed.get("held_out_exceedance_rate"))).isBetween(0.08, 0.12);

    assertThat(straight.set("shape", "AUTO").run().variables())
        .containsEntry("self_check_missed", "false");
    assertThat(straight.set("folds", 0).run().variables()).containsEntry("self_check", "off");
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "SHORTFALL", "TIMESERIES"})
  void typedHypothesesAreTestedAsByTheCommand(Kind kind) throws Exception {
    Node learner =
        flow.add(kind, flow.source(TABLE))
            .set(Twin.settings(kind))
            .set(Map.of("test", List.of("u"), "hypotheses", "x=1.5, c=b=c=c"))
            .run();
    assertThat(learner.table(3).cells("Test")).anyMatch(name -> name.toString().contains("1.5"));
    Command.of(
            knime, kind, Twin.settings(kind), Command.csv(knime, TABLE), "--test=u,x=1.5,c=b=c=c")
        .succeeded()
        .assertSameTables(kind, learner);

    learner.set("hypotheses", "size=1");
    flow.run();
    assertThat(learner.status().executed()).isFalse();
    assertThat(learner.status().message()).contains("size");
  }
}
