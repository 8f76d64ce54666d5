package org.extremereg.bench.studies;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs market.R, which needs R with Debian's r-cran-fgarch. */
public final class MarketScript {
  private MarketScript() {}

  /** Each line of its output, as words. */
  static List<String[]> run(String... arguments) {
    try (InputStream script = MarketScript.class.getResourceAsStream("market.R")) {
      List<String> command =
          Stream.concat(Stream.of("Rscript", "-"), Stream.of(arguments)).toList();
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      try (OutputStream input = process.getOutputStream()) {
        Objects.requireNonNull(script).transferTo(input);
      }
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException("Rscript failed. It needs the package fGarch.");
      }
      return output.lines().map(line -> line.strip().split("\\s+")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Each table's prices by name; and under "holdings" the shared book's quantities, if it is there.
   */
  public static Map<String, Map<String, double[]>> prices() {
    Map<String, Map<String, double[]>> tables = new LinkedHashMap<>();
    for (String[] words : run("prices", shared())) {
      tables
          .computeIfAbsent(words[0], table -> new LinkedHashMap<>())
          .put(words[1], Arrays.stream(words).skip(2).mapToDouble(Double::parseDouble).toArray());
    }
    return tables;
  }

  private static String shared() {
    return Path.of(System.getProperty("extremereg.root", "."), "..", "shared", "data").toString();
  }

  /** The real series by set: those of R's packages, and the shared ones if they are there. */
  static Map<String, List<double[]>> series() {

    Map<String, List<double[]>> sets = new LinkedHashMap<>();
    for (String[] words : run("series", shared())) {
      sets.computeIfAbsent(words[0], set -> new ArrayList<>())
          .add(Arrays.stream(words).skip(2).mapToDouble(Double::parseDouble).toArray());
    }
    return sets;
  }
}
