package org.extremereg.report.fan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.Timing;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.parts.ModelParts;
import org.jspecify.annotations.Nullable;

/** The recent history with the bands ahead, and the chance at each horizon. */
public final class FanCharts {
  private static final int SHORTEST_HISTORY = 12;
  private static final int LONGEST_HISTORY = 600;

  private static final Style OUTER = new Style("#56b4e9", Style.Pattern.SOLID);
  private static final Style INNER = new Style("#0072b2", Style.Pattern.SOLID);
  private static final Style MIDDLE = new Style("#000000", Style.Pattern.SOLID);

  private FanCharts() {}

  /** Without {@code data} there is no history. */
  public static List<Figure> of(TailModel model, @Nullable Table data) {
    List<SeriesFan> shown = SeriesFan.shown(model);
    SeriesFan any = shown.get(0);
    String target = model.spec().target();
    Table rows =
        data == null ? null : MissingCodes.in(model.settings()).apply(data, List.of(target));
    Caption caption = new Caption();
    if (any.levels().size() > 1) {
      caption.add("A band shows where the outcome may fall, and is no confidence interval.");
    }
    if (any.fan().average()) {
      caption.add("The history is of single periods, and the fan of the average up to each.");
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(
        caption.figure(
            "The fan of " + target,
            shown.stream().map(one -> fan(one, history(one, rows))).toList()));
    if (any.hasChance()) {
      figures.add(
          new Caption()
              .figure(
                  "The chance that " + any.subject() + " falls " + any.below(),
                  shown.stream().map(FanCharts::chances).toList(),
                  model.spec().confidence()));
    }
    return figures;
  }

  private static Panel fan(SeriesFan one, Points history) {
    List<Series> series = new ArrayList<>();
    if (history.size() > 0) {
      series.add(new Series("Actual", Series.Shape.CURVE, Palette.DATA, history));
    }
    // The bands open from the last outcome.
    int[] last = history.size() == 0 ? new int[0] : new int[] {history.size() - 1};
    Points start = history.select(last);
    double[] x = after(start.x(), one.points().stream().mapToDouble(FanPoint::time));
    Series.Shape shape = x.length == 1 ? Series.Shape.WHISKERS : Series.Shape.CURVE;
    int count = one.levels().size();
    double[][] paths = new double[count][];
    Arrays.setAll(
        paths, k -> after(start.y(), one.points().stream().mapToDouble(p -> quantile(p, k))));
    for (int k = 0; k < count / 2; k++) {
      Style style = k == 0 && count > 3 ? OUTER : INNER;
      double[] lower = paths[k];
      double[] upper = paths[count - 1 - k];
      String name = one.band(k) + " band";
      series.add(new Series(name, shape, style, new Points(x, lower, lower, upper)));
      series.add(new Series(name, shape, style, Points.of(x, upper)));
    }
    if (count % 2 == 1) {
      String name = SeriesFan.levelName(one.levels().get(count / 2));
      Points middle = Points.of(x, paths[count / 2]);
      series.add(new Series(name, shape, MIDDLE, middle));
      int[] ahead = IntStream.range(last.length, x.length).toArray();
      series.add(new Series(name, Series.Shape.FLAGS, MIDDLE, middle.select(ahead)));
    }
    List<Double> rules = one.hasChance() ? List.of(one.fan().below()) : List.of();
    String order = Objects.requireNonNullElse(timing(one).order(), "Row");
    return new Panel(
        one.name(),
        Ranges.x(order, one.fan().calendar() ? Axis.Kind.DATE : Axis.Kind.PERIOD, series),
        Ranges.whole(one.spec().target(), series),
        false,
        series,
        rules);
  }

  private static Panel chances(SeriesFan one) {
    double[] x = one.points().stream().mapToDouble(FanPoint::horizon).toArray();
    List<Interval> chances =
        one.points().stream().map(p -> ModelParts.map(p.chance(), share -> 100 * share)).toList();
    double[] usual = one.points().stream().mapToDouble(p -> 100 * p.past().baseRate()).toArray();
    List<Series> series =
        List.of(
            new Series("Chance", Series.Shape.WHISKERS, INNER, Points.of(x, chances)),
            new Series(
                "Share of past periods",
                x.length == 1 ? Series.Shape.FLAGS : Series.Shape.CURVE,
                Palette.MARK,
                Points.of(x, usual)));
    return Panel.of(
        one.name(),
        Ranges.x("Periods ahead", Axis.Kind.NUMBER, x[0] - 0.5, x[x.length - 1] + 0.5),
        Ranges.whole("Chance (%)", series, 0),
        series);
  }

  /** The latest known outcomes, over somewhat longer than the fan reaches ahead. */
  private static Points history(SeriesFan one, @Nullable Table data) {
    Timing timing = timing(one);
    String target = one.spec().target();
    if (data == null
        || !Stream.of(target, one.spec().group(), timing.order(), timing.panel())
            .filter(Objects::nonNull)
            .allMatch(name -> data.schema().find(name).isPresent())) {
      return Points.of(new double[0], new double[0]);
    }
    int[] own = rowsOf(data, one.spec().group(), one.fit().group());
    Table group = data.select(own);
    TimeOrder order =
        TimeOrder.of(group, timing.order()).among(rowsOf(group, timing.panel(), one.fan().unit()));
    double[] values = group.numbers(target);
    int[] known = Arrays.stream(order.rows()).filter(row -> Double.isFinite(values[row])).toArray();
    int reach = one.points().get(one.points().size() - 1).horizon();
    int length = Math.min(LONGEST_HISTORY, Math.max(SHORTEST_HISTORY, 3 * reach / 2));
    int[] recent = Arrays.copyOfRange(known, Math.max(0, known.length - length), known.length);
    return Points.of(
        Arrays.stream(recent).mapToDouble(order::timeOf).toArray(),
        Arrays.stream(recent).mapToDouble(row -> values[row]).toArray());
  }

  private static int[] rowsOf(Table table, @Nullable String column, String value) {
    IntStream all = IntStream.range(0, table.rows());
    if (column == null) {
      return all.toArray();
    }
    Column names = table.column(column).asCategories();
    return all.filter(row -> Spelling.sameCategory(names.text(row), value)).toArray();
  }

  private static double quantile(FanPoint point, int k) {
    return point.quantiles().get(k).forecast().estimate();
  }

  private static double[] after(double[] first, DoubleStream rest) {
    return DoubleStream.concat(Arrays.stream(first), rest).toArray();
  }

  private static Timing timing(SeriesFan one) {
    return Objects.requireNonNull(one.spec().timing());
  }
}
