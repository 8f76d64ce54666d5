package org.extremereg.report.interval;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.interval.IntervalFindings.Importance;
import org.extremereg.core.model.interval.IntervalFindings.Profile;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.Trends;

/** The charts of an interval model's features. They come from its findings, and need no rows. */
public final class IntervalCharts {
  // What a page can hold and still be read; the captions say what is left out.
  private static final int MOST_GROUPS = 3;
  private static final int MOST_FEATURES = 12;
  private static final int MOST_FEATURES_IN_GROUP = 6;
  private static final int MOST_PROFILES_IN_GROUP = 3;

  /** The ranking's axis reaches this far, in percent, so that chance does not fill it. */
  private static final double LEAST_REACH = 5;

  private IntervalCharts() {}

  /** The ranking, then the range along the main features; empty if there are no features. */
  public static List<Figure> of(TailModel model) {
    ModelSpec spec = model.spec();
    Caption caption = new Caption();
    caption.add(
        "Each marker says how much worse a prediction gets on unseen rows when the feature's values are shuffled. Features that carry the same information share their importance.");
    List<GroupFit> fits =
        caption.fitted(model.fits()).stream().filter(fit -> !fit.features().isEmpty()).toList();
    List<FittedRange> ranges =
        caption.groups(model, fits, MOST_GROUPS).stream().map(FittedRange::of).toList();
    if (ranges.isEmpty()) {
      return List.of();
    }
    List<Panel> rankings = ranges.stream().map(range -> ranking(spec, range, caption)).toList();
    List<Figure> figures = new ArrayList<>();
    figures.add(caption.figure("Which features matter for " + spec.target(), onOneScale(rankings)));
    ranges.forEach(range -> figures.addAll(profiles(spec, range)));
    return figures;
  }

  private static Panel ranking(ModelSpec spec, FittedRange range, Caption caption) {
    List<Importance> shown =
        caption.first(
            range.findings().importance(),
            spec.group() == null ? MOST_FEATURES : MOST_FEATURES_IN_GROUP,
            "feature",
            "those that matter most for the ends");
    List<Series> series =
        List.of(
            markers("Lower end of the range", 0, shown, Importance::lower),
            markers("Median", 2, shown, Importance::centre),
            markers("Upper end of the range", 1, shown, Importance::upper));
    return new Panel(
        group(spec, range),
        Axis.of("", shown.stream().map(Importance::feature).toList()),
        Ranges.whole("Growth of the loss, %", series, 0, LEAST_REACH),
        true,
        Whiskers.sideBySide(series),
        List.of(0.0));
  }

  private static Series markers(
      String name, int look, List<Importance> features, ToDoubleFunction<Importance> measure) {
    double[] percents = features.stream().mapToDouble(measure).map(share -> 100 * share).toArray();
    return new Series(
        name,
        Series.Shape.WHISKERS,
        Palette.style(look, 3, look),
        Points.of(positions(percents.length), percents));
  }

  /** Categories' names need the page's width, and so a figure of their own. */
  private static List<Figure> profiles(ModelSpec spec, FittedRange range) {
    List<Profile> profiles =
        range.profiles().stream()
            .limit(spec.group() == null ? Long.MAX_VALUE : MOST_PROFILES_IN_GROUP)
            .toList();
    List<Panel> panels = profiles.stream().map(profile -> profile(spec, range, profile)).toList();
    List<Figure> figures = new ArrayList<>();
    for (boolean sideways : panels.stream().map(Panel::sideways).distinct().toList()) {
      List<Panel> own = panels.stream().filter(panel -> panel.sideways() == sideways).toList();
      Caption caption = new Caption();
      caption.add(
          "Rows are given each value in turn and keep their other features; the chart shows their average median and range.");
      if (sideways
          && profiles.stream()
              .anyMatch(p -> p.points().size() < range.feature(p).categories().size())) {
        caption.add("Of many categories, only the commonest are drawn.");
      }
      String title =
          Words.format(
              "The %s of %s by %s%s",
              range.name(),
              spec.target(),
              Phrases.some(
                  own.stream().map(panel -> sideways ? panel.title() : panel.x().label()).toList()),
              spec.group() == null ? "" : ", where " + group(spec, range));
      figures.add(caption.figure(title, onOneScale(own)));
    }
    return figures;
  }

  /** A number with two values has nothing between them to draw a line over. */
  private static Panel profile(ModelSpec spec, FittedRange range, Profile profile) {
    Feature feature = range.feature(profile);
    boolean categories = feature.nominal() || profile.points().size() < 3;
    List<Profile.Point> points = inOrder(feature, profile.points());
    boolean dates = Trends.is(feature);
    double[] x =
        categories
            ? positions(points.size())
            : points.stream().mapToDouble(p -> dates ? Trends.millis(p.at()) : p.at()).toArray();
    List<Series> series =
        List.of(
            new Series(
                "Median and " + range.name(),
                categories ? Series.Shape.WHISKERS : Series.Shape.CURVE,
                Palette.style(0, 1, 0),
                Points.of(
                    x,
                    points.stream()
                        .map(p -> new Interval(p.median(), p.lower(), p.upper()))
                        .toList())));
    boolean named = FittedRange.hasNames(feature);
    Axis axis =
        categories
            ? Axis.of(
                named ? "" : feature.name(),
                points.stream().map(p -> range.place(profile, p)).toList())
            : Ranges.x(feature.name(), dates ? Axis.Kind.DATE : Axis.Kind.NUMBER, series);
    return new Panel(
        named ? feature.name() : "",
        axis,
        Ranges.whole(spec.target(), series),
        named,
        series,
        List.of());
  }

  /** Months, weekdays and hours in their order in time, and other categories by their medians. */
  private static List<Profile.Point> inOrder(Feature feature, List<Profile.Point> points) {
    if (feature.source() instanceof Source.Calendar calendar) {
      List<String> order = calendar.part().categories();
      return ModelParts.ranked(points, point -> -order.indexOf(point.label()));
    }
    return feature.nominal() ? ModelParts.ranked(points, Profile.Point::median) : points;
  }

  private static List<Panel> onOneScale(List<Panel> panels) {
    Axis first = panels.get(0).y();
    Axis all =
        new Axis(
            first.label(),
            first.kind(),
            panels.stream().mapToDouble(panel -> panel.y().min()).min().orElseThrow(),
            panels.stream().mapToDouble(panel -> panel.y().max()).max().orElseThrow(),
            List.of());
    return panels.stream().map(panel -> panel.withY(all)).toList();
  }

  private static double[] positions(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  private static String group(ModelSpec spec, FittedRange range) {
    return spec.group() == null ? "" : spec.group() + " = " + range.fit().group();
  }
}
