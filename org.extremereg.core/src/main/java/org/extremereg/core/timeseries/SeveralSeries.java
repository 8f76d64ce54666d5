package org.extremereg.core.timeseries;

import java.util.List;
import java.util.Optional;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Notices a table that holds several series, in which a lag would pass from one to another. */
final class SeveralSeries {
  private SeveralSeries() {}

  /** A warning, or with a lag a refusal. */
  static Optional<Message> check(Table table, Timing timing, @Nullable String group) {
    String order = timing.order();
    if (order == null) {
      if (timing.panel() != null) {
        throw new InputException(
            "A panel needs the time of each row, and no column was recognised as that. Choose it with "
                + Words.setting("Order")
                + ".");
      }
      return Optional.empty();
    }
    List<TimeOrder> series = TimeOrder.of(table, order).split(table, group, timing.panel());
    int repeats = series.stream().mapToInt(TimeOrder::repeats).sum();
    if (!TimeColumn.holdsSeveralSeries(repeats, table.rows())) {
      return Optional.empty();
    }
    Optional<String> units = TimeColumn.unitsOf(table, table.column(order).name());
    // Sorted rows that nothing tells apart may be finer periods, such as the months of a year.
    if (units.isEmpty() && series.stream().allMatch(TimeOrder::isListedByTime)) {
      return Optional.empty();
    }
    Message problem =
        Message.warning(
                "The table seems to hold several series%s, as %s repeats a time in %s.",
                units.map(name -> ", one for each value of " + Words.quote(name)).orElse(""),
                Words.quote(order),
                Words.count(repeats, "row"))
            .withDetail(
                "%s Name the column that tells them apart in %s for one pooled fit, or in %s for a fit of each.",
                timing.lag() > 0
                    ? "A lag would pass from one series to another."
                    : "The intervals take them for one.",
                Words.setting("Panel"),
                Words.setting("Group"));
    if (timing.lag() > 0) {
      throw new InputException(problem.text());
    }
    return Optional.of(problem);
  }
}
