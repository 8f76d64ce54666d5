package org.extremereg.cli.files.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Says in a sentence or two why a file could not be read or written. */
public final class FileFaults {
  private FileFaults() {}

  public static String explain(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "There is no such file. Check the path.";
    }
    if (fault instanceof AccessDeniedException) {
      return "Permission is denied. Check its rights, and that no other program has it open.";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return "A file is in the way where a folder is needed. Choose another path.";
    }
    String reason =
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
    return "The system says: " + reason + ". Check the path and the disk.";
  }
}
