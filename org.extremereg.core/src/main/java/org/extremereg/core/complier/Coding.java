package org.extremereg.core.complier;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/**
 * A column with two values, read as zeros and ones.
 *
 * @param one the code of the value that is read as 1
 * @param evident false when the values themselves do not say which that should be
 */
public record Coding(TextColumn column, int one, boolean evident) {
  private static final Set<String> YES =
      Set.of("yes y true t on treated treatment active offer offered assigned exposed".split(" "));
  private static final Set<String> NO =
      Set.of(
          "no n false f off not non none never untreated control placebo unassigned unexposed"
              .split(" "));

  /**
   * The larger of two numbers is 1, and so is the word that says yes rather than no. Numbers are
   * evident only if they part at zero: a survey's 1 and 2 often mean yes and no, and so do a
   * database's −1 and 0.
   */
  static Coding of(TextColumn column, String purpose) {
    List<String> values = column.categories();
    if (values.size() != 2) {
      throw new InputException(
          Words.format(
              "The %s %s must have exactly two values, but has %s: %s. %s",
              purpose,
              Words.quote(column.name()),
              Words.count(values.size(), "value"),
              Words.list(values),
              values.size() < 2
                  ? "Include rows of both kinds, or choose another column."
                  : "Recode it as yes and no, or keep the rows of two of its values."));
    }
    if (values.stream().noneMatch(value -> Double.isNaN(Spelling.number(value)))) {
      boolean evident = Spelling.number(values.get(0)) <= 0 && Spelling.number(values.get(1)) > 0;
      return new Coding(column, 1, evident);
    }
    int lead = affirmation(values.get(1)) - affirmation(values.get(0));
    return new Coding(column, lead < 0 ? 0 : 1, lead != 0);
  }

  /** A no is known by its first word; a yes is not, as "treatment as usual" shows. */
  public static int affirmation(String value) {
    String words = Spelling.key(value);
    if (YES.contains(words.replaceFirst("[ _-](group|arm)$", ""))) {
      return 1;
    }
    return NO.contains(words.replaceFirst("[ _-].*", "")) ? -1 : 0;
  }

  /** The coding in which the user's {@code treated} value is 1. */
  Coding withTreated(String treated) {
    List<String> values = column.categories();
    int code =
        values.contains(treated)
            ? values.indexOf(treated)
            : IntStream.range(0, 2)
                .filter(k -> Spelling.sameCategory(values.get(k), treated))
                .findFirst()
                .orElse(-1);
    if (code < 0) {
      throw new InputException(
          Words.format(
              "The treated value %s does not occur in the treatment %s. Choose one of %s.",
              Words.quote(treated), Words.quote(column.name()), Words.list(values)));
    }
    return new Coding(column, code, true);
  }

  Coding reversed() {
    return new Coding(column, 1 - one, evident);
  }

  String name() {
    return column.name();
  }

  /** The value that is read as 1. */
  String value() {
    return column.categories().get(one);
  }

  double[] indicator() {
    return Arrays.stream(column.codes()).mapToDouble(code -> code == one ? 1 : 0).toArray();
  }
}
