package org.extremereg.report.fartail;

import static org.extremereg.report.fartail.FittedTail.text;
import static org.extremereg.report.fartail.FittedYears.period;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** One tail's yearly figures in words. Every sentence starts in lower case. */
record YearlyReading(FittedYears years) {
  /** The return periods that floods and solvency are usually judged by. */
  private static final double FLOOD = 100;

  private static final double SOLVENCY = 200;
  private static final int MOST_OTHER_PERIODS = 3;

  /**
   * The answer to one question.
   *
   * @param asked whether the user named it
   * @param size by which groups are ranked
   */
  record Answer(boolean asked, double size, String sentence, List<String> details) {
    Stream<String> sentences() {
      return Stream.concat(Stream.of(sentence), details.stream());
    }

    String paragraph() {
      return Stream.concat(Stream.of(sentence), details.stream().map(Phrases::capitalised))
          .collect(Collectors.joining(" "));
    }
  }

  /** The one to lead with comes first. */
  List<Answer> answers() {
    return Stream.of(
            risk().layers().stream().limit(1).map(this::layer),
            risk().passages().stream().map(this::passage),
            years.total(false).map(this::total).or(this::level).stream())
        .flatMap(answers -> answers)
        .toList();
  }

  /** What a row was taken to be, and how many years were observed. */
  String basis() {
    String span = Words.years(risk().years());
    String record =
        switch (risk().events()) {
          case MAXIMA ->
              Words.format(
                  "the %s value in each of %s",
                  Phrases.end(risk().tail()), Words.count(risk().count(), "year"));
          case STORMS ->
              Words.count(risk().count(), "separate event") + " in " + span + " of readings";
          case ROWS, AUTO ->
              Words.count(risk().count(), "row") + ", each an event of its own, in " + span;
        };
    return "the " + figures() + " rest on " + record + years.span() + ".";
  }

  /** Empty without a time column. */
  Optional<String> trend() {
    if (risk().year() == null) {
      // The textbook fit, and a record of few years, look for no trend.
      boolean tested =
          years.fit().tests().stream()
              .anyMatch(test -> test.test().startsWith("Trend in") && test.pValue() >= 0);
      String cause = tested ? "no clear trend shows" : "no trend was looked for";
      return Optional.of(cause + ", so the " + figures() + " are those of any year.")
          .filter(any -> risk().history().size() > 1);
    }
    return Optional.of(
        Stream.concat(
                Stream.of("the " + figures() + " are for " + years.year() + "."),
                risk().trends().stream().map(this::trend).map(Phrases::capitalised))
            .collect(Collectors.joining(" ")));
  }

  /** The average year and the worst ones, after limits if there are any. */
  Optional<String> averages() {
    return years.total(true).or(() -> years.total(false)).map(YearlyReading::averages);
  }

  private static String averages(YearlyRisk.Total total) {
    if (total.mean().missing()) {
      return "the tail is so heavy that its mean may be infinite, so no average year and no shortfall are given.";
    }
    YearlyRisk.Point lead = usual(total.levels(), SOLVENCY);
    Interval shortfall = FittedYears.at(total.shortfalls(), lead.years());
    return Words.format(
        "%san average year totals %s%s.",
        total.afterLimits() ? "after limits, " : "",
        text(total.mean()),
        shortfall.missing()
            ? ""
            : Words.format(
                ", and the years beyond the 1-in-%s total average %s",
                period(lead), text(shortfall)));
  }

  private String trend(YearlyRisk.Trend trend) {
    String growth = YearlyPhrases.change(ModelParts.map(trend.perYear(), s -> 100 * s), "%");
    return switch (trend.of()) {
      case LEVEL ->
          Words.format(
              "the 10-year %s %s.", years.extreme(), YearlyPhrases.change(trend.perYear(), ""));
      case SIZE -> "the size of an event " + growth + ".";
      case COUNT -> "the number of events " + growth + since() + ".";
      case LARGE_SHARE -> "the share of large events " + growth + ".";
    };
  }

  /** A count that has changed its course is expected only for its later years. */
  private String since() {
    List<YearlyRisk.Year> history = years.risk().history();
    return history.stream()
        .filter(year -> !Double.isNaN(year.expected()))
        .findFirst()
        .filter(year -> !year.equals(history.get(0)))
        .map(year -> ", going by the years since " + year.year())
        .orElse("");
  }

