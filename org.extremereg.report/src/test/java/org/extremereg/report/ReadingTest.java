package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.report.Examples.numbers;
import static org.extremereg.report.Examples.options;
import static org.extremereg.report.Examples.texts;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Panel;
import org.extremereg.report.parts.Phrases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReadingTest {
  private final Random random = new Random(1);

  /** A rise in x spreads y: with uniform noise, the tails' averages have slopes of ∓9.5. */
  private final Table fan =
      Table.of(
          numbers("x", 20_000, i -> 1 + i % 10),
          texts("g", 20_000, i -> i % 20 < 10 ? "A" : "B"),
          numbers(
              "y",
              20_000,
              i -> (i % 20 < 10 ? 0 : 40) + (1 + i % 10) * random.nextDouble(-10, 10)));

  @Test
  void theDirectionAndTheShareFollowTheTail() {
    List<String> reading = shortfall(options("y", 0.05, 0.95));

    assertThat(reading)
        .anyMatch(
            s ->
                s.matches(
                    "With one more unit of \"x\", the average of the lowest 5% of \"y\" among similar cases is lower by 9\\.[45].*"))
        .anyMatch(
            s ->
                s.matches(
                    "With one more unit of \"x\", the average of the highest 5% of \"y\" among similar cases is higher by 9\\.[45].*"))
        .anyMatch(
            s ->
                s.matches(
                    "With \"g\" at \"B\" rather than \"A\", .* lowest 5% .* is higher by (39|40).*"));
  }

  @Test
  void theUpperTailAtALowLevelIsMostOfTheData() {
    assertThat(shortfall(options("y", 0.05).withTail(TailChoice.UPPER)).get(0))
        .contains("the average of the highest 95% of \"y\"");
  }

  @Test
  void aDifferenceBetweenGroupsNamesBothAndHasTheRightSign() {
    FitOptions options = options("y", 0.9).withGroup("g").withFeatures(List.of());
    List<String> reading =
        Reading.of(
            Examples.fit(
                    ShortfallLearner.withDefaults().withReplicates(20).withReference("B"),
                    options,
                    fan)
                .model());

    assertThat(reading.get(0)).startsWith("Where \"g\" is \"A\": the average of the highest 10%");
    assertThat(reading.get(2))
        .startsWith("In \"A\" against \"B\", the average of the highest 10% of \"y\" is lower by");
  }

  @Test
  void ofManyGroupsTheRiskiestAreReadAndDrawn() {
    Table data =
        Table.of(
            texts("g", 4000, i -> "g" + (10 + i % 20)),
            numbers("y", 4000, i -> 100 * (i % 20 * 7 % 20) + random.nextGaussian()));
    Examples.Fitted upper = Examples.quantile(data, options("y", 0.9).withGroup("g"));
    Examples.Fitted lower = Examples.quantile(data, options("y", 0.1).withGroup("g"));

    assertThat(Reading.of(upper.model()).subList(0, 3))
        .extracting(s -> s.substring(14, 17))
        .containsExactly("g27", "g24", "g21");
    assertThat(Reading.of(lower.model()).get(0)).contains("g10");
    assertThat(upper.curves().panels())
        .extracting(Panel::title)
        .startsWith("g = g27")
        .doesNotContain("g = g10");
  }

  @Test
  void theOverallFigureStandsBesideTheEffectsAmongSimilarCases() {
    double[] y = Arrays.stream(fan.numbers("y")).sorted().toArray();
    double highest = Arrays.stream(y, 19_000, 20_000).average().orElseThrow();

    assertThat(shortfall(options("y", 0.95)))
        .contains(
            "Over all rows together, the average of the highest 5% of \"y\" is "
                + Words.format("%.3g", highest)
                + ".")
        .last()
        .asString()
        .contains("the highest 5% among cases with the same features");
  }

  @Test
  void aLevelThatWasNotFittedIsNamedAndTheOthersAreRead() {
    Table zeros =
        Table.of(
            numbers("x", 600, i -> i % 10),
            numbers("y", 600, i -> i % 7 < 4 ? 0 : random.nextDouble(1, 9)));
    Examples.Fitted fitted =
        Examples.fit(ShortfallLearner.withDefaults(), options("y", 0.1, 0.9), zeros);

    assertThat(Reading.of(fitted.model()))
        .anyMatch(s -> s.contains("highest 10%"))
        .anyMatch(s -> s.startsWith("Nothing could be estimated at level 0.1"))
        .noneMatch(s -> s.contains("lowest 10%"));
    assertThat(fitted.curves().caption()).contains("Not fitted: level 0.1.");
  }

  @Test
  void featuresWithNoClearEffectShareOneSentence() {
    // Each outcome occurs once with each value of the idle features, so their effects are nil.
    double[] noise = random.doubles(300).toArray();
    Table data =
        Table.of(
            numbers("x", 1200, i -> i / 4 % 10),
            numbers("idle", 1200, i -> i % 2),
            texts("unused", 1200, i -> i % 4 < 2 ? "A" : "B"),
            numbers("y", 1200, i -> i / 4 % 10 + noise[i / 4] + 1e-4 * random.nextDouble()));

    assertThat(Reading.of(Examples.quantile(data, options("y", 0.5)).model()).subList(0, 2))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("With one more unit of \"x\""),
            second ->
                assertThat(second).startsWith("No clear effect shows for \"idle\" and \"unused\""));
  }

  @Test
  void theAsTreatedFigureIsAnEffectAndNoDifference() {
    TailModel model = Examples.COMPLIER.get().model();
    Coefficient naive =
        model.fits().get(0).coefficients().stream()
            .filter(
                c -> c.measure() == Measure.AS_TREATED_QUANTILE && c.variable().equals("trained"))
            .findFirst()
            .orElseThrow();

    assertThat(Reading.of(model))
        .anyMatch(s -> s.endsWith(Words.format("the figure would be %,.0f.", naive.estimate())));
  }

  @Test
  void aTrialsPageListsTheEffectAtEveryOutput() {
    Listing table = Views.report(Examples.COMPLIER.get().model()).content().listings().get(0);

    assertThat(table.rows())
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(Reading.of(Examples.COMPLIER.get().model()))
                    .anyMatch(
                        s ->
                            s.contains(row.get(1).substring(1))
                                && s.contains(row.get(0).substring(1))));
  }

  @Test
  void theNextPeriodHasItsQuantileAndItsShortfall() {
    assertThat(Reading.of(Examples.TIMESERIES.get().model()))
        .anyMatch(s -> s.startsWith("For the next period, the 10% quantile"))
        .anyMatch(s -> s.startsWith("For the next period, the average of the lowest 10%"));
  }

  @Test
  void aStepSuitsItsFeaturesUnits() {
    Table data =
        Table.of(
            numbers("pay", 500, i -> 100 * i),
            numbers("y", 500, i -> 0.3 * i + random.nextGaussian()));

    assertThat(Reading.of(Examples.quantile(data, options("y", 0.5)).model()).get(0))
        .matches("With 100 more units of \"pay\", .* higher by 0\\.(300|299).*");
  }

  @Test
  void withoutIntervalsItSaysSo() {
    QuantileLearner bare = QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
    List<String> reading = Reading.of(Examples.fit(bare, options("y", 0.5), fan).model());

    assertThat(reading.get(0)).contains("the median of \"y\"").doesNotContain("(");
    assertThat(reading).last().asString().contains("no confidence intervals");
  }

  @ParameterizedTest
  @EnumSource
  void onlyAComplierModelClaimsACauseAndNoneGuessesWhatIsWorst(Examples example) {
    String reading = String.join(" ", Reading.of(example.get().model()));

    assertThat(reading).doesNotContain("worst", "NaN", "null", "()");
    assertThat(reading.matches(".* (raises|lowers) .*")).isEqualTo(example == Examples.COMPLIER);
    assertThat(reading)
        .contains(example == Examples.COMPLIER ? "causal only if" : "need not be cause");
  }

  @Test
  void eachMethodSaysWhatIsItsOwn() {
    assertThat(Reading.of(Examples.TIMESERIES.get().model()))
        .anyMatch(
            s ->
                s.startsWith(
                    "With one more unit of \"stress\" 1 period earlier, the average of the lowest 10% of \"growth\" among similar periods is lower"))
        .anyMatch(s -> s.startsWith("For the next period"));
    assertThat(Reading.of(Examples.COMPLIER.get().model()).get(0))
        .startsWith(
            "For compliers, the treatment (\"trained\" = 1) raises the average of the lowest 25%");
    assertThat(String.join(" ", Reading.of(Examples.EXTREMILE.get().model())))
        .contains("10% extremile is the expected lowest of 6.6 outcomes")
        .contains("90% extremile is the expected highest of 6.6 outcomes");
    assertThat(String.join(" ", Reading.of(Examples.EXTRAPOLATE.get().model())))
        .contains(
            "The 99.5% quantile of \"claim\" is lowest at", "index of the upper tail", "power law");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -2.43     | -3.52     | -1.34     | 2.4 (1.3 to 3.5)
          2.43      | 1.34      | 3.52      | 2.4 (1.3 to 3.5)
          -0.4      | -1.0      | 0.2       | 0.40, but the interval includes zero (1.00 lower to 0.20 higher)
          1.6       | 0.0014    | 3.2       | 1.6 (0.0014 to 3.2)
          123456.7  | 100000    | 146913.4  | 123,500 (100,000 to 146,900)
          2.43e-9   | 1.34e-9   | 3.52e-9   | 2.4e-09 (1.3e-09 to 3.5e-09)
          -2.4321   | NaN       | NaN       | 2.432
          """)
  void aChangeIsRoundedToItsUncertainty(double estimate, double lower, double upper, String text) {
    assertThat(Phrases.size(new Interval(estimate, lower, upper), "")).isEqualTo(text);
  }

  @Test
  void aLevelNearOneKeepsItsDigits() {
    assertThat(Phrases.percent(0.999999)).isEqualTo("99.9999%");
    assertThat(Phrases.level(Math.pow(0.5, 0.1))).isEqualTo("0.93303");
  }

  private List<String> shortfall(FitOptions options) {
    return Reading.of(
        Examples.fit(ShortfallLearner.withDefaults().withReplicates(20), options, fan).model());
  }
}
