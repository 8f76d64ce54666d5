package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.tests.bridge.Sheet.Type.DOUBLE;

import java.util.List;
import java.util.Map;
import org.extremereg.tests.bridge.Nodes.Status;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Knime;
import org.junit.jupiter.api.Test;

/** Warnings and stops in KNIME's own form. {@link Twin} checks that no word is lost. */
@NeedsKnime
class MessageTest extends InWorkflow {
  private static final Sheet PLAIN = Tables.plain(400);

  @Test
  void aWarningIsOneLineWithItsRemedyBehindIt() throws Exception {
    Node learner =
        flow.add(Kind.QUANTILE, flow.source(PLAIN)).set(Map.of("target", "y", "levels", "0.9"));
    Node predictor = flow.add(Kind.PREDICT, learner, flow.source(PLAIN));
    Status status = flow.add(Kind.SCORE, predictor).set("actual", "y").run().status();
    assertThat(status.kind()).isEqualTo("WARNING");
    assertThat(status.summary())
        .isEqualTo("\"Training table\" shows that the model was fitted to this very table.");
    assertThat(status.issue()).startsWith("Forecasts for its own rows");
    assertThat(status.resolutions()).containsExactly("Fit it to other rows, such as earlier ones.");
    assertThat(predictor.status().kind()).isEqualTo("RESET");
  }

  @Test
  void aStopHasItsPartsInConfigureAndInExecute() throws Exception {
    Twin absent =
        Twin.of(flow, Kind.QUANTILE, PLAIN, Map.of("target", "loss")).isRefused("\"loss\"");
    Twin constant =
        Twin.of(flow, Kind.QUANTILE, PLAIN.with("y", DOUBLE, row -> 3.0)).isRefused("\"y\"");
    assertThat(absent.learner().status().configured()).isFalse();
    assertThat(constant.learner().status().kind()).isEqualTo("ERROR");
    for (Twin stop : List.of(absent, constant)) {
      assertThat(stop.message()).startsWith(stop.learner().status().summary() + " ");
    }
  }

  @Test
  void severalWarningsAreCountedAndOutlastSaving(Knime knime) throws Exception {
    Flow first = Flow.create(knime);
    Status saved;
    try (first) {
      Node learner = first.add(Kind.SHORTFALL, first.example("ENGEL"));
      saved =
          learner
              .set(Map.of("target", "foodexp", "levels", "0.05, 0.99", "tail", "UPPER"))
              .run()
              .status();
      first.save();
    }
    assertThat(saved.summary())
        .hasLineCount(1)
        .startsWith(saved.message().lines().count() + " warnings. ");
    assertThat(saved.issue().lines()).allMatch(line -> line.length() <= 72);
    assertThat(saved.resolutions()).isNotEmpty();
    try (Flow again = Flow.open(knime, first.folder())) {
      assertThat(again.find(Kind.SHORTFALL).get(0).status())
          .usingRecursiveComparison()
          .ignoringFields("progress")
          .isEqualTo(saved);
    }
  }
}
