package org.extremereg.report.risk;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.BacktestVerdict;
import org.extremereg.core.backtest.Check;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Choices;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Panel;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.tables.Listings;

/** A backtest as a page: for each series, the exceedances over time and their running count. */
public record BacktestReport(BacktestResult result) {
  private static final int MOST_SERIES = 8;

  public Content content() {
    int rows = result.series().stream().mapToInt(BacktestSeries::rows).sum();
    RecordParts parts = new RecordParts(result);
    Stream<String> counts = shown().stream().map(one -> sentence(one) + reasonForAlarm(one));
    return new Content(
        "Tail risk backtest: " + result.plan().actual(),
        Words.count(rows, "forecast") + " tested",
        Choices.of("", result.messages()),
        headline(),
        result.warnings(),
        Stream.concat(counts, parts.supervisory().stream()).toList(),
        List.of(
            "This verdict is for a single look at the record. A schedule that looks every day should read the anytime-valid alarm, which takes longer to sound."),
        List.of(),
        List.of(exceedances(), charts().counts(shown(), this::title, caption())),
        Stream.concat(
                parts.exceptions(one -> Phrases::roughly).stream(),
                Stream.of(Listings.of("Scores and tests", result.tests())))
            .toList());
  }

  private Headline headline() {
    BacktestVerdict verdict = new BacktestVerdict(result, false);
    return new Headline(
        RecordParts.tone(verdict, result.warnings()), verdict.sentence(), List.of());
  }

  /** If not all fit on the page, those that raise the alarm come first. */
  private List<BacktestSeries> shown() {
    List<BacktestSeries> all = result.series();
    return all.size() <= MOST_SERIES
        ? all
        : all.stream().sorted(Comparator.comparing(s -> !s.alarm())).limit(MOST_SERIES).toList();
  }

  private String sentence(BacktestSeries series) {
    TailLevel level = series.forecast().level();
    return Words.format(
        "%s: in %,d of %s, %s was %s its %s quantile forecast; correct forecasts would give about %s.",
        title(series),
        series.exceedances().length,
        Words.count(series.rows(), series.recent().period()),
        Words.quote(result.plan().actual()),
        Phrases.side(level.tail()),
        Phrases.percent(level.level()),
        ExceedanceCharts.expected(series.expectedExceedances()));
  }

  /** A single series' reason is the overall verdict already. */
  private String reasonForAlarm(BacktestSeries series) {
    return series.alarm() && result.series().size() > 1
        ? series.result(Check.ALARM).map(test -> " " + test.verdict()).orElse("")
        : "";
  }

  private String title(BacktestSeries series) {
    String level = "level " + Phrases.level(series.forecast().level().level());
    String name =
        result.plan().hasRivals()
            ? Words.quote(series.forecast().quantile()) + ", " + level
            : level;
    return Phrases.capitalised(
        result.plan().group() == null ? name : "group " + series.group() + ", " + name);
  }

  private ExceedanceCharts charts() {
    return new ExceedanceCharts(
        Measure.QUANTILE.label() + " forecast",
        Measure.EXPECTED_SHORTFALL.label() + " forecast",
        shown().size(),
        result.plan().confidence());
  }

  private Figure exceedances() {
    Caption caption = caption();
    caption.add("An exceedance is an actual value beyond its quantile forecast.");
    String actual = result.plan().actual();
    List<Panel> panels =
        shown().stream()
            .map(one -> charts().overTime(counted(one), actual, one, 0, caption))
            .toList();
    return caption.figure(
        "Exceedances of " + actual + " over time", panels, result.plan().confidence());
  }

  private String counted(BacktestSeries one) {
    return Words.format(
        "%s: %s, %s expected%s",
        title(one),
        Words.count(one.exceedances().length, "exceedance"),
        ExceedanceCharts.expected(one.expectedExceedances()),
        one.alarm() ? "; the tests raise the alarm" : "");
  }

  private Caption caption() {
    Caption caption = new Caption();
    if (result.series().size() > MOST_SERIES) {
      caption.add("Showing %d of %,d series, alarms first.", MOST_SERIES, result.series().size());
    }
    return caption;
  }
}
