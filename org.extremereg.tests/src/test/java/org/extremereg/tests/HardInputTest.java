package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.tests.bridge.Sheet.Type.DOUBLE;
import static org.extremereg.tests.bridge.Sheet.Type.INT;
import static org.extremereg.tests.bridge.Sheet.Type.STRING;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Hard inputs through the learner nodes. Every case also equals the command line. */
@NeedsKnime
class HardInputTest extends InWorkflow {
  private static final Sheet PLAIN = Tables.plain(400);

  private Twin fit(Kind kind, Sheet table) throws Exception {
    return Twin.of(flow, kind, table, Map.of());
  }

  private Twin fit(Kind kind, Sheet table, String key, Object value) throws Exception {
    return Twin.of(flow, kind, table, Map.of(key, value));
  }

  @EachLearner
  void absentColumnIsNamed(Kind kind) throws Exception {
    fit(kind, PLAIN, "target", "loss").isRefused("\"loss\"");
    fit(kind, PLAIN, "features", List.of("size")).isRefused("\"size\"");
  }

  @EachLearner
  void impossibleLevelsAreRefused(Kind kind) throws Exception {
    fit(kind, PLAIN, "levels", "0").isRefused("level 0");
    fit(kind, PLAIN, "levels", "1").isRefused("level 1");
    fit(kind, PLAIN, "levels", "95").isRefused("0.95");
  }

  @Test
  void levelMayBeAPercentage() throws Exception {
    Twin percent = fit(Kind.SHORTFALL, PLAIN, "levels", "95%").isFitted();
    assertThat(percent.learner().table(1).cells("Level")).containsOnly(0.95);
  }

