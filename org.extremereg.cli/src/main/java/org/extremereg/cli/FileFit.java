package org.extremereg.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.StreamedFile;
import org.extremereg.cli.files.layout.KnownColumns;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.learn.LargeAnalysis;
import org.extremereg.core.learn.Pipeline;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/** Fits a command's file: in memory if there is room, and otherwise in passes over the file. */
final class FileFit {
  /** A fit holds the table, its design, and vectors that together are about as large again. */
  private static final double COPIES = 2.5;

  private final LearnerCommand command;
  private final FitOptions options;
  private final Execution execution;
  private final Console console;

  /** The file may be read both ways, and is to be warned of once. */
  private final Set<Message> warned = new HashSet<>();

  private @Nullable DataFile whole;
  private @Nullable StreamedFile streamed;

  FileFit(LearnerCommand command, FitOptions options, Execution execution, Console console) {
    this.command = command;
    this.options = options;
    this.execution = execution;
    this.console = console;
  }

  Fitted run() {
    console.begin(BaseCommand.READING);
    command.readFlags.expect(KnownColumns.ofTarget(options.target()));
    boolean crowded =
        BaseCommand.exceedsHeap(command.data, command.readFlags, COPIES) || !canBeRead();
    NameLists names = new NameLists(crowded ? streamed().schema() : whole().schema());
    Analysis analysis = command.analysis(options, names);
    List<String> labels = command.labelColumns(analysis.options(), names);
    return LargeAnalysis.of(analysis)
        .orElse(crowded, () -> inMemory(analysis, labels), () -> inPasses(analysis, labels));
  }

  /** A file's start can mislead about the memory that the rest needs. */
  private boolean canBeRead() {
    try {
      whole = Limits.guarded("Reading the file", this::whole);
      return true;
    } catch (InputException e) {
      if (Limits.isShortage(e)) {
        return false;
      }
      throw e;
    }
  }

  private Fitted inMemory(Analysis analysis, List<String> labels) {
    DataFile file =
        whole()
            .withNumbers(analysis.numberColumns())
            .withLabels(labels)
            .withCensored(options.target(), analysis.expectedOfTarget());
    // If memory runs short, the passes must find it free.
    whole = null;
    Table table = file.table(LearnerCommand.soundColumns(analysis, file.schema()), this::warn);
    console.begin("Checking the data");
    return new Pipeline(analysis).run(file.schema(), table, execution);
  }

  private Fitted inPasses(Analysis analysis, List<String> labels) {
    StreamedFile file = streamed().withNumbers(analysis.numberColumns()).withLabels(labels);
    file.requireSound(LearnerCommand.soundColumns(analysis, file.schema()), this::warn);
    return LargeAnalysis.of(analysis).inPasses(file, execution);
  }

  private DataFile whole() {
    if (whole == null) {
      whole = command.readData(command.data, command.readFlags, execution, this::warn);
    }
    return whole;
  }

  private StreamedFile streamed() {
    if (streamed == null) {
      streamed = command.streamData(command.data, command.readFlags, execution, this::warn);
    }
    return streamed;
  }

  private void warn(Message warning) {
    if (warned.add(warning)) {
      console.warn(warning);
    }
  }
}
