package org.extremereg.core.effect.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.extremereg.core.complier.Coding;
import org.extremereg.core.data.CategoryIndex;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Reads a column as the arms of a comparison, and refuses one that has none. */
final class Arms {
  /** More numbers than this are a dose or a measurement. */
  private static final int MOST_NUMBERS = 10;

  private static final int MOST_NAMES = 20;

  /** In standard errors. */
  private static final double UNEQUAL_LOSS = 3;

  private static final Pattern BASELINE =
      Pattern.compile(
          "(old|before|pre|base(line)?|hold[ _-]?out|current|existing|original|legacy|default|standard|usual"
              + "|ref(erence)?|ctrl|sham|nein|nee|kontrolle|vorher)([ _-].*)?");

  private Arms() {}

  /** A yes or no has a share, but no tail. */
  static void requireTail(Column target) {
    if (hasAtMost(target, 2) && !hasAtMost(target, 1)) {
      throw new InputException(
          Message.stop(
                  "The target %s has only two values, so it has no tail.",
                  Words.quote(target.name()))
              .withRemedy(
                  "Choose an amount as the target, or compare the arms' shares in a cross table."));
    }
  }

  /** The treatment's categories, with the control first. */
  static Diagnosed<TextColumn> ofTreatment(Column column, @Nullable String control) {
    requireFew(column);
    TextColumn arms = column.asCategories();
    List<String> names = arms.categories();
    if (names.size() < 2) {
      throw new InputException(withoutSecond(arms));
    }
    if (control != null) {
      int code = new CategoryIndex(names).find(control);
      if (code == CategoryIndex.UNKNOWN) {
        throw new InputException(
            Message.stop(
                    "The control %s does not occur in the treatment %s.",
                    Words.quote(control), Words.quote(arms.name()))
                .withRemedy("Enter one of %s in %s.", Words.list(names), Words.setting("Control")));
      }
      return Diagnosed.plain(arms.withFirst(code));
    }
    int[] leads = names.stream().mapToInt(Arms::affirmation).toArray();
    int least = Arrays.stream(leads).min().orElseThrow();
    int[] likely = IntStream.range(0, leads.length).filter(k -> leads[k] == least).toArray();
    Message note =
        Message.note("The control is %s.", Words.quote(names.get(likely[0])))
            .withRemedy("To compare with another value, enter it in %s.", Words.setting("Control"));
    return new Diagnosed<>(
        arms.withFirst(likely[0]), Diagnostics.of(likely.length > 1 ? List.of(note) : List.of()));
  }

  /** Either order will do: the compliers are those whom it moves. */
  static TextColumn ofInstrument(Column instrument, TextColumn treatment) {
    requireTwo(treatment, "With an instrument, the treatment");
    if (!hasAtMost(instrument, MOST_NAMES)) {
      throw new InputException(
          Message.stop("The instrument %s has many values.", Words.quote(instrument.name()))
              .withRemedy("Recode it as yes and no."));
    }
    TextColumn values = instrument.asCategories();
    requireTwo(values, "The instrument");
    return values;
  }

  /** What missing cells mean for the comparison, beyond the rows that they cost. */
  static List<Message> gaps(TextColumn arms, Column target) {
    List<Message> messages = new ArrayList<>();
    int[][] rows = arms.rowsByCategory();
    int unknown = arms.size() - Arrays.stream(arms.counts()).sum();
    if (unknown > 0) {
      messages.add(
          Message.note(
                  "The treatment %s is missing in %s, so no arm is known there.",
                  Words.quote(arms.name()), Words.count(unknown, "row"))
              .withRemedy("If an empty cell means untreated, fill in a value for it."));
    }
    double[] lost =
        Arrays.stream(rows)
            .mapToDouble(
                own -> (double) Arrays.stream(own).filter(target::isMissing).count() / own.length)
            .toArray();
    for (int arm = 1; arm < rows.length; arm++) {
      double mean = (lost[0] + lost[arm]) / 2;
      double error = Math.sqrt(mean * (1 - mean) * (1.0 / rows[0].length + 1.0 / rows[arm].length));
      if (Math.abs(lost[arm] - lost[0]) > UNEQUAL_LOSS * error) {
        messages.add(
            Message.warning(
                    "%s is missing in %.1f%% of the arm %s but in %.1f%% of the control, so the rows that remain may not be comparable.",
                    Words.quote(target.name()),
                    100 * lost[arm],
                    Words.quote(arms.categories().get(arm)),
                    100 * lost[0])
                .withRemedy("If an empty cell means zero, fill it in."));
      }
    }
    return messages;
  }

  private static void requireTwo(TextColumn column, String subject) {
    List<String> values = column.categories();
    if (values.size() != 2) {
      throw new InputException(
          Message.stop(
                  "%s %s must have exactly two values, but has %s: %s.",
                  subject,
                  Words.quote(column.name()),
                  Words.count(values.size(), "value"),
                  Words.list(values))
              .withRemedy("Use rows that have two of its values, or choose another column."));
    }
  }

  private static int affirmation(String name) {
    return Spelling.number(name) == 0 || BASELINE.matcher(Spelling.key(name)).matches()
        ? -1
        : Coding.affirmation(name);
  }

  private static void requireFew(Column column) {
    boolean text = column instanceof TextColumn;
    int most = text ? MOST_NAMES : MOST_NUMBERS;
    if (!hasAtMost(column, most)) {
      Message stop =
          Message.stop(
              "The treatment %s has more than %d values, too many to be arms.",
              Words.quote(column.name()), most);
      throw new InputException(
          text
              ? stop.withRemedy("Merge its values into a few arms, or choose another column.")
              : stop.withRemedy("Bin it into a few arms, such as low and high.")
                  .withRemedy(
                      "For the effect of one more unit, make it the focus of a quantile or shortfall regression."));
    }
  }

  /** Stops at the first value too many, since a measurement may have millions. */
  private static boolean hasAtMost(Column column, int most) {
    if (column instanceof TextColumn text) {
      return text.categories().size() <= most;
    }
    double[] values =
        column instanceof DateColumn dates ? dates.millis() : ((NumberColumn) column).values();
    return Arrays.stream(values).filter(Double::isFinite).distinct().limit(most + 1L).count()
        <= most;
  }

  private static Message withoutSecond(TextColumn arms) {
    String name = Words.quote(arms.name());
    if (arms.categories().isEmpty()) {
      return Message.stop("The treatment %s is missing in every row.", name)
          .withRemedy("Choose the column that says which arm each row is in.");
    }
    Message stop =
        Message.stop(
            "The treatment %s has only one arm, %s, so there is nothing to compare.",
            name, Words.quote(arms.categories().get(0)));
    int missing = arms.size() - arms.counts()[0];
    return missing == 0
        ? stop.withRemedy("Include the rows of the control too, or choose another column.")
        : stop.withDetail("It is missing in %s.", Words.count(missing, "row"))
            .withRemedy("If those are the control, fill in a value for them.");
  }
}
