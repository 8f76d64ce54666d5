package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.Optional;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Events;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Says what was read from a sample's time, and which rows the yearly figures leave out. */
record TimelineNotes(Sample sample, Timeline line) {
  Diagnostics of(Events chosen) {
    ObservedYears years = line.years();
    Message note =
        Message.note(
            switch (line.events()) {
              case STORMS ->
                  "The rows were taken as readings over %s, and a run of extreme ones as one event.";
              case MAXIMA ->
                  line.holdsMaxima()
                      ? "The rows were taken as the extremes of %s, one for each."
                      : "Return levels rest on each year's most extreme row, over %s.";
              case ROWS, AUTO -> "Each row was taken as an event of its own, over %s.";
            },
            Words.years(years.total()));
    if (line.isDated()) {
      note = note.withDetail("Their time is %s.", Words.quote(line.time()));
    }
    double missing = years.span() - years.total();
    if (missing >= 1) {
      note = note.withDetail("Gaps of %s in all are not counted.", Words.years(missing));
    }
    if (line.events() == Events.ROWS && Arrays.stream(values()).anyMatch(Double::isNaN)) {
      note = note.withDetail("A row without a value is no event, and adds nothing to a year.");
    }
    if (chosen == Events.AUTO && line.events() != Events.ROWS) {
      note =
          note.withRemedy(
              "If each is an event of its own, such as a claim, choose rows under %s.",
              Words.setting("Events"));
    }
    return Diagnostics.NONE.with(note).with(strays()).with(incompleteEnd());
  }

  private Optional<Message> strays() {
    long strays = line.isDated() ? line.strays(sample) : 0;
    return strays == 0
        ? Optional.empty()
        : Optional.of(
            Message.warning(
                    "The yearly figures leave out %s that %s dates apart from the others, outside %d to %d.",
                    Words.count(strays, "row"),
                    Words.quote(line.time()),
                    (int) line.dated().times()[0],
                    (int) line.latest())
                .withRemedy("Check those dates."));
  }

  private Optional<Message> incompleteEnd() {
    double[] exposures = line.years().exposures();
    double[] times = line.dated().times();
    boolean onlyYears =
        line.isDated() && Arrays.stream(times).allMatch(time -> time % 1 == times[0] % 1);
    return onlyYears
            && exposures.length > 1
            && exposures[exposures.length - 1] < exposures[exposures.length - 2]
        ? Optional.of(
            Message.warning(
                    "The year %d has far fewer rows than the one before, so it was taken to be incomplete.",
                    (int) line.latest())
                .withRemedy(
                    "If it is whole, choose the rows' dates under %s.", Words.setting("Order")))
        : Optional.empty();
  }

  private double[] values() {
    return sample.arranged().numbers(sample.spec().target());
  }
}
