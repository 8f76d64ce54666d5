package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.report.Examples.numbers;
import static org.extremereg.report.Examples.series;
import static org.extremereg.report.Examples.texts;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.report.Examples.Fitted;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.html.HtmlPage;
import org.extremereg.report.parts.Phrases;
import org.junit.jupiter.api.Test;

/** The page of a far tail whose rows have years. */
class YearlyPageTest {
  private static final int YEARS = 100;
  private static final int CLAIMS = 2_000;
  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();

  /** Gumbel maxima from 1920 to 2019, of scale 10, whose location rises from 100. */
  static Table maxima(double rise) {
    Random random = new Random(1);
    return Table.of(
        numbers("year", YEARS, i -> 1920 + i),
        numbers(
            "level", YEARS, i -> 100 + rise * i - 10 * Math.log(-Math.log(random.nextDouble()))));
  }

  /** Pareto claims of two kinds from 2010 to 2019. */
  private static Table claims(double index) {
    Random random = new Random(1);
    return Table.of(
        numbers("year", CLAIMS, i -> 2010 + i % 10),
        texts("kind", CLAIMS, i -> i % 3 == 0 ? "a" : "b"),
        numbers(
            "y", CLAIMS, i -> (i % 3 == 0 ? 300 : 100) * Math.pow(random.nextDouble(), -index)));
  }

  private static FitOptions options(String target, double level) {
    return FitOptions.of(target).withLevels(Levels.of(level));
  }

