package org.extremereg.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.cli.files.StreamedFile;
import org.extremereg.cli.files.output.FileFaults;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command shares: reading its inputs, and writing its files to {@code --out}. */
@Command(sortOptions = false, usageHelpWidth = 100, abbreviateSynopsis = true)
abstract class BaseCommand {
  static final String DATA_HELP = "A CSV or .xlsx file, or example:NAME for shipped data.";
  static final String MODEL_HELP = "A model.json that a learner wrote, or its folder.";

  /** The last line of a flag's help. */
  static final String DEFAULT = "Default: ${DEFAULT-VALUE}.";

  static final String WRITING = "Writing the results";

  private static final String EXAMPLE = "example:";
  static final String READING = "Reading the file";

  /** The share that {@link Limits#requireMemory} leaves of a small heap, less the program's own. */
  private static final double USABLE_HEAP = 0.7;

  /** Short texts that all differ take the most. A smaller file needs no closer look. */
  private static final int MOST_HEAP_PER_BYTE = 64;

  @Option(names = "--out", paramLabel = "DIR", description = "Writes the results to this folder.")
  @Nullable Path out;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private final List<Path> inputs = new ArrayList<>();

  final Command describe() {
    return Objects.requireNonNull(getClass().getAnnotation(Command.class));
  }

  final String name() {
    return describe().name();
  }

  /** The groups of flags that it takes, beside those that its fields declare. */
  List<FitMixin> mixins() {
    return List.of();
  }

  /** Does the work; bad input throws {@link InputException}. */
  abstract void run(Console console);

  final DataFile readData(
      String data, ReadFlags flags, Execution execution, Consumer<Message> warn) {
    Execution reading = execution.phase(READING, 0, 1);
    if (data.startsWith(EXAMPLE)) {
      return DataFile.of(ExampleData.named(data.substring(EXAMPLE.length())).table());
    }
    inputs.add(Path.of(data));
    return DataFile.read(Path.of(data), flags, reading, warn);
  }

  /** Whether {@code copies} times the memory that reading takes are more than the heap has. */
  static boolean exceedsHeap(String data, ReadFlags flags, double copies) {
    double heap = USABLE_HEAP * (double) Runtime.getRuntime().maxMemory();
    return !data.startsWith(EXAMPLE)
        && copies * MOST_HEAP_PER_BYTE * (double) Path.of(data).toFile().length() > heap
        && copies * DataFile.heapBytes(Path.of(data), flags) > heap;
  }

  final StreamedFile streamData(
      String data, ReadFlags flags, Execution execution, Consumer<Message> warn) {
    inputs.add(Path.of(data));
    return StreamedFile.open(Path.of(data), flags, execution.phase(READING, 0, 1), warn);
  }

  final TailModel readModel(String model, Console console) {
    console.begin("Reading the model");
    Path file =
        Files.isDirectory(Path.of(model)) ? Path.of(model, OutputFiles.MODEL) : Path.of(model);
    inputs.add(file);
    try (InputStream in = Files.newInputStream(file)) {
      return ModelJson.read(in);
    } catch (IOException e) {
      throw new InputException(
          "Cannot read the model " + Words.quote(file.toString()) + ". " + FileFaults.explain(e),
          e);
    }
  }

  final void write(OutputFiles files, Path folder, Console console) {
    console.begin(WRITING);
    announce(files, files.writeTo(folder, inputs), folder.toString(), console);
  }

  static void announce(OutputFiles files, List<String> removed, String folder, Console console) {
    String wrote = "Wrote " + String.join(", ", files.names()) + " to " + folder;
    try {
      console.print("");
      if (!removed.isEmpty()) {
        console.print("Removed an earlier run's " + String.join(", ", removed));
      }
      console.print(wrote);
    } catch (InputException e) {
      console.complain(wrote);
      throw e;
    }
  }

  /** The names and values of a node's flow variables. */
  static Table variables(Map<String, Object> variables) {
    return Table.of(
        TextColumn.of("Name", List.copyOf(variables.keySet())),
        TextColumn.of(
            "Value",
            variables.values().stream()
                .map(
                    value ->
                        value instanceof Double number ? Words.exact(number) : value.toString())
                .toList()));
  }
}
