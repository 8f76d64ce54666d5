package org.extremereg.report.figures.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.StabilityPoint;
import org.extremereg.core.predict.Output;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.parts.Phrases;

/** How a far-tail estimate changes with the number k of extreme rows that it rests on. */
final class StabilityPanels {
  private static final int MOST_POINTS = 200;
  private static final String K = "k, the number of extreme rows used";

  private final Drawing drawing;
  private final List<StabilityPoint> points;
  private final String where;

  /** Of the places at which stability was recorded, shows the middle one. */
  StabilityPanels(Drawing drawing, GroupFit fit) {
    List<List<Double>> places =
        fit.stability().stream().map(StabilityPoint::at).distinct().toList();
    List<Double> middle = places.isEmpty() ? List.of() : places.get(places.size() / 2);
    this.drawing = drawing;
    this.points = fit.stability().stream().filter(point -> point.at().equals(middle)).toList();
    this.where =
        middle.stream().noneMatch(Double::isFinite)
            ? ""
            : IntStream.range(0, middle.size())
                .mapToObj(j -> Phrases.setting(fit.features().get(j), middle.get(j)))
                .collect(Collectors.joining(", ", " at ", ""));
  }

  /** A panel for the tail index and one for the estimates, as far as they were recorded. */
  List<Panel> panels(String prefix, List<Output> indices) {
    List<Panel> panels = new ArrayList<>();
    List<Output> recorded = drawing.outputs().stream().filter(o -> !path(o).isEmpty()).toList();
    if (!recorded.isEmpty()) {
      List<Points> paths = drawing.outputs().stream().map(o -> points(path(o))).toList();
      List<Series> curves =
          drawing.series(paths, Series.Shape.CURVE).stream()
              .filter(each -> each.points().size() > 0)
              .toList();
      Panel panel = panel(prefix + "Stability in k", curves, recorded);
      panels.addAll(drawing.onOneScale(List.of(panel)));
    }
    List<Output> known = indices.stream().filter(o -> !path(o).isEmpty()).toList();
    if (!known.isEmpty()) {
      List<Series> curves =
          known.stream()
              .map(o -> drawing.tailIndex(o, Series.Shape.CURVE, points(path(o))))
              .toList();
      Panel panel = panel(prefix + "Stability of the tail index", curves, known);
      panels.addAll(drawing.onIndexScale(List.of(panel)));
    }
    if (!panels.isEmpty()) {
      drawing.note("Trust an estimate where it is flat around the chosen k.");
    }
    return panels;
  }

  /** The curves, with the chosen k marked on them. */
  private Panel panel(String title, List<Series> curves, List<Output> outputs) {
    List<StabilityPoint> chosen =
        outputs.stream().flatMap(o -> path(o).stream()).filter(StabilityPoint::chosen).toList();
    List<Series> series = new ArrayList<>(curves);
    series.add(
        new Series("Chosen k", Series.Shape.FLAGS, Palette.MARK, points(chosen).withoutBounds()));
    return drawing.panel(title + where, Ranges.x(K, Axis.Kind.NUMBER, series), series);
  }

  private List<StabilityPoint> path(Output output) {
    return points.stream()
        .filter(point -> point.measure() == output.measure())
        .filter(
            point ->
                output.measure() == Measure.TAIL_INDEX
                    ? point.level().tail() == output.level().tail()
                    : point.level().equals(output.level()))
        .toList();
  }

  private static Points points(List<StabilityPoint> path) {
    List<StabilityPoint> shown = Rows.spanning(path, MOST_POINTS);
    return Points.of(
        shown.stream().mapToDouble(StabilityPoint::k).toArray(),
        shown.stream().map(StabilityPoint::value).toList());
  }
}
