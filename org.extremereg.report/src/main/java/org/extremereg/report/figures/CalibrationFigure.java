package org.extremereg.report.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.Trends;

/** How the forecasts for held-out rows did along each feature: a panel for each of the worst. */
public final class CalibrationFigure {
  /** Two rows of three. */
  private static final int MOST_PANELS = 6;

  /** That of the bins' intervals, whatever the model's. */
  private static final double CONFIDENCE = 0.95;

  /** A panel's group, and how many worse ones its feature has there. */
  private record Check(GroupFit fit, Fact.Calibration calibration, int rank) {}

  private final ModelSpec spec;
  private final Caption caption = new Caption();

  private CalibrationFigure(ModelSpec spec) {
    this.spec = spec;
  }

  /** Empty if the self-check was off, or had no feature or too few rows to look along. */
  public static Optional<Figure> of(TailModel model) {
    List<Check> checks =
        model.fits().stream()
            .flatMap(CalibrationFigure::checks)
            .sorted(
                Comparator.comparing((Check check) -> !check.calibration().missed())
                    .thenComparingInt(Check::rank)
                    .thenComparingDouble(check -> check.calibration().pValue()))
            .toList();
    return checks.isEmpty()
        ? Optional.empty()
        : Optional.of(new CalibrationFigure(model.spec()).figure(checks));
  }

  private static Stream<Check> checks(GroupFit fit) {
    List<Fact.Calibration> worstFirst = new ArrayList<>(fit.facts().all(Fact.Calibration.class));
    worstFirst.sort(Comparator.comparingDouble(Fact.Calibration::pValue));
    Map<String, Integer> seen = new HashMap<>();
    List<Check> checks = new ArrayList<>();
    for (Fact.Calibration each : worstFirst) {
      checks.add(new Check(fit, each, seen.merge(each.feature(), 1, Integer::sum)));
    }
    return checks.stream();
  }

  private Figure figure(List<Check> checks) {
    caption.add(
        "Each row is forecast by a fit that has not seen it. Where the model holds, the markers lie near the line.");
    caption.add("A miss is a difference that is both beyond chance and large enough to matter.");
    if (checks.stream().anyMatch(check -> ModelParts.isBounded(check.fit()))) {
      caption.add(
          "Where a quantile is at the cap or the floor, rows tie with it, and fewer need pass it.");
    }
    if (checks.size() > MOST_PANELS) {
      caption.add("These are the checks that come out worst.");
    }
    List<Panel> panels = checks.stream().limit(MOST_PANELS).map(this::panel).toList();
    return caption.figure(
        "Self-check: does the model hold along each feature?", panels, CONFIDENCE);
  }

  private Panel panel(Check check) {
    Fact.Calibration calibration = check.calibration();
    Output output = new Output(calibration.measure(), ModelParts.level(spec, calibration.level()));
    List<Fact.Calibration.Bin> bins = calibration.bins();
    boolean numeric = bins.stream().allMatch(bin -> Double.isFinite(bin.at()));
    boolean dates =
        numeric
            && check.fit().features().stream()
                .anyMatch(f -> Trends.is(f) && f.name().equals(calibration.feature()));
    double[] x =
        IntStream.range(0, bins.size())
            .mapToDouble(i -> numeric && !dates ? bins.get(i).at() : i)
            .toArray();
    Points points =
        Points.of(
            x, bins.stream().map(bin -> ModelParts.map(bin.observed(), s -> 100 * s)).toList());
    String name = calibration.missed() ? "Missed" : "No clear miss along the feature";
    Style style = calibration.missed() ? Palette.style(1, 2, 1) : Palette.style(0, 2, 0);
    List<Series> series = List.of(new Series(name, Series.Shape.WHISKERS, style, points));
    String feature = Phrases.lagged(calibration.feature(), spec);
    double expected = 100 * calibration.expected();
    String group = spec.group() == null ? "" : check.fit().group() + ": ";
    return new Panel(
        group + Phrases.label(output) + " by " + calibration.feature(),
        numeric && !dates
            ? Ranges.whole(feature, List.of(), x)
            : Axis.of(
                feature,
                bins.stream().map(bin -> dates ? Trends.day(bin.at()) : bin.label()).toList()),
        Ranges.whole(observed(output), series, 0, expected),
        false,
        series,
        List.of(expected));
  }

  private String observed(Output output) {
    if (output.measure() != Measure.EXPECTED_SHORTFALL) {
      return "Rows " + Phrases.side(output.level().tail()) + " it, %";
    }
    caption.add(
        "A shortfall is judged by how far rows went beyond the quantile, against how far it forecast.");
    return "Excess, % of forecast";
  }
}