  private static String level(Fitted fitted, double years) {
    return fitted.model().fits().get(0).facts().all(Fact.ReturnLevel.class).stream()
        .filter(level -> level.years() == years)
        .map(level -> Phrases.interval(level.value()))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void maximaLeadWithTheirYearAndReadTheTrendInTheTargetsUnits() {
    Fitted fitted = Examples.fit(LEARNER.withYear(2050), options("level", 0.999), maxima(0.5));
    Content page = fitted.report().content();

    assertThat(page.headline().sentence())
        .isEqualTo("In 2050, the 100-year high of \"level\" is " + level(fitted, 100) + ".");
    assertThat(page.headline().tone()).isEqualTo(Headline.Tone.NEUTRAL);
    assertThat(page.headline().reasons())
        .anyMatch(reason -> reason.contains("the 1000-year high"))
        .anyMatch(reason -> reason.endsWith("each of 100 years, 1920 to 2019."));
    assertThat(page.reading())
        .anyMatch(s -> s.matches(".*10-year high rises by 0\\.[45].* a year\\."));
    assertThat(HtmlPage.inner(page)).doesNotContain("one more unit", "cannot tell");

    Panel record = page.figures().get(1).panels().get(0);
    double[] highest = series(record, "The year's highest").points().y();
    double[] line = series(record, "10-year high").points().y();
    long passed = IntStream.range(0, YEARS).filter(i -> highest[i] > line[i]).count();
    assertThat(highest).containsExactly(fitted.data().numbers("level"));
    assertThat(page.reading()).anyMatch(s -> s.contains("passed in " + passed + " of 100 years"));
  }

  @Test
  void aTrendThatWasRuledOutShowsAsAMissOfTheRecord() {
    FitOptions textbook = Textbook.of("level").withFeatures(List.of());
    Content page = Examples.fit(LEARNER, textbook, maxima(1)).report().content();

    assertThat(page.headline().tone()).isEqualTo(Headline.Tone.BAD);
    assertThat(page.headline().reasons()).anyMatch(s -> s.contains("of the last 20 years"));
    assertThat(page.reading()).anyMatch(s -> s.startsWith("No trend was looked for"));
  }

  @Test
  void aValueComesFirstEvenIfTheTailNeverReachesIt() {
    Content near =
        Examples.fit(LEARNER.withAbove(130.0), options("level", 0.995), maxima(0))
            .report()
            .content();
    Content far =
        Examples.fit(LEARNER.withBelow(1.0), options("level", 0.005), maxima(0)).report().content();

    // The true chance is 1 - exp(-exp(-3)), or 4.9%.
    assertThat(near.headline().sentence())
        .matches("The chance that \"level\" goes above 130 within a year is [2-8]\\.\\d% \\(.*");
    assertThat(series(near.figures().get(0).panels().get(0), "130").points().y()).containsOnly(130);
    assertThat(far.headline().sentence()).contains("goes below 1 within a year is under 0.001%");
    assertThat(far.headline().reasons()).noneMatch(reason -> reason.matches(".*(NaN|\\d{7}).*"));
  }

  @Test
  void aLayerStandsBesideItsRecordAndAHeavyTailHasNoShortfall() {
    Table data = claims(1);
    Layer layer = new Layer(10_000, 30_000);
    Fitted fitted = Examples.fit(LEARNER.withLayer(layer), options("y", 0.995), data);
    Content page = fitted.report().content();

    assertThat(page.headline().sentence()).contains("layer from 10,000 to 30,000 is expected");
    assertThat(series(page.figures().get(0).panels().get(0), "On record").points().y()[0])
        .isCloseTo(Arrays.stream(data.numbers("y")).map(layer::cost).sum() / 10, within(1e-6));
    assertThat(page.reading())
        .anyMatch(s -> s.startsWith("The 1-in-200 year's total"))
        .anyMatch(s -> s.contains("A single event passes " + level(fitted, 200)))
        .anyMatch(s -> s.contains("mean may be infinite"));
    assertThat(page.listings().stream().flatMap(listing -> listing.headings().stream()))
        .noneMatch(heading -> heading.name().contains("hortfall"));
  }

  @Test
  void ratingFactorsLeadUntilYearsAreAskedAbout() {
    Table data = claims(0.3);
    Content unasked = Examples.fit(LEARNER, options("y", 0.995), data).report().content();
    Fitted limited =
        Examples.fit(LEARNER.withYears(10.0).withLimit(1_500.0), options("y", 0.995), data);
    Content asked = limited.report().content();

    assertThat(unasked.reading().get(0)).contains("1 in 200 values");
    assertThat(unasked.listings())
        .extracting(Listing::title)
        .contains("A year's total, by return period");
    assertThat(asked.headline().sentence())
        .matches("The 1-in-200 year's total .* before limits, and .* after them\\.");
    assertThat(asked.figures().get(0).title()).startsWith("A year's total");
    Points rows = series(asked.figures().get(1).panels().get(0), "Observed").points();
    assertThat(rows.y()[0]).isEqualTo(Arrays.stream(data.numbers("y")).max().orElseThrow());
    assertThat(rows.x()[0]).isCloseTo(20, within(1e-6));
  }

  @Test
  void underADeductibleTheRowsAreNotHeldToTheTailOfAllClaims() {
    Content page =
        Examples.fit(LEARNER.withDeductible(100.0), options("y", 0.995), claims(0.3))
            .report()
            .content();

    assertThat(page.reading().get(0)).contains("over the lowest deductible, 100, is above");
    assertThat(page.figures().get(0).legend())
        .extracting(Series::name)
        .containsExactly("Fitted tail");
  }

  @Test
  void groupsAreRankedByTheAnswer() {
    Content page =
        Examples.fit(
                LEARNER.withLayer(new Layer(500, 900)),
                options("y", 0.99).withGroup("kind"),
                claims(0.3))
            .report()
            .content();

    assertThat(page.headline().sentence()).startsWith("Where \"kind\" is \"a\": the layer");
    assertThat(page.answers().get(0).rows())
        .extracting(row -> row.get(0))
        .containsExactly("a", "b");
  }

  @Test
  void theCurveViewOfAModelWithoutFeaturesShowsItsReturnLevels() {
    Fitted level = Examples.fit(LEARNER, options("level", 0.995), maxima(0));
    Fitted rising = Examples.fit(LEARNER, options("level", 0.995), maxima(0.5));

    assertThat(
            Examples.first(level.curves(CurveOptions.withDefaults())).panels().get(0).x().label())
        .startsWith("Once in so many years");
    assertThat(
            Examples.first(rising.curves(CurveOptions.withDefaults())).panels().get(0).x().label())
        .isEqualTo("year");
  }
}
