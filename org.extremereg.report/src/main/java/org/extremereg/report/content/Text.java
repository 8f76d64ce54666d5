package org.extremereg.report.content;

import java.util.List;
import org.extremereg.core.run.Words;

/** Makes any name from the data fit to be shown. */
public final class Text {
  private Text() {}

  /** Spells out the characters that would be invisible, or would reorder the text around them. */
  public static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (c == '\n' || c == '\r' || c == '\t' || c == 0x2028 || c == 0x2029) {
        shown.append(' ');
      } else if (isHidden(c)) {
        shown.append(spelledOut(c));
      } else {
        shown.appendCodePoint(c);
      }
    }
    return shown.toString();
  }

  static List<String> visible(List<String> texts) {
    return texts.stream().map(Text::visible).toList();
  }

  /** A character as its number, such as "[U+0007]". */
  public static String spelledOut(int codePoint) {
    return Words.format("[U+%04X]", codePoint);
  }

  /** At most {@code length} characters; the end is kept, since it tells categories apart. */
  public static String shortened(String text, int length) {
    if (text.codePointCount(0, text.length()) <= length) {
      return text;
    }
    int end = (length - 1) / 2;
    return text.substring(0, text.offsetByCodePoints(0, length - 1 - end))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -end));
  }

  private static boolean isHidden(int c) {
    boolean setsDirection = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return Character.isISOControl(c)
        || Character.getType(c) == Character.SURROGATE
        || setsDirection
        || c == 0xFFFE
        || c == 0xFFFF;
  }
}
