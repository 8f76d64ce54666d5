package org.extremereg.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.cli.files.StreamedFile;
import org.extremereg.cli.files.layout.KnownColumns;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.predict.PredictOptions;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "predict", description = "Applies a saved model to a table.")
final class PredictCommand extends BaseCommand {
  private static final int ROWS_SHOWN = 10;
  private static final String FILE = "predictions.csv";

  @Parameters(index = "0", paramLabel = "MODEL", description = MODEL_HELP)
  String modelFile = "";

  @Parameters(index = "1", paramLabel = "DATA", description = DATA_HELP)
  String data = "";

  @Option(names = "--no-intervals", description = "Leaves out the lower and upper bounds.")
  boolean noIntervals;

  @Option(names = "--column-name", paramLabel = "NAME", description = Predictor.COLUMN_NAME_HELP)
  String columnName = "";

  @Option(names = "--above", paramLabel = "VALUE|COLUMN", description = PredictOptions.ABOVE_HELP)
  String above = "";

  @Option(names = "--below", paramLabel = "VALUE|COLUMN", description = PredictOptions.BELOW_HELP)
  String below = "";

  @Option(names = "--layer", paramLabel = "A:B", description = PredictOptions.LAYER_HELP)
  String layer = "";

  @Option(names = "--levels", paramLabel = "0.01,0.99", description = PredictOptions.LEVELS_HELP)
  String levels = "";

  @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
  int threads;

  @Mixin ReadFlags readFlags = new ReadFlags();

  @Override
  void run(Console console) {
    Execution execution = Execution.of(threads, console);
    TailModel model = readModel(modelFile, console);
    readFlags.expect(KnownColumns.of(model));
    if (!Predictor.needsWholeTable(model.spec())
        && exceedsHeap(data, readFlags, copies(options().applyTo(model.spec())))) {
      StreamedFile file = streamData(data, readFlags, execution, console::warn);
      predictInParts(model, file, execution, console);
      return;
    }
    DataFile file = readData(data, readFlags, execution, console::warn);
    Table table =
        file.table(Predictor.inputColumns(model.spec(), file.schema(), options()), console::warn);
    Predictor predictor = new Predictor(model, table.schema(), options());
    Table predictions = predictor.predict(table, execution.phase("Predicting", 0, 1));
    show(predictions, table.rows(), model.spec(), console);
    predictor.messages().forEach(console::warn);
    if (out != null) {
      Table all = joined(file, predictions);
      write(
          new OutputFiles().add(FILE, stream -> CsvOutput.write(all, true, stream, execution)),
          out,
          console);
    }
  }

  private PredictOptions options() {
    return new PredictOptions(!noIntervals, columnName, above, below, levels, layer);
  }

  private void predictInParts(
      TailModel model, StreamedFile file, Execution execution, Console console) {
    file.requireSound(
        Predictor.inputColumns(model.spec(), file.schema(), options()), console::warn);
    Predictor predictor = new Predictor(model, file.schema(), options());
    OutputFiles.Content all =
        stream -> {
          for (int index = 0; index < file.parts(); index++) {
            DataFile part = file.part(index);
            Table predictions =
                predictor.predict(
                    part.table(List.of(), console::warn),
                    execution.step("Predicting", index, file.parts()));
            if (index == 0) {
              show(predictions, file.rows(), model.spec(), console);
            }
            if (out != null) {
              CsvOutput.write(joined(part, predictions), index == 0, stream, execution);
            }
          }
          predictor.messages().forEach(console::warn);
        };
    if (out != null) {
      write(new OutputFiles().add(FILE, all), out, console);
      return;
    }
    try {
      all.writeTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** At most: a row read takes four numbers' room or more, and its chances, layer and notes 16. */
  private static double copies(ModelSpec spec) {
    return 1 + (3 * Output.of(spec).size() + 16) / 4.0;
  }

  private static Table joined(DataFile file, Table predictions) {
    return Table.of(
        Stream.concat(file.original().columns().stream(), predictions.columns().stream()).toList());
  }

  private void show(Table predictions, long rows, ModelSpec spec, Console console) {
    console.print("Predictions for " + Words.count(rows, "row"));
    // Bounds, or all of a distribution's measures, would make the lines too wide to read.
    List<Output> outputs = Output.of(options().applyTo(spec));
    IntPredicate main =
        k -> spec.method() != Method.INTERVAL || outputs.get(k).measure() == Measure.QUANTILE;
    int note =
        (int)
            predictions.schema().columns().stream()
                .filter(column -> column.type() == ColumnType.NUMBER)
                .count();
    int chances = (int) Stream.of(above, below, layer).filter(given -> !given.isBlank()).count();
    List<String> names = predictions.schema().names();
    Stream<String> shown =
        Stream.concat(
            IntStream.range(0, outputs.size()).filter(main).mapToObj(names::get),
            names.subList(note - chances, note + 1).stream());
    TextTable.print(predictions.keep(shown.toList()), rows, ROWS_SHOWN, console);
  }
}
