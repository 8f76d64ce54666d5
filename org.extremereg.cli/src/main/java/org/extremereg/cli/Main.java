package org.extremereg.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The {@code extremereg} command: exit status 0 when done, 2 for bad input, 1 for our own fault.
 */
public final class Main {
  private static final int DONE = 0;
  private static final int OUR_FAULT = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, false, StandardCharsets.UTF_8);
    // The launcher can tell whether standard error is a terminal; Java cannot.
    System.exit(run(new Console(out, err, Boolean.getBoolean("extremereg.terminal")), args));
  }

  static List<BaseCommand> commands() {
    return List.of(
        new QuantileCommand(),
        new ShortfallCommand(),
        new TimeSeriesCommand(),
        new EffectCommand(),
        new ComplierCommand(),
        new ExtremileCommand(),
        new ExtrapolateCommand(),
        new FarTailCommand(),
        new LinearExtremileCommand(),
        new IntervalCommand(),
        new PredictCommand(),
        new ScoreCommand(),
        new ForecastCommand(),
        new PortfolioCommand(),
        new BacktestCommand(),
        new PmmlCommand(),
        new ExampleCommand());
  }

  static int run(Console console, String... args) {
    return guarded(console, () -> dispatch(console, args));
  }

  private static int dispatch(Console console, String... args) {
    if (args.length == 0 || List.of("--help", "-h", "help").contains(args[0])) {
      printUsage(console);
      return DONE;
    }
    if (args[0].equals("--version")) {
      String version = Main.class.getPackage().getImplementationVersion();
      console.print("ExtremeReg " + (version == null ? "(unpackaged)" : version));
      return DONE;
    }
    for (BaseCommand command : commands()) {
      if (command.name().equals(args[0])) {
        return run(command, console, Arrays.copyOfRange(args, 1, args.length));
      }
    }
    List<String> names = commands().stream().map(BaseCommand::name).toList();
    String unknown = Words.quote(args[0]) + "." + FlagParser.suggestion(args[0], names);
    return refuse(
        "There is no command " + unknown + " Choose among: " + Words.list(names) + ".", console);
  }

  /** Runs one command on its own arguments. */
  static int run(BaseCommand command, Console console, String... args) {
    Consumer<ParseResult> work =
        flags -> {
          if (command.out != null) {
            OutputFiles.requireUsable(command.out);
          }
          command.run(console);
        };
    return run("extremereg", command, work, console, args);
  }

  /** Sets the command's flags and does the work; returns the exit status. */
  static int run(
      String program,
      BaseCommand command,
      Consumer<ParseResult> work,
      Console console,
      String... args) {
    String name = program + " " + command.name();
    try {
      CommandLine parser = FlagParser.of(command, name);
      console.nameFlags(parser.getCommandSpec().optionsMap().keySet());
      if (parser.parseArgs(args).isUsageHelpRequested()) {
        parser.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(console::print);
        return DONE;
      }
      work.accept(parser.getParseResult());
      return DONE;
    } catch (ParameterException e) {
      return refuse(FlagParser.explain(e, args) + " See: " + name + " --help", console);
    } finally {
      console.endProgress();
    }
  }

  /** Turns whatever the work throws into a message and an exit status. */
  static int guarded(Console console, IntSupplier work) {
    try {
      return work.getAsInt();
    } catch (InputException | InvalidPathException e) {
      return refuse(String.valueOf(e.getMessage()), console);
    } catch (OutOfMemoryError e) {
      return refuse(String.valueOf(Limits.outOfMemory("This job", e).getMessage()), console);
    } catch (RuntimeException e) {
      console.complain(
          "Error: ExtremeReg failed through a fault of its own. Please report this: " + e);
      Arrays.stream(e.getStackTrace()).forEach(frame -> console.complain("    at " + frame));
      return OUR_FAULT;
    }
  }

  static int refuse(String message, Console console) {
    console.complain("Error: " + message);
    return BAD_INPUT;
  }

  private static void printUsage(Console console) {
    console.print("Regression on the tail of an outcome.");
    console.section(
        "Usage: extremereg COMMAND DATA --target Y [--features A,B] [--levels 0.05,0.95] [--out DIR]");
    console.print("       extremereg COMMAND --help");
    console.print("");
    for (BaseCommand command : commands()) {
      console.print(
          Words.format("  %-12s %s", command.name(), command.describe().description()[0]));
    }
  }
}
