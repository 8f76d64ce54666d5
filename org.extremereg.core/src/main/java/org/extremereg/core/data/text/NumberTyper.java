package org.extremereg.core.data.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Settles how a column's numbers are written. Its stray words are faults.
 *
 * @param needed whether the column is of no use as categories
 */
record NumberTyper(String name, TextRules rules, boolean needed) {
  /** Codes and identifiers, whose leading zeros or last digits a number would lose. */
  static final Pattern CODE = Pattern.compile("0\\d+|\\d{16,}");

  static final Pattern WHOLE = Pattern.compile("-?[1-9]\\d*");
  static final Pattern FRACTION = Pattern.compile(".*\\d[.,]\\d.*");

  /** A few labels such as 3M and 12M are terms or classes; this many are amounts. */
  static final int ABBREVIATIONS_OF_AMOUNTS = 20;

  /** With fewer numbers than this, three decimals in each may be chance. */
  private static final int TELLING_NUMBERS = 10;

  /** With a decimal point, and with a comma. {@code surely} says that the column holds numbers. */
  Readings read(Spellings cells, boolean surely, Predicate<String> isMissing) {
    return read(cells, surely, isMissing, text -> text);
  }

  /** The same for the part of each text that holds its number. */
  Readings read(
      Spellings cells, boolean surely, Predicate<String> isMissing, CellFormat.Labels part) {
    boolean abbreviated = abbreviation(cells, surely).isPresent();
    CellFormat.Labels digits =
        text -> abbreviated ? NumberText.expanded(part.label(text)) : part.label(text);
    // In a workbook, a number with a point may be a true number beside others typed as text.
    boolean stored = rules.points() == Points.CERTAIN && rules.decimal() == null;
    return new Readings(
        cells,
        isMissing,
        text -> NumberText.parse(digits.label(text), Decimal.POINT),
        text ->
            stored && !Double.isNaN(Spelling.number(text))
                ? Spelling.number(text)
                : NumberText.parse(digits.label(text), Decimal.COMMA));
  }

  /** Takes the evidence of the whole table: positive for a decimal point, negative for a comma. */
  TypedColumn type(Readings numbers, long tableEvidence) {
    Decimal decimal = rules.decimal();
    Spellings cells = numbers.spellings();
    long evidence = numbers.evidence() != 0 ? numbers.evidence() : tableEvidence;
    boolean point = decimal != null ? decimal == Decimal.POINT : evidence >= 0;
    List<Message> notes = new ArrayList<>();
    String problem =
        stray(numbers, point)
            .or(() -> currencies(numbers))
            .or(() -> doubt(numbers, evidence, notes::add))
            .orElse("");
    Optional<String> abbreviated =
        abbreviation(cells, false)
            .or(() -> abbreviation(cells, true))
            .filter(text -> !Double.isNaN(numbers.format(point).value(text)));
    abbreviated.ifPresent(
        text ->
            notes.add(
                Message.note(
                    "In %s, letters after a number were read as thousands, millions and so on: %s is %s.",
                    Words.quote(name),
                    Words.quote(text),
                    Words.exact(numbers.format(point).value(text)))));
    boolean lossy =
        !problem.isEmpty()
            || abbreviated.isPresent()
            || cells.texts().stream().anyMatch(text -> CODE.matcher(text).matches());
    boolean shown = decimal == null && (evidence != 0 || numbers.firstAmbiguous() >= 0);
    return new TypedColumn(
        ColumnSpec.number(name),
        rules.missing().leftOutOf(numbers.format(point)),
        cells,
        lossy,
        problem,
        notes,
        shown
            ? Map.of(
                TextRules.decimalKey(name), Words.option(point ? Decimal.POINT : Decimal.COMMA))
            : Map.of());
  }

