package org.extremereg.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "example", description = "Lists the example data, or gives one table as CSV.")
final class ExampleCommand extends BaseCommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "NAME",
      description = "The table to print, or to write to --out. Default: all.")
  @Nullable String name;

  @Override
  void run(Console console) {
    if (name != null && out == null) {
      try {
        CsvOutput.write(ExampleData.named(name).table(), console.out());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      console.flush();
      return;
    }
    OutputFiles files = OutputFiles.ofData();
    for (ExampleData example :
        name == null ? ExampleData.values() : new ExampleData[] {ExampleData.named(name)}) {
      console.print(Words.format("%-9s %s", Words.option(example), example.description()));
      files.addCsv(Words.option(example) + ".csv", example.table());
    }
    if (out != null) {
      write(files, out, console);
    }
  }
}
