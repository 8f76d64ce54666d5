package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Reads and checks the horizons of a fan. */
public final class Horizons {
  static final String SETTING = Words.setting("Horizons");

  /** Each is a set of regressions of its own. */
  private static final int MOST = 400;

  private static final Pattern ENTRY = Pattern.compile("(\\d{1,9})(?:[-–:](\\d{1,9}))?");

  private Horizons() {}

  /** Reads a list such as "1, 4, 8" or "1-8"; a blank text has none. */
  public static List<Integer> parse(String text) {
    List<Integer> horizons = new ArrayList<>();
    String compact = text.replaceAll("\\s*([-–:])\\s*", "$1");
    for (String word : Pattern.compile("[,;\\s]+").splitAsStream(compact).toList()) {
      if (!word.isEmpty()) {
        range(word).limit(MOST + 1).forEach(horizons::add);
      }
    }
    return checked(horizons);
  }

  /** Distinct and ascending. */
  static List<Integer> checked(List<Integer> horizons) {
    List<Integer> sorted = horizons.stream().distinct().sorted().toList();
    sorted.forEach(h -> Limits.requireBetween("A horizon", h, 1, TimeSeriesOptions.LONGEST_LAG));
    if (sorted.size() > MOST) {
      throw new InputException(
          Message.stop("A fan can have at most %d horizons.", MOST)
              .withRemedy("List some of them in %s, such as 1,5,20.", SETTING));
    }
    return sorted;
  }

  private static IntStream range(String word) {
    Matcher entry = ENTRY.matcher(word);
    if (entry.matches()) {
      int from = Integer.parseInt(entry.group(1));
      int to = entry.group(2) == null ? from : Integer.parseInt(entry.group(2));
      if (from <= to) {
        return IntStream.rangeClosed(from, to);
      }
    }
    throw new InputException(
        Message.stop("%s in %s is no number of periods.", Words.quote(word), SETTING)
            .withRemedy("Give whole numbers from 1, such as 1,4,8, or a range such as 1-8."));
  }
}
