package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.BacktestVerdict;
import org.extremereg.core.forecast.ForecastOptions;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.forecast.ForecastResult;
import org.extremereg.core.forecast.SeriesForecast;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Choices;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Panel;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.tables.Listings;

/** The risk manager's page: the next period's risk, the record behind it, and the other methods. */
public record ForecastReport(ForecastResult result) {
  private static final int MOST_SERIES_DRAWN = 6;
  private static final int MOST_SERIES_TOLD = 3;
  private static final Comparator<SeriesForecast> BY_RISK =
      Comparator.comparingDouble(one -> one.next().get(0).valueAtRisk());

  public Content content() {
    ForecastListings tables = new ForecastListings(options(), byUrgency(), !result.inOneUnit());
    List<Listing> details =
        new ArrayList<>(new RecordParts(result.backtest()).exceptions(past -> wordsOf(past)::loss));
    Stream.of(
            tables.ranking(),
            Listings.of("Backtest", result.tests()),
            Listings.of("Summary", Listings.withoutNumbers(result.summary())))
        .filter(listing -> !listing.rows().isEmpty())
        .forEach(details::add);
    return new Content(
        "Risk forecast: " + options().target(),
        subtitle(),
        Choices.of("", result.messages()),
        headline(),
        result.warnings(),
        reading(),
        notes(),
        List.of(tables.next()),
        figures(),
        details);
  }

  /** The headline and the reading, for a terminal. */
  public List<String> sentences() {
    Headline headline = headline();
    return Stream.of(List.of(headline.sentence()), headline.reasons(), reading())
        .flatMap(List::stream)
        .toList();
  }

  private ForecastOptions options() {
    return result.plan().options();
  }

  private boolean grouped() {
    return options().group() != null;
  }

  private RiskReading words(SeriesForecast series) {
    return new RiskReading(options(), series);
  }

  private RiskReading wordsOf(BacktestSeries past) {
    return words(
        result.series().stream()
            .filter(one -> one.group().equals(past.group()))
            .findFirst()
            .orElseThrow());
  }

  private String subtitle() {
    SeriesForecast first = result.series().get(0);
    String extent =
        grouped()
            ? Words.format("%,d series by ", result.series().size()) + options().group()
            : Words.count(first.periods(), words(first).period()) + " to " + first.lastPeriod();
    return extent + " · " + options().method().label();
  }

  /** Alarms first; then each kind of series by itself, the largest value at risk first. */
  private List<SeriesForecast> byUrgency() {
    BacktestResult backtest = result.backtest();
    Comparator<SeriesForecast> alarms =
        Comparator.comparing(one -> one.record().stream().noneMatch(backtest::anytimeAlarm));
    return result.series().stream()
        .sorted(alarms.thenComparing(SeriesForecast::input).thenComparing(BY_RISK.reversed()))
        .toList();
  }

  private Headline headline() {
    BacktestVerdict verdict = new BacktestVerdict(result.backtest(), true);
    Headline.Tone tone = RecordParts.tone(verdict, result.warnings());
    List<String> reasons = List.of(verdict.sentence());
    if (result.series().size() == 1) {
      return new Headline(tone, words(result.series().get(0)).headline(), reasons);
    }
    // Among many series, some light is yellow by chance.
    return new Headline(
        tone == Headline.Tone.DOUBTFUL ? Headline.Tone.NEUTRAL : tone, riskiest(), reasons);
  }

  private String riskiest() {
    if (!result.inOneUnit()) {
      return "The series are in different units, so none can be called the riskiest.";
    }
    SeriesForecast one = Collections.max(result.series(), BY_RISK);
    return "The riskiest series is " + Words.quote(one.group()) + ". " + words(one).headline();
  }

  private List<String> reading() {
    List<String> sentences = new ArrayList<>();
    if (result.series().size() == 1) {
      RiskReading words = words(result.series().get(0));
      words.series().next().forEach(next -> sentences.add(words.next(next)));
      sentences.addAll(words.record());
    } else {
      byUrgency().stream()
          .limit(MOST_SERIES_TOLD)
          .forEach(one -> sentences.add(one.group() + ": " + words(one).next(one.next().get(0))));
      sentences.add(
          "Each series stands alone, and these figures do not add up. For a book of positions, use the Portfolio Risk Forecaster.");
    }
    sentences.addAll(new RecordParts(result.backtest()).supervisory());
    Map<String, List<String>> groupsOfInput = new LinkedHashMap<>();
    for (SeriesForecast one : result.series()) {
      groupsOfInput.computeIfAbsent(words(one).input(), key -> new ArrayList<>()).add(one.group());
    }
    groupsOfInput.forEach(
        (input, groups) ->
            sentences.add(
                groupsOfInput.size() == 1 ? input : "In " + Words.list(groups) + ", " + input));
    return sentences;
  }

  private List<String> notes() {
    return List.of(
        RiskReading.DEFINITIONS,
        "Both are estimates from this series' own past, and a loss can be far larger than either.",
        Words.format(
            "The alarm may be read after every period: for correct forecasts, the chance that it ever sounds is at most %s.",
            Words.percent(1 - options().confidence())));
  }

  private List<Figure> figures() {
    List<SeriesForecast> tested =
        byUrgency().stream().filter(one -> !one.record().isEmpty()).toList();
    String level = ForecastPlan.confidenceOf(options().tailLevels().get(0));
    String title = "Past forecasts of the " + level + " value at risk";
    if (tested.isEmpty()) {
      return List.of(new Figure(title, "The history is too short to have any.", List.of()));
    }
    Caption caption = new Caption();
    caption.add("An exceedance is a loss beyond the value at risk that was forecast for it.");
    List<SeriesForecast> drawn =
        caption.first(tested, MOST_SERIES_DRAWN, "record", "in the order of the table");
    ExceedanceCharts charts =
        new ExceedanceCharts(
            "Value at risk",
            "Expected shortfall",
            Math.max(2, drawn.size()),
            options().confidence());
    List<Panel> panels = new ArrayList<>();
    for (SeriesForecast one : drawn) {
      BacktestSeries past = one.record().get(0);
      String recent =
          (grouped() ? one.group() + ": the last " : "The last ")
              + Words.count(past.recentRows(), words(one).period());
      panels.add(
          charts.overTime(
              recent, words(one).axis(), past, past.rows() - past.recentRows(), caption));
      if (drawn.size() == 1 && past.rows() > past.recentRows()) {
        panels.add(charts.overTime("The whole record", words(one).axis(), past, 0, caption));
      }
    }
    return List.of(
        caption.figure(title, panels, options().confidence()),
        charts.counts(
            drawn.stream().map(one -> one.record().get(0)).toList(),
            past -> (grouped() ? past.group() + ": " : "") + level + " value at risk",
            new Caption()));
  }
}
