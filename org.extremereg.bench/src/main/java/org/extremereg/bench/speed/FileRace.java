package org.extremereg.bench.speed;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.core.data.Table;

/** From a CSV file to coefficients: the whole command beside a whole run of R. */
final class FileRace {
  static final String NAME = "file";
  static final double AIM = 1.5;
  static final int ROWS = 1_000_000;
  static final int FEATURES = 20;

  private static final Pattern COEFFICIENT = Pattern.compile(" +(?:Intercept|x\\d+) +(\\S+)");

  private final Processes processes;

  FileRace(Processes processes) {
    this.processes = processes;
  }

  /** Writes the large job's data with six decimals. */
  static Path write(long seed, Path file) throws IOException {
    return write(Samples.simulated(ROWS, FEATURES, seed), file);
  }

  /** With six decimals. */
  static Path write(Table data, Path file) throws IOException {
    List<double[]> columns = data.schema().names().stream().map(data::numbers).toList();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(String.join(",", data.schema().names()));
      StringBuilder line = new StringBuilder();
      for (int row = 0; row < data.rows(); row++) {
        line.setLength(0);
        for (double[] column : columns) {
          line.append(line.isEmpty() ? '\n' : ',');
          line.append(BigDecimal.valueOf(Math.round(column[row] * 1e6), 6).toPlainString());
        }
        out.append(line);
      }
      out.write('\n');
    }
    return file;
  }

  /** Like R, the command prints its coefficients and writes no file. */
  TimedRun ours(Path file) throws IOException {
    long before = System.nanoTime();
    List<String> lines =
        processes.launch(
            "quantile",
            file,
            "--target",
            "y",
            "--levels",
            Race.LEVEL,
            "--shape",
            "linear",
            "--inference",
            "none",
            "--folds",
            0);
    double seconds = (double) (System.nanoTime() - before) / 1e9;
    return once(
        lines.stream()
            .map(COEFFICIENT::matcher)
            .filter(Matcher::matches)
            .mapToDouble(line -> Double.parseDouble(line.group(1)))
            .toArray(),
        seconds);
  }

  /** Empty if a package is not installed. */
  Optional<TimedRun> theirs(Path file) throws IOException {
    long before = System.nanoTime();
    Optional<List<String>> lines = processes.rScript("fread", Race.LEVEL, List.of(file));
    double seconds = (double) (System.nanoTime() - before) / 1e9;
    return lines.map(printed -> once(TimedRun.numbers(printed, "answer"), seconds));
  }

  private static TimedRun once(double[] answer, double seconds) {
    return new TimedRun(answer, seconds, Double.NaN, Double.NaN, seconds, Double.NaN);
  }
}
