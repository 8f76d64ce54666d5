package org.extremereg.cli.files.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The files of one run, written to their folder all together or not at all. */
public final class OutputFiles {
  public static final String MODEL = "model.json";

  private final Map<String, Content> files = new LinkedHashMap<>();
  private final boolean results;

  /** Results: they take the place of the folder's earlier ones. */
  public OutputFiles() {
    this(true);
  }

  private OutputFiles(boolean results) {
    this.results = results;
  }

  /** Data: they remove nothing, and no later run removes them. */
  public static OutputFiles ofData() {
    return new OutputFiles(false);
  }

  /** Writes one file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public OutputFiles add(String name, Content content) {
    files.put(name, content);
    return this;
  }

  public OutputFiles addText(String name, String text) {
    return add(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public OutputFiles addCsv(String name, Table table) {
    return add(
        name, out -> CsvOutput.write(table, new OutputStreamWriter(out, StandardCharsets.UTF_8)));
  }

  public List<String> names() {
    return List.copyOf(files.keySet());
  }

  /** Refuses a path that can never be a folder, so that a long fit is not done in vain. */
  public static void requireUsable(Path folder) {
    Path existing = Staging.nearestExisting(folder);
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          Words.format(
              "Cannot write to %s: %s is not a folder that may be written to. Choose another with --out.",
              Words.quote(folder.toString()), Words.quote(existing.toString())));
    }
  }

  /** Writes to a folder of this machine; returns the names of the earlier results it removed. */
  public List<String> writeTo(Path folder, List<Path> inputs) {
    requireUsable(folder);
    try (Staging staging = Staging.beside(folder)) {
      Set<String> known = new LinkedHashSet<>(names());
      known.add(MODEL);
      Manifest.of(staging).entries().forEach(entry -> known.add(entry.name()));
      Set<String> read = new HashSet<>();
      for (String name : known) {
        Path file = folder.resolve(name);
        for (Path input : inputs) {
          if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
            read.add(name);
          }
        }
        if (files.containsKey(name) && (read.contains(name) || Files.isDirectory(file))) {
          throw new InputException(
              Message.stop(
                      "The result would replace %s, which is %s.",
                      Words.quote(file.toString()), read.contains(name) ? "an input" : "a folder")
                  .withRemedy("Choose another folder with --out."));
        }
      }
      return writeTo(staging, read);
    } catch (IOException e) {
      throw new InputException(
          "Nothing was written to " + Words.quote(folder.toString()) + ". " + FileFaults.explain(e),
          e);
    }
  }

  /** The same for any file system; {@code read} names the run's inputs in that folder. */
  public <P> List<String> writeTo(Destination<P> folder, Set<String> read) throws IOException {
    Manifest earlier = Manifest.of(folder);
    int outdated = earlier.firstOutdated(read, files.keySet());
    int run = outdated == 0 && read.isEmpty() ? 0 : earlier.nextRun();
    List<Manifest.Entry> listed = new ArrayList<>();
    for (Map.Entry<String, Content> file : files.entrySet()) {
      long checksum = stage(folder, file.getKey(), file.getValue());
      listed.add(new Manifest.Entry(run, checksum, file.getKey()));
    }
    if (!results) {
      folder.commit(List.of(), names());
      return List.of();
    }
    List<String> removed = new ArrayList<>();
    for (Manifest.Entry entry : earlier.entries()) {
      if (files.containsKey(entry.name())) {
        continue;
      }
      if (entry.run() < outdated || read.contains(entry.name())) {
        listed.add(entry);
      } else if (entry.isUnchangedIn(folder)) {
        removed.add(entry.name());
      }
    }
    stage(folder, Manifest.FILE, out -> out.write(new Manifest(listed).bytes()));
    folder.commit(removed, Stream.concat(names().stream(), Stream.of(Manifest.FILE)).toList());
    return removed;
  }

  /** Returns the file's checksum. */
  private static <P> long stage(Destination<P> folder, String name, Content content)
      throws IOException {
    CRC32 checksum = new CRC32();
    try (OutputStream out =
        new BufferedOutputStream(
            new CheckedOutputStream(folder.create(folder.staged(name)), checksum))) {
      content.writeTo(out);
    }
    return checksum.getValue();
  }
}
