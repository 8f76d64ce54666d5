package org.extremereg.report.fartail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.TargetScale;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.Phrases;
import org.jspecify.annotations.Nullable;

/** The charts of the yearly figures. */
final class YearlyCharts {
  private static final int MOST_GROUPS = 4;
  private static final int MOST_LAYERS = 20;
  private static final String PERIOD = "Once in so many years";

  /** A year that was observed for less is no whole year. */
  private static final double WHOLE = 0.95;

  /** A single event that stays below this share of the total would only flatten its curve. */
  private static final double LEAST_SHARE = 0.3;

  private static final Style OBSERVED = new Style("#000000", Style.Pattern.SOLID);
  private static final Style FITTED = Palette.style(0, 3, 0);
  private static final Style SECOND = Palette.style(1, 3, 1);
  private static final Style THIRD = Palette.style(2, 3, 2);

  private final TailModel model;
  private final List<GroupFit> fits;
  private final @Nullable Table data;

  YearlyCharts(TailModel model, List<GroupFit> fits, @Nullable Table data) {
    this.model = model;
    this.fits =
        fits.stream().filter(fit -> fit.facts().first(Fact.Yearly.class).isPresent()).toList();
    this.data = data;
  }

  /** The one that shows the leading answer comes first. Some may have no panels. */
  Stream<Figure> all() {
    boolean value = any(one -> !one.risk().passages().isEmpty());
    return value
        ? Stream.of(layer(), returnLevels(), totals(), history())
        : Stream.of(layer(), totals(), returnLevels(), history());
  }

  private Figure layer() {
    Caption caption = new Caption();
    List<FittedYears> shown =
        caption.top(
            FittedYears.of(model, fits).stream().filter(one -> !one.layers().isEmpty()).toList(),
            MOST_LAYERS,
            "group",
            "those that cost most",
            one -> one.layers().get(0).cost().estimate());
    if (shown.isEmpty()) {
      return caption.figure("", List.of());
    }
    List<Series> kinds = new ArrayList<>();
    kinds.add(Whiskers.of("Expected", FITTED, costs(shown, false)));
    if (shown.stream().anyMatch(one -> one.layers().size() > 1)) {
      kinds.add(Whiskers.of("After limits", SECOND, costs(shown, true)));
    }
    Points recorded = points(shown, shown::indexOf, one -> one.layers().get(0).recorded());
    kinds.add(new Series("On record", Series.Shape.FLAGS, Palette.MARK, recorded));
    // Without groups, each kind has a line of its own.
    boolean alone = model.spec().group() == null;
    List<String> names =
        (alone ? kinds.stream().map(Series::name) : shown.stream().map(FittedYears::name)).toList();
    List<Series> series =
        alone
            ? kinds.stream()
                .map(kind -> kind.withPoints(kind.points().shifted(kinds.indexOf(kind))))
                .toList()
            : Whiskers.sideBySide(kinds);
    caption.add(
        "The expected cost is that of an average year by the fitted tail. The record's is what its events would have cost the layer, divided by its years.");
    Panel panel =
        new Panel(
            "",
            Axis.of("", names),
            Ranges.whole("Cost a year", series, 0),
            true,
            series,
            List.of());
    String layer = YearlyPhrases.layer(shown.get(0).layers().get(0).layer());
    return caption.figure("Yearly cost of the layer from " + layer, List.of(panel), confidence());
  }

  private static List<Interval> costs(List<FittedYears> shown, boolean afterLimits) {
    return shown.stream()
        .map(one -> one.layers().get(afterLimits ? one.layers().size() - 1 : 0).cost())
        .toList();
  }

  Figure returnLevels() {
    boolean claims = any(FittedYears::ofClaims);
    return figure(
        "How far " + (claims ? "a single " : "") + target() + " reaches, and how often",
        (one, caption) -> Stream.of(returnLevels(one, caption)));
  }

