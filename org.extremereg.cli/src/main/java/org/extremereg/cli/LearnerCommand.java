package org.extremereg.cli;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.report.Views;
import org.extremereg.report.fan.FanTable;
import org.extremereg.report.fartail.FarTailTables;
import org.extremereg.report.interval.IntervalTables;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that fits a model. A subclass only maps its own flags to a {@link Learner}. */
abstract class LearnerCommand extends BaseCommand {
  private static final int MOST_FEATURES = 10;

  @Parameters(index = "0", paramLabel = "DATA", description = DATA_HELP)
  String data = "";

  @Mixin FitFlags fit = new FitFlags();

  @Mixin AnalysisFlags flags = new AnalysisFlags();

  @Mixin ReadFlags readFlags = new ReadFlags();

  private final List<FitMixin> mixins;

  /** The command offers the shared flags that its learner can obey with its default options. */
  LearnerCommand(Learner defaults) {

    mixins =
        Stream.of(Capability.values())
            .filter(defaults.capabilities()::has)
            // Trees have no straight lines to go back to.
            .filter(
                capability ->
                    capability != Capability.AUTOMATIC_SHAPE || defaults.method().isLinear())
            .flatMap(FitMixin::of)
            .toList();
  }

  @Override
  final List<FitMixin> mixins() {
    return mixins;
  }

  /** The learner with this command's flags; {@code names} splits a flag's list of columns. */
  abstract Learner learner(NameLists names);

  @Override
  final void run(Console console) {
    Execution execution = Execution.of(flags.threads, console);
    Fitted fitted = new FileFit(this, fit.withoutColumns(flags), execution, console).run();
    print(fitted.model(), console);
    if (out != null) {
      write(files(fitted, execution), out, console);
    }
  }

  final Analysis analysis(FitOptions checked, NameLists names) {
    FitOptions options = fit.applyTo(checked, names);
    for (FitMixin mixin : mixins()) {
      options = mixin.applyTo(options, names);
    }
    return new Analysis(learner(names), options);
  }

  static void print(TailModel model, Console console) {
    if (model.spec().method() == Method.INTERVAL) {
      new AnswerPrinter(model, console)
          .print(
              List.of(
                  IntervalTables.groups(model)
                      .orElseGet(() -> IntervalTables.importance(model, MOST_FEATURES))));
    } else if (model.spec().method() == Method.FARTAIL) {
      new AnswerPrinter(model, console).print(new FarTailTables(model).forConsole());
    } else if (model.hasFan()) {
      new AnswerPrinter(model, console).print(FanTable.of(model));
    } else {
      new ModelPrinter(model, console).print();
    }
    model.messages().forEach(console::warn);
  }

  /** Those of the plan, and dates that may order the rows: 01/02/2024 must not be guessed at. */
  static List<String> soundColumns(Analysis analysis, Schema schema) {
    Stream<String> dates =
        analysis.learner().timeLayout().stream()
            .flatMap(time -> time.consults(schema).stream())
            .filter(name -> schema.require(name, "order").type() == ColumnType.DATE);
    return Stream.concat(analysis.plan(schema).columns().stream(), dates).toList();
  }

  final List<String> labelColumns(FitOptions options, NameLists names) {
    return Stream.concat(
            names.split(fit.nominal).stream(),
            Stream.of(options.group(), options.cluster()).filter(Objects::nonNull))
        .toList();
  }

  static OutputFiles files(Fitted fitted, Execution execution) {
    TailModel model = fitted.model();
    Execution drawing = execution.phase("Drawing the report", 0, 1);
    OutputFiles files = new OutputFiles();
    for (ResultTable table : model.spec().method().tables()) {
      files.addCsv(Words.option(table) + ".csv", table.of(model));
    }
    if (model.hasFan()) {
      files.addCsv("fan.csv", ResultTable.FAN.of(model));
    }
    return files
        .add(OutputFiles.MODEL, stream -> ModelJson.write(model, stream))
        .addText("report.html", Views.report(model, fitted.rows(), drawing).html());
  }
}
