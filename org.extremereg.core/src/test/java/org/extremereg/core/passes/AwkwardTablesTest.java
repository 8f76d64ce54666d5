package org.extremereg.core.passes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.testing.CutTable;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random mixtures of rare categories, wild features, ties, skewed weights and extreme levels. */
class AwkwardTablesTest {
  private static final double[] LEVELS = {0.001, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999};

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void passesFindTheFitInMemory(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = 12_000 + random.nextInt(8_000);
    List<Column> features =
        IntStream.range(0, random.nextInt(5))
            .mapToObj(j -> feature("x" + j, rows, random))
            .toList();
    double spread = 2 * random.nextInt(2);
    Table table =
        new Table(features, rows)
            .with(target(features, rows, random))
            .with(Results.column("w", rows, i -> Math.exp(spread * random.nextGaussian())));
    FitOptions options =
        Textbook.of("y")
            .withFeatures(features.stream().map(Column::name).toList())
            .withWeights("w")
            .withLevels(Levels.of(0.5, LEVELS[random.nextInt(LEVELS.length)] + 1e-4))
            .withFolds(0);
    CutTable cut = CutTable.even(table, 3);
    Comparison.of(
            QuantileLearner.withDefaults().withInference(QuantileInference.NONE),
            options,
            table,
            cut,
            Comparison.TIGHT)
        .hasSameLoss()
        .hasSameEstimates();
    assertThat(cut.passes()).isLessThanOrEqualTo(15);
  }

  private static Column feature(String name, int rows, SplittableRandom random) {
    return switch (random.nextInt(6)) {
      case 0 -> Results.column(name, rows, i -> random.nextDouble());
      case 1 -> Results.column(name, rows, i -> Math.exp(2 * random.nextGaussian()));
      case 2 -> Results.column(name, rows, i -> random.nextInt(3));
      case 3 -> Results.column(name, rows, i -> random.nextDouble() < 0.002 ? 1 : 0);
      case 4 -> Results.column(name, rows, i -> Math.tan(Math.PI * random.nextDouble()));
      default ->
          TextColumn.of(
              name,
              IntStream.range(0, rows)
                  .mapToObj(i -> "c" + (int) (1.3 * random.nextExponential()))
                  .toList());
    };
  }

  private static NumberColumn target(List<Column> features, int rows, SplittableRandom random) {
    IntToDoubleFunction line =
        i ->
            features.stream()
                .mapToDouble(
                    x ->
                        x instanceof TextColumn text
                            ? text.codes()[i]
                            : ((NumberColumn) x).values()[i])
                .sum();
    IntToDoubleFunction noise = i -> (1 + Math.abs(line.applyAsDouble(i))) * random.nextGaussian();
    int kind = random.nextInt(5);
    return Results.column(
        "y",
        rows,
        i ->
            switch (kind) {
              case 0 -> line.applyAsDouble(i) + noise.applyAsDouble(i);
              case 1 -> line.applyAsDouble(i) + noise.applyAsDouble(i) / random.nextGaussian();
              case 2 -> Math.rint(line.applyAsDouble(i) + noise.applyAsDouble(i));
              case 3 -> Math.max(0, noise.applyAsDouble(i) - 1);
              default -> random.nextDouble() < 0.9 ? 0 : Math.exp(2 * random.nextGaussian());
            });
  }
}
