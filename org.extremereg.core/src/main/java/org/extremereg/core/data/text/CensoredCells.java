package org.extremereg.core.data.text;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.TextColumn;

/**
 * Reads a column in which some cells, such as "&lt;0.5" and "BDL", give only a limit of their
 * value. Such a cell's value is that limit, or NaN if it states none.
 */
public record CensoredCells(CellFormat.Values numbers, MissingTexts missing)
    implements CellFormat.Values {
  /** A column of 1 where the true value is at least the one shown, −1 where at most, and else 0. */
  public static final String MARKS = "(open case)";

  private static final Pattern SIGN = Pattern.compile("([<＜>＞][=＝]?|[≤≦≥≧])\\p{Zs}*");

  private static final Pattern BELOW_DETECTION =
      Pattern.compile(
          "(?:[<≤]=? ?|below (?:the )?)(?:l?lo[dqr]|[mip]?[dqr]l|bg|ng|nwg|(?:detection|reporting) limit|detection)"
              + "|b[dqr]l|bl[dq]|blo[dq]|l?lo[dq]|non[- ]?detect(?:ed)?|not detected|undetect(?:ed|able)");

  /** "Not detected", but also "no data" and "not determined". */
  private static final Pattern UNCLEAR = Pattern.compile("n\\.? ?d\\.?|n/d");

  @Override
  public double value(String text) {
    return missing.isMissingNumber(text) ? Double.NaN : numbers.value(text);
  }

  /** The column {@link #MARKS}. */
  public NumberColumn marks(TextColumn cells) {
    double[] sides = cells.categories().stream().mapToDouble(text -> side(text, missing)).toArray();
    return new NumberColumn(
        MARKS,
        Arrays.stream(cells.codes()).mapToDouble(code -> code < 0 ? 0 : sides[code]).toArray());
  }

  /** Whether any of these texts gives only a limit. */
  public static boolean areAmong(List<String> texts, MissingTexts missing) {
    return texts.stream().anyMatch(text -> side(text, missing) != 0);
  }

  /** 1 if the true value lies above the cell's limit, −1 if below, and 0 for any other cell. */
  static int side(String text, MissingTexts missing) {
    if (text.isEmpty() || Character.isDigit(text.charAt(0)) || missing.isMissingNumber(text)) {
      return 0;
    }
    String bare = bare(text);
    if (bare.length() < text.length()
        && (NumberText.isNumber(bare) || NumberText.isAbbreviated(bare))) {
      return "<＜≤≦".indexOf(text.charAt(0)) >= 0 ? -1 : 1;
    }
    return statesNoLimit(text) ? -1 : 0;
  }

  /** The text without its sign of inequality. */
  static String bare(String text) {
    Matcher sign = SIGN.matcher(text);
    return sign.lookingAt() ? text.substring(sign.end()) : text;
  }

  static boolean statesNoLimit(String text) {
    return !text.isEmpty()
        && !Character.isDigit(text.charAt(text.length() - 1))
        && (isUnclear(text) || BELOW_DETECTION.matcher(Spelling.key(text)).matches());
  }

  static boolean isUnclear(String text) {
    return UNCLEAR.matcher(Spelling.key(text)).matches();
  }
}
