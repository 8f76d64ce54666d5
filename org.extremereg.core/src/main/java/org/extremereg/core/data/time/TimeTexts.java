package org.extremereg.core.data.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/**
 * Reads a text column as times, in the one way that fits all its cells and makes the best sense.
 */
final class TimeTexts {
  private static final Pattern COUNTER = Pattern.compile("(\\D*?)(\\d{1,15})(\\D*)");
  private static final Pattern COLON_QUARTER = Pattern.compile("\\d{4}:[1-4]");
  private static final Pattern DAY_OR_MONTH_FIRST = Pattern.compile("\\d\\d?[-/]\\d\\d?[-/]");
  private static final Pattern SHORT_YEAR_LAST =
      Pattern.compile("(?<![\\d:])(\\d\\d)(?=$|[ ,T]+\\d\\d?:)");
  private static final Pattern SHORT_YEAR_FIRST =
      Pattern.compile("(?i)(?<=^|^[fc]y ?)(\\d\\d)(?!\\d)");

  /** It is a leap year, so that every day of the calendar exists in it. */
  private static final String ANY_YEAR = "/2000";

  /** Enough cells to tell which of them is the odd one. */
  private static final int CELLS_SEARCHED_FOR_A_FAULT = 20_000;

  private final TextColumn column;
  private final List<String> texts;

  private TimeTexts(TextColumn column) {
    this.column = column;
    this.texts = column.categories().stream().map(String::strip).toList();
  }

  static TimeScale read(TextColumn column) {
    return new TimeTexts(column).read();
  }

  /** Whether the text alone could be a date or a period of the calendar. */
  static boolean couldBeStamp(String text) {
    TimeTexts one = new TimeTexts(TextColumn.of("", List.of(text)));
    return one.calendarReaders().anyMatch(reader -> one.scale(reader, true).isPresent());
  }

  private TimeScale read() {
    Optional<TimeScale> numbers = scale(Spelling::number, false);
    // 2020.1 beside 2020.10 is a year and a month, though both read as one number.
    if (numbers.isPresent() && numbers.get().steps().moves() + 1 >= texts.size()) {
      return TimeNumbers.read(new NumberColumn(column.name(), numbers.get().times()));
    }
    boolean quarters = texts.stream().allMatch(text -> COLON_QUARTER.matcher(text).matches());
    List<TimeScale> dates = scales(readers(text -> quarters ? text.replace(':', 'Q') : text));
    if (!dates.isEmpty()) {
      return TimeScale.choose(dates).orElseThrow(() -> TimeScale.ambiguous(column, dates));
    }
    return numbers
        .or(this::withShortYears)
        .or(() -> scale(this::counter, false))
        .orElseThrow(this::unreadable);
  }

  /** "Jan-05" is a month of 2005, unless the column makes better sense as days with no year. */
  private Optional<TimeScale> withShortYears() {
    List<TimeScale> yearless =
        scales(
            Stream.of(DateOrder.values())
                .map(order -> text -> TimeStamps.dayMillis(text + ANY_YEAR, order)));
    List<TimeScale> rivals = new ArrayList<>(scales(shortYearReaders()));
    rivals.addAll(yearless);
    if (rivals.isEmpty()) {
      return Optional.empty();
    }
    TimeScale chosen =
        TimeScale.choose(rivals).orElseThrow(() -> TimeScale.ambiguous(column, rivals));
    if (chosen.direction() == 0
        && yearless.stream().anyMatch(days -> Arrays.equals(days.times(), chosen.times()))) {
      throw new InputException(
          Words.format(
              "The order column %s holds days with no year, such as %s. Add the year, as in 2020-01-31.",
              Words.quote(column.name()), Words.quote(texts.get(0))));
    }
    return Optional.of(chosen);
  }

  private Stream<ToDoubleFunction<String>> calendarReaders() {
    return Stream.concat(readers(text -> text), shortYearReaders());
  }

  private Stream<ToDoubleFunction<String>> shortYearReaders() {
    return Stream.of(SHORT_YEAR_LAST, SHORT_YEAR_FIRST).flatMap(year -> readers(withCentury(year)));
  }

  private Stream<ToDoubleFunction<String>> readers(UnaryOperator<String> rewrite) {
    boolean eitherFirst =
        texts.stream().anyMatch(text -> DAY_OR_MONTH_FIRST.matcher(text).lookingAt());
    return Stream.of(DateOrder.values())
        .filter(order -> eitherFirst || order == DateOrder.DMY)
        .map(order -> text -> TimeStamps.millis(rewrite.apply(text), order));
  }

  /** Writes the year in full; a text that has no such year becomes empty. */
  private UnaryOperator<String> withCentury(Pattern shortYear) {
    TimeCentury century =
        TimeCentury.of(
            texts.stream()
                .map(shortYear::matcher)
                .filter(Matcher::find)
                .mapToInt(year -> Integer.parseInt(year.group(1))));
    return text -> {
      Matcher year = shortYear.matcher(text);
      return year.find()
          ? text.substring(0, year.start())
              + century.year(Integer.parseInt(year.group(1)))
              + text.substring(year.end())
          : "";
    };
  }

  /** The number in a label such as "Week 12", if it has the same words around it as the first. */
  private double counter(String text) {
    Matcher match = COUNTER.matcher(text);
    // In "t-1" the dash may be a minus sign.
    return match.matches()
            && !match.group(1).matches("(?s)(.*\\W)?\\w?-")
            && withoutDigits(text).equals(withoutDigits(texts.get(0)))
        ? Double.parseDouble(match.group(2))
        : Double.NaN;
  }

  private static String withoutDigits(String text) {
    return Spelling.key(text).replaceAll("\\d+", "0");
  }

  private List<TimeScale> scales(Stream<ToDoubleFunction<String>> readers) {
    return readers.flatMap(reader -> scale(reader, true).stream()).toList();
  }

  /** Empty unless the reader understands every text. */
  private Optional<TimeScale> scale(ToDoubleFunction<String> reader, boolean calendar) {
    double[] times = new double[texts.size()];
    for (int k = 0; k < times.length; k++) {
      Execution.checkInterrupted();
      times[k] = reader.applyAsDouble(texts.get(k));
      if (Double.isNaN(times[k])) {
        return Optional.empty();
      }
    }
    return Optional.of(new TimeScale(times, calendar).select(column.codes()));
  }

  /** Names a text that fails the reader which understands the most. */
  private InputException unreadable() {
    List<String> sample = texts.subList(0, Math.min(texts.size(), CELLS_SEARCHED_FOR_A_FAULT));
    ToDoubleFunction<String> closest =
        Stream.concat(
                calendarReaders(),
                Stream.<ToDoubleFunction<String>>of(Spelling::number, this::counter))
            .map(reader -> Map.entry(reader, unread(sample, reader).count()))
            .min(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    return new InputException(
        Words.format(
            "The order column %s holds %s, which cannot be placed in time with its other values. Use numbers, dates, or text such as 1973Q2, 2020-01, Jan 2020 or 2020-01-31.",
            Words.quote(column.name()),
            Words.quote(unread(texts, closest).findFirst().orElse(texts.get(0)))));
  }

  private static Stream<String> unread(List<String> texts, ToDoubleFunction<String> reader) {
    return texts.stream().filter(text -> Double.isNaN(reader.applyAsDouble(text)));
  }
}
