package org.extremereg.core.data.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.core.data.Spelling;

/** Numbers as people write them: 1.234,5 €, $1,234.50, (12), 12.5 %, 1'000, 5-. */
public final class NumberText {
  private static final int LONGEST = 400;
  private static final Pattern CURRENCY =
      Pattern.compile(
          "(?:US|R|A|C)?\\p{Sc}|USD|EUR|GBP|CHF|JPY|SEK|NOK|DKK|PLN|CAD|AUD|INR|CNY|kr\\.?|zł");
  private static final Map<String, String> SIGNS =
      Map.of(
          "USD", "$", "US$", "$", "EUR", "€", "GBP", "£", "JPY", "¥", "INR", "₹", "PLN", "zł",
          "kr.", "kr");

  private static final Pattern DEBIT_OR_CREDIT =
      Pattern.compile("(?i).*\\d\\p{Zs}?[DC]R\\.?|[DC]R\\.?\\p{Zs}.?\\d.*");
  private static final Pattern TWO_PART_CLOCK = Pattern.compile("\\d+:[0-5]\\d([.,]\\d+)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?(inf|infinity|∞)");

  /** Every ASCII character that the patterns here allow, beside digits and marks. */
  private static final String SYMBOLS = CURRENCY.pattern() + "infinityINFINITY" + "eE +-()%'$";

  /** A small m is left out: it may be metres or minutes as well as millions. */
  private static final Map<String, Integer> POWERS =
      Map.ofEntries(
          Map.entry("k", 3),
          Map.entry("K", 3),
          Map.entry("Tsd", 3),
          Map.entry("тыс", 3),
          Map.entry("万", 4),
          Map.entry("M", 6),
          Map.entry("mn", 6),
          Map.entry("mln", 6),
          Map.entry("Mio", 6),
          Map.entry("млн", 6),
          Map.entry("亿", 8),
          Map.entry("億", 8),
          Map.entry("B", 9),
          Map.entry("bn", 9),
          Map.entry("Mrd", 9),
          Map.entry("млрд", 9),
          Map.entry("T", 12),
          Map.entry("tn", 12));

  private static final Pattern ABBREVIATED =
      Pattern.compile(
          "(?<=\\d)\\p{Zs}?(" + String.join("|", POWERS.keySet()) + ")\\.?(?!\\p{L}|\\d)");
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");

  /** What a glance tells, which spares most texts of a large file the patterns. */
  private enum Shape {
    PLAIN,
    NO_NUMBER,
    OTHER
  }

  private NumberText() {}

