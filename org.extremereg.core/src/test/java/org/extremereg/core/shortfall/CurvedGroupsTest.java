package org.extremereg.core.shortfall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.shortfall.Fits.DEFAULTS;
import static org.extremereg.core.shortfall.Fits.at;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Scale;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;

/** Differences between groups whose equations have terms, links or levels of their own. */
class CurvedGroupsTest {
  private static final int ROWS = 800;
  private static final ShortfallLearner LEARNER = DEFAULTS.withReference("a").withReplicates(30);
  private static final FitOptions OPTIONS = at(0.8).withGroup("g");
  private static final Table TABLE =
      Fits.simulated(ROWS, 1).with(text("g", i -> i < ROWS / 2 ? "a" : "b"));

  @Test
  void sharedTermsAndAverageEffectsAreTheGroupsOwnLessTheReferences() {
    TailModel model =
        Results.fit(
            LEARNER,
            OPTIONS.withSquare(List.of("x")).withInteraction("x", "d").withLogTarget(true),
            TABLE);
    assertThat(estimates(model.comparisons().get(0)))
        .containsOnlyKeys(
            "Intercept", "x", "x^2", "d", "x:d", "average effect of x", "average effect of d");
    estimates(model.comparisons().get(0))
        .keySet()
        .forEach(label -> assertIsTheDifference(model, label));
  }

  @Test
  void splinesWithOtherKnotsAreComparedByTheirAverageEffectAlone() {
    TailModel model = Results.fit(LEARNER, OPTIONS.withSmooth(List.of("x")), TABLE);
    assertThat(estimates(model.comparisons().get(0)))
        .containsEntry("smooth(x) 1", Double.NaN)
        .containsEntry("Intercept", Double.NaN);
    assertIsTheDifference(model, "d");
    assertIsTheDifference(model, "average effect of x");
    assertThat(model.warnings())
        .anyMatch(warning -> warning.contains("different knots, categories or shapes for \"x\""));
  }

  @Test
  void aSlopeAtAnotherBaselineIsNotCompared() {
    Table table =
        TABLE
            .keep(List.of("x", "y", "g"))
            .with(text("kind", i -> i % 2 == 0 ? "z" : i < ROWS / 2 ? "p" : "q"));
    TailModel model = Results.fit(LEARNER, OPTIONS.withInteraction("x", "kind"), table);
    assertThat(estimates(model.comparisons().get(0)))
        .containsEntry("x", Double.NaN)
        .containsEntry("x:kind=z", Double.NaN)
        .containsEntry("average effect of kind=z", Double.NaN);
    assertIsTheDifference(model, "average effect of x");
  }

  @Test
  void underTheAutomaticShapeEveryAverageEffectIsComparedInTheTargetsUnits() {
    for (boolean logged : List.of(false, true)) {
      TailModel model =
          Results.fit(LEARNER, OPTIONS.withShape(ShapeChoice.AUTO).withLogTarget(logged), TABLE);
      assertIsTheDifference(model, "average effect of x");
      assertIsTheDifference(model, "average effect of d");
      assertThat(model.comparisons().get(0).coefficients())
          .allMatch(
              row ->
                  (row.scale() == Scale.TARGET)
                      == (!logged || row.variable().startsWith("average")));
    }
  }

  @Test
  void aLevelThatOneGroupLacksIsLeftOut() {
    Table table =
        TABLE.with(
            Results.column(
                "y", ROWS, i -> i >= ROWS / 2 && i % 5 == 0 ? 0 : TABLE.numbers("y")[i]));
    TailModel model = Results.fit(LEARNER, OPTIONS.withLevels(Levels.of(0.05, 0.8)), table);
    assertThat(model.comparisons().get(0).coefficients())
        .allMatch(row -> row.level().level() == 0.8);
    assertIsTheDifference(model, "x");
  }

  private static void assertIsTheDifference(TailModel model, String label) {
    assertThat(estimates(model.comparisons().get(0)).get(label))
        .isCloseTo(
            estimates(model.fits().get(1)).get(label) - estimates(model.fits().get(0)).get(label),
            within(1e-9));
    Coefficient row =
        Fits.rows(model.comparisons().get(0), Measure.EXPECTED_SHORTFALL).stream()
            .filter(r -> r.variable().equals(label))
            .findFirst()
            .orElseThrow();
    assertThat(row.estimate()).isStrictlyBetween(row.lower(), row.upper());
    assertThat(row.pValue() < 0.05).isEqualTo(row.lower() * row.upper() > 0);
  }

  private static Map<String, Double> estimates(GroupFit fit) {
    return Fits.rows(fit, Measure.EXPECTED_SHORTFALL).stream()
        .filter(row -> row.level().level() == 0.8)
        .collect(Collectors.toMap(Coefficient::variable, Coefficient::estimate));
  }

  private static TextColumn text(String name, IntFunction<String> cell) {
    return TextColumn.of(name, IntStream.range(0, ROWS).mapToObj(cell).toList());
  }
}
