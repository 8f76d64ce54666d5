package org.extremereg.core.learn.censored;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Reads the column that says which cases are still open. */
record OpenCoding(TextColumn column) {
  private static final Set<String> YES = words("1 yes y true t x ja j wahr oui vrai");
  private static final Set<String> NO = words("0 no n false f nein falsch non faux");
  private static final Set<String> OPEN =
      words(
          "open opened reopened censored ongoing pending active running unsettled unresolved outstanding incomplete alive offen");
  private static final Set<String> CLOSED =
      words(
          "closed uncensored settled resolved complete completed finished done final observed event dead died death deceased failed discharged geschlossen");

  /** 1 where the case is open, 0 where it is closed, and NaN where the cell does not say. */
  double[] read() {
    List<String> values = column.categories();
    double[] meanings = values.stream().mapToDouble(this::meaning).toArray();
    if (Arrays.stream(meanings).anyMatch(Double::isNaN)) {
      throw new InputException(
          Message.stop(
                  "It is unclear which values of %s mark an open case: %s.",
                  Words.quote(column.name()), Words.list(values))
              .withRemedy(
                  "Write open and closed, or 1 where the case is still open and 0 where it is not."));
    }
    // Where only one kind of case is marked, the blanks are the other.
    double[] kinds = Arrays.stream(meanings).distinct().toArray();
    double blank = kinds.length == 2 ? Double.NaN : kinds.length == 1 ? 1 - kinds[0] : 0;
    return Arrays.stream(column.codes())
        .mapToDouble(code -> code < 0 ? blank : meanings[code])
        .toArray();
  }

  /** The values that mark an open case, in words. */
  String marks() {
    List<String> marks = column.categories().stream().filter(value -> meaning(value) == 1).toList();
    return marks.isEmpty() ? "blank" : Words.list(marks);
  }

  private double meaning(String value) {
    String key = Spelling.categoryKey(value);
    String word = key.replaceFirst("^(not|still)[ _-]", "");
    if (OPEN.contains(word) || CLOSED.contains(word)) {
      return OPEN.contains(word) != key.startsWith("not") ? 1 : 0;
    }
    if (YES.contains(key) || NO.contains(key)) {
      return YES.contains(key) != namesTheClosed() ? 1 : 0;
    }
    return Double.NaN;
  }

  /** As "event" and "is_settled" do, whose yes cannot mean that a case is open. */
  private boolean namesTheClosed() {
    List<String> name =
        Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})")
            .splitAsStream(column.name())
            .map(Spelling::key)
            .toList();
    boolean negated = name.stream().anyMatch(Set.of("not", "no", "non")::contains);
    boolean open = name.stream().anyMatch(word -> OPEN.contains(word) || word.startsWith("cens"));
    return open ? negated : name.stream().anyMatch(CLOSED::contains) && !negated;
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }
}
