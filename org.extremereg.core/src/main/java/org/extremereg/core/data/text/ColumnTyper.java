package org.extremereg.core.data.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.time.DateOrder;
import org.extremereg.core.data.time.DateText;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Decides whether a column of text holds numbers, durations, dates or categories. Most of its cells
 * decide, unless a model has.
 */
public record ColumnTyper(String name, Spellings cells, Expected expected, TextRules rules) {
  private static final Pattern CLOCK_NAME =
      Pattern.compile("\\W*(time|time of day|clock|hour|uhrzeit|zeit|heure|hora)\\W*");

  /**
   * Types the columns of one table, which tell one another their decimal mark.
   *
   * @param otherEvidence its other columns that are settled on a decimal point, less those on a
   *     comma
   */
  public static List<TypedColumn> typeAll(
      List<ColumnTyper> columns, long otherEvidence, Execution execution) {
    List<Readings> readings = execution.each(columns, ColumnTyper::readNumbers);
    long evidence =
        otherEvidence
            + readings.stream()
                .filter(Readings::mostlyReadable)
                .mapToLong(column -> Long.signum(column.evidence()))
                .sum();
    return execution.map(
        columns.size(), (k, inner) -> columns.get(k).type(readings.get(k), evidence));
  }

  /** Types the column as if it stood alone. */
  public TypedColumn type() {
    return expected.kind() == Expected.Kind.LABELS ? labels() : type(readNumbers(), 0);
  }

  private TypedColumn type(Readings readings, long evidence) {
    return switch (expected.kind()) {
      case LABELS -> labels();
      case MODELS_LABELS -> modelsLabels(evidence);
      case MODELS_DATES -> dates().type(DateTyper.read(cells, rules.missing()::isMissingNumber));
      case ANYTHING, NUMBERS, CENSORED, CENSORED_AT_LIMIT, RECORDED, MODELS_NUMBERS ->
          byCells(readings, evidence);
    };
  }

  private TypedColumn byCells(Readings readings, long evidence) {
    boolean numeric = readings.mostlyReadable() || readings.readableButForFewWords();
    // Classes such as "<18" and ">65" stay categories, unless most cells are numbers.
    Optional<TypedColumn> censored =
        expected.isNumbers() || (numeric && LeadingZeros.code(name, readings).isEmpty())
            ? new CensoredTyper(name, cells, expected, rules).type(evidence)
            : Optional.empty();
    if (censored.isPresent()) {
      return censored.get();
    }
    if (numeric || readings.isBlank()) {
      Optional<String> code =
          expected.isNumbers() ? Optional.empty() : LeadingZeros.code(name, readings);
      return code.isEmpty()
          ? numbers().type(readings, evidence)
          : labels()
              .with(
                  Message.note(
                      "%s was read as categories, since digits with a leading zero, such as %s, are codes.",
                      Words.quote(name), Words.quote(code.get())));
    }
    Predicate<String> isMissing = rules.missing()::isMissingNumber;
    if (cells.sample().anyMatch(DurationText::isDuration) && !holdsTimesOfDay()) {
      Readings seconds =
          new Readings(cells, isMissing, DurationText::seconds, DurationText::seconds);
      if (seconds.mostlyReadable()) {
        return durations(seconds);
      }
    }
    if (expected.kind() == Expected.Kind.MODELS_NUMBERS) {
      return numbers().type(readings, evidence);
    }
    // A sample spares a million identifiers the search through every date form.
    if (cells.sample().anyMatch(DateText::isDate)) {
      Readings days = DateTyper.read(cells, isMissing);
      if (days.mostlyReadable()) {
        return dates().type(days);
      }
    }
    return labels();
  }

  private Readings readNumbers() {
    return numbers()
        .read(
            cells,
            expected.kind() == Expected.Kind.MODELS_NUMBERS,
            rules.missing()::isMissingNumber);
  }

  private NumberTyper numbers() {
    return new NumberTyper(name, rules, expected.isNumbers());
  }

  private DateTyper dates() {
    return new DateTyper(name, rules);
  }

  private TypedColumn labels() {
    return MergedSpellings.merge(name, cells, rules.missing());
  }

  /** Such as the starts of shifts. They stay categories, unless numbers are needed. */
  private boolean holdsTimesOfDay() {
    boolean named = CLOCK_NAME.matcher(Spelling.key(name)).matches();
    return !expected.isNumbers()
        && cells.texts().stream()
            .filter(DurationText::isDuration)
            .allMatch(text -> DurationText.mayBeTimeOfDay(text) && (named || text.endsWith(":00")));
  }

  private TypedColumn durations(Readings seconds) {
    int stray = seconds.firstStray(true);
    return new TypedColumn(
        ColumnSpec.number(name),
        seconds.format(true),
        cells,
        true,
        stray < 0
            ? ""
            : cells.cell(name, stray, rules.origin())
                + ", among durations. "
                + rules.origin().forStrayDuration(),
        List.of(Message.note("The durations in %s were read as seconds.", Words.quote(name))),
        Map.of());
  }

  /**
   * Cell by cell. Categories that were numbers or dates may be spelled in any way that these can.
   */
  private TypedColumn modelsLabels(long evidence) {
    Set<String> categories = expected.categories();
    MissingTexts missing = rules.missing();
    Set<String> keys = categories.stream().map(Spelling::key).collect(Collectors.toSet());
    CellFormat.Labels asWritten =
        text ->
            missing.isMissingText(text)
                    && (missing.areStated() || !keys.contains(Spelling.key(text)))
                ? ""
                : text;
    TypedColumn typed;
    DoubleFunction<String> spelling;
    if (!categories.isEmpty()
        && categories.stream().allMatch(c -> Words.exact(Spelling.number(c)).equals(c))) {
      typed =
          numbers()
              .type(numbers().read(cells, false, text -> !NumberText.isNumber(text)), evidence);
      spelling = Words::exact;
    } else if (!categories.isEmpty() && categories.stream().allMatch(ColumnTyper::isIsoDate)) {
      typed = dates().type(DateTyper.read(cells, text -> !DateText.isDate(text)));
      spelling = DateColumn::toText;
    } else {
      return TypedColumn.labels(name, asWritten, cells);
    }
    CellFormat.Values values = (CellFormat.Values) typed.format();
    CellFormat.Labels labels =
        text -> {
          double value = values.value(text);
          return Double.isFinite(value) && !categories.contains(text)
              ? spelling.apply(value)
              : asWritten.label(text);
        };
    return new TypedColumn(
        ColumnSpec.text(name),
        labels,
        cells,
        true,
        typed.problem(),
        typed.messages(),
        typed.found());
  }

  private static boolean isIsoDate(String text) {
    return DateText.isDate(text)
        && DateColumn.toText(DateText.parse(text, DateOrder.DMY)).equals(text);
  }
}
