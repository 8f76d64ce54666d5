package org.extremereg.core.learn.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;

/** Columns that cannot serve as features: an error if the user named them, otherwise a warning. */
public record UnusableFeatures(List<String> names, String kind, String remedy) {
  /** With fewer categories than this, a text column is a feature however few the rows are. */
  private static final int FEWEST_IDENTIFIERS = 8;

  /** From this many categories, small ones are more likely people than kinds. */
  private static final int MANY_CATEGORIES = 30;

  /** A category this small says little, but of its own rows. */
  private static final int FEW_ROWS = 10;

  /** A heading that says whose names a column holds, however many rows each has. */
  private static final Pattern PERSON =
      Pattern.compile(
          "e ?mail( address)?|(tele)?phone( number)?|login|((full|first|last|family|given|sur) ?)?name|(patient|person|subject|participant|respondent|customer|client|employee|member|student|user|policyholder|claimant) ?(name|id)?");

  private static final Pattern EMAIL = Pattern.compile("[^@\\s]+@[^@\\s]+");

  static UnusableFeatures dates(List<ColumnSpec> candidates) {
    return new UnusableFeatures(
        candidates.stream().filter(c -> c.type() == ColumnType.DATE).map(ColumnSpec::name).toList(),
        "dates",
        "Use the automatic shape where the learner has one, convert them to numbers, such as the year, or treat them as nominal.");
  }

  /** Only columns that the user did not name are ever taken for these. */
  static UnusableFeatures numericIdentifiers(List<String> names) {
    return new UnusableFeatures(
        names, "numbers that identify the rows (name them as features to keep them)", "");
  }

  static UnusableFeatures repeatedIdentifiers(List<String> names) {
    return new UnusableFeatures(
        names, "identifiers that recur in several rows (name them as features to keep them)", "");
  }

  /** A model would give away each of their names, with an effect that is nearly its outcome. */
  static UnusableFeatures individuals(Stream<Column> unnamed) {
    return new UnusableFeatures(
        unnamed.filter(UnusableFeatures::namesIndividuals).map(Column::name).toList(),
        "names that each recur in a few rows, which a model must not give away (name them as features to keep them)",
        "");
  }

  /** Those that only the data can reveal. */
  static List<UnusableFeatures> in(Table candidates) {
    return List.of(
        new UnusableFeatures(
            names(candidates, UnusableFeatures::identifiesRows),
            "identifiers, with a different value in most rows",
            "Leave them out, or merge their values into fewer categories."),
        new UnusableFeatures(
            names(candidates, UnusableFeatures::isEmpty),
            "empty",
            "Leave them out, or fill them in."));
  }

  private static List<String> names(Table table, Predicate<Column> test) {
    return table.columns().stream().filter(test).map(Column::name).toList();
  }

  private static boolean identifiesRows(Column column) {
    return column instanceof TextColumn text
        && text.categories().size() >= FEWEST_IDENTIFIERS
        && 2L * text.categories().size()
            > Arrays.stream(text.codes()).filter(code -> code >= 0).count();
  }

  /** Whether a column's many categories are, by its heading or their form, people. */
  public static boolean namesPeople(TextColumn column) {
    return column.categories().size() >= MANY_CATEGORIES
        && (PERSON
                .matcher(column.name().toLowerCase(Locale.ROOT).replaceAll("[\\W_]+", " ").strip())
                .matches()
            || 2 * column.categories().stream().filter(EMAIL.asMatchPredicate()).count()
                > column.categories().size());
  }

  /** Whether they are so by its heading, or by the few rows that most of them have. */
  public static boolean namesIndividuals(Column column) {
    if (!(column instanceof TextColumn text)
        || text.categories().size() < MANY_CATEGORIES
        || identifiesRows(text)) {
      return false;
    }
    int[] sizes = text.counts();
    return namesPeople(text)
        || 2L * Arrays.stream(sizes).filter(size -> size <= FEW_ROWS).sum()
            > Arrays.stream(sizes).sum();
  }

  private static boolean isEmpty(Column column) {
    return column.size() > 0 && IntStream.range(0, column.size()).allMatch(column::isMissing);
  }
}
