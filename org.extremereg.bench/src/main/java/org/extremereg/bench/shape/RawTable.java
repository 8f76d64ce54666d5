package org.extremereg.bench.shape;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.bench.speed.Processes;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.score.Loss;

/**
 * A raw table's rows with a target, of which three tenths are held out as for the recorded peers.
 */
public record RawTable(String title, String target, Table rows, Table training, Table test) {
  public static final String TABLES_HELP =
      "Default: the tables of ../shared/expected/interval_peers.csv.";

  private static final List<String> SHARED =
      List.of(
          "ames.csv:price",
          "bike.csv:count",
          "cps1988.csv:wage",
          "crime.csv:ViolentCrimesPerPop",
          "flights.csv:arr_delay",
          "pension401k.csv:net_tfa",
          "support.csv:totcst");

  /** The identifiers that the peers were not given. */
  private static final List<String> WITHHELD = List.of("Order", "PID");

  /** The last digits of the held-out rows' numbers. */
  private static final Set<Integer> HELD_OUT = Set.of(0, 3, 7);

  /** Those named as FILE:TARGET, or the shared ones if none is. */
  public static List<RawTable> all(List<String> named) {
    return (named.isEmpty()
            ? SHARED.stream().map(name -> Processes.root().resolve("../shared/data") + "/" + name)
            : named.stream())
        .map(RawTable::of)
        .toList();
  }

  /**
   * With the last quarter of all rows held out instead, by the first of these columns that it has.
   */
  public RawTable byTime(List<String> times) {
    Column time =
        times.stream()
            .filter(rows.schema().names()::contains)
            .findFirst()
            .map(rows::column)
            .orElseThrow();
    int[] order =
        Rows.ascending(
            time instanceof DateColumn dates ? dates.millis() : rows.numbers(time.name()));
    int cut = order.length - order.length / 4;
    return new RawTable(
        title,
        target,
        rows,
        rows.select(Arrays.copyOf(order, cut)),
        rows.select(Arrays.copyOfRange(order, cut, order.length)));
  }

  /** The file of the losses that were recorded for the shared tables. */
  public static Path recordedPeers() {
    return Processes.root().resolve("../shared/expected/interval_peers.csv");
  }

  private static RawTable of(String name) {
    Path file = Path.of(name.substring(0, name.lastIndexOf(':')));
    String target = name.substring(name.lastIndexOf(':') + 1);
    Table rows = read(file);
    Table known = rows.select(new CompleteRows(rows.keep(List.of(target))).positions());
    IntPredicate heldOut = row -> HELD_OUT.contains((row + 1) % 10);
    return new RawTable(
        String.valueOf(file.getFileName()).replaceFirst("\\.csv$", ""),
        target,
        known,
        known.select(IntStream.range(0, known.rows()).filter(heldOut.negate()).toArray()),
        known.select(IntStream.range(0, known.rows()).filter(heldOut).toArray()));
  }

  /** A peer's loss in the row of a file whose column "data" has this title; NaN without one. */
  public double recorded(Path peers, String peer) {
    Table recorded = read(peers);
    return IntStream.range(0, recorded.rows())
        .filter(row -> recorded.column("data").text(row).equals(title))
        .mapToDouble(row -> recorded.numbers(peer)[row])
        .findFirst()
        .orElse(Double.NaN);
  }

  public double[] actual() {
    return test.numbers(target);
  }

  /** The share of the held-out rows that pass a test. */
  public double share(IntPredicate passes) {
    return (double) IntStream.range(0, test.rows()).filter(passes).count() / test.rows();
  }

  public double coverage(double[] low, double[] high) {
    double[] actual = actual();
    return share(row -> actual[row] >= low[row] && actual[row] <= high[row]);
  }

  /** The pinball loss at 0.05 plus that at 0.95. */
  public double pinball(double[] low, double[] high) {
    return Loss.mean(
            Loss.pinball(TailChoice.AUTO.at(0.05)).rows(actual(), low, new double[0]), null)
        + Loss.mean(
            Loss.pinball(TailChoice.AUTO.at(0.95)).rows(actual(), high, new double[0]), null);
  }

  public static Table read(Path file) {
    DataFile data = DataFile.read(file, new ReadFlags(), warning -> {});
    List<String> names =
        data.schema().names().stream().filter(name -> !WITHHELD.contains(name)).toList();
    return data.table(names, warning -> {}).keep(names);
  }
}
