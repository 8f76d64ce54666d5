package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

/** A run of the command line inside the test's JVM. */
record Run(int status, String out, String err) {
  static Run of(Object... args) {
    return capture(Main::run, args);
  }

  /** In a JVM of its own with so large a heap; its output passes through files in the folder. */
  static Run inHeap(String heap, Path folder, Object... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-Dfile.encoding=UTF-8"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Stream.of(args).map(String::valueOf).forEach(command::add);
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    return new Run(
        process.onExit().join().exitValue(),
        Files.readString(out),
        withoutProgress(Files.readString(err)));
  }

  static Run ofCommand(BaseCommand command, Object... args) {
    return capture(
        (console, words) -> Main.guarded(console, () -> Main.run(command, console, words)), args);
  }

  Run assertDone() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Exit status 2, and one message that holds each of the given parts. */
  void assertRefused(String... parts) {
    assertThat(status).as(out + err).isEqualTo(2);
    assertThat(err.lines().filter(line -> !line.startsWith("Warning: ")))
        .singleElement()
        .asString()
        .startsWith("Error: ")
        .contains(parts);
  }

  private static Run capture(ToIntBiFunction<Console, String[]> main, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int status =
        main.applyAsInt(new Console(new PrintWriter(out), new PrintWriter(err), false), words);
    return new Run(status, out.toString(), withoutProgress(err.toString()));
  }

  private static String withoutProgress(String err) {
    return err.replaceAll("(?m)^\\[.*\\R", "");
  }
}