  private Panel returnLevels(FittedYears one, Caption caption) {
    YearlyRisk risk = one.risk();
    Points curve = curve(risk.curve());
    List<Series> series = new ArrayList<>();
    series.add(new Series("Observed", Series.Shape.CLOUD, OBSERVED, observed(one, caption)));
    series.add(new Series("Return level", Series.Shape.CURVE, FITTED, curve));
    for (YearlyRisk.Passage passage : risk.passages()) {
      double[] ends = {curve.x()[0], curve.x()[curve.size() - 1]};
      String name = YearlyPhrases.amount(passage.value());
      Points line = Points.of(ends, new double[] {passage.value(), passage.value()});
      series.add(new Series(name, Series.Shape.CURVE, SECOND, line));
      caption.add("The value asked about has its return period where the lines cross.");
    }
    TargetScale scale = one.ofClaims() ? TargetScale.LOG_IF_POSITIVE : TargetScale.AUTO;
    return Panel.of(
        dated(one),
        Ranges.x(PERIOD, Axis.Kind.LOG, series),
        Ranges.y(target(), series, scale, caption),
        series);
  }

  /** A model holds none of the largest claims, so they come from the rows where those are alike. */
  private Points observed(FittedYears one, Caption caption) {
    YearlyRisk risk = one.risk();
    double shortest = risk.curve().get(0).years();
    caption.add("The observed events should lie near the line; the last few stray by chance.");
    if (risk.year() != null) {
      caption.add("The trend has moved each to the year of the figures.");
    }
    Optional<TailRows> rows =
        FittedTail.of(model, List.of(one.fit())).stream()
            .filter(tail -> tail.law().tail() == risk.tail())
            .filter(tail -> one.ofClaims() && risk.year() == null)
            .findFirst()
            .flatMap(tail -> TailRows.of(tail, data))
            // A sample of the rows, or one with counts, would rank otherwise than the events.
            .filter(own -> own.rows().rows() == risk.count());
    if (rows.isPresent()) {
      double perYear = risk.count() / risk.years();
      Points byShare = rows.get().observed(1 / (shortest * perYear));
      double[] periods = Arrays.stream(byShare.x()).map(share -> 1 / (share * perYear)).toArray();
      FarTailCharts.noteLimit(model, caption);
      return Points.of(periods, byShare.y()).ofRows(byShare.rows());
    }
    if (one.ofClaims()) {
      caption.add("The four most extreme are not drawn.");
    }
    return points(
        risk.observed().stream().filter(event -> event.years() >= shortest).toList(),
        YearlyRisk.Observed::years,
        YearlyRisk.Observed::value);
  }

  private Figure totals() {
    return figure(
        "A year's total of " + target() + ", and how often it is passed",
        (one, caption) -> one.total(false).map(total -> totals(one, total, caption)).stream());
  }

  private Panel totals(FittedYears one, YearlyRisk.Total total, Caption caption) {
    List<Series> series = new ArrayList<>();
    series.add(new Series("A year's total", Series.Shape.CURVE, FITTED, curve(total.curve())));
    one.total(true)
        .map(after -> new Series("After limits", Series.Shape.CURVE, SECOND, curve(after.curve())))
        .ifPresent(series::add);
    Axis x = Ranges.x(PERIOD, Axis.Kind.LOG, series);
    List<YearlyRisk.Point> single =
        one.risk().curve().stream()
            .filter(at -> at.years() >= x.min() && at.years() <= x.max())
            .toList();
    double furthest = total.curve().get(total.curve().size() - 1).value().estimate();
    if (single.stream().anyMatch(at -> at.value().estimate() >= LEAST_SHARE * furthest)) {
      series.add(
          new Series("A single event", Series.Shape.CURVE, THIRD, curve(single).withoutBounds()));
      caption.add(
          "Where a single event comes close to the total, a bad year is one with a huge event, and not one with many.");
    }
    double[] sorted =
        one.risk().history().stream()
            .filter(year -> one.risk().year() == null && year.exposure() >= WHOLE)
            .mapToDouble(YearlyRisk.Year::value)
            .sorted()
            .toArray();
    // The k-th largest of n years is passed in k of n + 1, on average.
    List<Integer> ranks = IntStream.rangeClosed(1, (sorted.length + 1) / 2).boxed().toList();
    if (sorted.length > 1) {
      Points years = points(ranks, k -> (sorted.length + 1.0) / k, k -> sorted[sorted.length - k]);
      series.add(new Series("Years on record", Series.Shape.CLOUD, OBSERVED, years));
    }
    return Panel.of(
        dated(one), x, Ranges.y(target(), series, TargetScale.LOG_IF_POSITIVE, caption), series);
  }

