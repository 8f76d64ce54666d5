package org.extremereg.cli.files.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * A text file's encoding: that of its byte-order mark, or else the one stated, or else UTF-8.
 *
 * @param markBytes the length of the byte-order mark
 */
public record TextEncoding(Charset charset, int markBytes) {
  /** Encodings with longer characters shift between states, which carry over to the next line. */
  private static final int LONGEST_CHARACTER = 4;

  /** Takes the file's first bytes. */
  public static TextEncoding of(byte[] head, @Nullable String stated) throws IOException {
    Charset charset = named(stated);
    try (BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(new ByteArrayInputStream(head))
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get()) {
      ByteOrderMark mark = in.getBOM();
      return mark == null
          ? new TextEncoding(charset, 0)
          : new TextEncoding(Charset.forName(mark.getCharsetName()), mark.length());
    }
  }

  public static Charset named(@Nullable String name) {
    try {
      return name == null ? StandardCharsets.UTF_8 : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Words.format(
              "The encoding %s is not known. Give --encoding a name such as UTF-8 or windows-1252.",
              Words.quote(String.valueOf(name))),
          e);
    }
  }

  /** Whether reading can start after any byte that ends a line in ASCII. */
  public boolean canBeCut() {
    return charset.canEncode()
        && charset.newEncoder().maxBytesPerChar() <= LONGEST_CHARACTER
        && Arrays.equals("\r\n".getBytes(charset), new byte[] {'\r', '\n'});
  }
}
