package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;

/** The time series learner's horizons, and its optional port. */
@NeedsKnime
class FanTest extends InWorkflow {
  private static final int FAN = 4;

  @Test
  void theAddedPortHoldsTheCommandsFanAndSurvivesSavingAndCopying() throws Exception {
    Map<String, Object> settings =
        Map.of("target", "growth", "horizons", "1-3", "average", true, "below", "0");
    Command command = Command.of(knime, Kind.TIMESERIES, settings, "example:economy").succeeded();
    Path folder;
    try (Flow saved = Flow.create(knime)) {
      Node learner = saved.add(Kind.TIMESERIES, saved.example("ECONOMY")).set(settings);
      Sheet announced = learner.addPort("Fan").announced(FAN);
      command.assertSameTables(Kind.TIMESERIES, learner.run());
      assertThat(learner.table(FAN).head(0)).isEqualTo(announced);
      Snapshot.assertShowsTheSame(learner.view(), command.file("report.html"));
      command.assertSame("fan.csv", learner.copy().run().table(FAN));
      saved.save();
      folder = saved.folder();
    }
    try (Flow reopened = Flow.open(knime, folder)) {
      command.assertSame("fan.csv", reopened.find(Kind.TIMESERIES).get(0).table(FAN));
    }
  }

  @Test
  void withoutHorizonsTheFanIsEmptyAndItsHiddenSettingsDoNotCount() throws Exception {
    Node learner =
        flow.add(Kind.TIMESERIES, flow.example("ECONOMY"))
            .addPort("Fan")
            .set(Map.of("target", "growth", "average", true, "below", "0"));

    assertThat(learner.run().table(FAN).rows()).isZero();
    Command.of(knime, Kind.TIMESERIES, Map.of("target", "growth"), "example:economy")
        .assertSameTables(Kind.TIMESERIES, learner);
  }

  @Test
  void badHorizonsAreRefusedInTheDialog() throws Exception {
    assertThat(flow.add(Kind.TIMESERIES).offer(Map.of("horizons", "8-1")).orElseThrow())
        .contains("\"8-1\"", "\"Horizons\"");
  }
}
