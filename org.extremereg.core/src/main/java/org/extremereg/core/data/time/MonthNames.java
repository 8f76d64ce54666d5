package org.extremereg.core.data.time;

import java.time.DateTimeException;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.extremereg.core.data.Spelling;

/** The names of the months and their abbreviations, in English and the languages of Europe. */
final class MonthNames {
  private static final int SHORTEST_ABBREVIATION = 3;

  private MonthNames() {}

  /** The month that a word in lower case names or begins; throws if it is none, or several. */
  static Month named(String word) {
    for (Month month : Month.values()) {
      if (month.name().toLowerCase(Locale.ROOT).startsWith(word)) {
        return month;
      }
    }
    Month exact = Foreign.NAMES.get(word);
    if (exact != null) {
      return exact;
    }
    Set<Month> begun = Set.copyOf(Foreign.NAMES.subMap(word, word + Character.MAX_VALUE).values());
    if (begun.size() != 1) {
      throw new DateTimeException(word);
    }
    return begun.iterator().next();
  }

  /** Apart, so that the JDK's locales are loaded only when a word is not English. */
  private static final class Foreign {
    /** Croatian is not among them: its "listopad" is October, and that of Polish November. */
    private static final String LANGUAGES =
        "de de-AT fr es it pt nl sv da nb fi pl cs hu ro tr ru uk";

    private static final NavigableMap<String, Month> NAMES = names();

    private static NavigableMap<String, Month> names() {
      // Excel's German abbreviation, which the JDK does not have.
      NavigableMap<String, Month> names = new TreeMap<>(Map.of("mrz", Month.MARCH));
      for (String language : LANGUAGES.split(" ", -1)) {
        for (Month month : Month.values()) {
          Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
              .map(style -> month.getDisplayName(style, Locale.forLanguageTag(language)))
              .map(name -> Spelling.key(name).replace(".", ""))
              .filter(name -> name.length() >= SHORTEST_ABBREVIATION)
              .forEach(name -> names.putIfAbsent(name, month));
        }
      }
      return names;
    }
  }
}
