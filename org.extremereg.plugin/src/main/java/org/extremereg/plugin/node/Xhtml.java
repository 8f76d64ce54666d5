package org.extremereg.plugin.node;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Core's plain sentences as part of a node description. */
public final class Xhtml {
  private Xhtml() {}

  /** A bulleted list with each entry's name in bold. */
  public static <T> String list(
      List<T> entries, Function<T, String> name, Function<T, String> sentence) {
    return entries.stream()
        .map(entry -> item(name.apply(entry), sentence.apply(entry)))
        .collect(Collectors.joining("", "<ul>", "</ul>"));
  }

  private static String item(String name, String sentence) {
    return "<li><b>" + escape(name) + "</b>: " + escape(sentence) + "</li>";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
