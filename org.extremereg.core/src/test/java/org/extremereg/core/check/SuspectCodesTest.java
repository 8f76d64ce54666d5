package org.extremereg.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.core.check.Tables.check;
import static org.extremereg.core.check.Tables.claims;
import static org.extremereg.core.check.Tables.draw;
import static org.extremereg.core.check.Tables.joined;
import static org.extremereg.core.check.Tables.returns;
import static org.extremereg.core.check.Tables.y;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuspectCodesTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(
      doubles = {
        -99,
        -99.9,
        -99.99,
        -999,
        -9999.9,
        -8888,
        999.9,
        9998,
        9999999,
        32767,
        1e20,
        -1e30,
        9.97e36,
        9.969209968386869e36,
        -99.98999786376953
      })
  void findsACodeInOneRowOrInMost(double code) {
    for (int rows : new int[] {1, 12, 200, 4_000}) {
      assertCodes(returns(400, 2), draw(rows, () -> code));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -9, -99, -999, 9_999_999, 1e30})
  void findsACodeAmongAmounts(double code) {
    for (int rows : new int[] {1, 3, 250}) {
      assertCodes(claims(500, 3), draw(rows, () -> code));
      assertCodes(joined(claims(500, 4), new double[300]), draw(rows, () -> code));
    }
  }

  @Test
  void findsTheFamiliesOfSurveys() {
    double[] ages = draw(1_000, () -> random.nextInt(18, 81));
    assertCodes(ages, 99, 99, 99, 99);
    assertCodes(ages, 97, 98, 98, 99, 99, 99);
    assertCodes(ages, -1);
    assertCodes(ages, -7, -8, -9, -9);
    assertCodes(ages, -1, -1, -1, -8, -9, -9);
    assertCodes(ages, 997, 998, 999, 999, -1, -1, -1);
    double[] scale = draw(500, () -> random.nextInt(1, 6));
    assertCodes(scale, 9, 9, 9, 9);
    assertCodes(scale, 8, 9, 9, 99);
    assertCodes(scale, 77, 88, 99);
    assertCodes(scale, -1, -1, -1);
    assertCodes(draw(500, () -> random.nextInt(2)), -9, -9, -9);
    assertCodes(draw(500, () -> Math.rint(1e5 * random.nextGaussian())), draw(40, () -> -9_999));
  }

  @Test
  void findsCodesInAShortTable() {
    double[] temperatures = draw(60, () -> Math.rint(100 + 60 * random.nextGaussian()) / 10);
    assertCodes(temperatures, -99.9);
    assertCodes(temperatures, -99, -99);
    assertCodes(draw(60, () -> random.nextInt(18, 86)), 999);
    assertCodes(draw(60, () -> random.nextInt(6)), 99, 99);
  }

  @Test
  void keepsTrueValues() {
    assertKept(joined(claims(500, 3), 9_999));
    assertKept(joined(draw(500, () -> Math.rint(8e5 * random.nextDouble()) / 100), 9_999));
    assertKept(draw(500, () -> (1_000 * random.nextInt(1, 11) - 1) / 100.0));
    assertKept(draw(500, () -> List.of(9, 19, 29, 49, 99).get(random.nextInt(5))));
    assertKept(draw(500, () -> List.of(10, 20, 35, 50, 99).get(random.nextInt(5))));
    assertKept(draw(5_000, () -> random.nextInt(100)));
    assertKept(draw(5_000, () -> random.nextInt(-1, 30)));
    assertKept(draw(500, () -> random.nextInt(-1, 2)));
    assertKept(draw(500, () -> List.of(4, 5, 6, 8).get(random.nextInt(4))));
    assertKept(draw(500, () -> 2 * random.nextInt(2) - 1));
    assertKept(draw(500, () -> 1e30 * Math.exp(random.nextGaussian())));
  }

  @Test
  void aPileThatAdjoinsTheOtherValuesIsACap() {
    for (double cap : List.of(99.0, 999.0, 99_999.0)) {
      for (double median : List.of(cap / 8, cap / 2)) {
        DoubleSupplier value = () -> Math.rint(median * Math.exp(random.nextGaussian()));
        assertKept(draw(1_000, () -> Math.min(cap, value.getAsDouble())));
      }
    }
  }

  @Test
  void aDoubtStopsOnlyIfItMattersAndEitherAnswerGetsPastIt() {
    Table table = Table.of(y(joined(claims(1_000, 5), draw(60, () -> 9_999))));
    assertThatThrownBy(() -> run(table, ""))
        .hasMessageContainingAll("9999 in 60 rows", "enter y=9999 in", "enter y=none in");
    assertThat(run(table, "y=none").table().numbers("y")).isEqualTo(table.numbers("y"));
    assertThat(run(table, "y=9999").table().numbers("y")).endsWith(Double.NaN);
    Checked few = run(Table.of(y(joined(claims(1_000, 5), 9_999, 9_999, 9_999))), "");
    assertThat(few.warnings()).extracting(Message::kind).containsExactly(Message.Kind.NOTE);
    assertThat(few.codes().isEmpty()).isTrue();
  }

  @Test
  void aDoubtInAFeatureStopsIfItMovesTheSlope() {
    double[] x = joined(claims(1_000, 6), draw(300, () -> 9_999));
    double[] target = Arrays.stream(x).map(v -> v % 9_999 + random.nextExponential()).toArray();
    assertThatThrownBy(() -> check(y(target), new NumberColumn("x", x)))
        .hasMessageContaining("enter x=9999 in");
  }

  @Test
  void findsCodesInWeightsAndKeepsThemUnderAnyName() {
    String name = "weight; \"final\", 1 2";
    double[] weights = joined(draw(497, () -> 1 + random.nextDouble()), -9, -9, 9_999);
    Table table = Table.of(y(claims(500, 7)), new NumberColumn(name, weights));
    Checked checked = DataCheck.of("y").withWeights(name).run(table, Execution.sequential());
    assertThat(checked.table().numbers(name)).endsWith(Double.NaN, Double.NaN, Double.NaN);
    MissingCodes stored = MissingCodes.parse(checked.codes().toString());
    assertThat(stored.of(name)).containsExactlyInAnyOrder("-9", "9999");
    assertThat(stored.of("y")).isEmpty();
  }

  private static Checked run(Table table, String codes) {
    return DataCheck.of("y")
        .withCodes(MissingCodes.parse(codes))
        .run(table, Execution.sequential());
  }

  /** As the target and as a feature. */
  private static void assertCodes(double[] values, double... codes) {
    double[] expected = joined(values, draw(codes.length, () -> Double.NaN));
    NumberColumn coded = new NumberColumn("x", joined(values, codes));
    for (Checked checked : List.of(check(coded), check(y(claims(coded.size(), 9)), coded))) {
      assertThat(Arrays.equals(checked.table().numbers("x"), expected))
          .as("%d rows of %s: %s", codes.length, codes[0], checked.warnings())
          .isTrue();
    }
  }

  private static void assertKept(double[] values) {
    assertThat(check(y(values)).codes()).hasToString("");
  }
}
