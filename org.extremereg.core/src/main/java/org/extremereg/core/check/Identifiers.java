package org.extremereg.core.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Tells numbers that only name the rows, such as a policy's, from numbers that measure. */
public final class Identifiers {
  private static final int FEWEST_ROWS = 20;

  /** With fewer values, a "zone id" is more likely a category. */
  private static final int MANY_IDENTIFIERS = 100;

  /** Enough to see repeats and a relation to the target, at a cost that no table raises. */
  private static final int MOST_ROWS = 2_000;

  /** A rank correlation of this many standard errors shows that the column says something. */
  private static final double RELATED = 3;

  /** Serial numbers have a fixed length, and shorter ones could be amounts or years. */
  private static final int FEWEST_DIGITS = 5;

  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|(?<=\\p{L})(?=\\d)|[^\\p{L}\\d#№°º]+");

  /** Names that say so, even where a customer has several rows. */
  static final Pattern IDENTIFIER =
      Pattern.compile(
          "(.* )?(id|uid|ident|identifier|identifiant|identificador|kennung)( .*)?"
              + "|(row|case|policy|claim|customer|cust|user|person|patient|order|record|hh|p)id"
              + "|.*(编号|編號|番号|序号|번호|идентификатор).*");

  /** Names that may say so: "claim number", but not "number of claims". */
  static final Pattern NUMBERED =
      Pattern.compile(
          "(.* )?(no|nr|num|nbr|number|key|code|ref|reference|serial|seq|seqn|index|idx|row|obs"
              + "|record|rownames|unnamed 0|código|codigo|codice|kod|код)"
              + "|.*(nummer|nr|#|№|n°|nº).*|(.* )?(no|numéro|numero|número|numer|číslo|номер)( .*)?");

  /** The number of a policy or a claim, however short it is and however often it recurs. */
  static final Pattern POLICY =
      Pattern.compile(
          "policy|(policy|pol|claim|clm|contract) ?(id|no|nr|nbr|num|number|ref|reference|key)");

  /** A count of periods is a trend, which users mean. */
  static final Pattern TIME =
      Pattern.compile(
          "(.* )?(t|time|timestamp|date|day|week|month|quarter|year|period|trend|age|y+m+d*|datum"
              + "|zeit|tag|woche|monat|jahr|jour|mois|année|fecha|día|mes|año|data|anno)s?( .*)?");

  private Identifiers() {}

  /**
   * Whether the column is surely an identifier: whole numbers, mostly distinct, that are named as
   * one, or that run like serial numbers and say nothing of the target.
   *
   * @param rows those of the whole table, of which the columns may be a sample
   */
  public static boolean isSure(NumberColumn column, NumberColumn target, long rows) {
    String name = words(column.name());
    if (IDENTIFIER.matcher(name).matches()) {
      return Reading.of(column, target, MOST_ROWS)
          .filter(read -> 2 * read.distinct() > read.size() || read.distinct() >= MANY_IDENTIFIERS)
          .isPresent();
    }
    Reading reading = distinctNumbers(column, target).orElse(null);
    if (reading == null) {
      return false;
    }
    boolean serial =
        reading.isConsecutive(column, rows) || (reading.isLong() && reading.isSorted());
    if (POLICY.matcher(name).matches()) {
      return true;
    }
    if (NUMBERED.matcher(name).matches()) {
      return serial || (reading.isLong() && !reading.isRelated());
    }
    // One letter names a variable, but for R's "X", which holds the row numbers.
    return serial && (name.length() > 1 || column.name().equals("X")) && !reading.isRelated();
  }

  /**
   * The note, if any, for a column that is kept although it may be an identifier.
   *
   * @param leads whether it is the table's first column, where identifiers stand
   */
  public static Optional<Message> doubt(NumberColumn column, NumberColumn target, boolean leads) {
    String name = words(column.name());
    if (!leads && !NUMBERED.matcher(name).matches()) {
      return Optional.empty();
    }
    return distinctNumbers(column, target)
        .filter(r -> NUMBERED.matcher(name).matches() || (r.isLong() && r.isFlat()))
        .filter(reading -> !reading.isRelated())
        .map(
            reading ->
                Message.note(
                        "The feature %s looks like an identifier: each row has a different whole number, which says nothing of the target.",
                        Words.quote(column.name()))
                    .withRemedy("If it is one, leave it out of the features."));
  }

  /** Whether a heading names a policy or a claim. */
  public static boolean namesPolicies(String heading) {
    return POLICY.matcher(words(heading)).matches();
  }

  /** The reading of a column that is no time, and in which no number repeats. */
  private static Optional<Reading> distinctNumbers(NumberColumn column, NumberColumn target) {
    // A first glance settles most columns.
    if (TIME.matcher(words(column.name())).matches()
        || Reading.of(column, target, MOST_ROWS / 10).filter(Reading::repeats).isPresent()) {
      return Optional.empty();
    }
    return Reading.of(column, target, MOST_ROWS).filter(reading -> !reading.repeats());
  }

  static String words(String name) {
    return Spelling.key(WORD_BREAK.matcher(name).replaceAll(" "));
  }

  static double[] centredRanks(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return Arrays.stream(values)
        .map(v -> Bisection.countBelow(sorted, v) + Bisection.countUpTo(sorted, v) - values.length)
        .toArray();
  }

  /** Some of a whole-numbered column's rows, in their order, beside the target's. */
  private record Reading(double[] values, double[] sorted, double[] target, int distinct) {
    static Optional<Reading> of(NumberColumn column, NumberColumn target, int most) {
      int[] rows = Profile.spaced(column.size(), most);
      int count = 0;
      for (int row : rows) {
        if (!column.isMissing(row) && !target.isMissing(row)) {
          if (column.values()[row] < 0 || !Resolution.isWhole(column.values()[row])) {
            return Optional.empty();
          }
          rows[count++] = row;
        }
      }
      if (count < FEWEST_ROWS) {
        return Optional.empty();
      }
      rows = Arrays.copyOf(rows, count);
      double[] values = Matrices.select(column.values(), rows);
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      int distinct = Profile.distinct(sorted);
      return Optional.of(
          new Reading(values, sorted, Matrices.select(target.values(), rows), distinct));
    }

    boolean repeats() {
      return distinct < size();
    }

    int size() {
      return values.length;
    }

    /** As row numbers are, in any order, with up to half of them filtered out. */
    boolean isConsecutive(NumberColumn column, long rows) {
      if (sorted[size() - 1] - sorted[0] >= 2.0 * (double) rows) {
        return false;
      }
      if (rows > column.size()) {
        return Arrays.stream(column.values()).filter(Double::isFinite).distinct().count()
            == Arrays.stream(column.values()).filter(Double::isFinite).count();
      }
      // In a long table, amounts can span so little and still not repeat in a sample.
      BitSet seen = new BitSet();
      for (double value : column.values()) {
        double place = value - sorted[0] + column.size();
        if (place >= 0 && place < Math.min(4.0 * column.size(), Integer.MAX_VALUE)) {
          if (seen.get((int) place)) {
            return false;
          }
          seen.set((int) place);
        }
      }
      return true;
    }

    boolean isLong() {
      int digits = Words.exact(sorted[0]).length();
      return digits >= FEWEST_DIGITS && Words.exact(sorted[size() - 1]).length() == digits;
    }

    boolean isSorted() {
      return Arrays.equals(values, sorted)
          || IntStream.range(0, size()).allMatch(i -> values[i] == sorted[size() - 1 - i]);
    }

    /** Spread evenly over most numbers of its length, as no amount is. */
    boolean isFlat() {
      double range = sorted[size() - 1] - sorted[0];
      double middleHalf = sorted[3 * size() / 4] - sorted[size() / 4];
      return sorted[0] >= 1e5 && range > 5 * sorted[0] && middleHalf > 0.4 * range;
    }

    /** Whether the target's level or spread follows the column, in a line or a bow. */
    boolean isRelated() {
      double[] x = centredRanks(values);
      double[] y = centredRanks(target);
      return Stream.of(x, folded(x))
          .anyMatch(a -> Stream.of(y, folded(y)).anyMatch(b -> areCorrelated(a, b)));
    }

    private static boolean areCorrelated(double[] a, double[] b) {
      double product = Matrices.dot(a, b);
      return product * product * a.length
          > RELATED * RELATED * Matrices.dot(a, a) * Matrices.dot(b, b);
    }

    private static double[] folded(double[] ranks) {
      return centredRanks(Arrays.stream(ranks).map(Math::abs).toArray());
    }
  }
}
