package org.extremereg.tests.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.extremereg.cli.CommandRun;
import org.extremereg.core.run.Words;
import org.extremereg.tests.launch.Folders;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What scripts rely on: each command's flags with their choices, and its files with their columns.
 */
final class Commands {
  /** A command with its arguments; MODEL stands for the output folder of the last learner. */
  private static final List<String> RUNS =
      List.of(
          "quantile example:stays --target cost --inference none",
          "pmml MODEL",
          "predict MODEL example:stays",
          "shortfall example:stays --target cost --group emergency --inference none",
          "predict MODEL example:stays",
          "complier example:trial --target earnings --treatment trained --instrument offered --inference none",
          "extremile example:skinfold --target skinfold",
          "predict MODEL example:skinfold",
          "extrapolate example:claims --target claim",
          "predict MODEL example:claims",
          "timeseries example:economy --target growth --order month --lag 1 --levels 0.1",
          "predict MODEL example:economy",
          "backtest LAST/predictions.csv --target growth --order month",
          "fartail example:policies --target claim",
          "predict MODEL example:policies",
          "score LAST/predictions.csv --target claim",
          "linear-extremile example:engel --target foodexp",
          "predict MODEL example:engel",
          "forecast example:prices --target close");

  private Commands() {}

  static Set<String> flags() {
    Set<String> lines = new TreeSet<>();
    for (CommandSpec spec : CommandRun.commands()) {
      for (OptionSpec option : spec.options()) {
        for (String name : option.names()) {
          String flag = spec.name() + " " + name;
          lines.add(flag + (option.arity().min() > 0 ? " VALUE" : ""));
          choices(option).forEach(choice -> lines.add(flag + " " + choice));
        }
      }
    }
    return lines;
  }

  private static Stream<String> choices(OptionSpec option) {
    return Stream.of(option.auxiliaryTypes())
        .filter(Class::isEnum)
        .flatMap(type -> Stream.of(type.getEnumConstants()))
        .map(choice -> Words.option((Enum<?>) choice));
  }

  /** A column is listed with its position, so that others can only be added at the end. */
  static Set<String> outputs(Path work) throws IOException {
    Set<String> lines = new TreeSet<>();
    Path last = work;
    Path model = work;
    String learner = "";
    for (String run : RUNS) {
      Path out = Files.createTempDirectory(work, "out");
      List<String> arguments = new ArrayList<>();
      for (String word : run.split(" ", -1)) {
        arguments.add(
            word.equals("MODEL") ? model.toString() : word.replace("LAST", last.toString()));
      }
      arguments.add("--out=" + out);
      CommandRun result = CommandRun.of(arguments);
      if (result.status() != 0) {
        throw new IllegalStateException(run + ": " + result.errors());
      }
      String command = arguments.get(0);
      if (Files.exists(out.resolve("model.json"))) {
        model = out;
        learner = command;
      }
      Files.deleteIfExists(out.resolve(".extremereg"));
      for (Path file : Folders.list(out)) {
        describe(run.contains("MODEL") ? command + " after " + learner : command, file, lines);
      }
      last = out;
    }
    return lines;
  }

  private static void describe(String command, Path file, Set<String> lines) throws IOException {
    String name = command + ": " + file.getFileName();
    lines.add(name);
    if (name.endsWith(".csv")) {
      List<String> rows = Files.readAllLines(file);
      String[] columns = rows.get(0).replace("\uFEFF", "").split(",", -1);
      for (int i = 0; i < columns.length; i++) {
        lines.add(Words.format("%s column %02d %s", name, i + 1, columns[i]));
      }
      if (name.endsWith("variables.csv")) {
        rows.stream().skip(1).forEach(row -> lines.add(name + " row " + row.split(",", -1)[0]));
      }
    }
  }
}