  private Optional<String> stray(Readings numbers, boolean point) {
    int stray = numbers.firstStray(point);
    if (stray < 0) {
      return Optional.empty();
    }
    String text = numbers.spellings().texts().get(stray);
    String cause =
        NumberText.isNumber(CensoredCells.bare(text))
            ? ", although it is read with a decimal "
                + (point ? "point" : "comma")
                + ". "
                + rules.origin().forMixedMarks()
            : NumberText.whyNoNumber(text)
                .orElse(
                    ", among numbers."
                        + numbers.otherStrays(point)
                        + " "
                        + rules.origin().forStrayWord(!needed));
    return Optional.of(numbers.spellings().cell(name, stray, rules.origin()) + cause);
  }

  private Optional<String> currencies(Readings numbers) {
    Spellings cells = numbers.spellings();
    List<String> signs = cells.texts().stream().map(NumberText::currency).toList();
    int first = numbers.firstCell(code -> !signs.get(code).isEmpty());
    int other =
        numbers.firstCell(
            code -> !signs.get(code).isEmpty() && !signs.get(code).equals(signs.get(first)));
    return other < 0
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "The column %s holds amounts in several currencies (%s), such as %s and %s. Convert them to one currency.",
                Words.quote(name),
                Words.list(
                    signs.stream().filter(sign -> !sign.isEmpty()).distinct().sorted().toList()),
                cells.place(first, rules.origin()),
                cells.place(other, rules.origin())));
  }

  /** The stop for a number such as 1.234, unless one reading is likely enough for a note. */
  private Optional<String> doubt(Readings numbers, long evidence, Consumer<Message> note) {
    Spellings cells = numbers.spellings();
    Origin origin = rules.origin();
    Points points = rules.points();
    int ambiguous = rules.decimal() == null ? numbers.firstAmbiguous() : -1;
    if (ambiguous < 0) {
      return Optional.empty();
    }
    // Between commas, a row that stands alone has 1.234 read with a decimal point.
    int thousands =
        rules.rowsStandAlone() && points == Points.LIKELY && evidence < 0
            ? numbers.firstCell(
                code ->
                    cells.texts().get(code).contains(".")
                        && !Double.isNaN(numbers.values(true)[code]))
            : -1;
    boolean comma = cells.texts().get(ambiguous).contains(",");
    // A table does not tell whether commas separated its cells.
    boolean open =
        points == Points.UNKNOWN || (comma && (rules.rowsStandAlone() || origin == Origin.TABLE));
    if (thousands >= 0 || (evidence == 0 && (open || (!comma && mayBeThousands(cells))))) {
      return Optional.of(
          cells.cell(name, thousands >= 0 ? thousands : ambiguous, origin)
              + ", whose mark may be a decimal mark or a thousands separator. "
              + origin.forOpenMark("Give --decimal point or --decimal comma."));
    }
    if (evidence == 0 && comma) {
      note.accept(
          Message.note("%s, read with a thousands separator.", cells.cell(name, ambiguous, origin))
              .withRemedy("If it is a decimal comma, give --decimal comma."));
    }
    return Optional.empty();
  }

  /** Whether numbers such as 1.234 stand beside whole ones, and none has other decimals. */
  private boolean mayBeThousands(Spellings cells) {
    return rules.points() == Points.LIKELY
        && cells.texts().stream().filter(text -> text.contains(".")).count() >= TELLING_NUMBERS
        && cells.texts().stream().anyMatch(text -> WHOLE.matcher(text).matches());
  }

  /** One of the column's numbers such as 56.83M, if they are to be read as amounts. */
  private static Optional<String> abbreviation(Spellings cells, boolean surely) {
    // Where numbers lead, as in a column of amounts, no cell may be overlooked.
    Stream<String> searched =
        cells.sample().anyMatch(CellFormat::isValue) ? cells.texts().stream() : cells.sample();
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
            text ->
                surely
                    || found.size() == ABBREVIATIONS_OF_AMOUNTS
                    || FRACTION.matcher(text).matches())
        .findFirst();
  }
}
