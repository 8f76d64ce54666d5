package org.extremereg.report.figures.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.parts.Measures;
import org.jspecify.annotations.Nullable;

/** An extrapolated tail's curves, with its tail index and their stability in k. */
record ExtrapolationFigures(CurveFigures shared, TailModel model, @Nullable Measure chosen) {
  /** Three measures at several levels would hide one another, so each then has its own figure. */
  List<Figure> figures() {
    ModelSpec spec = model.spec();
    List<Measure> measures = Measures.ordered(spec);
    boolean apart = chosen == null && spec.levels().size() > 1 && !spec.features().isEmpty();
    Measure first = apart ? measures.get(0) : chosen;
    List<Figure> figures = new ArrayList<>();
    if (first != Measure.TAIL_INDEX) {
      figures.add(shared.curves(first));
    }
    Figure stability =
        stability(first != null || spec.levels().size() == 1 ? first : measures.get(0));
    Stream.of(tailIndex(), stability).filter(f -> !f.panels().isEmpty()).forEach(figures::add);
    if (figures.isEmpty()) {
      return List.of(stability);
    }
    boolean single =
        shared.fits(shared.drawing(first), CurveFigures.MOST_GROUPS).size() == 1
            && spec.features().size() <= 1;
    List<Figure> all = new ArrayList<>(single ? List.of(joined(figures)) : figures);
    boolean direct = chosen == null && model.fits().stream().anyMatch(Drawing::hasDirectExtremiles);
    measures.stream()
        .skip(1)
        .filter(measure -> apart || (direct && measure == Measure.EXTREMILE))
        .forEach(measure -> all.add(shared.curves(measure)));
    return all;
  }

  private Figure tailIndex() {
    Drawing drawing = shared.drawing(Measure.TAIL_INDEX);
    List<Slice> slices =
        model.spec().features().isEmpty()
            ? List.of()
            : shared.slices(drawing, shared.fits(drawing, CurveFigures.MOST_GROUPS));
    List<Panel> panels =
        slices.stream()
            .map(s -> new SlicePanels(drawing, s).index(shared.title(s), indices()))
            .toList();
    return shared.figure(
        drawing, "Tail index of " + model.spec().target(), drawing.onIndexScale(panels));
  }

  private Figure stability(@Nullable Measure measure) {
    Drawing drawing = shared.drawing(measure);
    List<Panel> panels = new ArrayList<>();
    for (GroupFit fit : shared.fits(drawing, CurveFigures.MOST_GROUPS / 2)) {
      String prefix = model.spec().group() == null ? "" : fit.group() + ": ";
      panels.addAll(new StabilityPanels(drawing, fit).panels(prefix, indices()));
    }
    return shared.figure(drawing, "Stability in k", panels);
  }

  private List<Output> indices() {
    return Output.of(model.spec()).stream().filter(o -> o.measure() == Measure.TAIL_INDEX).toList();
  }

  /** One figure, so that the image holds them all. */
  private static Figure joined(List<Figure> figures) {
    List<Panel> panels =
        figures.stream()
            .flatMap(
                f -> f.panels().stream().map(p -> p.title().isEmpty() ? p.titled(f.title()) : p))
            .toList();
    String caption =
        figures.stream()
            .flatMap(figure -> Stream.of(figure.caption().split("(?<=\\.) ", -1)))
            .filter(sentence -> !sentence.isEmpty())
            .distinct()
            .collect(Collectors.joining(" "));
    return new Figure("The far tail, and how far to trust it", caption, panels);
  }
}
