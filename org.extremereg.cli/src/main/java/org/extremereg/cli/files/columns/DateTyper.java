package org.extremereg.cli.files.columns;

import java.util.ArrayList;
import java.util.List;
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
import org.jspecify.annotations.Nullable;

/**
 * Settles whether a column's dates start with the day or the month.
 *
 * @param order as the user stated it
 */
record DateTyper(@Nullable DateOrder order) {
  /** With the day first, and with the month first. */
  static Readings read(Spellings cells, Predicate<String> isMissing) {
    return new Readings(
        cells,
        isMissing,
        text -> DateText.parse(text, DateOrder.DMY),
        text -> DateText.parse(text, DateOrder.MDY));
  }

  FileColumn type(int position, String name, Readings dates) {
    Spellings cells = dates.spellings();
    int ambiguous = order == null && dates.evidence() == 0 ? dates.firstAmbiguous() : -1;
    // Dates written with points always put the day first.
    boolean open =
        ambiguous >= 0 && !cells.texts().get(ambiguous).matches("\\d+\\. ?\\d+\\. ?\\d+.*");
    Optional<Boolean> byRhythm =
        open && cells.complete() ? dayFirstByRhythm(dates) : Optional.empty();
    boolean dayFirst =
        order != null ? order == DateOrder.DMY : byRhythm.orElse(dates.evidence() >= 0);
    int stray = dates.firstStray(dayFirst);
    String problem = "";
    List<Message> warnings = new ArrayList<>();
    if (stray >= 0) {
      problem =
          cells.cell(name, stray)
              + ", which is not a date like the others. Correct the cell, or check --date-order.";
    } else if (byRhythm.isPresent()) {
      warnings.add(
          Message.warning(
                  "%s, read with the %s first, which makes a regular series.",
                  cells.cell(name, ambiguous), dayFirst ? "day" : "month")
              .withRemedy("If that is wrong, give --date-order."));
    } else if (open) {
      problem =
          cells.cell(name, ambiguous)
              + ", which may start with the day or the month. Give --date-order dmy or --date-order mdy.";
    }
    if (cells.texts().stream().anyMatch(DateText::hasShortYear)) {
      warnings.add(
          Message.warning(
              "The two-digit years in %s were read as 1930 to 2029.", Words.quote(name)));
    }
    return new FileColumn(
        position,
        new ColumnSpec(name, ColumnType.DATE),
        dates.format(dayFirst),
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
}
