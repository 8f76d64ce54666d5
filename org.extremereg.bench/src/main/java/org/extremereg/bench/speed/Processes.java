package org.extremereg.bench.speed;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.core.data.Table;

/** Starts the timed processes, one at a time, and owns the folder for their files. */
public final class Processes implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("extremereg-speed");
  private final double seconds;

  /** Each process repeats its fit for this long. */
  Processes(double seconds) throws IOException {
    this(Processes.class, "peers.R", seconds);
  }

  /** With the script that lies beside the given class. */
  public Processes(Class<?> owner, String name, double seconds) throws IOException {
    this.seconds = seconds;
    try (InputStream script = owner.getResourceAsStream(name)) {
      Files.copy(Objects.requireNonNull(script), file(name));
    }
  }

  /** The checkout. */
  public static Path root() {
    return Path.of(System.getProperty("extremereg.root", "."));
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  /** Writes a table into the folder. */
  public Path write(String name, Table table) throws IOException {
    try (Writer out = Files.newBufferedWriter(file(name))) {
      CsvOutput.write(table, out);
    }
    return file(name);
  }

  /** Times a workload on {@code data}: a file, or the rows and features to simulate. */
  TimedRun java(List<String> flags, Workload workload, double level, int threads, Object... data)
      throws IOException {
    return javaOnEach(flags, workload, level, threads, List.of(data)).get(0);
  }

  /** As {@link #java}, on several files in one process. */
  List<TimedRun> javaOnEach(
      List<String> flags, Workload workload, double level, int threads, List<?> data)
      throws IOException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.add("-XX:MaxRAMPercentage=75");
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Worker.class.getName()));
    command.addAll(List.of(workload, level, threads, seconds));
    command.addAll(data);
    long started = System.currentTimeMillis();
    return TimedRun.parseAll(run(command), started);
  }

  /** Times one of the peers in peers.R; empty if its package is not installed. */
  Optional<List<TimedRun>> r(String peer, List<Path> data) throws IOException {
    long started = System.currentTimeMillis();
    // R has no compiler to warm up, so every table gets the time of Java's later ones.
    return rScript(peer, seconds / 4, data).map(lines -> TimedRun.parseAll(lines, started));
  }

  /** What peers.R prints; empty if a package is not installed. */
  Optional<List<String>> rScript(String peer, double setting, List<Path> data) throws IOException {
    List<Object> command = new ArrayList<>(List.of("Rscript", file("peers.R"), peer, setting));
    command.addAll(data);
    return Optional.of(run(command))
        .filter(lines -> lines.stream().noneMatch(line -> line.startsWith("missing ")));
  }

  /** Runs a command of ExtremeReg through its launcher. */
  List<String> launch(Object... arguments) throws IOException {
    List<Object> command = new ArrayList<>(List.of(arguments));
    command.add(0, root().resolve("extremereg").toAbsolutePath());
    return run(command);
  }

  /** Runs a command to its end and returns its output. */
  public List<String> run(List<?> command) throws IOException {
    Process process =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command.get(0) + " failed: " + output.strip());
    }
    return output.lines().toList();
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
