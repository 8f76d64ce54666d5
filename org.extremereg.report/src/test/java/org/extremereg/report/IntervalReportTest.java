package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.report.Examples.numbers;
import static org.extremereg.report.Examples.series;
import static org.extremereg.report.Examples.texts;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.interval.IntervalLearner;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.model.interval.IntervalFindings.Coverage;
import org.extremereg.core.model.interval.IntervalFindings.Rival;
import org.extremereg.core.model.interval.IntervalFit;
import org.extremereg.core.run.InputException;
import org.extremereg.report.Examples.Fitted;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalReportTest {
  private static final int ROWS = 1200;
  private static final String RANGE = "Median and 90% range";

  /** The centre is 2 × "shift", and 4 more in the north; "spread" is the standard deviation. */
  private static final Table DATA = simulated();

  private static final Fitted PLANTED =
      fit(FitOptions.of("y").withFeatures(List.of("shift", "spread", "region")));

  private static Table simulated() {
    Random random = new Random(1);
    double[] shift = random.doubles(ROWS, 0, 10).toArray();
    double[] spread = random.doubles(ROWS, 0.2, 4).toArray();
    int[] region = random.ints(ROWS, 0, 3).toArray();
    return Table.of(
        numbers("shift", ROWS, i -> shift[i]),
        numbers("spread", ROWS, i -> spread[i]),
        texts("region", ROWS, i -> List.of("east", "north", "west").get(region[i])),
        texts("site", ROWS, i -> i < 10 ? "tiny" : "site " + i % 4),
        numbers(
            "y",
            ROWS,
            i -> 2 * shift[i] + (region[i] == 1 ? 4 : 0) + spread[i] * random.nextGaussian()),
        numbers(
            "claim", ROWS, i -> random.nextDouble() < 0.6 ? 0 : Math.exp(random.nextGaussian())));
  }

  private static Fitted fit(FitOptions options) {
    return Examples.fit(IntervalLearner.withDefaults(), options, DATA);
  }

  private static Coverage coverage(double lower, double inside, double upper, double width) {
    return new Coverage(
        1000, new Interval(inside, lower, upper), 0.04, 0.96 - inside, width, width, 200, 1);
  }

  /** The planted model's page, had its held-out rows given these results. */
  private static Content page(Coverage held, @Nullable Rival linear) {
    TailModel model = PLANTED.model();
    GroupFit fit = model.fits().get(0);
    IntervalFindings real = fit.interval().findings();
    IntervalFindings findings =
        new IntervalFindings(0.05, 0.95, held, null, real.importance(), real.profiles(), linear);
    GroupFit changed =
        new GroupFit(
            "",
            "",
            fit.features(),
            List.of(),
            List.of(),
            new IntervalFit(
                fit.interval().distribution(), null, fit.interval().effects(), findings),
            List.of(),
            List.of(),
            List.of(),
            fit.facts(),
            fit.tests());
    return Views.report(
            new TailModel(
                model.spec(), model.settings(), List.of(changed), List.of(), model.messages(), ""))
        .content();
  }

  private static Panel along(Content page, String feature) {
    return page.figures().stream()
        .filter(figure -> figure.title().startsWith("The 90% range"))
        .flatMap(figure -> figure.panels().stream())
        .filter(panel -> (panel.sideways() ? panel.title() : panel.x().label()).equals(feature))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void leadsWithHowOftenTheRangeHeldAndHowWideItIs() {
    Headline headline = page(coverage(0.881, 0.904, 0.927, 50), null).headline();

    assertThat(headline.sentence())
        .isEqualTo("The 90% range held 90.4% of unseen rows, and is 50 wide on average.");
    assertThat(headline.reasons())
        .startsWith(
            "That is 75% narrower than a range that ignores the features (200).",
            "Of 1,000 rows that the model had not learnt from, 4.0% fell below the range, 90.4% (88.1% to 92.7%) inside and 5.6% above.");
  }

  @Test
  void aRangeThatHoldsTooFewIsRed() {
    Headline headline = page(coverage(0.79, 0.82, 0.85, 199), null).headline();

    assertThat(headline.tone()).isEqualTo(Headline.Tone.BAD);
    assertThat(headline.reasons().get(0)).startsWith("That is about as wide as");
    assertThat(headline.reasons().get(1)).endsWith("the range is too narrow.");
  }

  @Test
  void theSelfCheckIsSaidOnce() {
    // Its miss is too small for a warning, and so is among the model's notes.
    Fitted claims =
        Examples.fit(
            IntervalLearner.withDefaults(), FitOptions.of("claim"), ExampleData.POLICIES.table());
    for (Fitted fitted : List.of(PLANTED, claims)) {
      Content page = fitted.report().content();

      assertThat(
              Stream.of(
                      page.headline().reasons(),
                      page.warnings(),
                      page.reading(),
                      page.choices().notes())
                  .flatMap(List::stream))
          .filteredOn(sentence -> sentence.contains("self-check"))
          .containsExactly(
              fitted.model().fits().get(0).facts().first(Fact.Verdict.class).orElseThrow().text());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
       0.10 |  0.15 |  0.20 | A linear model would do worse: this model's loss is 15.0% (10.0% to 20.0%) lower than
      -0.02 |  0.01 |  0.04 | A linear model would do as well: this model's loss is 1.0% lower than that of a linear quantile regression, which may be chance.
      -0.09 | -0.06 | -0.03 | A linear model would do better: this model's loss is 6.0% (3.0% to 9.0%) higher than
      -0.05 |  0.10 |  0.25 | The rows are too few to tell whether a linear model would do
      """)
  void saysWhetherALinearModelWouldDo(double lower, double saved, double upper, String sentence) {
    Coverage held = coverage(0.88, 0.9, 0.92, 50);

    assertThat(page(held, new Rival(held, new Interval(saved, lower, upper))).reading())
        .last()
        .asString()
        .startsWith(sentence);
    assertThat(page(held, null).reading())
        .endsWith("No linear model could be fitted to compare with.");
  }

  @Test
  void tellsWhatMovesTheEndsFromWhatMovesTheCentre() {
    Content page = PLANTED.report().content();
    Panel ranking = page.figures().get(0).panels().get(0);
    int spread = ranking.x().categories().indexOf("spread");

    assertThat(page.reading())
        .contains("\"spread\" matters far more for the ends than for the median.");
    assertThat(ranking.x().categories()).startsWith("shift");
    assertThat(series(ranking, "Median").points().y()[spread]).isLessThan(3);
    assertThat(series(ranking, "Upper end of the range").points().y()[spread]).isGreaterThan(10);
  }

  @Test
  void theCurvesFollowThePlantedRange() {
    Content page = PLANTED.report().content();
    Points shift = series(along(page, "shift"), RANGE).points();
    Points spread = series(along(page, "spread"), RANGE).points();
    Panel regions = along(page, "region");
    double[] medians = series(regions, RANGE).points().y();

    for (int i = 0; i < shift.size(); i++) {
      assertThat(shift.y()[i]).isCloseTo(2 * shift.x()[i] + 4 / 3.0, within(1.0));
    }
    int middle = spread.size() / 2;
    assertThat(spread.upper()[middle] - spread.lower()[middle])
        .isCloseTo(2 * 1.645 * spread.x()[middle], within(1.5));
    assertThat(regions.sideways()).isTrue();
    assertThat(regions.x().categories()).startsWith("north");
    assertThat(medians[0] - medians[1]).isCloseTo(4, within(0.7));
  }

  @Test
  void aDateIsDrawnOverDatesAndLaterRowsGetTheirOwnSentence() {
    Random random = new Random(1);
    Table days =
        Table.of(
            new DateColumn(
                "day", IntStream.range(0, 600).mapToDouble(i -> 864e5 * (18_262 + i)).toArray()),
            numbers("y", 600, i -> i / 50.0 + random.nextGaussian()));
    Content page =
        Examples.fit(IntervalLearner.withDefaults(), FitOptions.of("y"), days).report().content();

    assertThat(page.headline().reasons())
        .anyMatch(
            reason ->
                reason.matches(
                    "For later cases, with \"day\" after 2021-08-22, .* later rows\\..*"));
    assertThat(along(page, "day").x().kind()).isEqualTo(Axis.Kind.DATE);
    assertThat(page.reading()).anyMatch(line -> line.startsWith("With \"day\" at 2020-01-"));
  }

  @Test
  void aMassOfZerosExplainsItsCoverageAndUselessFeaturesGetNoCurves() {
    Content page =
        fit(FitOptions.of("claim").withFeatures(List.of("shift", "region"))).report().content();

    assertThat(page.headline().reasons().get(1))
        .contains("0% fell below", "many rows are exactly 0,");
    assertThat(page.reading().get(0))
        .startsWith("No feature clearly helps. A typical case's range is 0 to ");
    assertThat(page.headline().tone()).isEqualTo(Headline.Tone.NEUTRAL);
    assertThat(page.figures()).noneMatch(figure -> figure.title().startsWith("The 90% range"));
  }

  @Test
  void aSingleLevelWithoutFeaturesIsReadAsARange() {
    View view = fit(FitOptions.of("y").withFeatures(List.of()).withLevels(Levels.of(0.9))).report();

    assertThat(view.content().headline().sentence()).startsWith("The 80% range held ");
    assertThat(view.content().reading())
        .singleElement()
        .asString()
        .startsWith("With no features, every case gets the same range: ");
    assertThat(Examples.first(view).panels()).isNotEmpty();
  }

  @Test
  void everyFittedGroupHasARowAndThreeAreRead() {
    Content page =
        fit(FitOptions.of("y").withFeatures(List.of("shift")).withGroup("site")).report().content();

    assertThat(page.headline().sentence()).startsWith("In 4 groups, the 90% range held ");
    assertThat(page.answers().get(0).rows())
        .extracting(row -> row.get(0))
        .containsExactly("site 0", "site 1", "site 2", "site 3");
    assertThat(page.figures().get(0).panels()).hasSize(3);
    assertThat(String.join(" ", page.notes()))
        .contains("3 of the 4 groups", "not fitted: \"tiny\"");
  }

  @Test
  void awkwardNamesStayText() {
    View view =
        Examples.fit(
                IntervalLearner.withDefaults(),
                FitOptions.of(Examples.TARGET),
                Examples.named(Examples.TARGET, "100%s " + Examples.NUMBER, Examples.NOMINAL))
            .report();

    assertThat(view.content().reading().get(0))
        .contains("100%s " + Examples.NUMBER, Examples.NOMINAL);
    assertThat(along(view.content(), Examples.NOMINAL).x().categories()).contains("=SUM(A1)");
    assertThat(view.html()).doesNotContain("<b id=", "<img id=");
  }

  @Test
  void theCurveViewDrawsThePredictorsQuantilesAlongTheMainFeature() {
    Panel panel = PLANTED.curves().panels().get(0);
    Points upper = series(panel, "Quantile 0.95").points();
    int middle = upper.size() / 2;
    Figure shortfalls =
        Examples.first(
            PLANTED.curves(
                CurveOptions.withDefaults()
                    .withFeature("region")
                    .withMeasure(Measure.EXPECTED_SHORTFALL)));

    assertThat(panel.x().label()).isEqualTo("shift");
    assertThat(panel.series())
        .extracting(Series::name)
        .containsExactly("Data", "Quantile 0.05", "Quantile 0.5", "Quantile 0.95");
    assertThat(upper.y()[middle] - series(panel, "Quantile 0.5").points().y()[middle])
        .isCloseTo(1.645 * 2.1, within(1.0));
    assertThat(series(shortfalls.panels().get(0), "Expected shortfall 0.95").points().size())
        .isEqualTo(3);
  }

  @Test
  void theCurveViewVariesEveryColumnOfARawTableInEachGroup() {
    Fitted raw =
        Examples.fit(
            IntervalLearner.withDefaults(),
            FitOptions.of("cost").withGroup("site"),
            RawTables.stays());

    for (String feature : List.of("age", "ward", "admitted")) {
      assertThat(
              Examples.first(raw.curves(CurveOptions.withDefaults().withFeature(feature))).panels())
          .hasSize(2)
          .allSatisfy(
              panel ->
                  assertThat(series(panel, "Quantile 0.95").points().y())
                      .isNotEmpty()
                      .doesNotContain(Double.NaN));
    }
    assertThat(raw.report().html()).doesNotContain(RawTables.RARE);
  }

  @Test
  void theCoefficientViewAndPmmlNameWhatToUseInstead() {
    assertThatThrownBy(() -> Views.coefficients(PLANTED.model(), CoefficientOptions.withDefaults()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no coefficients", "Tail Curve View");
    assertThatThrownBy(() -> PmmlExport.withDefaults().of(PLANTED.model()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("only a linear model", "Tail Regression Predictor");
  }
}
