package org.extremereg.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.core.check.Tables.claims;
import static org.extremereg.core.check.Tables.draw;
import static org.extremereg.core.check.Tables.joined;
import static org.extremereg.core.check.Tables.returns;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.junit.jupiter.api.Test;

class UnitRootCheckTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void tellsWalksFromSeriesThatReturn() {
    for (int rows : new int[] {400, 2_000}) {
      assertThat(IntStream.range(0, 300).filter(k -> wanders(series(rows, 1))).count())
          .isGreaterThan(290);
      assertThat(IntStream.range(0, 300).filter(k -> wanders(series(rows, 0.9)))).isEmpty();
    }
  }

  @Test
  void sortedTablesTrendsAndCurvesAreNoWalks() {
    double[] sorted = Arrays.stream(claims(500, 7)).sorted().toArray();
    assertThat(wanders(sorted)).isFalse();
    assertThat(wanders(joined(sorted, sorted))).isFalse();
    assertThat(wanders(along(i -> i + 9 * random.nextDouble()))).isFalse();
    assertThat(wanders(along(i -> Math.sin(i / 50.0)))).isFalse();
    double[] weather = series(500, 0.6);
    assertThat(wanders(along(i -> 10 * Math.sin(i / 58.0) + weather[i]))).isFalse();
  }

  @Test
  void acceptsAWalkThatItsFeaturesFollow() {
    double[] price = series(501, 1);
    double[] today = Arrays.copyOfRange(price, 1, 501);
    Column yesterday = new NumberColumn("yesterday", Arrays.copyOf(price, 500));
    assertThat(UnitRootCheck.wanders(today, List.of(new NumberColumn("x", returns(500, 8))), null))
        .isTrue();
    assertThat(UnitRootCheck.wanders(today, List.of(yesterday), null)).isFalse();
  }

  @Test
  void followsTheTimesRatherThanTheRows() {
    double[] price = series(500, 1);
    double[] times = along(i -> i * 211 % 500);
    double[] shuffled = along(i -> price[(int) times[i]]);
    assertThat(wanders(shuffled)).isFalse();
    assertThat(UnitRootCheck.wanders(shuffled, List.of(), times)).isTrue();
  }

  private static double[] along(IntToDoubleFunction value) {
    return IntStream.range(0, 500).mapToDouble(value).toArray();
  }

  private double[] series(int rows, double persistence) {
    double[] levels = draw(rows, () -> 0.01 * random.nextGaussian());
    for (int i = 1; i < rows; i++) {
      levels[i] += persistence * levels[i - 1];
    }
    return Arrays.stream(levels).map(level -> Math.rint(1e4 * Math.exp(level)) / 100).toArray();
  }

  private static boolean wanders(double[] series) {
    return UnitRootCheck.wanders(series, List.of(), null);
  }
}
