package org.extremereg.cli.files.columns;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.extremereg.cli.files.cells.CellFormat;
import org.extremereg.cli.files.cells.Decimal;
import org.extremereg.cli.files.cells.DurationText;
import org.extremereg.cli.files.cells.MissingTexts;
import org.extremereg.cli.files.cells.NumberText;
import org.extremereg.cli.files.layout.KnownColumns;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.cli.files.layout.RowSource.Points;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.time.DateOrder;
import org.extremereg.core.data.time.DateText;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a column of text holds numbers, durations, dates or categories. Most of its cells
 * decide, unless a model has.
 */
public final class ColumnTyper {
  private static final Pattern CLOCK_NAME =
      Pattern.compile("\\W*(time|time of day|clock|hour|uhrzeit|zeit|heure|hora)\\W*");

  private final NumberTyper numbers;
  private final DateTyper dates;
  private final MissingTexts missing;
  private final boolean missingIsStated;
  private final KnownColumns known;

  /** Takes what the user stated, or null. The known columns go by the file's own names. */
  public ColumnTyper(
      @Nullable Decimal decimal,
      @Nullable DateOrder dateOrder,
      @Nullable List<String> missingTexts,
      Points points,
      KnownColumns known) {
    this.missing = MissingTexts.of(missingTexts);
    this.missingIsStated = missingTexts != null;
    this.numbers = new NumberTyper(decimal, points, missing, known.rowsStandAlone());
    this.dates = new DateTyper(dateOrder);
    this.known = known;
  }

  /**
   * Types all columns.
   *
   * @param texts of those that were read as text, by position; the others hold plain numbers
   * @param plainEvidence the plain columns that are settled on a decimal point, less those on a
   *     comma
   */
  public List<FileColumn> type(
      List<String> names, Map<Integer, Spellings> texts, long plainEvidence, Execution execution) {
    List<Integer> positions = List.copyOf(texts.keySet());
    List<Readings> readings =
        execution.each(
            List.copyOf(texts.entrySet()),
            text ->
                numbers.read(
                    text.getValue(),
                    isModelsNumber(names.get(text.getKey())),
                    missing::isMissingNumber));
    long evidence =
        plainEvidence
            + readings.stream()
                .filter(Readings::mostlyReadable)
                .mapToLong(column -> Long.signum(column.evidence()))
                .sum();
    FileColumn[] columns = new FileColumn[names.size()];
    Arrays.setAll(columns, at -> FileColumn.plain(at, ColumnSpec.number(names.get(at))));
    execution.forEach(
        positions.size(),
        k -> {
          int position = positions.get(k);
          columns[position] = type(position, names.get(position), readings.get(k), evidence);
        });
    return List.of(columns);
  }

  private boolean isModelsNumber(String name) {
    return known.ofModel() && known.numbers().contains(name);
  }

  private FileColumn type(int position, String name, Readings readings, long evidence) {
    Spellings cells = readings.spellings();
    int unsaved = cells.texts().indexOf(Row.UNSAVED);
    if (unsaved >= 0) {
      String problem =
          Words.format(
              "The column %s holds a formula whose value was never saved, on line %,d. Open the workbook in a spreadsheet program and save it.",
              Words.quote(name), cells.firstLines()[unsaved]);
      return new FileColumn(
          position, ColumnSpec.number(name), readings.format(true), cells, problem, List.of());
    }
    Set<String> categories = known.categories().get(name);
    if (categories != null) {
      return modelsLabels(position, name, cells, categories, evidence);
    }
    if (readings.mostlyReadable() || readings.isBlank()) {
      return numbers.type(position, name, readings, evidence);
    }
    if (cells.sample().anyMatch(DurationText::isDuration) && !holdsTimesOfDay(name, cells)) {
      Readings seconds =
          new Readings(
              cells, missing::isMissingNumber, DurationText::seconds, DurationText::seconds);
      if (seconds.mostlyReadable()) {
        return durations(position, name, seconds);
      }
    }
    if (isModelsNumber(name)) {
      return numbers.type(position, name, readings, evidence);
    }
    // A sample spares a million identifiers the search through every date form.
    if (cells.sample().anyMatch(DateText::isDate)) {
      Readings days = DateTyper.read(cells, missing::isMissingNumber);
      if (days.mostlyReadable()) {
        return dates.type(position, name, days);
      }
    }
    return MergedSpellings.merge(position, name, cells, missing);
  }

