package org.extremereg.core.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;

/** Distinct levels strictly between 0 and 1, in ascending order. */
public record Levels(List<Double> values) {
  private static final double CLOSEST_TO_EDGE = 1e-9;
  private static final Pattern SEPARATOR = Pattern.compile("[,;\\s]+");
  private static final Pattern OF_R =
      Pattern.compile("(highest|lowest|worst)[- ]of[- ]?(?=[\\d.])", Pattern.CASE_INSENSITIVE);

  public Levels {
    values = values.stream().distinct().sorted().toList();
    values.forEach(level -> requireShare(level, "level"));
    if (values.isEmpty()) {
      throw new InputException("No level is given. Give one or more, such as 0.05, 0.95.");
    }
    Limits.requireBetween("The number of levels", values.size(), 1, Limits.LEVELS);
  }

  public static Levels of(double... levels) {
    return new Levels(Arrays.stream(levels).boxed().toList());
  }

  /**
   * Reads a list such as "0.05, 95%". "highest of 10" is the level whose extremile is the expected
   * highest of 10 outcomes, 0.5^(1/10); "lowest of 10" mirrors it; "worst of 10" is the highest
   * unless {@code tail} is the lower one.
   */
  public static Levels parse(String text, TailChoice tail) {
    String compact =
        OF_R.matcher(text.replaceAll("\\s+%", "%"))
            .replaceAll(match -> Matcher.quoteReplacement(Spelling.key(match.group(1)) + ":"));
    List<Double> levels = new ArrayList<>();
    SEPARATOR
        .splitAsStream(compact)
        .filter(word -> !word.isEmpty())
        .forEach(word -> levels.add(parseLevel(word, tail)));
    return new Levels(levels);
  }

  /** Reads "0.95" or "95%" as the value of {@code setting}, such as "confidence level". */
  public static double parseShare(String text, String setting) {
    String word = text.strip();
    boolean percent = word.endsWith("%");
    String digits = percent ? word.substring(0, word.length() - 1).strip() : word;
    if (Double.isNaN(Spelling.number(digits))) {
      throw new InputException(
          Words.format(
              "The %s %s is not a number. Write it as 0.95 or 95%%.", setting, Words.quote(word)));
    }
    return requireShare(
        new BigDecimal(digits).movePointLeft(percent ? 2 : 0).doubleValue(), setting);
  }

  /** Returns {@code share}, or refuses it as the value of {@code setting}. */
  public static double requireShare(double share, String setting) {
    if (share >= CLOSEST_TO_EDGE && share <= 1 - CLOSEST_TO_EDGE) {
      return share;
    }
    String remedy =
        share > 1 && share < 100
            ? "Did you mean "
                + Words.exact(BigDecimal.valueOf(share).movePointLeft(2).doubleValue())
                + "?"
            : "Use a value such as 0.05 or 0.95, written with a decimal point.";
    throw new InputException(
        Words.format(
            "The %s %s is impossible: it must lie strictly between 0 and 1. %s",
            setting, Double.isNaN(share) ? "NaN" : Words.exact(share), remedy));
  }

  /** The levels as {@link #parse} reads them. */
  public String text() {
    return values.stream().map(Words::exact).collect(Collectors.joining(", "));
  }

  private static double parseLevel(String word, TailChoice tail) {
    if (!word.matches("(highest|lowest|worst):.*")) {
      return parseShare(word, "level");
    }
    double outcomes = Spelling.number(word.substring(word.indexOf(':') + 1));
    if (!(outcomes >= 1)) {
      throw new InputException(
          "The level "
              + Words.quote(word.replace(":", " of "))
              + " needs a number of outcomes of at least 1, as in \"worst of 10\".");
    }
    double highest = Math.pow(0.5, 1 / outcomes);
    boolean lower =
        word.startsWith("lowest") || (word.startsWith("worst") && tail == TailChoice.LOWER);
    return lower ? 1 - highest : highest;
  }

  /** The ends of a range such as "90%", which leaves as much below as above, and the median. */
  public static Levels ofRange(String range) {
    BigDecimal half =
        BigDecimal.valueOf(parseShare(range, "range")).multiply(BigDecimal.valueOf(0.5));
    BigDecimal median = BigDecimal.valueOf(0.5);
    return of(median.subtract(half).doubleValue(), 0.5, median.add(half).doubleValue());
  }
}
