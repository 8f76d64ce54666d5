package org.extremereg.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Software;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The commands that can fit in passes, with their flags and files, on another program's rows. */
public final class HostedCommands {
  private final DataHost host;
  private final Console console;

  public HostedCommands(DataHost host, PrintWriter out, PrintWriter err) {
    this.host = host;
    this.console = new Console(out, err, false);
  }

  /** Returns the exit status, which is that of the command line. */
  public int run(String... args) {
    return Main.guarded(console, () -> dispatch(args));
  }

  private int dispatch(String... args) {
    String usage =
        "Usage: " + host.program() + " quantile|shortfall DATA --target Y [--out DIR] [--help]";
    if (args.length == 0 || List.of("--help", "-h", "help", "--version").contains(args[0])) {
      console.print("ExtremeReg " + Software.version());
      console.print(usage);
      return 0;
    }
    for (LearnerCommand command : List.of(new QuantileCommand(), new ShortfallCommand())) {
      if (command.name().equals(args[0])) {
        String[] rest = Arrays.copyOfRange(args, 1, args.length);
        return Main.run(host.program(), command, flags -> fit(command, flags), console, rest);
      }
    }
    return Main.refuse("There is no command " + Words.quote(args[0]) + " here. " + usage, console);
  }

  private void fit(LearnerCommand command, ParseResult flags) {
    // As it was typed: a Path would drop a slash of hdfs://.
    OptionSpec out = flags.matchedOption("--out");
    String folder = out == null ? null : out.originalStringValues().get(0);
    Execution execution = Execution.of(command.flags.threads, console);
    FitOptions checked = command.fit.withoutColumns(command.flags);
    if (folder != null) {
      host.requireUsable(folder, command.data);
    }
    console.begin(BaseCommand.READING);
    DataHost.Data data = host.open(command.data, command.readFlags, execution);
    NameLists names = new NameLists(data.schema());
    Analysis analysis = command.analysis(checked, names);
    Fitted fitted =
        data.fit(analysis, command.labelColumns(analysis.options(), names), console::warn);
    LearnerCommand.print(fitted.model(), console);
    if (folder != null) {
      OutputFiles files = LearnerCommand.files(fitted, execution);
      console.begin(BaseCommand.WRITING);
      BaseCommand.announce(files, host.write(files, folder, command.data), folder, console);
    }
  }
}
