package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.linearextremile.LinearExtremileLearner;
import org.extremereg.core.model.Fact;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.report.Examples.Fitted;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Content;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The pages of fits whose features were filled, pooled or made from dates. */
class RawTableReportTest {
  private static final Table STAYS = RawTables.stays();
  private static final Fitted FITTED = Examples.quantile(STAYS, RawTables.options("cost", 0.5));

  static Stream<Arguments> fits() {
    FitOptions options = RawTables.options("cost", 0.8);
    return Stream.of(
        Arguments.of(QuantileLearner.withDefaults(), options.withGroup("site").withFolds(5)),
        Arguments.of(ShortfallLearner.withDefaults(), options),
        Arguments.of(LinearExtremileLearner.withDefaults(), options),
        Arguments.of(FarTailLearner.withDefaults(), RawTables.options("cost", 0.99)));
  }

  @ParameterizedTest
  @MethodSource("fits")
  void everyViewDrawsRawRowsAndNamesNoPooledCategory(Learner learner, FitOptions options) {
    Fitted fitted = Examples.fit(learner, options, STAYS);
    List<View> views =
        new ArrayList<>(
            List.of(
                fitted.report(),
                Views.coefficients(fitted.model(), CoefficientOptions.withDefaults())));
    fitted
        .model()
        .spec()
        .featureNames()
        .forEach(name -> views.add(fitted.curves(CurveOptions.withDefaults().withFeature(name))));

    assertThat(fitted.report().rows()).isNotEmpty();
    assertThat(views).allSatisfy(view -> assertThat(view.toJson()).doesNotContain(RawTables.RARE));
  }

  @Test
  void aFilledCellIsNoDotAndARareCategoryIsDrawnInItsPool() {
    View byAge = FITTED.curves(CurveOptions.withDefaults().withFeature("age"));
    View byWard = FITTED.curves(CurveOptions.withDefaults().withFeature("ward"));

    assertThat(byAge.rows())
        .containsExactly(IntStream.range(0, STAYS.rows()).filter(i -> i % 7 != 0).toArray());
    assertThat(byWard.rows()).hasSize(STAYS.rows());
    assertThat(Examples.first(byWard).panels().get(0).x().categories())
        .containsExactly("general", "surgery", "(missing)", "(other)");
  }

  @Test
  void aTrendIsDrawnOverDatesAndReadByTheYear() {
    Axis axis =
        Examples.first(FITTED.curves(CurveOptions.withDefaults().withFeature("admitted")))
            .panels()
            .get(0)
            .x();

    assertThat(axis.kind()).isEqualTo(Axis.Kind.DATE);
    assertThat(DateColumn.toText(axis.min())).startsWith("2022-12");
    // The cost rises by 0.1 every 29 hours, which is 30.2 a year.
    assertThat(Reading.of(FITTED.model()))
        .anyMatch(
            sentence ->
                sentence.matches("With \"admitted\" one year later, .* higher by (29|30|31)\\..*"));
  }

  @Test
  void thePageSaysWhatWasChosenAndKeepsNotesApartFromWarnings() {
    Content page = FITTED.report().content();

    assertThat(page.choices().line())
        .contains(
            FITTED
                .model()
                .fits()
                .get(0)
                .facts()
                .first(Fact.AutomaticShape.class)
                .orElseThrow()
                .description()
                .substring(0, 15),
            "Missing cells were filled in");
    assertThat(page.choices().notes()).anyMatch(note -> note.contains("pooled"));
    assertThat(page.warnings()).noneMatch(warning -> warning.contains("pooled"));
    assertThat(FITTED.report().html()).containsOnlyOnce("Rare categories were pooled");
  }
}
