package org.extremereg.bench.interval;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.bench.shape.RawTable;
import org.extremereg.bench.speed.Processes;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.PredictOptions;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;

/**
 * One method's forecasts for a table's held-out rows.
 *
 * @param chance of passing the {@link #threshold}
 * @param shortfall at 0.95; empty if the method has none
 */
record Forecasts(RawTable table, double[] low, double[] high, double[] chance, double[] shortfall) {
  /** What a tenth of the training rows pass. */
  static double threshold(RawTable table) {
    double[] sorted = Arrays.stream(table.training().numbers(table.target())).sorted().toArray();
    return sorted[9 * sorted.length / 10];
  }

  static Forecasts of(TailModel model, RawTable table, Execution execution) {
    PredictOptions options = PredictOptions.DEFAULTS.withAbove(Double.toString(threshold(table)));
    Table all =
        new Predictor(model, table.test().schema(), options).predict(table.test(), execution);
    Function<String, double[]> column =
        start ->
            all.numbers(
                all.schema().names().stream()
                    .filter(name -> name.startsWith(start))
                    .findFirst()
                    .orElseThrow());
    return new Forecasts(
        table,
        column.apply("Quantile 0.05"),
        column.apply("Quantile 0.95"),
        column.apply("Chance"),
        column.apply("Expected shortfall 0.95"));
  }

  /** Those of peers.py, by the peer's name. */
  static Map<String, Forecasts> ofPeers(String python, RawTable table) {
    List<String> names =
        Stream.concat(Stream.of(table.target()), table.test().schema().names().stream())
            .distinct()
            .toList();
    Function<Table, Table> targetFirst =
        rows -> Table.of(names.stream().map(rows::column).toList());
    try (Processes processes = new Processes(Forecasts.class, "peers.py", 0)) {
      processes.run(
          List.of(
              python,
              processes.file("peers.py"),
              processes.write("training.csv", targetFirst.apply(table.training())),
              processes.write("test.csv", targetFirst.apply(table.test())),
              threshold(table),
              processes.file("result.csv")));
      Table all = RawTable.read(processes.file("result.csv"));
      Map<String, Forecasts> peers = new LinkedHashMap<>();
      for (String peer : List.of("LightGBM", "Forest")) {
        Function<String, double[]> column =
            name ->
                all.schema().names().contains(peer + name)
                    ? all.numbers(peer + name)
                    : new double[0];
        peers.put(
            peer,
            new Forecasts(
                table,
                column.apply(" lower"),
                column.apply(" upper"),
                column.apply(" chance"),
                column.apply(" shortfall")));
      }
      return peers;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "The peers need Python with lightgbm, scikit-learn and pandas.", e);
    }
  }

  double pinball() {
    return table.pinball(low, high);
  }

  /** One where the outcome passed the threshold, and zero elsewhere. */
  double[] passed() {
    double threshold = threshold(table);
    return Arrays.stream(table.actual()).map(y -> y > threshold ? 1 : 0).toArray();
  }

  double brier() {
    double[] passed = passed();
    return IntStream.range(0, passed.length)
        .mapToDouble(i -> Math.pow(passed[i] - chance[i], 2))
        .average()
        .orElseThrow();
  }

  /** The mean of the rows' values in one tenth of them by their chance, from 0 to 9. */
  double inDecile(int decile, double[] values) {
    int[] order = Rows.ascending(chance);
    return Arrays.stream(order, decile * order.length / 10, (decile + 1) * order.length / 10)
        .mapToDouble(row -> values[row])
        .average()
        .orElseThrow();
  }

  /** How far the outcomes reach beyond the quantile, over how far the shortfall says. */
  double excessRatio() {
    double[] actual = table.actual();
    return IntStream.range(0, shortfall.length)
            .mapToDouble(i -> Math.max(0, actual[i] - high[i]) / 0.05)
            .sum()
        / IntStream.range(0, shortfall.length).mapToDouble(i -> shortfall[i] - high[i]).sum();
  }
}
