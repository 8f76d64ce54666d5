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

  /**
   * A stop, or a note where it hardly matters: without a lag, self-normalized intervals follow the
   * same windows of time as a panel's.
   */
  static Optional<Message> check(
      Table table, Timing timing, @Nullable String group, TimeSeriesInference inference) {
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
    Message several =
        Message.note(
                "The table seems to hold several series%s, as %s repeats a time in %s.",
                units.map(name -> ", one for each value of " + Words.quote(name)).orElse(""),
                Words.quote(order),
                Words.count(repeats, "row"))
            .withRemedy(
                "Name the column that tells them apart in %s for one pooled fit, or in %s for a fit of each.",
                Words.setting("Panel"), Words.setting("Group"));
    if (timing.lag() == 0 && inference == TimeSeriesInference.SELF_NORMALIZED) {
      return Optional.of(several.withDetail("They were pooled."));
    }
    throw new InputException(
        several
            .as(Message.Kind.STOP)
            .withDetail(
                timing.lag() > 0
                    ? "A lag would pass from one series to another."
                    : "These intervals would take them for one."));
  }
}
