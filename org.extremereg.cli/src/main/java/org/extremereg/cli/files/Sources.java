package org.extremereg.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Opens a file as a workbook or as text in its encoding, and words what goes wrong in reading. */
final class Sources {
  private static final int HEAD_BYTES = 4096;

  /** What to do with the rows. It starts again if the encoding proves wrong. */
  @FunctionalInterface
  interface Use<T> {
    T apply(RowSource source, Consumer<Message> warn) throws IOException;
  }

  private Sources() {}

  static <T> T read(Path file, ReadFlags flags, Consumer<Message> warn, Use<T> use) {
    String failure = "Cannot read " + Words.quote(file.toString()) + ". ";
    try {
      return open(file, flags, warn, use);
    } catch (InputException e) {
      throw new InputException(failure + e.getMessage(), e);
    } catch (CharacterCodingException e) {
      throw new InputException(
          failure
              + "Its encoding is not the one expected. Name the right one with --encoding, such as windows-1250.",
          e);
    } catch (IOException e) {
      throw new InputException(failure + FileFaults.explain(e), e);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory("Reading " + Words.quote(file.toString()), e);
    }
  }

  static boolean isWorkbook(Path file) throws IOException {
    return Encodings.startsWith(head(file), 'P', 'K', 3, 4);
  }

  private static byte[] head(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(
          "It is a folder, a pipe or a device. Give the path of a CSV or .xlsx file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(HEAD_BYTES);
    }
  }

  private static <T> T open(Path file, ReadFlags flags, Consumer<Message> warn, Use<T> use)
      throws IOException {
    if (isWorkbook(file)) {
      return use.apply(XlsxSource.open(file, flags.sheet, warn), warn);
    }
    byte[] head = head(file);
    if (Encodings.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InputException(
          "It is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.");
    }
    Charset charset =
        flags.encoding != null ? Encodings.named(flags.encoding) : Encodings.detect(head);
    try {
      return asText(file, TextEncoding.of(charset, head), flags, warn, use);
    } catch (CharacterCodingException e) {
      if (flags.encoding != null || !charset.equals(StandardCharsets.UTF_8)) {
        throw e;
      }
      CodePages.Guess guess = CodePages.guess(file);
      warn.accept(
          Message.warning(
                  "The file is not UTF-8, so it was read as %s, which gives %s.",
                  guess.name(), Words.quote(guess.example()))
              .withRemedy("If that looks wrong, give --encoding."));
      return asText(file, TextEncoding.of(guess.charset(), head), flags, warn, use);
    }
  }

  private static <T> T asText(
      Path file, TextEncoding encoding, ReadFlags flags, Consumer<Message> warn, Use<T> use)
      throws IOException {
    char delimiter =
        flags.delimiter != null
            ? Delimiters.named(flags.delimiter)
            : Delimiters.detect(file, encoding);
    // Held back, since a later byte may prove the encoding wrong and the reading start again.
    List<Message> warnings = new ArrayList<>();
    try {
      T result = use.apply(new CsvSource(file, encoding, delimiter), warnings::add);
      warnings.forEach(warn);
      return result;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
