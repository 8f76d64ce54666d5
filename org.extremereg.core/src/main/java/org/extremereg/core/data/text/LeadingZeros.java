package org.extremereg.core.data.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.time.TimeColumn;

/** Digits with leading zeros are codes, such as postcodes, unless they are times. */
final class LeadingZeros {
  static final Pattern DIGITS = Pattern.compile("0\\d+");

  /** Short names of a time's parts, which {@link TimeColumn} does not look for. */
  private static final Pattern PART_OF_TIME =
      Pattern.compile(
          "(.*[\\W_])?(yy|mo|mon|mth|mnth|mm|wk|dd|doy|hr|hh|hhmm(ss)?|min|sec|second|(hour|minute|day|week|month)s)([\\W_].*)?");

  /** Such as 010224 and 01022024. */
  private static final Pattern DATE = Pattern.compile("\\d{6}|\\d{8}");

  private LeadingZeros() {}

  /** The text that shows the column to hold codes, if one does. */
  static Optional<String> code(String name, Readings numbers) {
    List<String> texts = numbers.spellings().texts();
    int padded = numbers.firstCell(code -> DIGITS.matcher(texts.get(code)).matches());
    return padded < 0 || holdsTimes(name, numbers)
        ? Optional.empty()
        : Optional.of(texts.get(padded));
  }

  private static boolean holdsTimes(String name, Readings numbers) {
    List<String> texts = numbers.spellings().texts();
    return TimeColumn.speaksOfTime(name)
        || PART_OF_TIME.matcher(Spelling.key(name)).matches()
        || (numbers.firstCell(code -> !DATE.matcher(texts.get(code)).matches()) < 0
            && TimeColumn.holdsCalendarTimes(new NumberColumn(name, numbers.values(true))));
  }
}
