package org.extremereg.core.backtest.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.Check;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnytimeAlarmTest {
  private static final TailLevel LEVEL = TailChoice.AUTO.at(0.025);

  /** Of the standard normal. */
  private static final double QUANTILE = -1.959964;

  private static final double SHORTFALL = -2.337803;

  @Test
  void theBetIsFair() {
    // Every pattern of exceedances in eight periods, each by exactly the forecast's mean excess.
    double mean = 0;
    for (int pattern = 0; pattern < 256; pattern++) {
      int hits = pattern;
      double[] actual = column("", 8, t -> (hits >> t & 1) == 1 ? SHORTFALL : 0).values();
      int count = Integer.bitCount(pattern);
      mean += Math.pow(0.025, count) * Math.pow(0.975, 8 - count) * alarm(actual).evidence();
    }
    assertThat(mean).isCloseTo(1, within(1e-12));
  }

  @Test
  void isRarelyFalseThoughReadDailyAndCatchesUnderstatedRisk() {
    assertThat(raised(1)).isLessThanOrEqualTo(20);
    assertThat(raised(1.25)).isGreaterThanOrEqualTo(390);
  }

  @Test
  void goodYearsDoNotHideALaterFault() {
    Table table =
        Table.of(
            column("y", 5_300, t -> t % (t < 5_000 ? 50 : 8) == 0 ? -2 : 0),
            column("q", 5_300, t -> -1));
    BacktestResult result =
        Backtest.of("y")
            .withQuantiles(List.of("q"))
            .withLevels(Levels.of(0.025))
            .run(table, Execution.sequential());
    assertThat(result.variables())
        .containsEntry("backtest_traffic_light", "green")
        .containsEntry("backtest_recent_traffic_light", "red")
        .containsEntry("backtest_anytime_alarm", true);
    assertThat(result.series().get(0).result(Check.ANYTIME_ALARM).orElseThrow().verdict())
        .startsWith("Alarm since Row 5");
  }

  // Acerbi and Székely (2014): in 250 days at 2.5%, Z is below -0.7 with a probability of 5%, and
  // below -1.8 with one of 0.01%, for the normal and for any usual t distribution.
  @ParameterizedTest
  @CsvSource({"-0.7,0.045,0.06", "-1.8,0.00005,0.0003"})
  void acerbiSzekelyHasItsPublishedThresholds(double z, double least, double most) {
    double[] actual = column("", 250, t -> t < 10 ? SHORTFALL * 0.625 * (1 - z) : 0).values();
    TestStatistic evidence =
        AcerbiSzekely.test(
            Outcomes.facing(LEVEL, actual, constant(QUANTILE, 250), constant(SHORTFALL, 250)));
    assertThat(evidence.statistic()).isCloseTo(z, within(1e-12));
    assertThat(evidence.pValue()).isBetween(least, most);
  }

  /** In how many of 400 series of 1,000 days the alarm ever sounds. */
  private static long raised(double volatility) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, 400)
        .mapToObj(k -> alarm(column("", 1_000, t -> volatility * random.nextGaussian()).values()))
        .filter(alarm -> Arrays.stream(alarm.path()).anyMatch(evidence -> evidence >= 20))
        .count();
  }

  private static AnytimeAlarm alarm(double[] actual) {
    return AnytimeAlarm.of(
        Outcomes.facing(
            LEVEL, actual, constant(QUANTILE, actual.length), constant(SHORTFALL, actual.length)),
        1);
  }

  private static double[] constant(double value, int rows) {
    return column("", rows, t -> value).values();
  }
}
