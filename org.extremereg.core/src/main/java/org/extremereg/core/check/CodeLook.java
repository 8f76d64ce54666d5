package org.extremereg.core.check;

import java.util.Set;
import java.util.regex.Pattern;
import org.extremereg.core.run.Words;

/** How much a number, by its digits alone, looks like a code for a missing value. */
enum CodeLook {
  /** Such as 4,217. */
  NONE,
  /** 9, −1, 98: as likely a true value. */
  FAINT,
  /** 999, −99, 99.9. */
  FAIR,
  /** −99.99, 9999998, 88888, the limit of an integer type, 1e30. */
  STRONG;

  /** Nines that may end in 5 to 8, as surveys tell "refused" from "not asked"; or 6s, 7s or 8s. */
  private static final Pattern DIGITS = Pattern.compile("9+[5-8]?|6{2,}|7{2,}|8{2,}");

  /** More digits than twelve come from arithmetic, not from a codebook. */
  private static final Pattern DECIMALS = Pattern.compile("9{3,12}|9{5,11}[5-8]|7{4,12}|8{4,12}");

  private static final Set<Double> TYPE_LIMITS =
      Set.of(32_767.0, 32_768.0, 65_535.0, 2_147_483_647.0, 2_147_483_648.0, 4_294_967_295.0);

  /** The fill values of scientific formats start here: 2^63, 1e20, 9.97e36, the largest float. */
  static final double FILL_VALUES = 9e18;

  static CodeLook of(double value) {
    double size = Math.abs(value);
    if (size >= FILL_VALUES || TYPE_LIMITS.contains(size)) {
      return STRONG;
    }
    if (value == -9.9) {
      return FAINT;
    }
    if (Resolution.isWhole(value) && size <= 9) {
      return value < 0 || value >= 7 ? FAINT : NONE;
    }
    // A code that was stored in single precision comes back as −99.98999786.
    boolean single = !Resolution.isWhole(value) && (float) size == size;
    double written = single ? Double.parseDouble(Float.toString((float) size)) : size;
    String digits = Words.exact(written).replace(".", "");
    boolean spelt =
        Resolution.isWhole(written)
            ? DIGITS.matcher(digits).matches()
            : DECIMALS.matcher(digits).matches();
    if (size < 9 || !spelt) {
      return NONE;
    }
    int length = digits.length() + (value < 0 ? 1 : 0);
    return length >= 4 ? STRONG : length == 3 ? FAIR : FAINT;
  }
}
