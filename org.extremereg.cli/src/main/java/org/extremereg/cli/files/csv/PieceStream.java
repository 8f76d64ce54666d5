package org.extremereg.cli.files.csv;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * A file's bytes from an offset on: in bulk up to a boundary, and then a line at a time. A parser
 * asks for more only once it has used what it got, so past the boundary {@link #offset} tells where
 * its last row ended.
 */
final class PieceStream extends InputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream file;
  private final long boundary;
  private final CRC32C checksum = new CRC32C();
  private long offset;

  PieceStream(Path path, long offset, long boundary) throws IOException {
    this.file =
        new BufferedInputStream(
            Channels.newInputStream(FileChannel.open(path).position(offset)), BUFFER_BYTES);
    this.offset = offset;
    this.boundary = boundary;
  }

  /** Of the next byte. */
  long offset() {
    return offset;
  }

  /** Of the bytes handed out so far. */
  long checksum() {
    return checksum.getValue();
  }

  void skipLine() throws IOException {
    int last;
    do {
      last = read();
    } while (last >= 0 && !endsLine(last));
  }

  @Override
  public int read() throws IOException {
    int next = file.read();
    if (next >= 0) {
      offset++;
      checksum.update(next);
    }
    return next;
  }

  @Override
  public int read(byte[] bytes, int from, int most) throws IOException {
    if (offset < boundary) {
      int count = file.read(bytes, from, (int) Math.min(most, boundary - offset));
      checksum.update(bytes, from, Math.max(0, count));
      offset += Math.max(0, count);
      return count;
    }
    int count = 0;
    for (boolean ended = false; !ended && count < most; ) {
      int next = read();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      bytes[from + count++] = (byte) next;
      ended = endsLine(next);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private boolean endsLine(int last) throws IOException {
    if (last != '\r') {
      return last == '\n';
    }
    file.mark(1);
    int next = file.read();
    file.reset();
    return next != '\n';
  }
}
