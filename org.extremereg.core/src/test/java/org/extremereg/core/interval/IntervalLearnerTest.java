package org.extremereg.core.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.predict.PredictOptions;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated tables, judged on new rows or against their true distributions. */
class IntervalLearnerTest {
  private static final double DAY = 86_400_000;

  private static TailModel fit(Table table) {
    return fit(table, FitOptions.of("y"));
  }

  private static TailModel fit(Table table, FitOptions options) {
    return Results.fit(IntervalLearner.withDefaults(), options, table);
  }

  private static double coverage(TailModel model, Table rows) {
    Table predicted = Results.predict(model, rows);
    double[] low = predicted.numbers("Quantile 0.05 (y)");
    double[] high = predicted.numbers("Quantile 0.95 (y)");
    double[] y = rows.numbers("y");
    return (double)
            IntStream.range(0, y.length).filter(i -> y[i] >= low[i] && y[i] <= high[i]).count()
        / y.length;
  }

  private static double mean(TailModel model, Table rows, String column) {
    return Arrays.stream(Results.predict(model, rows).numbers(column)).average().orElseThrow();
  }

  private static double width(TailModel model, Table rows) {
    return mean(model, rows, "Quantile 0.95 (y)") - mean(model, rows, "Quantile 0.05 (y)");
  }

