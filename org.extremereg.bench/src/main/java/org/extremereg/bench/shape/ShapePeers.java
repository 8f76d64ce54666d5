package org.extremereg.bench.shape;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.bench.speed.Processes;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.core.data.Table;

/** Runs peers.R on one split of a table. */
final class ShapePeers {
  private ShapePeers() {}

  /** For each level, the held-out loss of rq with ns() and that of gbm. The target comes first. */
  static List<double[]> losses(Table training, Table test, List<Double> levels) {
    try (Processes processes = new Processes(ShapePeers.class, 0)) {
      List<Object> command = new ArrayList<>(List.of("Rscript", processes.file("peers.R")));
      for (Table part : List.of(training, test)) {
        Path file = processes.file(command.size() + ".csv");
        try (Writer out = Files.newBufferedWriter(file)) {
          CsvOutput.write(part, out);
        }
        command.add(file);
      }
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