  private Answer layer(YearlyRisk.LayerCost cost) {
    String limited =
        years.layers().stream()
            .filter(YearlyRisk.LayerCost::afterLimits)
            .map(after -> " before limits, and " + text(after.cost()) + " after them")
            .findFirst()
            .orElse("");
    return new Answer(
        true,
        cost.cost().estimate(),
        Words.format(
            "%sthe layer from %s is expected to cost %s a year%s.",
            when(), YearlyPhrases.layer(cost.layer()), text(cost.cost()), limited),
        List.of(
            Words.format(
                "the events on record would have cost it %s a year%s.",
                YearlyPhrases.recorded(cost),
                risk().year() == null ? "" : ", as they were, without the trend")));
  }

  private Answer passage(YearlyRisk.Passage passage) {
    return new Answer(
        true,
        passage.chance().estimate(),
        Words.format(
            "%sthe chance that %s goes %s %s%s is %s.",
            when(),
            years.ofClaims() ? "a single " + target() : target(),
            Phrases.side(risk().tail()),
            YearlyPhrases.amount(passage.value()),
            risk().year() == null ? " within a year" : "",
            YearlyPhrases.chance(passage.chance())),
        List.of(
            passage.chance().estimate() > 0
                ? "that is " + YearlyPhrases.often(passage.years()) + ", on average."
                : "that value lies beyond the end of the fitted tail, which is itself uncertain."));
  }

  private Answer total(YearlyRisk.Total total) {
    YearlyRisk.Point lead = usual(total.levels(), SOLVENCY);
    Optional<YearlyRisk.Total> limited = years.total(true);
    List<String> details =
        Stream.of(FittedYears.at(years.levels(), lead.years()))
            .filter(single -> !single.missing())
            .map(
                single ->
                    Words.format(
                        "that adds up all of a year's events. A single event passes %s once in %s years%s.",
                        text(single), period(lead), limited.isPresent() ? ", before limits" : ""))
            .toList();
    return new Answer(
        false,
        lead.value().estimate(),
        Words.format(
            "%sthe 1-in-%s year's total of %s is %s%s.",
            when(),
            period(lead),
            target(),
            text(lead.value()),
            limited
                .map(after -> text(FittedYears.at(after.levels(), lead.years())))
                .map(after -> " before limits, and " + after + " after them")
                .orElse("")),
        details);
  }

  private Optional<Answer> level() {
    List<YearlyRisk.Point> levels = years.levels();
    if (levels.isEmpty()) {
      return Optional.empty();
    }
    YearlyRisk.Point lead = usual(levels, years.ofClaims() ? SOLVENCY : FLOOD);
    double size = risk().tail().sign() * lead.value().estimate();
    List<String> others =
        Rows.spanning(levels.stream().filter(at -> !at.equals(lead)).toList(), MOST_OTHER_PERIODS)
            .stream()
            .map(
                at ->
                    Words.format(
                        "the %s-year %s is %s", period(at), years.extreme(), text(at.value())))
            .toList();
    return Optional.of(
        new Answer(
            false,
            size,
            Words.format(
                "%sthe %s-year %s of %s is %s.",
                when(), period(lead), years.extreme(), target(), text(lead.value())),
            others.isEmpty() ? List.of() : List.of(Phrases.and(others) + ".")));
  }

  /** That of the usual period if it is there, or else of the longest. */
  private static YearlyRisk.Point usual(List<YearlyRisk.Point> points, double period) {
    return points.stream()
        .filter(point -> point.years() == period)
        .findFirst()
        .orElse(points.get(points.size() - 1));
  }

  /** Where there are two tails, it says which is meant. */
  private String figures() {
    return years.fit().facts().all(Fact.Yearly.class).size() > 1
        ? years.extreme() + "s"
        : "figures";
  }

  private String when() {
    return risk().year() == null ? "" : "in " + years.year() + ", ";
  }

  private String target() {
    return Words.quote(years.target());
  }

  private YearlyRisk risk() {
    return years.risk();
  }
}
