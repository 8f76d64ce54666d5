package org.extremereg.report.figures;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Series;
import org.extremereg.report.parts.GroupRanking;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** Collects what a figure's reader must know, above all what it leaves out. */
public final class Caption {
  private final Set<String> sentences = new LinkedHashSet<>();
  private boolean chosenShape;
  private boolean shrunk;

  public void add(String sentence) {
    sentences.add(sentence);
  }

  @SuppressWarnings("AnnotateFormatMethod") // As for Words.format.
  public void add(String pattern, Object... values) {
    add(Words.format(pattern, values));
  }

  /** The first {@code most} items, which {@code which} describes. */
  public <T> List<T> first(List<T> items, int most, String noun, String which) {
    noteCut(items.size(), most, noun, which);
    return items.subList(0, Math.min(most, items.size()));
  }

  /** The {@code most} items that score highest, which {@code which} describes, in their order. */
  public <T> List<T> top(
      List<T> items, int most, String noun, String which, ToDoubleFunction<T> score) {
    noteCut(items.size(), most, noun, which);
    return ModelParts.top(items, most, score);
  }

  /** The {@code most} riskiest of the fits. */
  public List<GroupFit> groups(TailModel model, List<GroupFit> fits, int most) {
    GroupRanking ranking = new GroupRanking(model);
    noteCut(fits.size(), most, "group", ranking.criterion());
    return ranking.riskiest(fits, most);
  }

  private void noteCut(int count, int most, String noun, String which) {
    if (count > most) {
      add("Showing %d of %s: %s.", most, Words.count(count, noun), which);
    }
  }

  /** Says which levels the fits lack, and what their intervals ignore. */
  public void explainGaps(TailModel model, List<GroupFit> fits) {
    List<String> unfitted =
        model.spec().levels().stream()
            .filter(
                level -> fits.stream().anyMatch(fit -> ModelParts.failure(fit, level).isPresent()))
            .map(level -> Phrases.level(level.level()))
            .toList();
    if (!unfitted.isEmpty()) {
      add(
          "Not fitted%s: level %s.",
          fits.size() > 1 ? " in every group" : "", Phrases.some(unfitted));
    }
    chosenShape = ModelParts.shapeWasChosen(fits);
    shrunk = fits.stream().anyMatch(ModelParts::isShrunk);
  }

  /** At most {@code most} levels, evenly spread. */
  public <T> List<T> levels(List<T> levels, int most) {
    if (levels.size() > most) {
      add("Showing %d of %s.", most, Words.count(levels.size(), "level"));
    }
    return Rows.spanning(levels, most);
  }

  /** The groups that were fitted. */
  public List<GroupFit> fitted(List<GroupFit> fits) {
    List<String> failed = fits.stream().filter(f -> !f.fitted()).map(GroupFit::group).toList();
    if (!failed.isEmpty()) {
      add("Not fitted: " + Words.list(failed) + ".");
    }
    return fits.stream().filter(GroupFit::fitted).toList();
  }

  /** A figure whose caption starts by saying what its bands and bars are. */
  public Figure figure(String title, List<Panel> panels, double confidence) {
    List<Series> drawn = panels.stream().flatMap(panel -> panel.series().stream()).toList();
    boolean bands = hasIntervals(drawn, Series.Shape.CURVE);
    boolean bars = hasIntervals(drawn, Series.Shape.WHISKERS);
    List<String> all = new ArrayList<>(sentences);
    if (bands || bars) {
      all.add(
          0,
          Words.format(
              "%s are %s confidence intervals%s.",
              bands ? bars ? "Bands and bars" : "Bands" : "Bars",
              Words.percent(confidence),
              bands ? ", point by point" : ""));
    }
    if (chosenShape && (bands || bars)) {
      all.add(Phrases.CHOSEN_SHAPE);
    }
    if (drawn.stream().anyMatch(Caption::lacksInterval)) {
      all.add(
          shrunk
              ? "Estimates that a penalty shrank have no intervals."
              : bands || bars
                  ? "Some estimates have no interval."
                  : "The model has no confidence intervals.");
    }
    return new Figure(title, String.join(" ", all), panels);
  }

  /** A figure that draws no confidence intervals. */
  public Figure figure(String title, List<Panel> panels) {
    return new Figure(title, String.join(" ", sentences), panels);
  }

  private static boolean hasIntervals(List<Series> drawn, Series.Shape shape) {
    return drawn.stream().anyMatch(each -> each.shape() == shape && each.points().hasIntervals());
  }

  private static boolean lacksInterval(Series series) {
    return IntStream.range(0, series.points().lower().length)
        .anyMatch(i -> Double.isFinite(series.points().y()[i]) && !series.points().bounded(i));
  }
}
