package org.extremereg.tests;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

final class Archives {
  private Archives() {}

  /** The archive's files by name, with those of nested archives as {@code outer.jar!/inner}. */
  static Map<String, byte[]> read(Path archive) throws IOException {
    var files = new TreeMap<String, byte[]>();
    read(Files.readAllBytes(archive), "", files);
    return files;
  }

  static byte[] read(Path archive, String entry) throws IOException {
    try (var files = FileSystems.newFileSystem(archive)) {
      return Files.readAllBytes(files.getPath(entry));
    }
  }

  private static void read(byte[] archive, String prefix, Map<String, byte[]> files)
      throws IOException {
    try (var zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().matches(".*\\.(jar|zip)")) {
          read(zip.readAllBytes(), prefix + entry.getName() + "!/", files);
        } else if (!entry.isDirectory()) {
          files.put(prefix + entry.getName(), zip.readAllBytes());
        }
      }
    }
  }
}
