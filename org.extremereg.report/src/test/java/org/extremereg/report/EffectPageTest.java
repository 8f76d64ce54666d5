package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.report.Examples.numbers;
import static org.extremereg.report.Examples.texts;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.effect.EffectReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arms hold evenly spaced values, so that every quantile and shortfall has a closed form. */
class EffectPageTest {
  private static final int ROWS = 4000;
  private static final TailEffect TRIAL = TailEffect.of("cost", "arm").withRandomised(true);

  /** The control is uniform from 0 to 1,000. */
  private static Table arms(int rows, DoubleUnaryOperator treated) {
    return Table.of(
        texts("arm", rows, i -> i % 2 == 0 ? "control" : "new"),
        numbers(
            "cost",
            rows,
            i -> i % 2 == 0 ? uniform(i, 2, rows) : treated.applyAsDouble(uniform(i, 2, rows))));
  }

  /** Shuffled by a prime, so that the rows do not look like a series in time. */
  private static double uniform(int row, int arms, int rows) {
    int each = rows / arms;
    return 1000.0 * (1 + 7919L * (row / arms) % each) / each;
  }

  @Test
  void aCutLeadsInUnitsAndInPercent() {
    Content page = page(TRIAL, arms(ROWS, y -> 0.8 * y));

    assertThat(page.headline().sentence())
        .matches(
            "\"new\" lowers the 90% quantile of \"cost\" by 180 \\(1[67]\\d to 19\\d\\), or 20\\.0% \\(1[89]\\.\\d% to 21\\.\\d%\\), compared with \"control\"\\.");
    assertThat(page.headline().reasons().get(0))
        .startsWith("The 90% quantile is 720 for \"new\" and 900 for \"control\".")
        .contains("The average of the highest 10% differs by -190");
    assertThat(page.headline().tone()).isEqualTo(Headline.Tone.NEUTRAL);
  }

  @Test
  void theChartsShowTheTailsAndThenTheBand() {
    EffectResult result = run(TRIAL, arms(ROWS, y -> 0.8 * y));
    List<Figure> figures = new EffectReport(result).content().figures();

    Points upper = figures.get(0).panels().get(1).series().get(1).points();
    assertThat(upper.size()).isGreaterThan(10);
    for (int i = 0; i < upper.size(); i++) {
      assertThat(upper.x()[i]).isCloseTo(8 * (100 - upper.y()[i]), within(1.0));
    }
    Points band = figures.get(1).panels().get(0).series().get(0).points();
    for (int i = 0; i < band.size(); i++) {
      assertThat(band.y()[i]).isCloseTo(-2 * band.x()[i], within(1.0));
    }
    assertThat(band.lower())
        .containsExactly(
            result.groups().get(0).comparisons().get(0).curve().stream()
                .mapToDouble(e -> e.band().lower())
                .toArray());
    assertThat(figures.get(1).caption())
        .contains("all levels at once")
        .doesNotContain("point by point");
  }

  @Test
  void theBandSaysWhereTheEffectLies() {
    Headline top = page(TRIAL, arms(ROWS, y -> y > 700 ? y + 300 : y)).headline();
    Headline bottom = page(TRIAL, arms(ROWS, y -> y < 300 ? y - 300 : y)).headline();
    Headline shift = page(TRIAL, arms(ROWS, y -> y + 200)).headline();

    assertThat(top.reasons().get(1))
        .contains("the upper half", "clearly higher from 75% to 99%", "it varies");
    assertThat(bottom.sentence()).contains("lowers the 10% quantile of \"cost\" by 300");
    assertThat(bottom.reasons().get(1)).contains("the lower half", "clearly lower from 1% to");
    assertThat(shift.reasons().get(1)).contains("shows throughout", "may be of one size");
  }

  @Test
  void aTailAtTheCapOfBothArmsDoesNotLead() {
    Table ratings =
        Table.of(
            texts("arm", ROWS, i -> i % 2 == 0 ? "control" : "new"),
            numbers(
                "cost",
                ROWS,
                i -> Math.min(5, Math.ceil((uniform(i, 2, ROWS) + i % 2 * 160) / 160))));

    assertThat(page(TRIAL, ratings).headline().sentence())
        .doesNotContain("no clear", "highest 10%", "90%");
  }

