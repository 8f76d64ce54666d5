package org.extremereg.core.model.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.model.Measure;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closed forms, for a uniform body on (−1, 1) with a quarter of the rows in each Pareto tail. */
class RowDistributionTest {
  private static RowDistribution of(double shape, List<Double> masses, double... chances) {
    ResidualLaw.End end = new ResidualLaw.End(1, new GeneralizedPareto(1, shape));
    return new RowDistribution(
        new PowerScale(0, 1, 1),
        new TargetValues(Bounds.NONE, masses, 0, false),
        new ResidualLaw(0.25, List.of(-1.0, 0.0, 1.0), end, end),
        10,
        new SidedSpread(2, 3),
        chances);
  }

  private static double measure(RowDistribution row, Measure measure, double level) {
    return RowDistribution.measure(measure, TailChoice.AUTO.at(level)).applyAsDouble(row);
  }

  @ParameterizedTest
  @CsvSource({"-0.3,0.95", "0.2,0.95", "0.5,0.999", "0.7,0.9"})
  void hasTheQuantileAndShortfallOfItsParetoTail(double shape, double level) {
    RowDistribution row = of(shape, List.of());
    double excess = (Math.pow(0.25 / (1 - level), shape) - 1) / shape;
    assertThat(measure(row, Measure.QUANTILE, level)).isCloseTo(13 + 3 * excess, within(1e-9));
    assertThat(measure(row, Measure.QUANTILE, 1 - level)).isCloseTo(8 - 2 * excess, within(1e-9));
    assertThat(row.beyond(Tail.UPPER, 13 + 3 * excess)).isCloseTo(1 - level, within(1e-12));
    assertThat(measure(row, Measure.EXPECTED_SHORTFALL, level))
        .isCloseTo(13 + 3 * (excess + 1) / (1 - shape), withinPercentage(0.01));
  }

  /** At the level whose r is whole, an extremile is the mean of the largest of r draws. */
  @Test
  void anExtremileIsTheExpectedMaximum() {
    RowDistribution row = of(0.1, List.of());
    int steps = 200_000;
    double maximum =
        IntStream.range(0, steps)
                .mapToDouble(k -> (k + 0.5) / steps)
                .map(p -> 10 * Math.pow(1 - p, 9) * row.quantile(Tail.UPPER, p))
                .sum()
            / steps;
    assertThat(measure(row, Measure.EXTREMILE, Math.pow(0.5, 0.1)))
        .isCloseTo(maximum, withinPercentage(0.1));
  }

  @Test
  void aMassTakesItsShareOfTheLevels() {
    RowDistribution rest = of(-0.5, List.of());
    RowDistribution mixed = of(-0.5, List.of(0.0), 0.98);
    assertThat(measure(mixed, Measure.QUANTILE, 0.95)).isZero();
    assertThat(measure(mixed, Measure.QUANTILE, 0.999))
        .isCloseTo(measure(rest, Measure.QUANTILE, 0.95), within(1e-9));
    assertThat(mixed.beyond(Tail.UPPER, 0)).isCloseTo(0.02, within(1e-12));
    // The rest has the mean 10 + (3 − 2) × (⅛ + ¼ × 5/3).
    assertThat(measure(mixed, Measure.EXPECTED_SHORTFALL, 0.95))
        .isCloseTo(0.4 * (10 + 1 / 8.0 + 5 / 12.0), withinPercentage(0.2));
  }
}
