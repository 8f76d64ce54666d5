package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.report.Examples.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.report.Examples.Fitted;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Series;
import org.extremereg.report.parts.CaseProfile;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.FeatureEffect;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.ModelParts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages of models whose predictions stop at a cap or a floor. */
class BoundedReportTest {
  private static final Output SHORTFALL =
      new Output(Measure.EXPECTED_SHORTFALL, new TailLevel(0.9, Tail.UPPER));

  @Test
  void aCapIsNamedAndIsTakenForNoMiss() {
    Fitted capped = BoundedTables.capped();
    Content page = capped.report().content();

    assertThat(page.notes())
        .contains(
            "The effects hold for cases whose quantile lies below the cap of 30, and the tail's average is that of the recorded values.");
    assertThat(page.reading()).anyMatch(sentence -> sentence.endsWith("is at the cap of 30."));
    assertThat(page.choices().notes()).anyMatch(note -> note.contains("fitted as a cap"));
    assertThat(page.warnings()).isEmpty();
    assertThat(page.headline().toString()).contains("(at most 10% should)");

    Panel panel = capped.curves().panels().get(0);
    assertThat(panel.series())
        .extracting(Series::name)
        .noneMatch(name -> name.startsWith("Average"));
    for (String name : List.of("Quantile 0.9", "Expected shortfall 0.9")) {
      assertThat(Arrays.stream(Examples.series(panel, name).points().upper()).max()).hasValue(30);
    }
  }

  @Test
  void aTurnBeyondTheCapHasNoPlace() {
    Random random = new Random(1);
    Table arch =
        Table.of(
            numbers("x", 600, i -> i / 60.0),
            numbers(
                "y",
                600,
                i -> Math.min(45, 50 - Math.pow(i / 60.0 - 5, 2) + random.nextGaussian())));
    FitOptions options = Examples.options("y", 0.5).withSquare(List.of("x")).withLimit(45.0);

    assertThat(String.join(" ", Reading.of(Examples.quantile(arch, options).model())))
        .contains("rises to its cap, and then falls")
        .doesNotContain("peak");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 3, 8})
  void aStepOfAShortfallWithAGapIsThatOfItsPredictions(double x) {
    Fitted zeros = BoundedTables.zeros(1);
    GroupFit fit = zeros.model().fits().get(0);
    List<CaseProfile> step =
        CaseProfile.central(fit).along(fit.features().get(0), new double[] {x, x + 1});
    double[] predicted =
        new Fitted(zeros.model(), Table.of(numbers("x", 2, i -> x + i)))
            .predictions()
            .numbers("Expected shortfall 0.9 (y)");

    Change change =
        new FitEstimates(zeros.model(), fit)
            .change(SHORTFALL, new FeatureEffect.Move(step.get(0), step.get(1)));
    assertThat(ModelParts.equation(fit, SHORTFALL).orElseThrow().gap()).isTrue();
    assertThat(change.percent()).isFalse();
    assertThat(change.value().estimate())
        .isCloseTo(predicted[1] - predicted[0], within(1e-9))
        .isStrictlyBetween(change.value().lower(), change.value().upper());
  }

  @Test
  void aGapsLinkIsNotTakenForTheTargets() {
    Fitted zeros = BoundedTables.zeros(1);

    assertThat(zeros.curves().panels().get(0).y().kind()).isEqualTo(Axis.Kind.NUMBER);
    assertThat(Reading.of(zeros.model()).get(0)).matches(".* is higher by [\\d.]+ \\(.*");
  }
}