  @Test
  void aTrialOfClustersIsPlannedInClusters() {
    Table schools = arms(ROWS, y -> y + 1).with(numbers("school", ROWS, i -> i % 40));

    assertThat(
            page(TRIAL.withCluster("school").withDetect(EffectSize.parse("1%")), schools)
                .toString())
        .containsPattern("rows in \\d+ clusters? like these");
  }

  @Test
  void aBandThatFlaresAtTheEdgeDoesNotFlattenTheChart() {
    Figure levels = page(TRIAL, arms(ROWS, y -> y > 990 ? 1000 * y : y + 50)).figures().get(1);
    Panel units = levels.panels().get(0);

    assertThat(Arrays.stream(units.series().get(0).points().upper()).max().orElseThrow())
        .isGreaterThan(100_000);
    assertThat(units.y().max()).isBetween(50.0, 500.0);
    assertThat(levels.caption()).contains("runs off the chart");
  }

  @Test
  void noEffectIsSaidSoAndIsNotGreen() {
    Headline headline = page(TRIAL, arms(ROWS, y -> y + 1)).headline();

    assertThat(headline.sentence()).startsWith("\"new\" shows no clear effect on the 90% quantile");
    assertThat(headline.reasons().get(1)).endsWith("show no clear effect.");
    assertThat(headline.tone()).isEqualTo(Headline.Tone.NEUTRAL);
  }

  @Test
  void aLevelThatIsClearOnlyByItselfIsInDoubt() {
    // At level 0.9 the standard error is 9.5, and the effect fades before the error does.
    Headline headline =
        page(
                TRIAL,
                arms(ROWS, y -> y + Math.max(0, Math.min(22, 0.7 * (955 - y))) * (y > 700 ? 1 : 0)))
            .headline();

    assertThat(headline.sentence()).contains("raises the 90% quantile");
    assertThat(headline.reasons()).anyMatch(s -> s.contains("chosen before the data were seen"));
    assertThat(headline.tone()).isEqualTo(Headline.Tone.DOUBTFUL);
  }

  @Test
  void aDecidingRowStandsInTheHeadlineWithBothValues() {
    // The highest tenth has 200 rows, so 100,000 more in one of them adds 500.
    Content page =
        page(TRIAL.withLevels(Levels.of(0.9)), arms(ROWS, y -> y == 1000 ? y + 100_000 : y));

    assertThat(page.headline().reasons())
        .anyMatch(
            s ->
                s.matches(
                    "One row decides the average of the highest 10%: \"new\" differs by 500 \\(.*\\) with that row, and by -0\\.\\d+ \\(.*\\) without it\\."));
    assertThat(page.headline().tone()).isEqualTo(Headline.Tone.DOUBTFUL);
    assertThat(page.answers().get(0).rows().get(2).get(0))
        .startsWith("Average of the highest 10%, without row ");
  }

  @Test
  void observedArmsHaveAGapOfWhichTheFeaturesExplainAPart() {
    Random random = new Random(1);
    double[] size = random.doubles(ROWS).toArray();
    double[] member =
        Arrays.stream(size).map(x -> random.nextDouble() < 0.25 + x / 2 ? 1 : 0).toArray();
    Table table =
        Table.of(
            new NumberColumn("size", size),
            new NumberColumn("member", member),
            numbers(
                "pay", ROWS, i -> 500 + 100 * size[i] + 20 * member[i] + random.nextGaussian()));
    TailEffect observed = TailEffect.of("pay", "member").withLevels(Levels.of(0.5));
    Content raw = page(observed, table);
    Content adjusted = page(observed.withFeatures(List.of("size")), table);

    assertThat(raw.headline().sentence())
        .startsWith(
            "The median of \"pay\" is higher for \"member = 1\" than for \"member = 0\" by 4");
    assertThat(raw.reading().get(0)).contains("need not be an effect");
    assertThat(adjusted.headline().sentence())
        .matches("With the features made alike, the median .* by (18|19|20|21)\\..*");
    assertThat(adjusted.reading())
        .anyMatch(
            s ->
                s.matches(
                    "The raw gap in the median is 4.*explain 2.*, or 5\\d% of it; .* unexplained\\."));
    assertThat(adjusted.answers().get(0).headings())
        .extracting(Listing.Heading::name)
        .contains("Raw gap", "Explained", "Unexplained gap");
    assertThat(adjusted.listings().get(0).rows().get(0)).startsWith("size");
    for (Content page : List.of(raw, adjusted)) {
      assertThat(page.title() + page.headline())
          .doesNotContainIgnoringCase("effect")
          .doesNotContain("raises");
    }
  }

