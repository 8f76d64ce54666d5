package org.extremereg.core.data.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.time.DateOrder;
import org.extremereg.core.data.time.DateText;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Settles whether a column's dates start with the day or the month. */
record DateTyper(String name, TextRules rules) {
  /** With the day first, and with the month first. */
  static Readings read(Spellings cells, Predicate<String> isMissing) {
    return new Readings(
        cells,
        isMissing,
        text -> DateText.parse(text, DateOrder.DMY),
        text -> DateText.parse(text, DateOrder.MDY));
  }

  TypedColumn type(Readings dates) {
    DateOrder order = rules.dateOrder();
    Origin origin = rules.origin();
    Spellings cells = dates.spellings();
    int ambiguous = order == null && dates.evidence() == 0 ? dates.firstAmbiguous() : -1;
    // Dates written with points always put the day first.
    boolean open =
        ambiguous >= 0 && !cells.texts().get(ambiguous).matches("\\d+\\. ?\\d+\\. ?\\d+.*");
    Optional<Boolean> byRhythm =
        open && cells.complete() && !rules.rowsStandAlone()
            ? dayFirstByRhythm(dates)
            : Optional.empty();
    boolean dayFirst =
        order != null ? order == DateOrder.DMY : byRhythm.orElse(dates.evidence() >= 0);
    int stray = dates.firstStray(dayFirst);
    String problem = "";
    List<Message> warnings = new ArrayList<>();
    if (stray >= 0) {
      problem =
          cells.cell(name, stray, origin)
              + ", which is not a date like the others. "
              + origin.forStrayDate();
    } else if (byRhythm.isPresent()) {
      warnings.add(
          Message.note(
                  "%s, read with the %s first, which makes a regular series.",
                  cells.cell(name, ambiguous, origin), dayFirst ? "day" : "month")
              .withRemedy("%s", origin.forOpenOrder("If that is wrong, give --date-order.")));
    } else if (open) {
      problem =
          cells.cell(name, ambiguous, origin)
              + ", which may start with the day or the month. "
              + origin.forOpenOrder("Give --date-order dmy or --date-order mdy.");
    }
    if (cells.texts().stream().anyMatch(DateText::hasShortYear)) {
      warnings.add(
          Message.note("The two-digit years in %s were read as 1930 to 2029.", Words.quote(name)));
    }
    boolean shown = dates.evidence() != 0 || ambiguous >= 0;
    return new TypedColumn(
        new ColumnSpec(name, ColumnType.DATE),
        dates.format(dayFirst),
        cells,
        !problem.isEmpty(),
        problem,
        warnings,
        shown
            ? Map.of(
                TextRules.dateOrderKey(name),
                Words.option(dayFirst ? DateOrder.DMY : DateOrder.MDY))
            : Map.of());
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
}
