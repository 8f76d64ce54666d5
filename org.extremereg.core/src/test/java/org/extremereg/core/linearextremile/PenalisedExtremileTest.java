package org.extremereg.core.linearextremile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PenalisedExtremileTest {
  /** The expected highest of 5 standard normal outcomes (Harter 1961). */
  private static final double HIGHEST_OF_5 = 1.16296;

  /** y = 4 x0 − 3 x1 + (0.5 + x0) ε, with uniform features and normal ε. */
  private static Table table(int rows, int features) {
    Random random = new Random(1);
    List<Column> columns = new ArrayList<>();
    double[][] x = new double[features][];
    for (int j = 0; j < features; j++) {
      x[j] = random.doubles(rows).toArray();
      columns.add(new NumberColumn("x" + j, x[j]));
    }
    columns.add(
        Results.column(
            "y", rows, i -> 4 * x[0][i] - 3 * x[1][i] + (0.5 + x[0][i]) * random.nextGaussian()));
    return Table.of(columns);
  }

  private static FitOptions options(String level) {
    return Textbook.of("y").withLevels(Levels.parse(level, TailChoice.AUTO));
  }

  private static TailModel fit(FitOptions options, Table table) {
    return Results.fit(LinearExtremileLearner.withDefaults(), options, table);
  }

  private static Coefficient row(TailModel model, String name) {
    return Results.coefficient(
        model, Measure.EXTREMILE, model.spec().levels().get(0).level(), name);
  }

  @ParameterizedTest
  @CsvSource({"0.9,false", "0.1,false", "0.5,false", "0.9,true", "0.1,true", "0.5,true"})
  void aTinyPenaltyComesCloseToNone(String level, boolean log) {
    Table plain = table(3_000, 2);
    Table table =
        plain
            .with(
                Results.column(
                    "y", 3_000, i -> log ? Math.exp(plain.numbers("y")[i]) : plain.numbers("y")[i]))
            .with(Results.column("w", 3_000, i -> 1 + i % 3));
    FitOptions options = options(level).withLogTarget(log).withWeights("w").withFolds(0);
    TailModel none = fit(options, table);
    TailModel tiny = fit(options.withPenalty(new Penalty(1e-6)), table);
    for (String name : List.of("Intercept", "x0", "x1")) {
      assertThat(row(tiny, name).shrunk()).isTrue();
      // Two estimators, and so not the same to rounding.
      assertThat(row(tiny, name).estimate())
          .isCloseTo(row(none, name).estimate(), within(2 * row(none, name).standardError()));
    }
  }

  /** The expected highest of 3 weighs the i-th of n sorted rows by (i/n)³ − ((i − 1)/n)³. */
  @ParameterizedTest
  @CsvSource({
    "highest of 3,1,false",
    "lowest of 3,-1,false",
    "highest of 3,1,true",
    "lowest of 3,-1,true"
  })
  void aVastPenaltyWithoutEffectsGivesTheSampleExtremile(String level, int sign, boolean log) {
    Random random = new Random(2);
    Table table =
        Table.of(
            List.of(
                Results.column("x", 400, i -> random.nextDouble()),
                Results.column("y", 400, i -> Math.exp(random.nextGaussian() / 2))));
    double[] sorted = Arrays.stream(table.numbers("y")).map(y -> sign * y).sorted().toArray();
    double extremile =
        IntStream.range(0, 400)
            .mapToDouble(i -> sign * sorted[i] * (Math.pow(i + 1, 3) - Math.pow(i, 3)) / 64e6)
            .sum();
    FitOptions options = options(level).withLogTarget(log);
    TailModel model = fit(options.withPenalty(new Penalty(10)), table);
    double centre = row(model, "Intercept").estimate() + row(model, "x").estimate() / 2;
    assertThat(log ? Math.exp(centre) : centre).isCloseTo(extremile, withinPercentage(0.5));
  }

  @Test
  void theLevelsSideDecidesWhicheverTailIsNamed() {
    FitOptions options = options("0.2").withPenalty(new Penalty(0.02)).withFolds(0);
    assertThat(
            row(fit(options.withLevels(Levels.parse("0.2", TailChoice.UPPER)), table(200, 5)), "x0")
                .estimate())
        .isEqualTo(row(fit(options, table(200, 5)), "x0").estimate());
  }

  @Test
  void findsTheEffectsAmongMoreColumnsThanRowsAndGivesTheFocusItsInterval() {
    FitOptions options = options("highest of 5").withPenalty(Penalty.AUTO).withFolds(0);
    TailModel model = fit(options.withFocus(List.of("x0")), table(150, 200));
    Coefficient focus = row(model, "x0");
    assertThat(focus.shrunk()).isFalse();
    assertThat(focus.standardError()).isLessThan(1);
    assertThat(focus.estimate()).isCloseTo(4 + HIGHEST_OF_5, within(3 * focus.standardError()));
    assertThat(row(model, "x1").shrunk()).isTrue();
    assertThat(row(model, "x1").estimate()).isBetween(-3.5, -1.0);
  }

  @Test
  void refusesALevelBeyondTheRows() {
    assertThatThrownBy(() -> fit(options("0.999").withPenalty(new Penalty(0.1)), table(100, 2)))
        .hasMessageContaining("but there are only 100 rows");
  }
}
