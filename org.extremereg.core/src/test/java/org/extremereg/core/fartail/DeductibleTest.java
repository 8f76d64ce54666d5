package org.extremereg.core.fartail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeductibleTest {
  private static final FarTailLearner PLAIN = FarTailLearner.withDefaults();
  private static final FarTailLearner LEARNER = PLAIN.withDeductibleColumn("d");
  private static final FitOptions OPTIONS = Textbook.of("y").withFolds(0);
  private static final String QUANTILE = "Quantile 0.995 (y)";
  private static final int ROWS = 6400;
  private static final double SLOPE = 0.3;

  /**
   * R 4: {@code survival::survfit(Surv(d, y, y < 9000) ~ 1)} with its {@code std.err}, and {@code
   * optim} on the conditional likelihood of the excesses over the curve's 0.9 quantile.
   */
  @Test
  void agreesWithTheProductLimitAndTheConditionalLikelihood() {
    double[] deductibles = {100, 400, 1500, 4000};
    Table claims =
        recorded(
            Table.of(
                column(
                    "y",
                    3000,
                    i -> Math.min(9000, 1000 * (Math.sqrt(3001.0 / (1 + i * 7919 % 3000)) - 1))),
                column("d", 3000, i -> deductibles[i / 3 % 4])));
    TailModel model =
        Results.fit(
            LEARNER.withLimit(9000.0).withThreshold(0.9),
            OPTIONS.withLevels(Levels.of(0.7, 0.995)),
            claims);
    Fact.FarTail tail = model.fits().get(0).facts().first(Fact.FarTail.class).orElseThrow();
    assertThat(tail.share()).isCloseTo(0.09975361549, within(1e-10));
    assertThat(tail.shape().estimate()).isCloseTo(0.5015191, within(1e-6));
    Table predicted = Results.predict(model, claims);
    assertThat(predicted.numbers(QUANTILE)[0]).isCloseTo(14538.373, within(0.02));
    assertThat(predicted.numbers("Quantile 0.7 (y)")[0]).isCloseTo(1009.734051, within(1e-5));

    boolean[] closed = new boolean[claims.rows()];
    double[] parts =
        new SurvivalCurve(claims.numbers("y"), closed, row -> 1, claims.numbers("d"))
            .influences(2471.63, closed, row -> 1);
    assertThat(Math.sqrt(Matrices.dot(parts, parts))).isCloseTo(0.0805355, withinPercentage(3));
  }

  /** The deductible follows x in half the rows, and multiplies the claims by its own factor. */
  @ParameterizedTest
  @CsvSource({"1,0.25", "1.5,0.25", "1,0"})
  void givesTheCompleteFactorsAndTheQuantilesAboveTheLowest(double factor, double lowest) {
    Table claims = recorded(portfolio(factor, lowest));
    FitOptions options = factor == 1 ? OPTIONS.withFeatures(List.of("x")) : OPTIONS;
    TailModel model = Results.fit(LEARNER, options, claims);
    assertThat(slope(model, "x").estimate()).isCloseTo(SLOPE, within(0.03));
    if (factor > 1) {
      assertThat(slope(model, "step").estimate()).isCloseTo(Math.log(factor), within(0.04));
    }
    double[] quantiles =
        Results.predict(model, Table.of(column("x", 4, i -> i), column("step", 4, i -> i)))
            .numbers(QUANTILE);
    for (int x = 0; x < 4; x++) {
      double scale = scale(x, x, factor);
      double passing = lowest == 0 ? 1 : StandardNormal.cdf(Math.log(scale / lowest));
      assertThat(quantiles[x])
          .isCloseTo(
              scale * Math.exp(-StandardNormal.quantile(0.005 * passing)), withinPercentage(8));
    }
    Table complete = portfolio(factor, lowest);
    Table above = where(complete, i -> complete.numbers("y")[i] > lowest);
    assertThat(together(model))
        .isCloseTo(
            together(Results.fit(PLAIN, OPTIONS.withFeatures(List.of()), above)),
            withinPercentage(4));
  }

  @Test
  void reachesBothReadingsWhereDeductiblesHideMostClaims() {
    Table all = portfolio(1.5, 0.25);
    TailModel model =
        Results.fit(
            LEARNER, OPTIONS, recorded(all.with(column("d", ROWS, i -> 4 * all.numbers("d")[i]))));
    assertThat(model.warnings()).anyMatch(text -> text.contains("can tell little"));
    assertThat(Math.log(1.5)).isBetween(slope(model, "step").lower(), slope(model, "step").upper());
  }

  @Test
  void oneDeductibleChangesTheFactorsButNoPrediction() {
    Table claims =
        recorded(portfolio(1, 1).with(column("d", ROWS, i -> 1))).keep(List.of("y", "x"));
    TailModel model = Results.fit(PLAIN.withDeductible(1.0), OPTIONS, claims);
    TailModel plain = Results.fit(PLAIN, OPTIONS, claims);
    assertThat(slope(model, "x").estimate()).isCloseTo(SLOPE, within(0.03));
    assertThat(slope(plain, "x").upper()).isLessThan(SLOPE);
    assertThat(model.fits().get(0).equations()).isEqualTo(plain.fits().get(0).equations());
  }

  @Test
  void lossesBelowZeroAndOtherUnitsGiveTheSameFactors() {
    Table claims = recorded(portfolio(1, 0.25)).keep(List.of("y", "x", "d"));
    Table turned =
        claims
            .with(column("y", claims.rows(), i -> -1e9 * claims.numbers("y")[i]))
            .with(column("d", claims.rows(), i -> 1e9 * claims.numbers("d")[i]));
    assertThat(
            slope(Results.fit(LEARNER, OPTIONS.withLevels(Levels.of(0.005)), turned), "x")
                .estimate())
        .isCloseTo(-slope(Results.fit(LEARNER, OPTIONS, claims), "x").estimate(), within(1e-6));
  }

  @Test
  void theSelfCheckIsNotMisled() {
    Table claims = recorded(portfolio(1, 0.25)).keep(List.of("y", "x", "d"));
    TailModel model = Results.fit(LEARNER, Textbook.of("y").withLevels(Levels.of(0.95)), claims);
    assertThat(model.fits().get(0).facts().first(Fact.HeldOut.class).orElseThrow().observed())
        .isCloseTo(0.05, within(0.01));
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void findsADeductibleAndALimitAmongTheFeatures() {
    Table all = recorded(portfolio(1, 0.25));
    int rows = all.rows();
    NumberColumn limits =
        column("Policy limit", rows, i -> i % 3 == 0 ? Double.NaN : 12.0 * (i % 3));
    Table claims =
        all.keep(List.of("x"))
            .with(
                column(
                    "y",
                    rows,
                    i ->
                        all.numbers("y")[i] > limits.values()[i]
                            ? limits.values()[i]
                            : all.numbers("y")[i]))
            .with(all.column("d").renamed("Deductible"))
            .with(limits);
    FitOptions options =
        FitOptions.of("y").withFolds(0).withFeatures(List.of("x", "Deductible", "Policy limit"));
    TailModel found = Results.fit(PLAIN, options, claims);
    TailModel told =
        Results.fit(
            PLAIN.withDeductibleColumn("Deductible").withLimitColumn("Policy limit"),
            options,
            claims);
    assertThat(found.fits().get(0).coefficients()).isEqualTo(told.fits().get(0).coefficients());
    assertThat(Results.notes(found, "Rows used")).containsExactly(Integer.toString(rows));
    assertThat(Results.json(found)).contains("each row's deductible", "each row's limit");
    assertThat(Results.json(Results.fit(PLAIN.withDeductible(0.0), options, claims)))
        .doesNotContain("Lowest deductible");
  }

  @ParameterizedTest
  @CsvSource({
    "PolicyNum,400,''",
    "policy,400,P-",
    "PolNum,40,P",
    "contract_no,40,''",
    "Claim number,2000,''"
  })
  void aPolicyNumberIsNoFactorAndItsClaimsAreACluster(String heading, int policies, String prefix) {
    SplittableRandom random = new SplittableRandom(1);
    double[] shared = random.doubles(policies).map(StandardNormal::quantile).toArray();
    int[] policy =
        Arrays.stream(Rows.ascending(random.doubles(2000).toArray()))
            .map(i -> i % policies)
            .toArray();
    Table claims =
        Table.of(
            column("x", 2000, i -> random.nextDouble()),
            column("y", 2000, i -> Math.exp(shared[policy[i]] + random.nextGaussian())),
            TextColumn.of(
                heading, Arrays.stream(policy).mapToObj(k -> prefix + (1 + 3 * k)).toList()));
    TailModel model =
        Results.fit(
            PLAIN,
            FitOptions.of("y").withFolds(0),
            prefix.isEmpty() ? claims.with(column(heading, 2000, i -> 1 + 3 * policy[i])) : claims);
    assertThat(model.spec().featureNames()).containsExactly("x");
    assertThat(Results.notes(model, "Clusters"))
        .isEqualTo(policies < 2000 ? List.of(Integer.toString(policies)) : List.of());
  }

  @Test
  void saysThatOpenClaimsWereTakenAsFinal() {
    Table claims = where(portfolio(1, 0), i -> i < 3000).keep(List.of("y"));
    Table marked =
        claims.with(
            TextColumn.of(
                "status",
                IntStream.range(0, 3000).mapToObj(i -> i % 9 == 0 ? "Open" : "Closed").toList()));
    assertThat(Results.fit(PLAIN, OPTIONS, marked).warnings())
        .anyMatch(text -> text.contains("Censored"));
    assertThat(Results.fit(PLAIN, OPTIONS.withCensored("status"), marked).warnings())
        .noneMatch(text -> text.contains("Censored"));
  }

  @Test
  void leavesOutTheFewSmallClaimsThatWereRecorded() {
    Table all = portfolio(1, 0.25).keep(List.of("y", "x", "d"));
    TailModel model =
        Results.fit(
            LEARNER,
            OPTIONS,
            where(all, i -> all.numbers("y")[i] > all.numbers("d")[i] || i % 11 == 0));
    assertThat(model.fits().get(0).equations())
        .isEqualTo(Results.fit(LEARNER, OPTIONS, recorded(all)).fits().get(0).equations());
    assertThat(model.warnings())
        .singleElement()
        .asString()
        .contains("does not pass its deductible");
  }

  @Test
  void oneBlankIsNoStartForTheCurve() {
    Table claims = recorded(portfolio(1, 0.25)).keep(List.of("y", "d"));
    Table blank =
        claims.with(column("d", claims.rows(), i -> i == 0 ? Double.NaN : claims.numbers("d")[i]));
    assertThat(Results.notes(Results.fit(LEARNER, OPTIONS, blank), "Lowest deductible"))
        .containsExactly("0.25");
  }

  @Test
  void stopsWhereTheDeductibleCannotBeOne() {
    Table claims = recorded(portfolio(1, 0.25)).keep(List.of("y", "d"));
    double[] y = claims.numbers("y");
    double[] d = claims.numbers("d");
    assertStops(claims, "y", i -> y[i] - d[i], "net of the deductible");
    assertStops(claims, "d", i -> -d[i], "cannot be negative");
    assertStops(claims, "d", i -> 1e6, "passes its deductible");
    assertStops(
        claims.with(column("y", y.length, i -> y[i] * (i % 2 == 0 ? 1 : 1e6))),
        "d",
        i -> i % 2 == 0 ? 0.25 : 2.5e5,
        "end before");
    assertThatThrownBy(() -> Results.fit(LEARNER, OPTIONS.withLevels(Levels.of(0.01)), claims))
        .hasMessageContaining("tail of the large ones");
  }

  /** The fund recorded many claims below their deductible, so the whole table is the reference. */
  @Test
  void doesNotCreditWisconsinsDeductiblesWithTheClaimsThatTheyHide() {
    Table fund = SharedData.data("wisconsin_claims");
    double[] d = ((NumberColumn) fund.columns().get(3)).values();
    Table all =
        Table.of(
            fund.columns().get(2).renamed("y"),
            new NumberColumn("d", d),
            column("step", d.length, i -> Math.log(d[i]) / Math.log(2)));
    Coefficient truncated = slope(Results.fit(LEARNER, OPTIONS, all), "step");
    double whole =
        slope(Results.fit(PLAIN, OPTIONS.withFeatures(List.of("step")), all), "step").estimate();
    assertThat(truncated.estimate()).isCloseTo(whole, within(0.1));
  }

  private static void assertStops(
      Table claims, String name, IntToDoubleFunction value, String message) {
    assertThatThrownBy(
            () -> Results.fit(LEARNER, OPTIONS, claims.with(column(name, claims.rows(), value))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** Lognormal claims, spread evenly in every cell, so that they have little sampling error. */
  private static Table portfolio(double factor, double lowest) {
    IntUnaryOperator step = i -> i / 4 % 2 == 0 ? i % 4 : i / 8 % 4;
    IntToDoubleFunction error =
        i -> Math.exp(StandardNormal.quantile((i - i % 32 + 0.5 + i * 13 % 32) / ROWS));
    return Table.of(
        column("y", ROWS, i -> scale(i % 4, step.applyAsInt(i), factor) * error.applyAsDouble(i)),
        column("x", ROWS, i -> i % 4),
        column("step", ROWS, step::applyAsInt),
        column(
            "d",
            ROWS,
            i ->
                step.applyAsInt(i) > 0
                    ? Math.scalb(0.25, step.applyAsInt(i))
                    : lowest == 0 ? Double.NaN : lowest));
  }

  private static double scale(int x, int step, double factor) {
    return Math.exp(SLOPE * (x - 1.5)) * Math.pow(factor, step - 1.5);
  }

  private static Table recorded(Table all) {
    return where(all, i -> !(all.numbers("y")[i] <= all.numbers("d")[i]));
  }

  /** In a mixed order, so that they are no series. */
  private static Table where(Table all, IntPredicate kept) {
    return all.select(
        Arrays.stream(Rows.ascending(new SplittableRandom(1).doubles(all.rows()).toArray()))
            .filter(kept)
            .toArray());
  }

  private static Coefficient slope(TailModel model, String feature) {
    return model.fits().get(0).coefficients().stream()
        .filter(row -> row.variable().equals(feature))
        .findFirst()
        .orElseThrow();
  }

  private static double together(TailModel model) {
    return model.fits().get(0).facts().first(Fact.FarValue.class).orElseThrow().value().estimate();
  }
}
