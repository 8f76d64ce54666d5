package org.extremereg.cli;

import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.Levels;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Words;
import org.extremereg.report.PmmlDocument;
import org.extremereg.report.PmmlExport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "pmml", description = "Prints a linear model as PMML, or writes it as model.pmml.")
final class PmmlCommand extends BaseCommand {
  /** The measures of a linear model, named as by the timeseries command. */
  enum Exported {
    QUANTILE,
    SHORTFALL;

    Measure measure() {
      return this == QUANTILE ? Measure.QUANTILE : Measure.EXPECTED_SHORTFALL;
    }
  }

  @Parameters(index = "0", paramLabel = "MODEL", description = MODEL_HELP)
  String modelFile = "";

  @Option(
      names = "--measure",
      paramLabel = "quantile|shortfall",
      description = "Default: the shortfall, if the model has it.")
  @Nullable Exported measure;

  @Option(
      names = "--level",
      paramLabel = "0.95",
      description = "One of the model's levels. Default: the most extreme.")
  @Nullable String level;

  @Option(
      names = "--group",
      paramLabel = "VALUE",
      description = "One of the model's groups. Needed if it has several.")
  @Nullable String group;

  @Override
  void run(Console console) {
    PmmlDocument document =
        PmmlExport.withDefaults()
            .withMeasure(measure == null ? null : measure.measure())
            .withLevel(level == null ? null : Levels.parseShare(level, "level"))
            .withGroup(group)
            .of(readModel(modelFile, console));
    document.messages().forEach(console::warn);
    if (out == null) {
      document.xml().lines().forEach(console::print);
    } else {
      console.print("PMML for " + Words.quote(document.target()));
      write(new OutputFiles().addText("model.pmml", document.xml()), out, console);
    }
  }
}
