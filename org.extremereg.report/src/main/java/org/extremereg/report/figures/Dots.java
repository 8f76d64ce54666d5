package org.extremereg.report.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Jitter;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;

/** The data under a model's curves: spread where equal, and marked at the edge where far out. */
public final class Dots {
  private static final String NAME = "Data";
  private static final Style STRAY = new Style("#52606d", Style.Pattern.DASH_DOT);

  /** Of the gap between neighbouring values, on each side: the columns of dots stay apart. */
  private static final double JITTER = 0.3;

  /** With more distinct steps than this along an axis, the spread would be only a pixel or two. */
  private static final int MOST_STEPS = 60;

  /** Values count as tied when there are at least this many dots for each. */
  private static final int DOTS_PER_VALUE = 4;

  private Dots() {}

  /** The dots, spread along each axis on which they take few values. */
  public static Series of(Points points, boolean spreadX, Caption caption) {
    Jitter jitter = new Jitter(spreadX ? jitter(points.x()) : 0, jitter(points.y()));
    if (!jitter.equals(Jitter.NONE)) {
      caption.add("Dots of equal value are spread a little.");
    }
    return new Series(NAME, Series.Shape.CLOUD, Palette.DATA, points, jitter);
  }

  /** The panel with the dots that its axes leave out as a series of their own. */
  public static Panel withStrays(Panel panel, Caption caption) {
    List<Series> series = new ArrayList<>();
    List<Series> strays = new ArrayList<>();
    for (Series each : panel.series()) {
      Points points = each.points();
      IntPredicate beyond =
          i -> beyond(panel.x(), points.x()[i]) || beyond(panel.y(), points.y()[i]);
      int[] outside =
          IntStream.range(0, each.shape() == Series.Shape.CLOUD ? points.size() : 0)
              .filter(beyond)
              .toArray();
      if (outside.length == 0) {
        series.add(each);
      } else {
        int[] inside = IntStream.range(0, points.size()).filter(beyond.negate()).toArray();
        series.add(each.withPoints(points.select(inside)));
        strays.add(
            new Series("Data beyond the axes", Series.Shape.STRAYS, STRAY, points.select(outside)));
        caption.add(
            "Rows that lie far out are marked at the edge, so that they do not flatten the chart.");
      }
    }
    series.addAll(strays);
    return new Panel(panel.title(), panel.x(), panel.y(), panel.sideways(), series, panel.rules());
  }

  private static boolean beyond(Axis axis, double value) {
    return value < axis.min() || value > axis.max();
  }

  private static double jitter(double[] values) {
    double[] distinct =
        Arrays.stream(values).map(value -> value + 0.0).sorted().distinct().toArray();
    if (distinct.length < 2 || distinct.length * DOTS_PER_VALUE > values.length) {
      return 0;
    }
    double gap =
        IntStream.range(1, distinct.length)
            .mapToDouble(i -> distinct[i] - distinct[i - 1])
            .min()
            .orElseThrow();
    double[] bulk = Ranges.bulk(values);
    return bulk[1] - bulk[0] <= MOST_STEPS * gap ? JITTER * gap : 0;
  }
}
