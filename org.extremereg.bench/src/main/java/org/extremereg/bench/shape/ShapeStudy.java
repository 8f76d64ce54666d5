package org.extremereg.bench.shape;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.speed.Processes;
import org.extremereg.bench.studies.Study;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Loss;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The held-out pinball loss of the automatic shape on real tables, over that of its peers. */
@Command(
    name = "shape",
    description = "The automatic shape on real tables, beside rq with ns() and gbm.")
public final class ShapeStudy extends Study {
  private static final List<Double> LEVELS = List.of(0.1, 0.9);

  /** A table is split again until so many rows have been held out. */
  private static final int HELD_OUT_ROWS = 1_500;

  private static final List<String> SHARED =
      List.of(
          "auto_claims.csv:PAID",
          "car_claims.csv:claimcst0",
          "cps1985.csv:wage",
          "cps1988.csv:wage",
          "engel.csv:foodexp",
          "gagurine.csv:GAG",
          "jtpa.csv:earnings",
          "natality2022.csv:BirthWeight",
          "nmes1988.csv:visits",
          "ohlsson_claims.csv:claim_cost",
          "pension401k.csv:net_tfa",
          "triceps.csv:triceps");

  @Parameters(
      paramLabel = "FILE:TARGET",
      description = "Default: the cross-sections in ../shared/data.")
  List<String> tables = new ArrayList<>();

  @Option(names = "--no-peers", description = "Compares with straight lines only, and needs no R.")
  boolean noPeers;

  public ShapeStudy() {
    super(8);
  }

  @Override
  protected void print(PrintWriter out) {
    List<String> named =
        tables.isEmpty()
            ? SHARED.stream()
                .map(name -> Processes.root().resolve("../shared/data") + "/" + name)
                .toList()
            : tables;
    MarkdownTable table =
        new MarkdownTable(
            "Table", "Splits", "Over straight lines", "Over `rq` with `ns()`", "Over `gbm`");
    double[] mean = new double[3];
    for (String name : named) {
      Path file = Path.of(name.substring(0, name.lastIndexOf(':')));
      Table rows = read(file, name.substring(name.lastIndexOf(':') + 1));
      int splits = Math.max(1, Math.min(replications(), 3 * HELD_OUT_ROWS / rows.rows()));
      double[] ratios = ratios(replicate(rows.rows(), splits, random -> losses(rows, random)));
      Arrays.setAll(mean, k -> mean[k] + ratios[k] / named.size());
      table.add(row(String.valueOf(file.getFileName()), Integer.toString(splits), ratios));
    }
    table.add(row("Mean", "", mean));
    out.println(
        "The automatic shape's held-out pinball loss, as a mean over levels 0.1 and 0.9:\n");
    out.print(table);
  }

  private static Table read(Path file, String target) {
    DataFile data = DataFile.read(file, new ReadFlags(), warning -> {});
    List<String> names =
        Stream.concat(Stream.of(target), data.schema().names().stream()).distinct().toList();
    return new CompleteRows(data.table(names, warning -> {}).keep(names)).table();
  }

  /** As {@code [level][method]}: automatic, straight, and the two peers. */
  private double[][] losses(Table rows, SplittableRandom random) {
    int[] order = Rows.ascending(random.doubles(rows.rows()).toArray());
    Table training = rows.select(Arrays.copyOfRange(order, rows.rows() / 3, rows.rows()));
    Table all = rows.select(Arrays.copyOf(order, rows.rows() / 3));
    // Each level is fitted alone, as the peers do; rows with an unseen category are left out for
    // all.
    List<List<double[]>> forecasts =
        LEVELS.stream()
            .map(
                level ->
                    Stream.of(ShapeChoice.AUTO, ShapeChoice.LINEAR)
                        .map(shape -> forecast(training, all, level, shape))
                        .toList())
            .toList();
    int[] known =
        IntStream.range(0, all.rows())
            .filter(
                i -> forecasts.stream().flatMap(List::stream).allMatch(q -> Double.isFinite(q[i])))
            .toArray();
    Table test = all.select(known);
    List<double[]> peers =
        noPeers
            ? Collections.nCopies(LEVELS.size(), new double[] {Double.NaN, Double.NaN})
            : ShapePeers.losses(training, test, LEVELS);
    double[] actual = test.numbers(target(test));
    double[][] losses = new double[LEVELS.size()][];
    for (int k = 0; k < losses.length; k++) {
      Loss pinball = Loss.pinball(TailChoice.AUTO.at(LEVELS.get(k)));
      DoubleStream own =
          forecasts.get(k).stream()
              .mapToDouble(
                  q ->
                      Loss.mean(
                          pinball.rows(actual, Matrices.select(q, known), new double[0]), null));
      losses[k] = DoubleStream.concat(own, Arrays.stream(peers.get(k))).toArray();
    }
    return losses;
  }

  private static double[] forecast(Table training, Table test, double level, ShapeChoice shape) {
    FitOptions options =
        FitOptions.of(target(training)).withLevels(Levels.of(level)).withShape(shape).withFolds(0);
    TailModel model =
        new Analysis(QuantileLearner.withDefaults().withInference(QuantileInference.NONE), options)
            .fit(training, Execution.sequential());
    Table predictions =
        new Predictor(model, test.schema(), false).predict(test, Execution.sequential());
    return predictions.numbers(target(predictions));
  }

  private static String target(Table table) {
    return table.columns().get(0).name();
  }

  private static double[] ratios(List<double[][]> splits) {
    double[] ratios = new double[3];
    for (int k = 0; k < LEVELS.size(); k++) {
      int level = k;
      IntToDoubleFunction total =
          method -> splits.stream().mapToDouble(split -> split[level][method]).sum();
      Arrays.setAll(
          ratios,
          other ->
              ratios[other]
                  + total.applyAsDouble(0) / total.applyAsDouble(other + 1) / LEVELS.size());
    }
    return ratios;
  }

  private static List<String> row(String name, String splits, double[] ratios) {
    return Stream.concat(
            Stream.of(name, splits),
            Arrays.stream(ratios)
                .mapToObj(ratio -> Double.isNaN(ratio) ? "" : Words.format("%.3f", ratio)))
        .toList();
  }
}