  /** Uniform features "x" and "z", and the target that they give. */
  private static Table table(
      int rows, long seed, BiFunction<double[], SplittableRandom, Double> y) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(rows).toArray();
    double[] z = random.doubles(rows).toArray();
    return Table.of(
        new NumberColumn("x", x),
        new NumberColumn("z", z),
        column("y", rows, i -> y.apply(new double[] {x[i], z[i]}, random)));
  }

  /** log y is normal, with the mean sin 5x and the deviation 0.2 + z/2. */
  @Test
  void findsTheQuantilesAndShortfallsOfALognormalTarget() {
    BiFunction<double[], SplittableRandom, Double> y =
        (v, random) -> Math.exp(Math.sin(5 * v[0]) + (0.2 + v[1] / 2) * random.nextGaussian());
    TailModel model = fit(table(6_000, 1, y));
    Table fresh = table(5_000, 2, y);
    Table predicted = Results.predict(model, fresh);
    double critical = StandardNormal.quantile(0.95);
    double ofQuantile = 0;
    double ofShortfall = 0;
    for (int i = 0; i < fresh.rows(); i++) {
      double centre = Math.sin(5 * fresh.numbers("x")[i]);
      double spread = 0.2 + fresh.numbers("z")[i] / 2;
      double shortfall =
          Math.exp(centre + spread * spread / 2) * StandardNormal.cdf(spread - critical) / 0.05;
      ofQuantile +=
          Math.abs(
              Math.log(predicted.numbers("Quantile 0.95 (y)")[i]) - centre - spread * critical);
      ofShortfall +=
          Math.abs(Math.log(predicted.numbers("Expected shortfall 0.95 (y)")[i] / shortfall));
    }
    assertThat(ofQuantile / fresh.rows()).isLessThan(0.08);
    assertThat(ofShortfall / fresh.rows()).isLessThan(0.1);
    assertThat(coverage(model, fresh)).isCloseTo(0.9, within(0.02));
    IntervalFindings findings = model.fits().get(0).interval().findings();
    assertThat(findings.held().inside().estimate()).isCloseTo(0.9, within(0.01));
    IntervalFindings.Importance z = findings.importance().get(1);
    assertThat(z.feature()).isEqualTo("z");
    assertThat(z.tails()).isGreaterThan(5 * Math.abs(z.centre()));
  }

  @Test
  void aPlainRangeHoldsAsOftenAsItSaysFromAHundredRows() {
    double held =
        IntStream.range(0, 60)
            .mapToDouble(
                seed -> {
                  Table rows =
                      table(100, seed, (v, random) -> random.nextExponential()).keep(List.of("y"));
                  Table ends = Results.predict(fit(rows), rows);
                  return Math.exp(-ends.numbers("Quantile 0.05 (y)")[0])
                      - Math.exp(-ends.numbers("Quantile 0.95 (y)")[0]);
                })
            .average()
            .orElseThrow();
    assertThat(held).isCloseTo(0.9, within(0.015));
  }

  @Test
  void aFeatureMayLengthenOneTailAlone() {
    BiFunction<double[], SplittableRandom, Double> y =
        (v, random) ->
            random.nextGaussian()
                + (v[0] > 0.5 ? 1 : -1)
                    * (random.nextDouble() < 0.2 ? 5 * random.nextExponential() - 1 : -1);
    TailModel model = fit(table(6_000, 3, y));
    Table fresh = table(8_000, 4, y);
    double[] high = Results.predict(model, fresh).numbers("Quantile 0.95 (y)");
    for (boolean half : List.of(false, true)) {
      assertThat(
              IntStream.range(0, fresh.rows())
                  .filter(i -> (fresh.numbers("x")[i] > 0.5) == half)
                  .mapToDouble(i -> fresh.numbers("y")[i] > high[i] ? 1 : 0)
                  .average()
                  .orElseThrow())
          .isCloseTo(0.05, within(0.02));
    }
  }

  @Test
  void aTrendGoesOnAfterTheLastDate() {
    SplittableRandom random = new SplittableRandom(5);
    Table days =
        Table.of(
            new DateColumn(
                "day", IntStream.range(0, 1_000).mapToDouble(i -> (18_000 + i) * DAY).toArray()),
            column("y", 1_000, i -> 100 + 0.1 * i + 3 * random.nextGaussian()));
    TailModel model = fit(days.select(IntStream.range(0, 800).toArray()));
    Table later = days.select(IntStream.range(800, 1_000).toArray());
    assertThat(coverage(model, later)).isBetween(0.84, 0.96);
    assertThat(width(model, later)).as("the true width is 9.9").isLessThan(12);
  }

  /** Forty shops, each with a level of its own, and a new shop in the last rows. */
  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aKnownShopGetsItsOwnRangeAndANewOneAWiderOne(boolean numbered) {
    SplittableRandom random = new SplittableRandom(6);
    double[] levels =
        DoubleStream.generate(() -> 10 * random.nextGaussian()).limit(1_040).toArray();
    int[] shop = IntStream.range(0, 3_000).map(i -> i < 2_000 ? i % 40 : i - 1_960).toArray();
    Column shops =
        numbered
            ? column("store_id", 3_000, i -> shop[i])
            : TextColumn.of("store_id", Arrays.stream(shop).mapToObj(k -> "S" + k).toList());
    Table rows = Table.of(shops, column("y", 3_000, i -> levels[shop[i]] + random.nextGaussian()));
    TailModel model = fit(rows.select(IntStream.range(0, 1_200).toArray()));
    Table known = rows.select(IntStream.range(1_200, 2_000).toArray());
    assertThat(width(model, known)).as("the true width is 3.3").isLessThan(4);
    assertThat(coverage(model, known)).isCloseTo(0.9, within(0.04));
    assertThat(coverage(model, rows.select(IntStream.range(2_000, 3_000).toArray())))
        .isGreaterThan(0.8);
  }

  @Test
  void aGapThatTrainingNeverSawWidensTheRange() {
    BiFunction<double[], SplittableRandom, Double> y =
        (v, random) -> 10 * v[0] + random.nextGaussian();
    Table gaps = table(2_000, 8, y).with(column("x", 2_000, i -> Double.NaN));
    assertThat(coverage(fit(table(1_000, 7, y)), gaps)).isBetween(0.85, 0.98);
  }

  /** The trees could tell a member by "x", and would know its level. */
  @Test
  void aRangeFromClustersHoldsForNewOnes() {
    Table members = table(1_200, 9, (v, random) -> 3 * random.nextGaussian());
    SplittableRandom random = new SplittableRandom(10);
    Table rows =
        Table.of(
            TextColumn.of("member", IntStream.range(0, 4_800).mapToObj(i -> "m" + i / 4).toList()),
            column("x", 4_800, i -> members.numbers("x")[i / 4]),
            column("z", 4_800, i -> members.numbers("z")[i / 4]),
            column("y", 4_800, i -> members.numbers("y")[i / 4] + 0.3 * random.nextGaussian()));
    TailModel model = fit(rows.select(IntStream.range(0, 1_600).toArray()));
    assertThat(coverage(model, rows.select(IntStream.range(1_600, 4_800).toArray())))
        .isCloseTo(0.9, within(0.04));
    assertThat(Results.json(model)).doesNotContain("\"m17\"");
  }

  @Test
  void weightsSayWhichPopulationTheRangeIsFor() {
    SplittableRandom random = new SplittableRandom(11);
    Table rows =
        Table.of(
            column("w", 4_000, i -> i % 2 == 0 ? 1 : 99),
            column("y", 4_000, i -> (i % 2 == 0 ? 10 : 1) * random.nextGaussian()));
    // 0.99 Φ(q) + 0.01 Φ(q / 10) = 0.95
    assertThat(mean(fit(rows, FitOptions.of("y").withWeights("w")), rows, "Quantile 0.95 (y)"))
        .isCloseTo(1.68, within(0.15));
  }

  @Test
  void oneWildOutcomeLeavesTheRangeAsItWas() {
    BiFunction<double[], SplittableRandom, Double> y =
        (v, random) -> 10 * v[0] + random.nextGaussian();
    Table clean = table(6_000, 12, y);
    TailModel model =
        fit(clean.with(column("y", 6_000, i -> i == 0 ? 1e9 : clean.numbers("y")[i])));
    assertThat(width(model, clean)).isCloseTo(3.29, within(0.25));
  }

  @Test
  void leavesOutCopiesAndKeepsNoRowsOutcome() {
    Table rows = table(300, 13, (v, random) -> v[0] + random.nextExponential());
    TailModel plain = fit(rows);
    TailModel model =
        fit(rows.with(rows.column("x").renamed("copy")).with(column("one", 300, i -> 1)));
    assertThat(model.warnings()).anyMatch(text -> text.contains("\"copy\", \"one\""));
    assertThat(
            width(
                model,
                rows.with(rows.column("x").renamed("copy")).with(column("one", 300, i -> 1))))
        .isEqualTo(width(plain, rows));
    String saved = Results.json(plain);
    assertThat(Arrays.stream(rows.numbers("y")).mapToObj(Double::toString))
        .noneMatch(saved::contains);
  }

  @Test
  void findsTheOneFeatureThatMattersAmongMoreColumnsThanRows() {
    SplittableRandom random = new SplittableRandom(15);
    Table features =
        Table.of(
            IntStream.range(0, 200)
                .<Column>mapToObj(j -> column("x" + j, 100, i -> random.nextGaussian()))
                .toList());
    Table rows =
        features.with(column("y", 100, i -> 3 * features.numbers("x7")[i] + random.nextGaussian()));
    assertThat(width(fit(rows), rows))
        .as("the true width is 3.3, and 10.4 without features")
        .isLessThan(4.5);
  }

  /** The higher of two prices, or of two lumps around them, has the chance x. */
  @ParameterizedTest
  @CsvSource({"0", "1"})
  void followsOutcomesThatFallIntoTwoLumps(double blur) {
    BiFunction<double[], SplittableRandom, Double> y =
        (v, random) -> (random.nextDouble() < v[0] ? 99.99 : 9.99) + blur * random.nextGaussian();
    Table fresh = table(1_000, 17, y);
    Table predicted =
        new Predictor(
                fit(table(3_000, 16, y)), fresh.schema(), PredictOptions.DEFAULTS.withAbove("50"))
            .predict(fresh, Execution.sequential());
    double[] chances = predicted.numbers("Chance above 50 (y)");
    assertThat(
            IntStream.range(0, 1_000)
                .mapToDouble(i -> Math.abs(chances[i] - fresh.numbers("x")[i]))
                .average()
                .orElseThrow())
        .isLessThan(0.05);
    assertThat(Arrays.stream(predicted.numbers("Expected shortfall 0.95 (y)")))
        .allMatch(shortfall -> shortfall > 9 && shortfall < 115);
  }

  @Test
  void aRangeWidensBeyondTheTrainingRange() {
    TailModel model = fit(table(1_000, 18, (v, random) -> 10 * v[0] + random.nextGaussian()));
    Table far = table(1_000, 19, (v, random) -> 10 * (v[0] + 1) + random.nextGaussian());
    assertThat(coverage(model, far.with(column("x", 1_000, i -> far.numbers("x")[i] + 1))))
        .isGreaterThan(0.85);
  }

  @Test
  void copiesOfARowAreHeldOutAndCheckedTogether() {
    BiFunction<double[], SplittableRandom, Double> y =
        (v, random) -> 3 * v[0] + random.nextGaussian();
    TailModel model =
        fit(table(300, 21, y).select(IntStream.range(0, 2_400).map(i -> i / 8).toArray()));
    assertThat(coverage(model, table(3_000, 22, y))).isCloseTo(0.9, within(0.05));
    assertThat(model.messages()).noneMatch(message -> message.text().contains("self-check"));
  }

  @Test
  void keepsAddressesOutOfTheModel() {
    Table rows = table(1_200, 20, (v, random) -> v[0] + random.nextGaussian());
    Table named =
        rows.with(
            TextColumn.of(
                "contact",
                IntStream.range(0, 1_200).mapToObj(i -> "p" + i % 40 + "@example.org").toList()));
    assertThat(Results.json(fit(named))).doesNotContain("@example.org");
  }

  @Test
  void stopsWhereTooFewRowsCount() {
    Table rows = table(600, 14, (v, random) -> random.nextExponential());
    assertThatThrownBy(
            () -> fit(rows.with(column("y", 600, i -> i < 8 ? rows.numbers("y")[i] : 0))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"y\" differs from 0 in only 8 rows");
    assertThatThrownBy(
            () ->
                fit(
                    rows.with(column("w", 600, i -> i == 0 ? 1e6 : 1)),
                    FitOptions.of("y").withWeights("w")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("The weights in \"w\" are so uneven");
  }
}
