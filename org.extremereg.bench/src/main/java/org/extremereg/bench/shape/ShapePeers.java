package org.extremereg.bench.shape;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.bench.speed.Processes;
import org.extremereg.core.data.Table;

/** Runs peers.R on one split of a table. */
final class ShapePeers {
  private ShapePeers() {}

  /** For each level, the held-out loss of rq with ns() and that of gbm. The target comes first. */
  static List<double[]> losses(Table training, Table test, List<Double> levels) {
    try (Processes processes = new Processes(ShapePeers.class, "peers.R", 0)) {
      List<Object> command = new ArrayList<>(List.of("Rscript", processes.file("peers.R")));
      command.add(processes.write("training.csv", training));
      command.add(processes.write("test.csv", test));
      command.addAll(levels);
      return processes.run(command).stream()
          .filter(line -> line.startsWith("loss "))
          .map(
              line -> Stream.of(line.split(" ")).skip(1).mapToDouble(Double::parseDouble).toArray())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException("The peers need R with quantreg and gbm.", e);
    }
  }
}