  private Figure history() {
    return figure(
        "The record, year by year",
        (one, caption) ->
            Stream.of(one)
                .filter(dated -> dated.history().size() > 1)
                .map(
                    dated -> dated.ofClaims() ? counts(dated, caption) : extremes(dated, caption)));
  }

  private Panel counts(FittedYears one, Caption caption) {
    List<YearlyRisk.Year> years = one.risk().history();
    List<Series> series =
        List.of(
            new Series(
                "Counted",
                Series.Shape.FLAGS,
                Palette.DATA,
                points(years, YearlyRisk.Year::year, YearlyRisk.Year::count)),
            new Series(
                "Expected",
                Series.Shape.CURVE,
                FITTED,
                points(years, YearlyRisk.Year::year, YearlyRisk.Year::expected)));
    caption.add("The line runs over the years that the expected number is taken from.");
    if (years.stream().anyMatch(year -> year.exposure() < WHOLE)) {
      caption.add("It dips where only a part of a year was observed.");
    }
    return Panel.of(one.name(), byYear(series), Ranges.whole("Events", series, 0), series);
  }

  private Panel extremes(FittedYears one, Caption caption) {
    List<YearlyRisk.Year> years = one.history();
    List<Series> series =
        List.of(
            new Series(
                "The year's " + Phrases.end(one.risk().tail()),
                Series.Shape.FLAGS,
                Palette.DATA,
                points(years, YearlyRisk.Year::year, YearlyRisk.Year::value)),
            new Series(
                "10-year " + one.extreme(),
                Series.Shape.CURVE,
                FITTED,
                points(years, YearlyRisk.Year::year, YearlyRisk.Year::level)));
    caption.add("About one year in ten should lie beyond the line, early and late alike.");
    if (years.size() < one.risk().history().size()) {
      caption.add("Years that are more than half missing are not drawn.");
    }
    return Panel.of(one.name(), byYear(series), Ranges.whole(target(), series), series);
  }

  private Figure figure(String title, BiFunction<FittedYears, Caption, Stream<Panel>> panelsOf) {
    Caption caption = new Caption();
    List<Panel> panels = shown(caption).flatMap(one -> panelsOf.apply(one, caption)).toList();
    return caption.figure(title, panels, confidence());
  }

  private Stream<FittedYears> shown(Caption caption) {
    return FittedYears.of(model, caption.groups(model, fits, MOST_GROUPS)).stream();
  }

  private boolean any(Predicate<FittedYears> test) {
    return FittedYears.of(model, fits).stream().anyMatch(test);
  }

  /** A panel's title, with the year that its figures are for. */
  private static String dated(FittedYears one) {
    return one.year().isEmpty()
        ? one.name()
        : (one.name().isEmpty() ? "In " : one.name() + ", in ") + one.year();
  }

  private static Axis byYear(List<Series> series) {
    return Ranges.x("Year", Axis.Kind.PERIOD, series);
  }

  private static Points curve(List<YearlyRisk.Point> points) {
    return Points.of(
        points.stream().mapToDouble(YearlyRisk.Point::years).toArray(),
        points.stream().map(YearlyRisk.Point::value).toList());
  }

  private static <T> Points points(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return Points.of(
        items.stream().mapToDouble(x).toArray(), items.stream().mapToDouble(y).toArray());
  }

  private String target() {
    return model.spec().target();
  }

  private double confidence() {
    return model.spec().confidence();
  }
}