  /** Such as the starts of shifts. They stay categories, unless the command needs numbers. */
  private boolean holdsTimesOfDay(String name, Spellings cells) {
    boolean named = CLOCK_NAME.matcher(Spelling.key(name)).matches();
    return !known.numbers().contains(name)
        && cells.texts().stream()
            .filter(DurationText::isDuration)
            .allMatch(text -> DurationText.mayBeTimeOfDay(text) && (named || text.endsWith(":00")));
  }

  private static FileColumn durations(int position, String name, Readings seconds) {
    Spellings cells = seconds.spellings();
    int stray = seconds.firstStray(true);
    return new FileColumn(
        position,
        ColumnSpec.number(name),
        seconds.format(true),
        cells,
        stray < 0
            ? ""
            : cells.cell(name, stray)
                + ", among durations. Write it as h:mm:ss, or list it under --na.",
        List.of(Message.note("The durations in %s were read as seconds.", Words.quote(name))));
  }

  /**
   * Cell by cell. Categories that were numbers or dates may be spelled in any way that these can.
   */
  private FileColumn modelsLabels(
      int position, String name, Spellings cells, Set<String> categories, long evidence) {
    Set<String> keys = categories.stream().map(Spelling::key).collect(Collectors.toSet());
    CellFormat.Labels asWritten =
        text ->
            missing.isMissingText(text) && (missingIsStated || !keys.contains(Spelling.key(text)))
                ? ""
                : text;
    FileColumn typed;
    DoubleFunction<String> spelling;
    if (!categories.isEmpty()
        && categories.stream().allMatch(c -> Words.exact(Spelling.number(c)).equals(c))) {
      typed =
          numbers.type(
              position,
              name,
              numbers.read(cells, false, text -> !NumberText.isNumber(text)),
              evidence);
      spelling = Words::exact;
    } else if (!categories.isEmpty() && categories.stream().allMatch(ColumnTyper::isIsoDate)) {
      typed = dates.type(position, name, DateTyper.read(cells, text -> !DateText.isDate(text)));
      spelling = DateColumn::toText;
    } else {
      return new FileColumn(position, ColumnSpec.text(name), asWritten, cells, "", List.of());
    }
    CellFormat.Values values = (CellFormat.Values) Objects.requireNonNull(typed.format());
    CellFormat.Labels labels =
        text -> {
          double value = values.value(text);
          return Double.isFinite(value) && !categories.contains(text)
              ? spelling.apply(value)
              : asWritten.label(text);
        };
    return new FileColumn(
        position, ColumnSpec.text(name), labels, cells, typed.problem(), typed.warnings());
  }

  private static boolean isIsoDate(String text) {
    return DateText.isDate(text)
        && DateColumn.toText(DateText.parse(text, DateOrder.DMY)).equals(text);
  }

  /**
   * A number for each text of a CSV file, which is the same for two texts only if every question
   * that the typers ask of a text has the same answer for both.
   */
  long[] kinds(Spellings cells) {
    boolean mayBeDates = cells.sample().anyMatch(DateText::isDate);
    return cells.texts().stream().mapToLong(text -> kind(text, mayBeDates)).toArray();
  }

  private long kind(String text, boolean mayBeDate) {
    int number = numberKind(text);
    String expanded = number == 0 ? NumberText.expanded(text) : text;
    int amount = expanded.equals(text) ? 0 : numberKind(expanded);
    int date =
        mayBeDate
            ? rivalry(DateText.parse(text, DateOrder.DMY), DateText.parse(text, DateOrder.MDY))
            : 0;
    boolean duration = DurationText.isDuration(text);
    long currency = number + amount == 0 ? 0 : NumberText.currency(text).hashCode();
    int traits =
        bits(
            missing.isMissingNumber(text),
            text.contains("."),
            duration,
            duration && DurationText.mayBeTimeOfDay(text),
            duration && text.endsWith(":00"),
            Character.isDigit(text.charAt(text.length() - 1)),
            number != 0 && NumberTyper.CODE.matcher(text).matches(),
            number != 0 && NumberTyper.WHOLE.matcher(text).matches(),
            amount != 0 && NumberTyper.FRACTION.matcher(text).matches(),
            mayBeDate && DateText.hasShortYear(text));
    return currency << 32 | traits << 9 | number << 6 | amount << 3 | date;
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
}
