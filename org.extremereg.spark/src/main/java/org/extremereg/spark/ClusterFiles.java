package org.extremereg.spark;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.extremereg.cli.files.output.Destination;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/** The job's input and results, on any file system that the cluster knows. */
record ClusterFiles(Configuration settings) {
  private static final int MAGIC_BYTES = 4;

  /** The first bytes of the first file that Spark would read from a file, folder or pattern. */
  String head(String data) throws IOException {
    Path path = new Path(data);
    FileSystem files = path.getFileSystem(settings);
    FileStatus[] found = files.globStatus(path);
    Optional<Path> first = found == null ? Optional.empty() : firstFile(files, found);
    try (InputStream in =
        files.open(
            first.orElseThrow(
                () -> new InputException("There is no file with data in it. Check the path.")))) {
      return new String(in.readNBytes(MAGIC_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  void requireUsable(String folder, String data) {
    try {
      Path path = qualified(folder);
      Path input = qualified(data);
      for (Path around = path; around != null; around = around.getParent()) {
        if (around.equals(input)) {
          throw new IOException("The next run would read the results as data");
        }
      }
      if (path.equals(input.getParent())
          && input.getName().matches("(coefficients|summary|tests)\\.csv|.*\\*.*")) {
        throw new IOException("They would replace the data, or be read as data next time");
      }
      if (isLocal(path)) {
        OutputFiles.requireUsable(local(path));
      } else if (path.getFileSystem(settings).exists(path)
          && path.getFileSystem(settings).getFileStatus(path).isFile()) {
        throw new IOException("It is a file");
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          Words.format(
              "Cannot write the results of %s to %s. %s. Choose another folder with --out.",
              Words.quote(data), Words.quote(folder), String.valueOf(e.getMessage())),
          e);
    }
  }

  List<String> write(OutputFiles results, String folder, String data) {
    try {
      Path path = qualified(folder);
      Path input = qualified(data);
      FileStatus[] found = input.getFileSystem(settings).globStatus(input);
      List<Path> inputs =
          Stream.ofNullable(found).flatMap(Stream::of).map(FileStatus::getPath).toList();
      if (isLocal(path)) {
        return results.writeTo(
            local(path),
            inputs.stream().filter(ClusterFiles::isLocal).map(ClusterFiles::local).toList());
      }
      Set<String> read =
          inputs.stream()
              .filter(file -> path.equals(file.getParent()))
              .map(Path::getName)
              .collect(Collectors.toSet());
      try (Upload upload =
          new Upload(
              path.getFileSystem(settings),
              path,
              new Path(path, ".extremereg-" + UUID.randomUUID()))) {
        return results.writeTo(upload, read);
      }
    } catch (IOException e) {
      throw new InputException("Cannot write to " + Words.quote(folder) + ". " + e.getMessage(), e);
    }
  }

  /** A folder of the cluster. */
  private record Upload(FileSystem files, Path folder, Path staging)
      implements Destination<Path>, AutoCloseable {
    @Override
    public Path placed(String name) {
      return new Path(folder, name);
    }

    @Override
    public Path staged(String name) {
      return new Path(staging, name);
    }

    @Override
    public boolean isFile(Path path) throws IOException {
      return files.exists(path) && files.getFileStatus(path).isFile();
    }

    @Override
    public InputStream open(Path path) throws IOException {
      return files.open(path);
    }

    @Override
    public OutputStream create(Path path) throws IOException {
      return files.create(path);
    }

    @Override
    public void move(Path from, Path to) throws IOException {
      // Hadoop would move a file into a folder of its name.
      if (files.exists(to) || !files.rename(from, to)) {
        throw new IOException("The file " + from.getName() + " could not be moved into place.");
      }
    }

    @Override
    public void close() throws IOException {
      files.delete(staging, true);
    }
  }

  private static Optional<Path> firstFile(FileSystem files, FileStatus[] entries)
      throws IOException {
    for (FileStatus entry : entries) {
      Optional<Path> first =
          entry.isDirectory()
              ? firstFile(files, files.listStatus(entry.getPath(), ClusterFiles::isData))
              : Optional.of(entry.getPath()).filter(file -> entry.getLen() > 0 && isData(file));
      if (first.isPresent()) {
        return first;
      }
    }
    return Optional.empty();
  }

  /** Spark passes over such as _SUCCESS, but not over a partition's folder. */
  private static boolean isData(Path path) {
    return !path.getName().matches("\\..*|_[^=]*");
  }

  private Path qualified(String name) throws IOException {
    Path path = new Path(name);
    return path.getFileSystem(settings).makeQualified(path);
  }

  private static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  private static java.nio.file.Path local(Path path) {
    return new File(path.toUri().getPath()).toPath();
  }
}
