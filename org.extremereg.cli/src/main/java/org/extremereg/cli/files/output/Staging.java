package org.extremereg.cli.files.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import org.apache.commons.io.FileUtils;

/**
 * A hidden folder on the destination's disk, in which files are finished before any is moved into
 * place. It is removed whatever happens, also when the process is told to stop.
 */
final class Staging implements Destination<Path>, AutoCloseable {

  private final Path destination;
  private final Path folder;
  private final Thread onShutdown = new Thread(this::discard);

  private Staging(Path destination, Path folder) {
    this.destination = destination;
    this.folder = folder;
  }

  static Staging beside(Path destination) throws IOException {
    Staging staging =
        new Staging(
            destination, Files.createTempDirectory(nearestExisting(destination), ".extremereg-"));
    Runtime.getRuntime().addShutdownHook(staging.onShutdown);
    return staging;
  }

  static Path nearestExisting(Path path) {
    Path existing = path.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    return existing;
  }

  @Override
  public Path placed(String name) {
    return destination.resolve(name);
  }

  @Override
  public Path staged(String name) {
    return folder.resolve(name);
  }

  @Override
  public boolean isFile(Path path) {
    return Files.isRegularFile(path);
  }

  @Override
  public InputStream open(Path path) throws IOException {
    return Files.newInputStream(path);
  }

  @Override
  public synchronized OutputStream create(Path path) throws IOException {
    return Files.newOutputStream(path);
  }

  @Override
  public void move(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public synchronized void commit(Collection<String> removed, Collection<String> written)
      throws IOException {
    if (!Files.exists(folder)) {
      throw new IOException("the run was interrupted");
    }
    Files.createDirectories(destination);
    Destination.super.commit(removed, written);
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and finds nothing left to do.
    }
  }

  private synchronized void discard() {
    // A hidden leftover is no reason to fail the run.
    FileUtils.deleteQuietly(folder.toFile());
  }
}