  @EachLearner
  void tooFewRowsOrAConstantTargetAreRefused(Kind kind) throws Exception {
    fit(kind, PLAIN.head(0)).isRefused("row");
    fit(kind, PLAIN.head(1)).isRefused("row");
    fit(kind, PLAIN.with("y", DOUBLE, row -> 3.0)).isRefused("\"y\"");
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "SHORTFALL"})
  void thinTailIsCounted(Kind kind) throws Exception {
    Sheet targetAlone = PLAIN.select("y");
    Twin hundred = fit(kind, targetAlone.head(100), "levels", "0.01");
    assertThat(hundred.message()).containsIgnoringCase("row");
    fit(kind, targetAlone.head(10), "levels", "0.9").warns("1 row");
    fit(kind, targetAlone.head(10), "levels", "0.99").isRefused("0.99");
  }

  /** Trees have no need to drop them. */
  static Stream<Kind> constantAndRepeatedColumnsAreDropped() {
    return Kind.learners().stream().filter(kind -> kind != Kind.INTERVAL);
  }

  @ParameterizedTest
  @MethodSource
  void constantAndRepeatedColumnsAreDropped(Kind kind) throws Exception {
    List<Object> clean = fit(kind, PLAIN).estimates();
    Sheet padded =
        PLAIN.with("again", DOUBLE, row -> PLAIN.number("x", row)).with("one", INT, row -> 1);
    assertThat(fit(kind, padded).warns("again", "one").estimates()).isEqualTo(clean);
  }

  @EachLearner.Linear
  void fullDummiesAndALoneCategoryAreDropped(Kind kind) throws Exception {
    Sheet one = PLAIN.with("first", INT, row -> row % 3 == 0 ? 1 : 0);
    Sheet both =
        one.with("rest", INT, row -> row % 3 == 0 ? 0 : 1).with("land", STRING, row -> "A");
    assertThat(fit(kind, both).warns("rest", "land").estimates())
        .isEqualTo(fit(kind, one).estimates());
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "SHORTFALL"})
  void tiesSurviveABootstrap(Kind kind) throws Exception {
    Sheet five =
        PLAIN.with("y", DOUBLE, row -> Math.min(4, Math.floor(PLAIN.number("y", row) / 5)));
    Sheet zeros = PLAIN.with("y", DOUBLE, row -> row % 2 * PLAIN.number("y", row));
    for (Sheet table : List.of(five, zeros, PLAIN.pick(400, row -> row / 2))) {
      Twin tied =
          Twin.of(
              flow,
              kind,
              table,
              Map.of("inference", "BOOTSTRAP", "replicates", 40, "levels", "0.7"));
      assertThat(tied.estimates()).doesNotContain(Sheet.MISSING);
      if (tied.learner().table(1).cells("Lower bound").contains(Sheet.MISSING)) {
        assertThat(tied.message()).isNotBlank();
      }
    }
  }

  @EachLearner.Linear
  void scalingTheTargetScalesTheResult(Kind kind) throws Exception {
    List<Object> plain = fit(kind, PLAIN).estimates();
    for (double scale : List.of(1e-9, 1e12)) {
      List<Object> scaled =
          fit(kind, PLAIN.with("y", DOUBLE, row -> scale * PLAIN.number("y", row))).estimates();
      for (int i = 0; i < plain.size(); i++) {
        double back =
            kind == Kind.FARTAIL ? unshifted(scaled, i, scale) : (Double) scaled.get(i) / scale;
        assertThat(back).isCloseTo((Double) plain.get(i), within(1e-6));
      }
    }
  }

  /** A far tail's intercepts and slopes alternate, and are those of the logarithm. */
  private static double unshifted(List<Object> coefficients, int index, double scale) {
    return (Double) coefficients.get(index) - (index % 2 == 0 ? Math.log(scale) : 0);
  }

  @Test
  void shiftingAFeatureKeepsItsSlope() throws Exception {
    Sheet shifted = PLAIN.with("x", DOUBLE, row -> 1e9 + PLAIN.number("x", row));
    assertThat((Double) fit(Kind.QUANTILE, shifted).estimates().get(1))
        .isCloseTo((Double) fit(Kind.QUANTILE, PLAIN).estimates().get(1), within(1e-5));
  }

  @EachLearner.Linear
  void rareCategoryDoesNotBreakResampling(Kind kind) throws Exception {
    Sheet table = PLAIN.with("kind", STRING, row -> row >= 397 ? "rare" : "common");
    Map<String, ?> settings =
        kind == Kind.TIMESERIES || kind == Kind.FARTAIL
            ? Map.of()
            : Map.of("inference", "BOOTSTRAP", "replicates", 60);
    // The automatic shape would pool the category.
    Map<String, Object> straight = new HashMap<>(settings);
    if (kind != Kind.TIMESERIES) {
      straight.put("shape", "LINEAR");
    }
    assertThat(Twin.of(flow, kind, table, straight).isFitted().message()).isNotBlank();
  }

  @EachLearner
  void missingAndInfiniteCellsAreSkippedOrRefused(Kind kind) throws Exception {
    List<Object> bad = List.of(Sheet.MISSING, Double.NaN, Double.POSITIVE_INFINITY);
    Sheet table = PLAIN.with("x", DOUBLE, row -> row < 3 ? bad.get(row) : PLAIN.number("x", row));
    // Trees use a row with a gap unless they are told to skip it.
    fit(kind, table, "missing", kind == Kind.INTERVAL ? "SKIP" : "AUTO").warns("3 ", "\"x\"");
    fit(kind, table, "missing", "FAIL").isRefused("\"x\"");
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "SHORTFALL"})
  void badWeightsAreRefused(Kind kind) throws Exception {
    fit(kind, PLAIN.with("w", INT, row -> row == 5 ? -1 : 1), "weights", "w").isRefused("\"w\"");
    fit(kind, PLAIN.with("w", INT, row -> 0), "weights", "w").isRefused("\"w\"");
  }

  @EachLearner
  void idColumnIsLeftOutUnlessNamed(Kind kind) throws Exception {
    Sheet table = PLAIN.with("id", STRING, row -> "P-" + row);
    fit(kind, table).warns("\"id\"");
    fit(kind, table, "features", kind.isSmooth() ? List.of("id") : List.of("x", "id"))
        .isRefused("\"id\"");
  }

  @Test
  void tailOnTheWideSideSaysWhatIsAveraged() throws Exception {
    Twin.of(flow, Kind.SHORTFALL, PLAIN, Map.of("levels", "0.05", "tail", "UPPER")).warns("95%");
    Twin.of(flow, Kind.SHORTFALL, PLAIN, Map.of("levels", "0.95", "tail", "LOWER")).warns("95%");
  }

  @EachLearner
  void smallGroupDoesNotStopTheOthers(Kind kind) throws Exception {
    Sheet table = PLAIN.with("g", STRING, row -> row == 0 ? "tiny" : "large");
    Sheet result = fit(kind, table, "group", "g").warns("tiny").learner().table(1);
    assertThat(result.cells("Group")).contains("large");
  }

  @Test
  void treatmentMayBeCodedInAnyTwoValues() throws Exception {
    Sheet trial = Tables.trial(PLAIN);
    List<Object> expected = fit(Kind.COMPLIER, trial).estimates();
    for (Sheet coded :
        List.of(
            trial.with("d", STRING, row -> trial.number("d", row) == 1 ? "yes" : "no"),
            trial.with("d", Sheet.Type.BOOLEAN, row -> trial.number("d", row) == 1),
            trial.with("d", INT, row -> (int) trial.number("d", row) + 1))) {
      Twin twin = fit(Kind.COMPLIER, coded);
      assertThat(twin.estimates()).isEqualTo(expected);
      assertThat(twin.learner().table(2).cells("Name")).contains("Treated value");
    }
    fit(Kind.COMPLIER, trial.with("d", INT, row -> row % 3)).isRefused("\"d\"");
  }

  @EachLearner
  void awkwardNamesCollideWithNothing(Kind kind) throws Exception {
    List<Object> expected = fit(kind, PLAIN).estimates();
    for (String name :
        kind.isLinear() ? List.of("</script>", "Intercept") : List.of("</script>", "Level")) {
      Sheet table = PLAIN.select("y").with(name, DOUBLE, row -> PLAIN.number("x", row));
      assertThat(fit(kind, table).estimates()).isEqualTo(expected);
    }
  }

  @Test
  void awkwardCategoriesStayText() throws Exception {
    Sheet table = PLAIN.with("c", STRING, row -> Tables.AWKWARD.get(row % Tables.AWKWARD.size()));
    Twin twin = fit(Kind.QUANTILE, table).isFitted();
    assertThat(twin.learner().table(1).cells("Variable"))
        .contains("c==SUM(A1)", "c=年齢", "c=a,\"b\"");
    assertThat(scriptEnds(twin)).isEqualTo(scriptEnds(fit(Kind.QUANTILE, PLAIN)));
  }

  private static int scriptEnds(Twin twin) throws Exception {
    return twin.learner().view().split("</script>", -1).length;
  }

  @Test
  void backtestWithoutExceedancesOrWithNothingElse() throws Exception {
    for (double forecast : List.of(-1.0, 1e6)) {
      Sheet table = PLAIN.with("q", DOUBLE, row -> forecast);
      Map<String, Object> settings = Map.of("actual", "y", "quantile", "q", "levels", "0.05");
      Sheet tests = flow.add(Kind.BACKTEST, flow.source(table)).set(settings).run().table(0);

      Command.of(knime, Kind.BACKTEST, settings, Command.csv(knime, table))
          .succeeded()
          .assertSame("tests.csv", tests);
      assertThat(tests.cells("P-value"))
          .anyMatch(Double.class::isInstance)
          .anyMatch(Sheet.Missing.class::isInstance);
      assertThat(tests.cells("Verdict")).allMatch(String.class::isInstance);
    }
  }

  @Test
  void curveTableNeverDiffersFromWhatWasAnnounced() throws Exception {
    Sheet withId =
        Sheet.ofRows(400)
            .with("id", INT, row -> 1000 + row)
            .with("x", DOUBLE, row -> PLAIN.number("x", row))
            .with("y", DOUBLE, row -> PLAIN.number("y", row));
    assertThat(fit(Kind.EXTREMILE, withId).warns("\"id\"").learner().table(1).names())
        .contains("x")
        .doesNotContain("id");

    Sheet inDoubles = withId.with("id", DOUBLE, row -> 1000.0 + row);
    assertThat(fit(Kind.EXTREMILE, inDoubles).warns("\"id\"").learner().table(1).names())
        .contains("x")
        .doesNotContain("id");
  }
}
