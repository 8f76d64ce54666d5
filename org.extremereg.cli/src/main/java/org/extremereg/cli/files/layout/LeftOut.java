package org.extremereg.cli.files.layout;

import java.util.function.Consumer;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Counts the lines that are left out for one reason, and keeps the first for the warning. */
public final class LeftOut {
  private long count;
  private long firstLine;
  private String firstText = "";

  void add(Row row) {
    add(row.line(), row.excerpt());
  }

  public void add(long line, String quotedText) {
    add(1, line, quotedText);
  }

  public void addAll(LeftOut other) {
    add(other.count, other.firstLine, other.firstText);
  }

  void moveDown(long lines) {
    firstLine += lines;
  }

  long count() {
    return count;
  }

  /** The first line's number and start. */
  String first() {
    return Words.format("line %,d (%s)", firstLine, firstText);
  }

  void warn(String reason, Consumer<Message> warn) {
    if (count > 0) {
      warn.accept(
          Message.warning(
              "Left out %s %s: %s%s.",
              Words.count(count, "line"), reason, count > 1 ? "the first is " : "", first()));
    }
  }

  private void add(long lines, long line, String quotedText) {
    if (lines > 0 && (count == 0 || line < firstLine)) {
      firstLine = line;
      firstText = quotedText;
    }
    count += lines;
  }
}
