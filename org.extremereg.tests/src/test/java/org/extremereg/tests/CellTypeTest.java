package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.bridge.Source;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@NeedsKnime
class CellTypeTest extends InWorkflow {
  private static final Sheet PLAIN = Tables.plain(400);
  private static final Sheet MIXED =
      PLAIN
          .with("int", Sheet.Type.INT, row -> row == 1 ? Sheet.MISSING : (Object) (row % 11))
          .with(
              "long",
              Sheet.Type.LONG,
              row -> row == 2 ? Sheet.MISSING : (Object) (row % 13 * 5_000_000_000L))
          .with(
              "flag", Sheet.Type.BOOLEAN, row -> row == 3 ? Sheet.MISSING : (Object) (row % 3 == 0))
          .with(
              "text", Sheet.Type.STRING, row -> row == 4 ? Sheet.MISSING : row % 5 < 2 ? "b" : "a");

  @EachLearner.Linear
  void everyTypeIsAFeatureAndItsMissingCellsAreSkipped(Kind kind) throws Exception {
    Sheet coefficients = Twin.of(flow, kind, MIXED).warns("4 ").learner().table(1);
    assertThat(coefficients.cells("Variable")).contains("x", "int", "long", "flag=true", "text=b");
  }

  @EachLearner
  void wholeNumbersFitLikeDoubles(Kind kind) throws Exception {
    Sheet whole =
        PLAIN
            .with("x", Sheet.Type.INT, row -> (int) (100 * PLAIN.number("x", row)))
            .with("y", Sheet.Type.LONG, row -> (long) (1e10 * PLAIN.number("y", row)));
    Sheet doubles =
        whole
            .with("x", Sheet.Type.DOUBLE, row -> whole.number("x", row))
            .with("y", Sheet.Type.DOUBLE, row -> whole.number("y", row));
    assertThat(Twin.of(flow, kind, whole).estimates())
        .isEqualTo(Twin.of(flow, kind, doubles).estimates());
  }

  @Test
  void durationsFitAsSeconds() throws Exception {
    IntToLongFunction millis = row -> (long) (1e5 * PLAIN.number("y", row));
    Sheet durations =
        PLAIN.with("y", Sheet.Type.DURATION, row -> Duration.ofMillis(millis.applyAsLong(row)));
    Sheet seconds =
        PLAIN.with("y", Sheet.Type.DOUBLE, row -> (double) millis.applyAsLong(row) / 1e3);
    Node learner = flow.add(Kind.QUANTILE, flow.source(durations)).set(Map.of("target", "y"));
    Node expected = flow.add(Kind.QUANTILE, flow.source(seconds)).set(Map.of("target", "y"));
    assertThat(learner.run().table(1).cells("Coeff.")).isEqualTo(expected.table(1).cells("Coeff."));
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "EXTREMILE"})
  void aLearnersViewNamesTheUnitOfTheDurationsThatItUses(Kind kind) throws Exception {
    Sheet table =
        PLAIN
            .with(
                "y",
                Sheet.Type.DURATION,
                row -> Duration.ofMillis((long) (1e3 * PLAIN.number("y", row))))
            .with("idle", Sheet.Type.DURATION, row -> Duration.ofSeconds(row * 7L % 400));
    Node learner =
        flow.add(kind, flow.source(table))
            .set(Map.of("target", "y", "features", List.of("x")))
            .run();
    assertThat(learner.status().message()).doesNotContain("durations");
    assertThat(learner.view()).containsOnlyOnce("were read as seconds.");
  }

  @ParameterizedTest
  @EnumSource(names = {"ABSENT", "STALE"})
  void domainsChangeNothing(Source.Domain domain) throws Exception {
    assertThat(results(domain)).isEqualTo(results(Source.Domain.COMPUTED));
  }

  private List<Sheet> results(Source.Domain domain) throws Exception {
    Node data = flow.source(new Source.Given(MIXED, domain));
    Node learner = flow.add(Kind.SHORTFALL, data).set(Twin.settings(Kind.SHORTFALL));
    Node grouped = flow.add(Kind.QUANTILE, data).set(Map.of("target", "y", "group", "text"));
    Node predictor = flow.add(Kind.PREDICT, learner, data).run();
    return List.of(learner.table(1), grouped.table(1), predictor.table(0));
  }

  @ParameterizedTest
  @EnumSource(names = {"DATE", "DATE_TIME", "ZONED_DATE_TIME"})
  void datesOrderATimeSeries(Sheet.Type type) throws Exception {
    Sheet dated = PLAIN.with("when", type, row -> moment(type, row));
    Sheet shuffled = dated.pick(400, row -> row * 7 % 400);
    Map<String, Object> settings = Map.of("target", "y", "order", "when", "lag", 1);
    Node ordered = flow.add(Kind.TIMESERIES, flow.source(shuffled)).set(settings);
    Node asGiven =
        flow.add(Kind.TIMESERIES, flow.source(PLAIN)).set(Map.of("target", "y", "lag", 1));
    assertThat(ordered.run().table(1)).isEqualTo(asGiven.table(1));
  }

  /** The zoned times are an hour apart and pass the end of summer time, where clocks go back. */
  private static Object moment(Sheet.Type type, int step) {
    LocalDate start = LocalDate.of(2024, 10, 20);
    return switch (type) {
      case DATE -> start.plusDays(step);
      case DATE_TIME -> start.atStartOfDay().plusSeconds(step);
      default -> start.atStartOfDay(ZoneId.of("Europe/Berlin")).plusHours(step);
    };
  }

  @ParameterizedTest
  @EnumSource(names = {"DATE", "DATE_TIME", "ZONED_DATE_TIME"})
  void aDateIsAFeatureUnlessTheLinesAreStraight(Sheet.Type type) throws Exception {
    Sheet table = PLAIN.with("when", type, row -> moment(type, row));
    Node data = flow.source(table);
    Node learner = flow.add(Kind.QUANTILE, data).set(Twin.settings(Kind.QUANTILE));
    Node predictor = flow.add(Kind.PREDICT, learner, data).run();
    assertThat(learner.table(1).cells("Variable")).contains("average effect of when");
    assertThat(predictor.table(0).cells("Quantile 0.9 (y)")).allMatch(Double.class::isInstance);
    assertThat(learner.set("shape", "LINEAR").run().status().message()).contains("\"when\"");
  }

  /** As doubles, these two keys would be equal. */
  @Test
  void longKeysAreNeverMerged() throws Exception {
    Sheet table = PLAIN.with("key", Sheet.Type.LONG, row -> (1L << 60) + row % 2);
    Node learner =
        flow.add(Kind.QUANTILE, flow.source(table)).set(Map.of("target", "y", "group", "key"));
    flow.run();
    if (learner.status().executed()) {
      assertThat(learner.table(1).cells("Group").stream().distinct()).hasSize(2);
    } else {
      assertThat(learner.status().message()).contains("\"key\"");
    }
  }
}
