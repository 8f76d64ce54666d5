package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.extremereg.core.backtest.RangeScore;
import org.extremereg.core.backtest.Ranking;
import org.extremereg.core.backtest.Score;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Choices;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.tables.Listings;

/**
 * A scoring as a page: how its ranges held, which forecast is best, and how often each is exceeded.
 */
public record ScoreReport(ScoreResult result) {
  private static final int MOST_RANKINGS = 6;
  private static final int MOST_FORECASTS = 20;

  public Content content() {
    RangeSection ranges = new RangeSection(result);
    List<Figure> figures = new ArrayList<>(List.of(rates()));
    List<Listing> answers =
        new ArrayList<>(List.of(Listings.of("Scores", result.quantileSummary())));
    List<String> reading = new ArrayList<>(ranges.sentences());
    shown(new Caption()).forEach(ranking -> reading.add(sentence(ranking)));
    List<String> notes = new ArrayList<>(notes());
    if (result.plan().hasRivals()) {
      figures.add(0, distances());
    }
    if (!result.ranges().isEmpty()) {
      figures.add(result.plan().hasRivals() ? 1 : 0, ranges.figure());
      answers.add(0, Listings.of("Ranges", result.rangeSummary()));
      notes.add(0, RangeSection.NOTE);
    }
    return new Content(
        "Forecast scores: " + result.plan().actual(),
        Words.count(result.plan().forecasts().size(), "forecast")
            + (result.ordered() ? " · rows in time order" : ""),
        Choices.of("", result.messages()),
        new Headline(tone(), result.verdict(), List.of()),
        result.warnings(),
        reading,
        notes,
        answers,
        figures,
        List.of(Listings.of("The comparison in detail", details(result.scores()))));
  }

  private Headline.Tone tone() {
    List<RangeScore> range = result.leadingRange();
    // Among many groups, some fall short by chance.
    double byChance = range.size() * (1 - result.plan().confidence());
    if (range.stream().filter(RangeScore::tooNarrow).count() > byChance) {
      return Headline.Tone.DOUBTFUL;
    }
    boolean clear = result.plan().hasRivals() ? result.decisive() : !range.isEmpty();
    return clear && result.warnings().isEmpty() && range.stream().noneMatch(RangeScore::tooWide)
        ? Headline.Tone.GOOD
        : Headline.Tone.NEUTRAL;
  }

  private static Table details(Table scores) {
    List<String> shownAbove =
        List.of(
            "Rows",
            "Exceedance rate",
            "Pinball",
            "FZ0",
            "Skill",
            "Verdict",
            "Range",
            "Coverage",
            "Coverage lower bound",
            "Coverage upper bound",
            "Mean width",
            "Interval score");
    return scores.keep(
        scores.schema().names().stream().filter(name -> !shownAbove.contains(name)).toList());
  }

  private List<Ranking> shown(Caption caption) {
    return caption.top(
        result.rankings().stream().filter(ranking -> !ranking.scores().isEmpty()).toList(),
        MOST_RANKINGS,
        "comparison",
        "those with the most rows",
        Ranking::rows);
  }

  private String sentence(Ranking ranking) {
    Score best = ranking.scores().get(0);
    String rivals =
        ranking.scores().size() == 1 || result.rankings().size() == 1
            ? ""
            : " " + ranking.verdict(result.plan().confidence());
    return Words.format(
        "%s, on %s:%s The actual value lay %s %s in %s%% of the rows, where %s%s is right%s.%s",
        title(ranking),
        Words.count(ranking.rows(), "row"),
        rivals,
        Phrases.side(ranking.level().tail()),
        rivals.isEmpty() ? Words.quote(best.forecast().quantile()) : "the best forecast",
        Phrases.number(100 * best.exceedanceRate().estimate(), 1),
        best.tied() > 0 ? "at most " : "",
        Phrases.percent(ranking.level().share()),
        best.tied() > 0 ? Words.format(", and equalled it in %.1f%%", 100 * best.tied()) : "",
        Double.isNaN(best.skill())
            ? ""
            : " Its pinball loss " + Score.againstFixed(best.skill(), "quantile") + ".");
  }

  private List<String> notes() {
    if (!result.plan().hasRivals()) {
      return List.of("Each loss is lower the closer a forecast comes to the true tail.");
    }
    List<String> losses =
        result.rankings().stream()
            .map(Ranking::loss)
            .filter(loss -> !loss.isEmpty())
            .distinct()
            .toList();
    return List.of(
        "The "
            + Phrases.and(losses).replace("Pinball", "pinball")
            + " loss is lower the closer a forecast comes to the true tail.",
        "A small p-value says that a forecast is worse than the best by more than chance; it allows for how many were compared.");
  }

  private String title(Ranking ranking) {
    String level = "level " + Phrases.level(ranking.level().level());
    return Phrases.capitalised(
        result.plan().group() == null ? level : "group " + ranking.group() + ", " + level);
  }

  private Figure distances() {
    Caption caption = new Caption();
    caption.add("Lower is better. A bar that reaches zero is a difference that could be chance.");
    List<Panel> panels = new ArrayList<>();
    for (Ranking ranking : shown(caption)) {
      String axis = ranking.loss() + " loss above the best forecast's";
      panels.add(panel(ranking, axis, "Distance from the best", Score::behind, 0, caption));
    }
    return caption.figure(
        "How far each forecast is behind the best", panels, result.plan().confidence());
  }

  private Figure rates() {
    Caption caption = new Caption();
    caption.add("A correct forecast's bar usually crosses the line.");
    if (result.rankings().stream().flatMap(r -> r.scores().stream()).anyMatch(s -> s.tied() > 0)) {
      caption.add("It falls short where many values equal the forecast.");
    }
    Function<Score, Interval> percent =
        score -> ModelParts.map(score.exceedanceRate(), rate -> 100 * rate);
    String axis = "Percent of rows beyond the forecast";
    List<Panel> panels =
        shown(caption).stream()
            .map(r -> panel(r, axis, "Exceedance rate", percent, 100 * r.level().share(), caption))
            .toList();
    return caption.figure(
        "How often each forecast is exceeded", panels, result.plan().confidence());
  }

  private Panel panel(
      Ranking ranking,
      String axis,
      String name,
      Function<Score, Interval> value,
      double rule,
      Caption caption) {
    List<Score> scores =
        caption.top(
            ranking.scores(), MOST_FORECASTS, "forecast", "the best", score -> -score.rank());
    List<Series> series =
        List.of(Whiskers.of(name, Palette.style(0, 1, 0), scores.stream().map(value).toList()));
    return new Panel(
        title(ranking),
        Axis.of("", scores.stream().map(score -> score.forecast().quantile()).toList()),
        Ranges.whole(axis, series, rule),
        true,
        series,
        List.of(rule));
  }
}
