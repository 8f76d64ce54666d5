package org.extremereg.cli.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.cli.files.ReadFlags.DateOrder;
import org.extremereg.cli.files.ReadFlags.Decimal;
import org.extremereg.cli.files.RowSource.Points;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Decides whether a column of text holds numbers, dates or categories. A column that is mostly
 * numbers is numeric, and its stray words are faults.
 */
record ColumnTyper(ReadFlags flags, Points points, MissingTexts missing) {
  /** Codes and identifiers, whose leading zeros or last digits a number would lose. */
  static final Pattern CODE = Pattern.compile("0\\d+|\\d{16,}");

  private static final Pattern WHOLE = Pattern.compile("-?[1-9]\\d*");
  private static final Pattern FRACTION = Pattern.compile(".*\\d[.,]\\d.*");

  /** A few labels such as 3M and 12M are terms or classes; this many are amounts. */
  static final int ABBREVIATIONS_OF_AMOUNTS = 20;

  /** With fewer numbers than this, three decimals in each may be chance. */
  private static final int TELLING_NUMBERS = 10;

  Readings numbers(Spellings cells) {
    UnaryOperator<String> plain =
        abbreviation(cells).isPresent() ? NumberText::expanded : text -> text;
    return new Readings(
        cells,
        missing::isMissingNumber,
        text -> NumberText.parse(plain.apply(text), Decimal.POINT),
        // In a workbook, a number with a point may be a true number beside others typed as text.
        text ->
            points == Points.CERTAIN
                    && flags.decimal == null
                    && !Double.isNaN(Spelling.number(text))
                ? Spelling.number(text)
                : NumberText.parse(plain.apply(text), Decimal.COMMA));
  }

  /** Takes the evidence of the whole file: positive for a decimal point, negative for a comma. */
  FileColumn type(int position, String name, Readings numbers, long fileEvidence) {
    Spellings cells = numbers.spellings();
    int unsaved = cells.texts().indexOf(XlsxCells.UNSAVED);
    if (unsaved >= 0) {
      return new FileColumn(
          position,
          ColumnSpec.number(name),
          numbers.reader(true).andThen(values -> new NumberColumn(name, values))::apply,
          cells,
          Words.format(
              "The column %s holds a formula whose value was never saved, on line %,d. Open the workbook in a spreadsheet program and save it.",
              Words.quote(name), cells.firstLines()[unsaved]),
          List.of());
    }
    if (numbers.mostlyReadable() || numbers.isBlank()) {
      return numberColumn(position, name, numbers, fileEvidence);
    }
    if (!mayHoldDates(cells.texts())) {
      return MergedSpellings.merge(position, name, cells, missing);
    }
    Readings dates =
        new Readings(
            cells,
            missing::isMissingNumber,
            text -> DateText.parse(text, DateOrder.DMY),
            text -> DateText.parse(text, DateOrder.MDY));
    return dates.mostlyReadable()
        ? dateColumn(position, name, dates)
        : MergedSpellings.merge(position, name, cells, missing);
  }

  /**
   * A number for each text of a CSV file, which is the same for two texts only if every question
   * that this class asks of a text has the same answer for both.
   */
  int[] kinds(List<String> texts) {
    boolean dates = mayHoldDates(texts);
    return texts.stream().mapToInt(text -> kind(text, dates)).toArray();
  }

  private int kind(String text, boolean mayBeDate) {
    int number = numberKind(text);
    String expanded = number == 0 ? NumberText.expanded(text) : text;
    int amount = expanded.equals(text) ? 0 : numberKind(expanded);
    int date =
        mayBeDate
            ? rivalry(DateText.parse(text, DateOrder.DMY), DateText.parse(text, DateOrder.MDY))
            : 0;
    int traits =
        bits(
            missing.isMissingNumber(text),
            text.contains("."),
            Character.isDigit(text.charAt(text.length() - 1)),
            number != 0 && CODE.matcher(text).matches(),
            number != 0 && WHOLE.matcher(text).matches(),
            amount != 0 && FRACTION.matcher(text).matches(),
            mayBeDate && DateText.hasShortYear(text));
    return traits << 9 | number << 6 | amount << 3 | date;
  }

  private static int numberKind(String text) {
    return rivalry(NumberText.parse(text, Decimal.POINT), NumberText.parse(text, Decimal.COMMA));
  }

  private static int rivalry(double first, double second) {
    return bits(!Double.isNaN(first), !Double.isNaN(second), Math.abs(first - second) > 0);
  }

  private static int bits(boolean... answers) {
    int bits = 0;
    for (boolean answer : answers) {
      bits = 2 * bits + (answer ? 1 : 0);
    }
    return bits;
  }

  /** By a sample, which spares a million identifiers the search through every date form. */
  private static boolean mayHoldDates(List<String> texts) {
    return sample(texts).anyMatch(DateText::isDate);
  }

  /** One of the column's numbers such as 56.83M, if they are to be read as amounts. */
  private static Optional<String> abbreviation(Spellings cells) {
    List<String> texts = cells.texts();
    // Where numbers lead, as in a column of amounts, no cell may be overlooked.
    Stream<String> searched =
        sample(texts).anyMatch(CellKinds::isValue) ? texts.stream() : sample(texts);
    List<String> found =
        searched
            .filter(
                text ->
                    !Character.isDigit(text.charAt(text.length() - 1))
                        && NumberText.isAbbreviated(text))
            .limit(ABBREVIATIONS_OF_AMOUNTS)
            .toList();
    return found.stream()
        .filter(
            text -> found.size() == ABBREVIATIONS_OF_AMOUNTS || FRACTION.matcher(text).matches())
        .findFirst();
  }