  @Test
  void withoutFullOverlapThePageSaysWhomItIsAbout() {
    Table table =
        Table.of(
            texts("arm", 1200, i -> i % 2 == 0 || i >= 1000 ? "control" : "new"),
            texts("site", 1200, i -> i >= 1000 ? "far" : "near"),
            numbers("cost", 1200, i -> uniform(i, 2, 1000) + (i < 1000 ? 300 * (i % 2) : 0)));
    Content page = page(TailEffect.of("cost", "arm").withFeatures(List.of("site")), table);

    assertThat(page.headline().sentence()).contains("where the arms overlap", "by 300");
    assertThat(page.reading()).anyMatch(s -> s.contains("about the 1,000 of 1,200 rows"));
    assertThat(page.warnings()).anyMatch(s -> s.contains("far"));
  }

  @Test
  void whereTheQuantileIsTiedAtZeroTheTailsAverageLeads() {
    // 5% spend about 100 in the control and 8% in the arm, so the highest tenth averages 50 and 80.
    Table table =
        Table.of(
            texts("arm", ROWS, i -> i % 2 == 0 ? "control" : "new"),
            numbers(
                "cost",
                ROWS,
                i -> uniform(i, 2, ROWS) > 950 - 30 * (i % 2) ? 99 + i % 4 / 2 * 2 : 0));
    Headline headline = page(TRIAL, table).headline();

    assertThat(headline.sentence())
        .contains("raises the average of the highest 10% of \"cost\" by 30");
    assertThat(headline.reasons().get(0)).endsWith("The 90% quantile is 0 for both.");
  }

  @Test
  void anInstrumentSpeaksOfTheCompliers() {
    Content page =
        page(
            TailEffect.of("earnings", "trained").withInstrument("offered").withRandomised(true),
            ExampleData.TRIAL.table());

    assertThat(page.headline().sentence())
        .startsWith("Among the compliers, \"trained = 1\" raises");
    assertThat(page.reading()).anyMatch(s -> s.matches("The compliers are 6\\d.* of the cases.*"));
  }

  @Test
  void thePowerCurvePassesThroughTheRowsNeeded() {
    EffectResult result =
        run(
            TRIAL.withLevels(Levels.of(0.5)).withDetect(EffectSize.parse("-10%")).withPower(0.8),
            arms(ROWS, y -> y));
    double needed = result.groups().get(0).comparisons().get(0).effects().get(0).rowsNeeded();
    Content page = new EffectReport(result).content();
    Panel power = page.figures().get(2).panels().get(0);
    Points median = power.series().get(0).points();

    assertThat(page.reading())
        .anyMatch(
            s ->
                s.startsWith(
                    Words.format(
                        "To find a cut of 10%% with a power of 80%%, each arm of a new trial needs %,.0f rows for the median",
                        needed)));
    assertThat(median.y()[Arrays.binarySearch(median.x(), needed)]).isCloseTo(80, within(0.5));
    assertThat(power.rules()).containsExactly(80.0);
  }

  @Test
  void severalArmsAreCountedAndEachGetsALine() {
    double[] shifts = {0, 100, 1};
    Table table =
        Table.of(
            texts("arm", 3000, i -> List.of("control", "large", "small").get(i % 3)),
            numbers("cost", 3000, i -> uniform(i, 3, 3000) + shifts[i % 3]));
    Content page = page(TRIAL, table);

    assertThat(page.headline().sentence())
        .startsWith("1 of the 2 arms shows a clear effect on the 90% quantile");
    assertThat(page.headline().reasons().get(0)).startsWith("\"large\": higher by 100 (");
    assertThat(page.headline().reasons().get(1)).startsWith("\"small\": not clear, at 1.0 (");
    assertThat(page.figures().get(1).panels())
        .extracting(Panel::title)
        .containsExactly("large", "small");
  }

