package org.extremereg.plugin.learner;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.design.Term;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/**
 * The names that a coefficient table will hold, as far as a dialog can foresee them. The fit checks
 * a hypothesis again, against the names that it has.
 *
 * @param features a string that may hold numbers is among them under both types
 * @param categories those of a feature that may get a coefficient; none if they are not known yet
 */
record ExpectedCoefficients(List<ColumnSpec> features, Function<String, List<String>> categories) {
  /** What follows a feature's name in the coefficients that filling and pooling add. */
  private static final Pattern ADDED = Pattern.compile(" missing|=\\((other|missing)\\)");

  /** The same for the parts of a date. */
  private static final Pattern CALENDAR = Pattern.compile(" (month|weekday|hour)(=[^=]+)?");

  /** What the names of curves, interactions and their average effects are made with. */
  private static final Pattern TERM_SIGN = Pattern.compile("[:()^]|^average effect of ");

  /** One entry of "Hypotheses" as a sentence; refuses one that no fit could test. */
  String meaning(String entry) {
    if (feature(entry).isPresent() || isPlain(entry)) {
      return Words.quote(entry) + " has no effect.";
    }
    return IntStream.range(0, entry.length())
        .filter(i -> entry.charAt(i) == '=')
        .mapToObj(i -> equation(entry.substring(0, i).strip(), entry.substring(i + 1).strip()))
        .flatMap(Optional::stream)
        .findFirst()
        .or(() -> Optional.of(Words.quote(entry) + " has no effect.").filter(s -> isTerm(entry)))
        .orElseThrow(() -> refusal(entry));
  }

  private Optional<String> equation(String left, String right) {
    if (!isPlain(left) && !isTerm(left)) {
      return Optional.empty();
    }
    if (Spelling.key(left).equals(Spelling.key(right))) {
      throw new InputException(
          Words.quote(left) + " stands on both sides. Name two different coefficients.");
    }
    String start = "The coefficient of " + Words.quote(left);
    if (Double.isFinite(Spelling.number(right.replace('−', '-')))) {
      return Optional.of(start + " is " + right + ".");
    }
    return isPlain(right) || isTerm(right)
        ? Optional.of(start + " equals that of " + Words.quote(right) + ".")
        : Optional.empty();
  }

  private Optional<ColumnSpec> feature(String name) {
    return features.stream().filter(feature -> same(feature.name(), name)).findFirst();
  }

  /** The intercept, a numeric feature, or a category that is not the baseline. */
  private boolean isPlain(String name) {
    return same(name, Term.INTERCEPT)
        || features.stream().anyMatch(feature -> isOf(feature, Spelling.key(name)));
  }

  private boolean isOf(ColumnSpec feature, String key) {
    String own = Spelling.key(feature.name());
    String rest = key.startsWith(own) ? key.substring(own.length()) : "";
    if (ADDED.matcher(rest).matches()
        || (feature.type() == ColumnType.DATE && CALENDAR.matcher(rest).matches())) {
      return true;
    }
    if (feature.type() != ColumnType.TEXT) {
      return key.equals(own);
    }
    if (!key.startsWith(own + "=")) {
      return false;
    }
    String category = key.substring(own.length() + 1);
    List<String> known = categories.apply(feature.name());
    return known.isEmpty()
        ? !category.isEmpty() && !category.contains("=")
        : known.stream().anyMatch(candidate -> same(candidate, category));
  }

  /** Which terms there are may be left to the data, so any that reads a feature passes. */
  private boolean isTerm(String name) {
    String key = Spelling.key(name);
    return TERM_SIGN.matcher(key).find()
        && Stream.of(TERM_SIGN.split(key))
            .anyMatch(part -> feature(part).isPresent() || isPlain(part));
  }

  private InputException refusal(String entry) {
    List<String> names =
        Stream.concat(Stream.of(Term.INTERCEPT), features.stream().flatMap(f -> names(f, entry)))
            .distinct()
            .toList();
    return new InputException(
        Words.format(
            "%s cannot be tested. An equation has a coefficient on the left, and another or a number on the right. The coefficients are: %s.",
            Words.quote(entry), Words.list(names)));
  }

  /** Reading categories takes time, so only those of a feature that the entry names are listed. */
  private Stream<String> names(ColumnSpec feature, String entry) {
    if (feature.type() != ColumnType.TEXT) {
      return Stream.of(feature.name());
    }
    boolean named = Spelling.key(entry).contains(Spelling.key(feature.name()));
    List<String> known = named ? categories.apply(feature.name()) : List.of();
    return (known.isEmpty() ? Stream.of("…") : known.stream())
        .map(category -> feature.name() + "=" + category);
  }

  private static boolean same(String one, String other) {
    return Spelling.key(one).equals(Spelling.key(other));
  }
}
