package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.extremereg.core.backtest.RangeScore;
import org.extremereg.core.backtest.Score;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.ModelParts;

/** What the scorer's page says and draws of its ranges. */
record RangeSection(ScoreResult result) {
  static final String NOTE =
      "A value on an end of a range counts as inside it. The interval score is the width plus a penalty for each miss, so lower is better.";

  private static final int MOST_SENTENCES = 4;
  private static final int MOST_PANELS = 6;
  private static final int MOST_BARS = 20;

  /** On the best range of each group and pair of levels. */
  List<String> sentences() {
    List<RangeScore> best = result.ranges().stream().filter(score -> score.rank() == 1).toList();
    return new Caption()
        .top(best, MOST_SENTENCES, "range", "those with the most rows", RangeScore::rows).stream()
            .map(this::sentence)
            .toList();
  }

  private String sentence(RangeScore score) {
    boolean inHeadline = result.leadingRange().equals(List.of(score));
    return Words.format(
        "%s%s %s %s wide on average, and its interval score is %s%s.",
        result.plan().group() == null ? "" : "Group " + score.group() + ": ",
        result.plan().hasRivals()
            ? Words.quote(score.range().name())
            : "The " + score.range().label(),
        inHeadline ? "is" : score.held() + ". It is",
        Words.rounded(score.width()),
        Words.rounded(score.score()),
        Double.isNaN(score.skill()) ? "" : ", which " + Score.againstFixed(score.skill(), "range"));
  }

  Figure figure() {
    Caption caption = new Caption();
    caption.add(
        "A correct range's bar usually crosses the line, or passes it if many values lie on its ends.");
    Map<Double, List<RangeScore>> byLevels =
        result.ranges().stream()
            .collect(
                Collectors.groupingBy(
                    s -> s.range().nominal(), LinkedHashMap::new, Collectors.toList()));
    List<Panel> panels = new ArrayList<>();
    for (double nominal :
        caption.top(
            List.copyOf(byLevels.keySet()), MOST_PANELS, "range", "the widest", share -> share)) {
      panels.add(panel(byLevels.getOrDefault(nominal, List.of()), caption));
    }
    return caption.figure("How often each range held", panels, result.plan().confidence());
  }

  private Panel panel(List<RangeScore> all, Caption caption) {
    List<RangeScore> shown =
        caption.top(all, MOST_BARS, "range", "those with the most rows", RangeScore::rows);
    List<Interval> percents =
        shown.stream().map(s -> ModelParts.map(s.coverage(), share -> 100 * share)).toList();
    List<Series> series = List.of(Whiskers.of("Coverage", Palette.style(0, 1, 0), percents));
    double rule = 100 * all.get(0).range().nominal();
    return new Panel(
        all.get(0).range().label(),
        Axis.of("", shown.stream().map(this::label).toList()),
        Ranges.whole("Percent of rows inside the range", series, rule),
        true,
        series,
        List.of(rule));
  }

  private String label(RangeScore score) {
    if (result.plan().group() == null) {
      return score.range().name();
    }
    return score.group() + (result.plan().hasRivals() ? ": " + score.range().name() : "");
  }
}
