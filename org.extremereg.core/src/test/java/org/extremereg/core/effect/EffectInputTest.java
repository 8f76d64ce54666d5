package org.extremereg.core.effect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.effect.Experiments.arm;
import static org.extremereg.core.effect.Experiments.mapped;
import static org.extremereg.core.effect.Experiments.only;
import static org.extremereg.core.effect.Experiments.refusal;
import static org.extremereg.core.effect.Experiments.run;
import static org.extremereg.core.effect.Experiments.shortfall;
import static org.extremereg.core.effect.Experiments.simulated;
import static org.extremereg.core.model.Measure.QUANTILE;
import static org.extremereg.core.testing.Results.column;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.model.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Raw and awkward tables: a result that says what it is about, or a clear stop. */
class EffectInputTest {
  private static final TailEffect TRIAL = TailEffect.of("y", "t").withRandomised(true);
  private static final TailEffect OBSERVED =
      TailEffect.of("y", "t").withFeatures(List.of("a", "b"));
  private static final int ROWS = 1000;
  private static final Table EVEN = simulated(ROWS, 3, (a, b) -> 0.5);

  private static Table with(String name, IntToDoubleFunction value) {
    return EVEN.with(column(name, ROWS, value));
  }

  private static TextColumn text(String name, IntFunction<String> value) {
    return TextColumn.of(name, IntStream.range(0, ROWS).mapToObj(value).toList());
  }

  @Test
  void aTreatmentWithoutTwoUsableArmsIsRefused() {
    assertThat(refusal(TRIAL, with("t", i -> 1))).contains("\"t\" has only one arm");
    assertThat(refusal(TRIAL, with("t", i -> i < 5 ? 1 : 0)))
        .contains("The arm \"1\" of \"t\" has only 5 usable rows");
    assertThat(refusal(TRIAL, with("t", i -> i * 0.37))).contains("too many to be arms", "Bin it");
    assertThat(refusal(TRIAL, with("t", i -> i % 2 == 0 ? 1 : Double.NaN)))
        .contains("missing in 500 rows", "fill in a value");
    assertThat(refusal(TRIAL, with("t", i -> Double.NaN))).contains("\"t\"", "missing");
    assertThat(refusal(TRIAL.withControl("2"), EVEN)).contains("\"2\" does not occur");
    assertThat(refusal(TRIAL.withCluster("k"), EVEN.with(EVEN.column("t").renamed("k"))))
        .contains("cluster");
  }

  @Test
  void aTableWithNothingToCompareIsRefused() {
    assertThat(refusal(TRIAL, EVEN.select(new int[0]))).contains("no rows");
    assertThat(refusal(TRIAL, with("y", i -> 3))).contains("\"y\" has the same value");
    assertThat(refusal(TRIAL.withWeights("a"), EVEN)).contains("\"a\"", "zero or positive");
    assertThat(refusal(TRIAL.withFeatures(List.of("t")), EVEN)).contains("\"t\"", "feature");
    assertThat(refusal(TRIAL.withLevels(Levels.of(0.9999)), EVEN)).contains("no row in its tail");
  }

  @Test
  void aTargetOfTwoValuesIsRefused() {
    assertThat(refusal(TRIAL, with("y", i -> i % 2))).contains("\"y\" has only two values");
  }

  @ParameterizedTest
  @ValueSource(strings = {"store_id", "store"})
  void unitsThatGotTheirArmAsAWholeAreClusters(String name) {
    Table table =
        Table.of(
            List.of(
                column(name, ROWS, i -> i % 12), column("t", ROWS, i -> i % 2), EVEN.column("y")));

    assertThat(only(TRIAL, table)).isEqualTo(only(TRIAL.withCluster(name), table));
    assertThat(only(TRIAL.withDependence(DependenceChoice.NONE), table).clusters()).isZero();
    assertThat(only(TRIAL, table.with(column(name, ROWS, i -> i % 13))).clusters()).isZero();
  }

