package org.extremereg.report.pmml;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Text;

/**
 * An element with either children or text. Written by hand because the JDK's XML writers leave tabs
 * and line breaks in attributes, where a parser turns them into spaces.
 *
 * @param attributes names and values in turn
 */
record XmlElement(String tag, List<String> attributes, List<XmlElement> children, String text) {
  static XmlElement of(String tag, String... attributes) {
    return new XmlElement(tag, List.of(attributes), List.of(), "");
  }

  /** Unlike the JDK's, this writer gives the same digits on every Java version. */
  static String number(double value) {
    return NumberOutput.toString(value, true);
  }

  /** This element with further attributes. */
  XmlElement and(String... more) {
    return new XmlElement(
        tag, Stream.concat(attributes.stream(), Stream.of(more)).toList(), children, text);
  }

  /** This element with further children. */
  XmlElement holding(Stream<XmlElement> more) {
    return new XmlElement(tag, attributes, Stream.concat(children.stream(), more).toList(), text);
  }

  XmlElement holding(XmlElement... more) {
    return holding(Stream.of(more));
  }

  XmlElement withText(String content) {
    return new XmlElement(tag, attributes, children, content);
  }

  /** The document of which this is the root, in ASCII. */
  String document() {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write(xml, "");
    return xml.toString();
  }

  private void write(StringBuilder xml, String indent) {
    xml.append(indent).append('<').append(tag);
    for (int i = 0; i < attributes.size(); i += 2) {
      xml.append(' ').append(attributes.get(i));
      xml.append("=\"").append(escaped(attributes.get(i + 1))).append('"');
    }
    if (!children.isEmpty()) {
      xml.append(">\n");
      children.forEach(child -> child.write(xml, indent + "  "));
      xml.append(indent).append("</").append(tag).append(">\n");
    } else if (!text.isEmpty()) {
      xml.append('>').append(escaped(text)).append("</").append(tag).append(">\n");
    } else {
      xml.append("/>\n");
    }
  }

  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (!allowedInXml(c)) {
        // A changed name would match no column or category of the data.
        throw new InputException(
            Words.format(
                "The name %s holds the character %s, which XML cannot carry. Remove it from the column's name or values, and fit the model again.",
                Words.quote(Text.visible(text)), Text.spelledOut(c)));
      }
      escaped.append(
          switch (c) {
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '&' -> "&amp;";
            case '"' -> "&quot;";
            default -> c < ' ' || c > '~' ? "&#" + c + ";" : Character.toString(c);
          });
    }
    return escaped.toString();
  }

  private static boolean allowedInXml(int c) {
    if (c < ' ') {
      return c == '\t' || c == '\n' || c == '\r';
    }
    return Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
  }
}
