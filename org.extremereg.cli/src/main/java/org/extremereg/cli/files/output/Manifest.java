package org.extremereg.cli.files.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The list of the result files that we wrote to a folder. Only these are ever removed, and only
 * while their checksums show that nobody has changed them.
 */
record Manifest(List<Manifest.Entry> entries) {
  static final String FILE = ".extremereg";
  private static final Pattern LINE = Pattern.compile("(?m)^(\\d{1,9}) (\\d{1,10}) (\\w[\\w.-]*)$");

  /** A file; the runs in a folder are numbered in their order. */
  record Entry(int run, long checksum, String name) {
    <P> boolean isUnchangedIn(Destination<P> folder) throws IOException {
      try (var in = new CheckedInputStream(folder.open(folder.placed(name)), new CRC32())) {
        in.transferTo(OutputStream.nullOutputStream());
        return in.getChecksum().getValue() == checksum;
      }
    }
  }

  /** The listed files that are still there. */
  static <P> Manifest of(Destination<P> folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    if (folder.isFile(folder.placed(FILE))) {
      try (InputStream in = folder.open(folder.placed(FILE))) {
        Matcher line = LINE.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        while (line.find()) {
          if (folder.isFile(folder.placed(line.group(3)))) {
            entries.add(
                new Entry(
                    Integer.parseInt(line.group(1)), Long.parseLong(line.group(2)), line.group(3)));
          }
        }
      }
    }
    return new Manifest(entries);
  }

  /**
   * The first run whose results are out of date; all later ones are too. That is run 0, unless this
   * run carries on from a result in the folder, as a prediction does from its model. It then
   * outdates only a later run whose file it replaces.
   */
  int firstOutdated(Set<String> read, Set<String> written) {
    int source =
        entries.stream().filter(e -> read.contains(e.name)).mapToInt(Entry::run).max().orElse(-1);
    if (read.isEmpty() || written.contains(OutputFiles.MODEL)) {
      return 0;
    }
    return entries.stream()
        .filter(e -> e.run > source && written.contains(e.name))
        .mapToInt(Entry::run)
        .min()
        .orElse(nextRun());
  }

  int nextRun() {
    return entries.stream().mapToInt(Entry::run).max().orElse(-1) + 1;
  }

  byte[] bytes() {
    return entries.stream()
        .map(e -> e.run + " " + e.checksum + " " + e.name + "\n")
        .collect(
            Collectors.joining(
                "", "# What ExtremeReg wrote here, and may remove: run, CRC-32, file.\n", ""))
        .getBytes(StandardCharsets.UTF_8);
  }
}
