package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Knime;

/** A learner behind KNIME's CSV Reader, which has given the command's tables and warnings. */
record CsvFit(Node reader, Node learner, Command command) {
  static CsvFit of(Flow flow, Kind kind, Path file, char delimiter, Map<String, ?> settings)
      throws Exception {
    Node reader = flow.csv(file, delimiter).run();
    Node learner = flow.add(kind, reader).set(settings).run();
    Command command = Command.of(flow.knime(), kind, settings, file.toString()).succeeded();
    command.assertSameTables(kind, learner);
    assertThat(learner.status().message().lines()).isEqualTo(command.warnings());
    return new CsvFit(reader, learner, command);
  }

  static Path file(Knime knime, String header, int rows, IntFunction<String> line)
      throws IOException {
    return Files.write(
        knime.newFolder("in").resolve("raw.csv"),
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(line)).toList());
  }

  List<Object> variables() {
    return learner.table(1).cells("Variable");
  }

  /** A number in the variable's first row of the coefficients. */
  double number(String column, String variable) {
    return learner.table(1).number(column, variables().indexOf(variable));
  }
}