  public static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, Decimal.POINT)) || !Double.isNaN(parse(text, Decimal.COMMA));
  }

  /** The currency that the text names, by its usual sign; empty if it names none. */
  public static String currency(String text) {
    if (shape(text, '.') == Shape.PLAIN) {
      return "";
    }
    Matcher sign = CURRENCY.matcher(Spelling.narrow(text));
    return sign.find() ? SIGNS.getOrDefault(sign.group(), sign.group()) : "";
  }

  /** For a text that resembles a number, the end of a sentence that shows it, and the remedy. */
  public static Optional<String> whyNoNumber(String text) {
    if (DEBIT_OR_CREDIT.matcher(text).matches()) {
      return Optional.of(
          ", whose sign is written as DR or CR. Give either the debits or the credits a minus sign instead.");
    }
    return TWO_PART_CLOCK.matcher(text).matches()
        ? Optional.of(", which may start with hours or with minutes. Write durations as h:mm:ss.")
        : Optional.empty();
  }

  /** Whether the text is a number such as 56.83M. */
  public static boolean isAbbreviated(String text) {
    return ABBREVIATED.matcher(text).find() && isNumber(expanded(text));
  }

  /** 56.83M as 56.83e6; a text with no such number as it is. */
  public static String expanded(String text) {
    return startsLikeIdentifier(text)
        ? text
        : ABBREVIATED.matcher(text).replaceFirst(suffix -> "e" + POWERS.get(suffix.group(1)));
  }

  /** The value under the given decimal mark, or NaN if the text is no number under it. */
  public static double parse(String text, Decimal decimal) {
    if (text.length() > LONGEST) {
      return Double.NaN;
    }
    Shape shape = shape(text, decimal.mark());
    if (shape != Shape.OTHER) {
      return shape == Shape.PLAIN
          ? NumberInput.parseDouble(text.replace(',', '.'), true)
          : Double.NaN;
    }
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    String bare =
        CURRENCY
            .matcher(Spelling.narrow(text))
            .replaceFirst("")
            .replace('−', '-')
            .replace('–', '-');
    Matcher parts = (decimal == Decimal.POINT ? WITH_POINT : WITH_COMMA).matcher(bare);
    if (!parts.matches()) {
      return Double.NaN;
    }
    boolean bracketed = parts.group("open") != null;
    int signs = (bracketed ? 1 : 0) + parts.group("sign").length() + parts.group("after").length();
    String whole = parts.group("whole").replaceAll("\\D", "");
    String fraction = parts.group("fraction") == null ? "" : parts.group("fraction");
    if (bracketed != (parts.group("close") != null) || signs > 1 || (whole + fraction).isEmpty()) {
      return Double.NaN;
    }
    int exponent = parts.group("exponent") == null ? 0 : Integer.parseInt(parts.group("exponent"));
    // Through the exponent, so that 12.3% is the same double as 0.123.
    double value =
        Double.parseDouble(
            "0" + whole + "." + fraction + "e" + (exponent - 2 * parts.group("percent").length()));
    return signs == 1 && !parts.group("sign").equals("+") ? -value : value;
  }

  private static Shape shape(String text, char mark) {
    if (startsLikeIdentifier(text)) {
      return Shape.NO_NUMBER;
    }
    int digits = 0;
    int marks = 0;
    int markAt = 0;
    boolean other = false;
    for (int at = text.startsWith("-") ? 1 : 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next >= '0' && next <= '9') {
        digits++;
      } else if (next == '.' || next == ',') {
        marks++;
        markAt = at;
      } else if (next < 128 && SYMBOLS.indexOf(next) < 0) {
        return Shape.NO_NUMBER;
      } else {
        other = true;
      }
    }
    if (other || digits == 0 || marks > 1) {
      return Shape.OTHER;
    }
    if (marks == 0 || text.charAt(markAt) == mark) {
      return Shape.PLAIN;
    }
    return text.length() - markAt == ".000".length() ? Shape.OTHER : Shape.NO_NUMBER;
  }

  /** As P123 and POL123 do: letters that are no currency, then a digit or a hyphen. */
  private static boolean startsLikeIdentifier(String text) {
    int end = 0;
    while (end < text.length() && text.charAt(end) < 128 && Character.isLetter(text.charAt(end))) {
      end++;
    }
    return end > 0
        && end < text.length()
        && (Character.isDigit(text.charAt(end)) || text.charAt(end) == '-')
        && (end == 1 || !CURRENCY.pattern().contains(text.substring(0, end)));
  }

  private static Pattern pattern(String mark, String separator) {
    String grouped =
        "[1-9]\\d{0,2}(?:%1$s\\d{3})+|[1-9]\\d?(?:%1$s\\d{2})+%1$s\\d{3}".formatted(separator)
            + "|[1-9]\\d{0,2}(?:[\\p{Zs}'’]\\d{3})+";
    String before = "(?<open>\\()?(?<sign>[+-]?)";
    String digits =
        "(?<whole>%s|\\d*)(?:%s(?<fraction>\\d*))?(?:[eE](?<exponent>[+-]?\\d{1,4}))?"
            .formatted(grouped, mark);
    String after = "(?<percent>%?)(?<after>-?)(?<close>\\))?";
    String gap = "\\p{Zs}*+";
    return Pattern.compile(gap + before + gap + digits + gap + after + gap);
  }
}