  private static Stream<String> sample(List<String> texts) {
    int step = 1 + texts.size() / RowSource.SAMPLE_ROWS;
    return IntStream.iterate(0, k -> k < texts.size(), k -> k + step).mapToObj(texts::get);
  }

  /** Whether numbers such as 1.234 stand beside whole ones, and none has other decimals. */
  private boolean mayBeThousands(Spellings cells) {
    return points == Points.LIKELY
        && cells.texts().stream().filter(text -> text.contains(".")).count() >= TELLING_NUMBERS
        && cells.texts().stream().anyMatch(text -> WHOLE.matcher(text).matches());
  }

  private FileColumn numberColumn(int position, String name, Readings numbers, long fileEvidence) {
    Spellings cells = numbers.spellings();
    long evidence = numbers.evidence() != 0 ? numbers.evidence() : fileEvidence;
    boolean point = flags.decimal != null ? flags.decimal == Decimal.POINT : evidence >= 0;
    int stray = numbers.firstStray(point);
    int ambiguous = flags.decimal == null && evidence == 0 ? numbers.firstAmbiguous() : -1;
    String problem = "";
    List<Message> warnings = new ArrayList<>();
    if (stray >= 0) {
      problem =
          cell(name, cells, stray)
              + (NumberText.isNumber(cells.texts().get(stray))
                  ? ", although it is read with a decimal "
                      + (point ? "point" : "comma")
                      + ". Use one decimal mark throughout, or check --decimal."
                  : ", among numbers. Correct the cell, list its text under --na, or name the column under --nominal.");
    } else if (ambiguous >= 0 && points == Points.UNKNOWN) {
      problem =
          cell(name, cells, ambiguous)
              + ", whose mark may be a decimal mark or a thousands separator. Give --decimal point or --decimal comma.";
    } else if (ambiguous >= 0 && cells.texts().get(ambiguous).contains(",")) {
      warnings.add(
          Message.warning("%s, read with a thousands separator.", cell(name, cells, ambiguous))
              .withRemedy("If it is a decimal comma, give --decimal comma."));
    } else if (ambiguous >= 0 && mayBeThousands(cells)) {
      warnings.add(
          Message.warning("%s, read with a decimal point.", cell(name, cells, ambiguous))
              .withRemedy("If it separates thousands, give --decimal comma."));
    }
    Optional<String> abbreviated = abbreviation(cells);
    abbreviated.ifPresent(
        text ->
            warnings.add(
                Message.warning(
                    "In %s, letters after a number were read as thousands, millions and so on: %s is %s.",
                    Words.quote(name),
                    Words.quote(text),
                    Words.exact(numbers.values(point)[cells.texts().indexOf(text)]))));
    boolean lossy =
        !problem.isEmpty()
            || abbreviated.isPresent()
            || cells.texts().stream().anyMatch(text -> CODE.matcher(text).matches());
    Function<Column, double[]> reader = numbers.reader(point);
    return new FileColumn(
        position,
        ColumnSpec.number(name),
        column -> new NumberColumn(name, missing.withoutCodes(reader.apply(column))),
        lossy ? cells : null,
        problem,
        warnings);
  }

  private FileColumn dateColumn(int position, String name, Readings dates) {
    Spellings cells = dates.spellings();
    int ambiguous = flags.dateOrder == null && dates.evidence() == 0 ? dates.firstAmbiguous() : -1;
    // Dates written with points always put the day first.
    boolean open =
        ambiguous >= 0 && !cells.texts().get(ambiguous).matches("\\d+\\. ?\\d+\\. ?\\d+.*");
    Optional<Boolean> byRhythm =
        open && cells.complete() ? dayFirstByRhythm(dates) : Optional.empty();
    boolean dayFirst =
        flags.dateOrder != null
            ? flags.dateOrder == DateOrder.DMY
            : byRhythm.orElse(dates.evidence() >= 0);
    int stray = dates.firstStray(dayFirst);
    String problem = "";
    List<Message> warnings = new ArrayList<>();
    if (stray >= 0) {
      problem =
          cell(name, cells, stray)
              + ", which is not a date like the others. Correct the cell, or check --date-order.";
    } else if (byRhythm.isPresent()) {
      warnings.add(
          Message.warning(
                  "%s, read with the %s first, which makes a regular series.",
                  cell(name, cells, ambiguous), dayFirst ? "day" : "month")
              .withRemedy("If that is wrong, give --date-order."));
    } else if (open) {
      problem =
          cell(name, cells, ambiguous)
              + ", which may start with the day or the month. Give --date-order dmy or --date-order mdy.";
    }
    if (cells.texts().stream().anyMatch(DateText::hasShortYear)) {
      warnings.add(
          Message.warning(
              "The two-digit years in %s were read as 1930 to 2029.", Words.quote(name)));
    }
    Function<Column, double[]> reader = dates.reader(dayFirst);
    return new FileColumn(
        position,
        new ColumnSpec(name, ColumnType.DATE),
        column -> new DateColumn(name, reader.apply(column)),
        problem.isEmpty() ? null : cells,
        problem,
        warnings);
  }

  /** The first of every month reads as the first days of every January too, but is more regular. */
  private static Optional<Boolean> dayFirstByRhythm(Readings dates) {
    return Stream.of(true, false)
        .filter(dayFirst -> isRegular(dates, dayFirst) && !isRegular(dates, !dayFirst))
        .findFirst();
  }

  private static boolean isRegular(Readings dates, boolean dayFirst) {
    return TimeColumn.isRegular(new DateColumn("", dates.values(dayFirst)));
  }

  private static String cell(String name, Spellings cells, int code) {
    return Words.format(
        "The column %s holds %s on line %,d",
        Words.quote(name), Words.quote(cells.texts().get(code)), cells.firstLines()[code]);
  }
}