  @Test
  void ofManyGroupsOnlyTheClearAreNamedAndAFailedOneIsNotHidden() {
    Table table =
        Table.of(
            texts("arm", 8004, i -> i % 2 == 0 ? "control" : "new"),
            texts("site", 8004, i -> i < 8000 ? "site " + i / 800 : "tiny"),
            numbers(
                "cost", 8004, i -> uniform(i, 2, 800) + (i % 2 == 1 && i / 800 == 3 ? 200 : 0)));
    Content page = page(TRIAL.withGroup("site"), table);

    assertThat(page.headline().sentence()).startsWith("1 of the 10 groups shows a clear effect");
    assertThat(page.headline().reasons()).hasSize(2);
    assertThat(page.headline().reasons().get(0)).startsWith("\"site 3\": higher by 200");
    assertThat(page.headline().reasons().get(1)).isEqualTo("There is no result for \"tiny\".");
    assertThat(page.answers().get(0).rows()).hasSize(10);
    assertThat(page.listings().get(0).rows()).hasSize(60);
  }

  @Test
  void aLevelWithoutAnIntervalLeadsOnlyIfThereIsNoOther() {
    Table few = arms(60, y -> y + 500);
    Content both = page(TRIAL.withLevels(Levels.of(0.5, 0.9, 0.999)), few);
    Content alone = page(TRIAL.withLevels(Levels.of(0.9)), few);

    assertThat(both.headline().sentence()).contains("raises the median");
    assertThat(both.answers().get(0).rows().get(2)).contains("99.9% quantile", "too few rows");
    assertThat(alone.headline().sentence()).contains("too few rows to tell an effect from chance");
    assertThat(alone.headline().tone()).isEqualTo(Headline.Tone.DOUBTFUL);
  }

  /** A gap of 0.1 in the logarithm is one of 10.5%, and on a level of 5 itself one of 2%. */
  @ParameterizedTest
  @CsvSource({
    "lnw, 1, true",
    "log_cost, 1, true",
    "lwage, 1, true",
    "logins, 1, false",
    "log_size, 100, false"
  })
  void aLogarithmGetsThePercentOfWhatItStandsFor(String name, double unit, boolean logarithm) {
    Table table =
        Table.of(
            texts("arm", ROWS, i -> i % 2 == 0 ? "control" : "new"),
            numbers(name, ROWS, i -> unit * (4.5 + uniform(i, 2, ROWS) / 1000 + 0.1 * (i % 2))));
    String sentence =
        page(TailEffect.of(name, "arm").withLevels(Levels.of(0.5)), table).headline().sentence();

    assertThat(sentence)
        .containsPattern(
            logarithm ? "or 10\\.5% .* is a natural logarithm" : "or 2\\.00?% [^\"]*$");
  }

  @ParameterizedTest
  @CsvSource({"20, 1", "60, 1", "400, 300", "400, 2000"})
  void fewRowsTiesAndAwkwardNamesGiveAWholePage(int rows, double step) {
    String target = "</script>%s\n\u202E";
    Table table =
        Table.of(
            texts("<b id=x>", rows, i -> i % 2 == 0 ? "Effect" : "100% <img src=x>"),
            numbers(
                target, rows, i -> Math.floor(uniform(i, 2, rows) / step) + (i < 2 ? i + 1 : 0)));
    EffectResult result =
        run(
            TailEffect.of(target, "<b id=x>")
                .withRandomised(true)
                .withDetect(EffectSize.parse("10%")),
            table);
    View view = Views.effects(result);
    String text = view.previewHtml().replaceAll("(?s)<script type.*?</script>", "");

    assertThat(text)
        .doesNotContain("<img", "<b ", "</script>", "NaN", "Infinity", "null", "&#8238;", "()");
    assertThat(View.fromJson(view.toJson()).html()).isEqualTo(view.html());
    assertThat(view.svg(400, 300)).isNotEmpty();
  }

  private static Content page(TailEffect analysis, Table table) {
    return new EffectReport(run(analysis, table)).content();
  }

  private static EffectResult run(TailEffect analysis, Table table) {
    return analysis.run(table, Examples.EXECUTION);
  }
}
