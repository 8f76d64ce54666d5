package org.extremereg.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** One run of the command line in this JVM; it stands in this package to reach {@link Main}. */
public record CommandRun(int status, String errors) {
  /** Every command, with all its flags. */
  public static List<CommandSpec> commands() {
    return Main.commands().stream()
        .map(command -> FlagParser.of(command, command.name()).getCommandSpec())
        .toList();
  }

  public static CommandRun of(List<String> arguments) {
    var errors = new StringWriter();
    var console = new Console(new PrintWriter(new StringWriter()), new PrintWriter(errors), false);
    return new CommandRun(Main.run(console, arguments.toArray(String[]::new)), errors.toString());
  }
}
