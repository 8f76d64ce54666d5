package org.extremereg.core.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and names as they appear in messages and tables, the same in every locale. */
public final class Words {
  private static final int MOST_NAMES_LISTED = 12;
  private static final int LONGEST_NAME = 80;
  private static final MathContext READABLE = new MathContext(4);

  private Words() {}

  /** {@link String#format} in the root locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a run-time dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Every digit needed to read the value back, with no ".0" on a whole number; NaN is empty. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e18) {
      return Long.toString((long) value);
    }
    if (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e18) {
      String text = Double.toString(value);
      return text.indexOf('E') < 0
          ? text
          : new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return Double.isNaN(value) ? "" : Double.toString(value);
  }

  /** Four significant digits, or all the digits before the point; NaN is empty. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return exact(value);
    }
    if (Math.abs(value) >= 1e3 && Math.abs(value) < 1e15) {
      return exact(Math.rint(value));
    }
    BigDecimal digits = new BigDecimal(value).round(READABLE).stripTrailingZeros();
    return exact(Double.parseDouble(digits.toString()));
  }

  /** A share as a percentage: 0.975 is "97.5%". */
  public static String percent(double share) {
    return exact(Math.rint(share * 1e8) / 1e6) + "%";
  }

  /** Four decimals, or "&lt; 0.0001"; NaN is empty. */
  public static String pValue(double p) {
    return Double.isNaN(p) ? "" : p < 1e-4 ? "< 0.0001" : format("%.4f", p);
  }

  /** A count with its noun: "1 row", "1,200 rows". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Such as "88.8 years". */
  public static String years(double years) {
    double shown = years < 1 ? years : Math.round(10 * years) / 10.0;
    return rounded(shown) + (shown == 1 ? " year" : " years");
  }

  /** A name in quotes, cut short if it is very long. */
  public static String quote(String name) {
    return '"'
        + (name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name)
        + '"';
  }

  /** Names in quotes; a long list ends in "and 5 more". */
  public static String list(Collection<String> names) {
    String first =
        names.stream().limit(MOST_NAMES_LISTED).map(Words::quote).collect(Collectors.joining(", "));
    int more = names.size() - MOST_NAMES_LISTED;
    return more > 0 ? format("%s and %,d more", first, more) : first;
  }

  /**
   * How a message names a setting: by its title in the dialog, which spells its flag. The command
   * line adds the flag.
   */
  public static String setting(String title) {
    return "the setting " + quote(title);
  }

  /** An option as users type it: {@code TWO_STEP} is "two-step". */
  public static String option(Enum<?> option) {
    return option.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
