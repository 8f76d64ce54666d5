package org.extremereg.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.extremereg.cli.files.csv.Delimiters;
import org.extremereg.cli.files.csv.TextEncoding;
import org.extremereg.cli.files.layout.RowSource;
import org.extremereg.cli.files.output.FileFaults;
import org.extremereg.cli.files.xlsx.XlsxSource;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Opens a file as a workbook or as text, and words what goes wrong in reading. */
final class Sources {
  private static final int HEAD_BYTES = 4096;

  /** What to do with the rows. */
  @FunctionalInterface
  interface Use<T> {
    T apply(RowSource source) throws IOException;
  }

  private Sources() {}

  static <T> T read(Path file, ReadFlags flags, Consumer<Message> warn, Use<T> use) {
    String failure = "Cannot read " + Words.quote(file.toString()) + ". ";
    try {
      return use.apply(open(file, flags, warn));
    } catch (InputException e) {
      throw new InputException(failure + e.getMessage(), e);
    } catch (IOException e) {
      throw new InputException(failure + explain(e, flags), e);
    } catch (UncheckedIOException e) {
      throw new InputException(failure + explain(Objects.requireNonNull(e.getCause()), flags), e);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory("Reading " + Words.quote(file.toString()), e);
    }
  }

  static boolean isWorkbook(Path file) throws IOException {
    return startsWith(head(file), "PK\3\4");
  }

  private static String explain(IOException fault, ReadFlags flags) {
    return fault instanceof CharacterCodingException
        ? Words.format(
            "It is not text in %s. Save it as UTF-8, or name its encoding with --encoding: Excel's CSV is windows-1252 in western Europe and the Americas.",
            Objects.requireNonNullElse(flags.encoding, "UTF-8"))
        : FileFaults.explain(fault);
  }

  private static RowSource open(Path file, ReadFlags flags, Consumer<Message> warn)
      throws IOException {
    if (isWorkbook(file)) {
      return XlsxSource.open(file, flags.sheet, warn);
    }
    byte[] head = head(file);
    if (startsWith(head, "\320\317\21\340")) {
      throw new InputException(
          "It is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.");
    }
    TextEncoding encoding = TextEncoding.of(head, flags.encoding);
    long zeros = new String(head, encoding.charset()).chars().filter(c -> c == 0).count();
    if (100 * zeros > head.length || startsWith(head, "\37\213") || startsWith(head, "%PDF")) {
      throw new InputException(
          "It is not a text table. Unpack it, save it as CSV or .xlsx, or name its encoding with --encoding, such as UTF-16LE.");
    }
    return Delimiters.open(file, encoding, flags.delimiter, flags.known);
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

  private static boolean startsWith(byte[] head, String signature) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(signature);
  }
}
