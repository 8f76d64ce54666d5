package org.extremereg.report.fartail;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** What one tail of one group says of a year, with its facts looked up. */
record FittedYears(TailModel model, GroupFit fit, YearlyRisk risk) {
  /** The settings by which a user asks about years. */
  private static final List<String> QUESTIONS =
      List.of("years", "order", "return-periods", "events", "layer", "above", "below", "year");

  /** Smaller numbers count the years of a record that has no calendar. */
  private static final int FIRST_CALENDAR_YEAR = 1_000;

  /** None unless the model is a far tail regression whose rows have years. */
  static List<FittedYears> of(TailModel model, List<GroupFit> fits) {
    return fits.stream()
        .flatMap(
            fit ->
                fit.facts().all(Fact.Yearly.class).stream()
                    .map(fact -> new FittedYears(model, fit, fact.risk())))
        .toList();
  }

  /**
   * Whether the page leads with years: they were asked about, or the rows are events without a
   * rating factor.
   */
  static boolean lead(TailModel model) {
    return !of(model, model.fits()).isEmpty()
        && (QUESTIONS.stream().anyMatch(model.settings()::containsKey)
            || (!hasFactors(model)
                && of(model, model.fits()).stream().noneMatch(FittedYears::isSample)));
  }

  /** Claims never come in the same number each year, and the waves of a survey do. */
  private boolean isSample() {
    return ofClaims()
        && risk.history().size() > 2
        && risk.history().stream().map(YearlyRisk.Year::count).distinct().count() == 1;
  }

  /** Whether there is a feature besides the time. */
  static boolean hasFactors(TailModel model) {
    List<String> times = of(model, model.fits()).stream().map(one -> one.risk.time()).toList();
    return !times.containsAll(model.spec().featureNames());
  }

  String target() {
    return model.spec().target();
  }

  /** What tells it from the model's other tails; empty if there are none. */
  String name() {
    return FittedTail.name(fit, risk.tail(), Fact.Yearly.class);
  }

  /** Whether each row is an event of its own. */
  boolean ofClaims() {
    return risk.events() == Events.ROWS;
  }

  /** As the summary calls a return level. */
  String extreme() {
    return risk.tail() == Tail.UPPER ? "high" : "low";
  }

  /** Such as "2019"; empty if the figures are those of any year. */
  String year() {
    Integer year = risk.year();
    return year == null
        ? ""
        : year < FIRST_CALENDAR_YEAR ? "year " + year + " of the record" : year.toString();
  }

  /** The years of the record; of a series, those of which at least half was observed. */
  List<YearlyRisk.Year> history() {
    return risk.history().stream().filter(year -> ofClaims() || year.exposure() >= 0.5).toList();
  }

  /** Such as ", 1887 to 2019"; empty without a calendar. */
  String span() {
    List<YearlyRisk.Year> history = history();
    return history.size() < 2 || history.get(0).year() < FIRST_CALENDAR_YEAR
        ? ""
        : ", " + history.get(0).year() + " to " + history.get(history.size() - 1).year();
  }

  /**
   * From the shortest period on. Unless periods were named, a level of yearly maxima adds its own.
   */
  List<YearlyRisk.Point> levels() {
    List<YearlyRisk.Point> asked =
        fit.facts().all(Fact.ReturnLevel.class).stream()
            .filter(level -> level.tail() == risk.tail())
            .map(level -> new YearlyRisk.Point(level.years(), level.value()))
            .toList();
    Stream<YearlyRisk.Point> byLevel =
        fit.facts().first(Fact.FarTail.class).isPresent()
                || model.settings().containsKey("return-periods")
            ? Stream.empty()
            : fit.facts().all(Fact.FarValue.class).stream()
                .filter(value -> value.measure() == Measure.QUANTILE)
                .flatMap(this::asReturnLevel)
                .filter(point -> asked.stream().noneMatch(at -> period(at).equals(period(point))));
    return Stream.concat(asked.stream(), byLevel)
        .sorted(Comparator.comparingDouble(YearlyRisk.Point::years))
        .toList();
  }

  private Stream<YearlyRisk.Point> asReturnLevel(Fact.FarValue value) {
    TailLevel level = ModelParts.level(model.spec(), value.level());
    return Stream.of(new YearlyRisk.Point(1 / level.share(), value.value()))
        .filter(point -> level.tail() == risk.tail());
  }

  Optional<YearlyRisk.Total> total(boolean afterLimits) {
    return risk.totals().stream()
        .filter(total -> total.afterLimits() == afterLimits && !total.levels().isEmpty())
        .findFirst();
  }

  /** Less a cost after limits that they leave as it is. */
  List<YearlyRisk.LayerCost> layers() {
    return risk.layers().stream()
        .filter(
            cost ->
                !cost.afterLimits() || !text(cost.cost()).equals(text(risk.layers().get(0).cost())))
        .toList();
  }

  /** Such as "100". */
  static String period(YearlyRisk.Point point) {
    return Phrases.number(point.years(), Double.NaN);
  }

  static Interval at(List<YearlyRisk.Point> points, double years) {
    return points.stream()
        .filter(point -> point.years() == years)
        .map(YearlyRisk.Point::value)
        .findFirst()
        .orElse(Interval.MISSING);
  }

  private static String text(Interval value) {
    return FittedTail.text(value);
  }
}