  @Test
  void aCodeAmongTheFeaturesIsACategory() {
    Table table = with("zip", i -> 10_000 + i % 5).with(column("site", ROWS, i -> i % 3));
    TailEffect analysis =
        OBSERVED.withFeatures(List.of("zip", "site")).withNominal(List.of("site"));

    assertThat(arm(analysis, table).balance())
        .extracting(Balance::feature)
        .contains("zip=10004", "site=2");
  }

  @Test
  void aWeakOrManyValuedInstrumentIsRefused() {
    assertThat(refusal(TRIAL.withInstrument("z"), with("z", i -> i % 2))).contains("hardly moves");
    assertThat(refusal(TRIAL.withInstrument("z"), with("z", i -> i % 3)))
        .contains("exactly two values");
    assertThat(refusal(TRIAL.withInstrument("t"), EVEN)).contains("\"t\"");
  }

  @Test
  void missingTreatmentsAndUnequalLossesAreNamed() {
    double[] t = EVEN.numbers("t");
    double[] y = EVEN.numbers("y");
    EffectResult result = run(TRIAL, with("t", i -> i < 30 ? Double.NaN : t[i]));

    assertThat(result.groups().get(0).rows()).isEqualTo(970);
    assertThat(result.messages())
        .anyMatch(one -> one.text().contains("\"t\" is missing in 30 rows"));
    assertThat(run(TRIAL, with("y", i -> t[i] == 1 && i % 5 == 0 ? Double.NaN : y[i])).warnings())
        .anyMatch(one -> one.contains("but in 0.0% of the control"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "no,yes",
        "false,true",
        "1,2",
        "placebo,drug",
        "old,new",
        "before,after",
        "holdout,email",
        "nein,ja",
        "control,</script>"
      })
  void anyCodingOfTheArmsGivesTheSameEffect(String coding) {
    List<String> names = List.of(coding.split(","));
    EffectResult result =
        run(TRIAL, EVEN.with(text("t", i -> names.get((int) EVEN.numbers("t")[i]))));

    assertThat(result.control()).isEqualTo(names.get(0));
    assertThat(result.groups().get(0).comparisons().get(0).effects())
        .isEqualTo(arm(TRIAL, EVEN).effects());
  }

  @Test
  void aSmallArmOrGroupDoesNotStopTheOthers() {
    double[] t = EVEN.numbers("t");
    EffectResult arms = run(TRIAL, with("t", i -> i < 5 ? 2 : t[i]));
    List<GroupResult> groups = run(TRIAL.withGroup("g"), with("g", i -> i < 8 ? 1 : 0)).groups();

    assertThat(arms.groups().get(0).arms()).extracting(Arm::name).containsExactly("0", "1");
    assertThat(arms.warnings()).anyMatch(one -> one.startsWith("Left out the arm \"2\""));
    assertThat(groups.get(1).failure()).isNotNull();
    assertThat(groups.get(0).comparisons().get(0).effects())
        .isEqualTo(arm(TRIAL, EVEN.select(IntStream.range(8, ROWS).toArray())).effects());
  }

  @Test
  void aThinTailHasAnEstimateWithoutAnInterval() {
    EffectResult result = run(TRIAL.withLevels(Levels.of(0.995)), EVEN);
    Effect effect = result.groups().get(0).comparisons().get(0).effects().get(1);

    assertThat(effect.effect().estimate()).isBetween(1.0, 3.0);
    assertThat(effect.pValue()).isNaN();
    assertThat(result.warnings()).anyMatch(one -> one.contains("only 2 rows in its tail"));
  }

  @Test
  void aMassOfZerosHasNoEffectWithinItAndPlansNoTrialThere() {
    ArmEffects arm =
        arm(
            TRIAL.withDetect(EffectSize.parse("1")),
            mapped(EVEN, "y", y -> Math.max(0, Math.rint(y - 2))));
    Effect tied = arm.effect(QUANTILE, 0.1);

    assertThat(tied.effect()).isEqualTo(new Interval(0, 0, 0));
    assertThat(tied.pValue()).isEqualTo(1);
    assertThat(tied.percent().missing()).isTrue();
    assertThat(tied.rowsNeeded()).isNaN();
    assertThat(shortfall(arm).significant()).isTrue();
  }

  @Test
  void featuresMayHaveGapsCategoriesDatesCopiesAndConstants() {
    double[] b = EVEN.numbers("b");
    Table table =
        with("gappy", i -> i % 7 == 0 ? Double.NaN : b[i])
            .with(EVEN.column("a").renamed("copy"))
            .with(column("constant", ROWS, i -> 4))
            .with(text("kind", i -> i == 0 ? "rare" : "k" + i % 3))
            .with(
                new DateColumn(
                    "day", column("", ROWS, i -> 864e5 * (19000 + i * 7 % 400)).values()));
    GroupResult group =
        only(
            OBSERVED.withFeatures(List.of("a", "copy", "constant", "gappy", "kind", "day")), table);

    assertThat(group.rows()).isEqualTo(ROWS);
    assertThat(shortfall(group.comparisons().get(0)).effect().estimate()).isCloseTo(2, within(0.3));
    assertThat(group.comparisons().get(0).balance())
        .extracting(Balance::feature)
        .contains("a", "gappy", "kind=k1", "day");
  }

  @Test
  void rowsWithoutCounterpartsAreLeftOutAndDescribed() {
    EffectResult result = run(OBSERVED, simulated(ROWS, 4, (a, b) -> b > 0.5 ? 0 : 0.5));
    Overlap overlap = result.groups().get(0).overlap();

    assertThat(overlap.rowsLeftOut()).isBetween(220, 290);
    assertThat(overlap.differences()).extracting(Overlap.Difference::feature).containsExactly("b");
    assertThat(result.warnings()).anyMatch(one -> one.contains("the result is about the other"));
    assertThat(shortfall(result.groups().get(0).comparisons().get(0)).effect().estimate())
        .isCloseTo(2, within(0.3));
  }

  @Test
  void rowsThatLackCounterpartsAtBothEndsAreDescribedByTheirDistance() {
    Overlap overlap =
        only(OBSERVED, simulated(ROWS, 8, (a, b) -> b < -0.7 ? 0 : b > 0.7 ? 1 : 0.5)).overlap();

    assertThat(overlap.description()).contains("distance of b from its mean");
  }

  @Test
  void aCategoryThatOneArmLacksIsLeftOut() {
    double[] t = EVEN.numbers("t");
    Table table = with("t", i -> i % 10 == 0 ? 0 : t[i]).with(text("site", i -> "s" + i % 10));

    assertThat(only(OBSERVED.withFeatures(List.of("a", "site")), table).overlap().description())
        .isEqualTo("In the rows left out, 100% have \"site=s0\", against 0% of those kept.");
  }

  @Test
  void armsThatTheFeaturesSeparateAreRefused() {
    assertThat(refusal(OBSERVED, simulated(ROWS, 5, (a, b) -> b > 0 ? 1 : 0)))
        .contains("overlap too little", "\"b\"");
    assertThat(refusal(OBSERVED, simulated(ROWS, 6, (a, b) -> a + b > 0 ? 1 : 0)))
        .contains("overlap too little");
    assertThat(refusal(OBSERVED, simulated(40, 7, (a, b) -> b > 0 ? 1 : 0)))
        .contains("overlap too little");
  }

  @Test
  void aRowThatDecidesIsNamedWithBothEffects() {
    double[] y = EVEN.numbers("y");
    DecidingRow row =
        arm(TRIAL.withLevels(Levels.of(0.9)), with("y", i -> i == 41 ? 200 : y[i]))
            .decidingRows()
            .get(0);
    Table rest = EVEN.select(IntStream.range(0, ROWS).filter(i -> i != 41).toArray());

    assertThat(row.row()).isEqualTo(42);
    assertThat(row.without().effect()).isEqualTo(shortfall(arm(TRIAL, rest)).effect());
    assertThat(arm(TRIAL, EVEN).decidingRows()).isEmpty();
  }
}
